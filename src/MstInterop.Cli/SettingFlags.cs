using System.CommandLine;
using System.Text.Json.Nodes;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli;

/// <summary>The flags of the declared settings, and what was typed for them.</summary>
internal static class SettingFlags
{
    /// <param name="command">The command.</param>
    /// <param name="defaults">Its options before any flag, for the defaults in help.</param>
    public static IEnumerable<Option> Of(Takers command, AnalysisOptions defaults) =>
        from setting in ReaderSettings.All.Concat(AnalysisSettings.All)
        where setting.Form != Form.None && setting.TakenBy.HasFlag(command)
        orderby setting.Topic
        from option in Options(setting, defaults)
        select option;

    /// <summary>The setting that an option stands for, if it is a declared one.</summary>
    public static Declaration? Behind(Option option) =>
        ReaderSettings.All.Concat(AnalysisSettings.All).FirstOrDefault(setting => setting.Flag == option.Name);

    public static T Read<T>(ParseResult parsed, T defaults)
        where T : AnalysisOptions => SettingValues.OfTyped(Typed(parsed, AnalysisSettings.All), defaults);

    /// <summary>The settings among some whose flags were typed, with their values.</summary>
    public static JsonObject Typed(ParseResult parsed, ImmutableArray<Declaration> declared)
    {
        var settings = new JsonObject();
        foreach (var setting in declared.Where(setting => parsed.Has(setting.Flag)))
        {
            string[] texts =
                setting.Form == Form.Switch ? [$"{parsed.Flag(setting.Flag)}"] : parsed.Texts(setting.Flag);
            SettingText.Parse(setting, texts, setting.Flag, settings);
        }

        return settings;
    }

    private static Option[] Options(Declaration setting, AnalysisOptions defaults)
    {
        var help = setting.HelpWith(defaults, Flags.Spell);
        string[] aliases = setting.Alias is { } alias ? [Declaration.FlagOf(alias)] : [];
        return setting.Form switch
        {
            Form.Switch => [new Option<bool>(setting.Flag, aliases) { Description = help }],
            Form.Profiles =>
            [
                Repeated(setting.Flag, setting.Placeholder, help),
                Value("--at-file", "FILE", "A table with a profile in each row, in any format that FILE may have"),
            ],
            Form.Names or Form.Texts or Form.Codes or Form.NamedNumbers =>
                [Repeated(setting.Flag, setting.Placeholder, help)],
            _ => [Value(setting.Flag, setting.Placeholder, help)],
        };
    }
}
