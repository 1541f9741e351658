using System.CommandLine;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli.Commands;

/// <summary><c>mst completion</c>. A shell's script asks the command itself, so it suits every release.</summary>
internal static class CompletionCommand
{
    public static Command Create(Terminal terminal) => NewCommand(
        "completion",
        "Print a script that lets the Tab key complete commands, options and their choices",
        [new Argument<string>("SHELL") { Description = "bash, zsh or fish" }],
        [new Option<string>("--line") { Hidden = true }],
        parsed =>
        {
            var shell = SettingText.Choice(parsed.GetRequiredValue<string>("SHELL"), "SHELL", ["bash", "zsh", "fish"]);
            var lines = parsed.Text("--line") is { } line
                ? Candidates(parsed.RootCommandResult.Command, line.Split(' '))
                : Script(shell);
            terminal.Output.Write(string.Concat(lines.Select(each => each + "\n")));
            return ExitCode.Done;
        });

    /// <summary>Where there is no candidate, each shell offers the names of files.</summary>
    private static string[] Script(string shell) => shell switch
    {
        "bash" =>
        [
            """_mst() { COMPREPLY=($(mst completion bash "--line=${COMP_LINE:0:COMP_POINT}")); }""",
            "complete -o default -F _mst mst",
        ],
        "zsh" =>
        [
            """_mst() { compadd -- $(mst completion zsh "--line=${words[1,CURRENT]}") || _files }""",
            "compdef _mst mst",
        ],
        _ => ["complete -c mst -a '(mst completion fish --line=(commandline -cp))'"],
    };

    /// <summary>What may stand for the last of the words that were typed.</summary>
    private static IEnumerable<string> Candidates(Command root, string[] words)
    {
        string[] before = [.. words[..^1].Where(word => word != "")];
        var command = before.Aggregate(root, (outer, word) =>
            outer.Subcommands.FirstOrDefault(inner => inner.Name == word) ?? outer);
        var waiting = command.Options.FirstOrDefault(option => option.Name == before.LastOrDefault());
        var candidates = waiting is { HelpName: { } placeholder } ? ChoicesOf(waiting, placeholder)
            : words[^1].StartsWith('-')
                ? command.Options.Where(option => !option.Hidden).Select(option => option.Name).Union(["--help"])
            : command.Subcommands.Select(inner => inner.Name);
        return candidates.Where(candidate => candidate.StartsWith(words[^1], StringComparison.Ordinal));
    }

    /// <summary>In a placeholder such as <c>T|auto</c>, the words in lower case are choices.</summary>
    private static IEnumerable<string> ChoicesOf(Option option, string placeholder) =>
        SettingFlags.Behind(option)?.Choices is [_, ..] declared
            ? declared
            : placeholder.Split('|').Where(word => !word.Any(char.IsUpper));
}
