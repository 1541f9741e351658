using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using MstInterop.Cli.Help;

namespace MstInterop.Cli;

/// <summary>Finds the slips in a command line, also those that the parser lets through.</summary>
internal static class Usage
{
    public static string? Problem(string[] args, ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var root = parsed.RootCommandResult.Command;
        string[] options = [.. command.Options.Union(root.Options).Select(option => option.Name)];
        if (command == root && parsed.UnmatchedTokens is [[not '-', ..] word, ..])
        {
            var commands = root.Subcommands.Select(known => known.Name);
            return $"There is no command {Words.Quote(word)}.{Spelling.Hint(word, commands)}";
        }

        var messages = parsed.Errors.Select(error => error.Message);
        return Misplaced(parsed)
            ?? Swallowed(args, parsed, options)
            ?? Unknown(parsed, options)
            ?? (parsed.Action is ParseErrorAction ? string.Join(' ', messages) : null);
    }

    public static string PathTo(CommandResult command) =>
        command.Parent is CommandResult outer ? $"{PathTo(outer)} {command.Command.Name}" : command.Command.Name;

    /// <summary>A further line with the whole command, if a refusal's remedy proposes the table's columns.</summary>
    public static string CommandToTry(string[] args, MstException? refusal)
    {
        var proposed = refusal?.Failure.NamedSettings() ?? [];
        if (proposed.TrueForAll(each => each.Value == "COLUMN")
            || !proposed.TrueForAll(each => each is { Name: "time" or "event" or "censor" or "group", Value: not null })
            || args.Contains(TableArguments.InMemory.Name))
        {
            return "";
        }

        var flags = proposed.ConvertAll(setting => Declaration.FlagOf(setting.Name));
        bool IsReplaced(string word) => flags.Contains(word) || (word == "--event" && flags.Contains("--censor"));
        var kept = args.Where((word, at) => !IsReplaced(word.Split('=')[0]) && !(at > 0 && IsReplaced(args[at - 1])));
        var added = flags.Zip(proposed).SelectMany(pair => (string[])[pair.First, pair.Second.Value!]);
        return $"\n  mst {Words.Printable(string.Join(' ', kept.Concat(added).Select(word => Words.ForShell(word))))}";
    }

    /// <summary>
    /// The parser ignores what stands between a command and its subcommand, and takes a file of that name for one.
    /// </summary>
    private static string? Misplaced(ParseResult parsed)
    {
        var inner = parsed.CommandResult;
        if (inner.Parent is not CommandResult { Parent: not null } outer || parsed.Action is HelpPage)
        {
            return null;
        }

        var name = inner.Command.Name;
        var asFile = File.Exists(name) ? $" For the file of that name, write ./{name}." : "";
        var isGiven = outer.Children
            .Any(child => child is OptionResult { Implicit: false } or ArgumentResult { Tokens: [_, ..] });
        var hasFile = inner.Children.OfType<ArgumentResult>().Any(argument => argument.Tokens.Count > 0);
        return (isGiven, hasFile) switch
        {
            (true, _) => $"'{name}' names an analysis, and must come right after '{outer.Command.Name}'.{asFile}",
            (_, false) => $"'{name}' names an analysis, and its FILE is missing.{asFile}",
            _ => null,
        };
    }

    /// <summary>The parser gives an option whatever follows it, even another option.</summary>
    private static string? Swallowed(string[] args, ParseResult parsed, string[] options)
    {
        bool IsOption(string value) =>
            value is ['-', '-', _, ..] && Spelling.Nearest(value.Split('=')[0], options) is not null;
        var swallowed =
            from result in parsed.CommandResult.Children.OfType<OptionResult>()
            from token in result.Tokens
            where IsOption(token.Value) && args.Zip(args.Skip(1)).Contains((result.Option.Name, token.Value))
            select $"{result.Option.Name} needs a value, but {Words.Quote(token.Value)} follows it. "
                + $"If that is the value, write {result.Option.Name}={token.Value}.";
        return swallowed.FirstOrDefault();
    }

    /// <summary>The parser takes a misspelt option for a file's name.</summary>
    private static string? Unknown(ParseResult parsed, string[] options)
    {
        var name = parsed.CommandResult.Children
            .OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens)
            .FirstOrDefault(text => text is ['-', '-' or (>= 'a' and <= 'z'), ..] && !File.Exists(text))
            ?.Split('=')[0];
        if (name is null)
        {
            return null;
        }

        var parent = parsed.CommandResult.Parent as CommandResult ?? parsed.RootCommandResult;
        var owners = parent.Command.Subcommands
            .Except([parsed.CommandResult.Command])
            .Where(command => command.Options.Any(option => option.Name == name))
            .Select(command => command.Name)
            .ToList();
        return owners.Count > 0
            ? $"The option {Words.Quote(name)} belongs to: {Words.List(owners)}."
            : $"There is no option {Words.Quote(name)}.{Spelling.Hint(name, options)}";
    }
}
