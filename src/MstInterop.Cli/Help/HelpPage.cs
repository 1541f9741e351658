using System.CommandLine;
using System.CommandLine.Invocation;

namespace MstInterop.Cli.Help;

/// <summary>Shows a command's help: for <c>-h</c> its common options, and for <c>--help</c> all by topic.</summary>
internal sealed class HelpPage : SynchronousCommandLineAction
{
    private const int ScreenWidth = 100;

    /// <summary>The column at which descriptions start.</summary>
    private const int Margin = 30;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var isWhole = parseResult.Tokens.Any(token => token.Value == "--help");
        var blocks = Blocks(parseResult.CommandResult.Command, Usage.PathTo(parseResult.CommandResult), isWhole)
            .Select(lines => string.Concat(lines.Select(line => line + "\n")));
        parseResult.InvocationConfiguration.Output.Write(string.Join('\n', blocks.Where(text => text != "")));
        return 0;
    }

    /// <summary>An option as it is typed, with what stands for its value.</summary>
    public static string Typed(Option option) => $"{option.Name} {option.HelpName}".TrimEnd();

    /// <summary>The options under their headings, in the order that help shows them.</summary>
    public static IEnumerable<IGrouping<string, Option>> ByTopic(IEnumerable<Option> options)
    {
        static Topic? TopicOf(Option option) => option.Name switch
        {
            "--by" => Topic.Groups,
            "--at-file" => Topic.Model,
            _ => SettingFlags.Behind(option)?.Topic,
        };
        string[] ofOutput = [.. Outputs.OptionsWithPlots.Concat(ReportArguments.Options).Select(each => each.Name)];
        return
            from option in options
            let topic = TopicOf(option)
            let isOutput = ofOutput.Contains(option.Name) || option.Name == TableArguments.InMemory.Name
            orderby isOutput, topic
            group option by topic?.Title() ?? (isOutput ? "Output" : "Options");
    }

    private static IEnumerable<IEnumerable<string>> Blocks(Command command, string path, bool isWhole)
    {
        var brief = Briefs.Of(path);
        var all = command.Options.Where(option => !option.Hidden && option.Name != "--help").ToList();
        var isCut = !isWhole && brief.Common is [_, ..];
        var common = all.Where(option => brief.Common.Contains(option.Name))
            .OrderBy(option => Array.IndexOf(brief.Common, option.Name))
            .GroupBy(_ => "Common options");
        var hasCommands = command.Subcommands.Count > 0;
        var usage = path
            + (!hasCommands ? "" : command.Action is null ? " COMMAND" : " [COMMAND]")
            + string.Concat(command.Arguments.Select(
                each => each.Arity.MinimumNumberOfValues == 0 ? $" [{each.Name}]" : $" {each.Name}"));
        return
        [
            Wrapped("", 0, $"{command.Description}."),
            [$"Usage: {usage} [options]", .. command.Arguments.SelectMany(each => Entry(each.Name, each.Description))],
            Section("Commands", command.Subcommands.SelectMany(each => Entry(each.Name, each.Description))),
            .. (isCut ? common : ByTopic(all)).Select(topic =>
                Section(topic.Key, topic.SelectMany(option => Entry(Typed(option), option.Description)))),
            Section("Examples", brief.Examples.Select(example => $"  {example}")),
            isCut ? [$"'{path} --help' lists all {all.Count} options."]
            : hasCommands ? [$"'{path} COMMAND -h' shows a command's common options, and --help shows all."]
            : [],
        ];
    }

    private static string[] Section(string heading, IEnumerable<string> lines) =>
        lines.ToArray() is [_, ..] all ? [$"{heading}:", .. all] : [];

    /// <summary>A name that reaches the margin has a line of its own.</summary>
    private static List<string> Entry(string name, string? description) => name.Length + 4 > Margin
        ? [$"  {name}", .. Wrapped("", Margin, description ?? "")]
        : Wrapped($"  {name}", Margin, description ?? "");

    private static List<string> Wrapped(string start, int margin, string text)
    {
        List<string> lines = [start.PadRight(margin)];
        foreach (var word in text.Split(' '))
        {
            if (lines[^1].Length + word.Length >= ScreenWidth)
            {
                lines.Add(new(' ', margin));
            }

            lines[^1] += lines[^1].Length > margin ? $" {word}" : word;
        }

        return lines;
    }
}
