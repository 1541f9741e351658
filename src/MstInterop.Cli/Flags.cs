using System.CommandLine;

namespace MstInterop.Cli;

/// <summary>Names the libraries' settings as the command line does.</summary>
internal static class Flags
{
    public static string Spell(Setting setting) => $"{Declaration.FlagOf(setting.Name)} {setting.Value}".TrimEnd();

    public static ImmutableArray<AnalysisWarning> Word(IEnumerable<AnalysisWarning> warnings) =>
        [.. warnings.Distinct().Select(warning => warning.WordedBy(Spell))];

    /// <summary>
    /// A result's warnings, and those of flags that were typed with their default value but have no effect.
    /// </summary>
    public static ImmutableArray<AnalysisWarning> Word(
        IEnumerable<AnalysisWarning> warnings,
        AnalysisOptions options,
        ParseResult parsed)
    {
        var typed = parsed.CommandResult.Command.Options.Select(option => option.Name).Where(parsed.Has);
        return Word([.. warnings, .. options.Warnings(typed.Select(flag => flag[2..].Replace('-', '_')))]);
    }

    /// <summary>A warning for each of some flags that was typed.</summary>
    public static IEnumerable<AnalysisWarning> Ignored(
        ParseResult parsed,
        string reason,
        params IEnumerable<string> flags) =>
        flags
            .Where(parsed.Has)
            .Select(flag => new AnalysisWarning("option_ignored", reason, $"Leave out {flag}, which has no effect."));
}
