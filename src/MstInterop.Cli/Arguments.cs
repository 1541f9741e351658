using System.CommandLine;
using System.CommandLine.Parsing;

namespace MstInterop.Cli;

/// <summary>
/// Declares options, and reads their values the same in every locale. An option that a command lacks reads as absent.
/// </summary>
internal static class Arguments
{
    public static Option<string> Value(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };

    public static Option<string[]> Repeated(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    public static Command NewCommand(
        string name,
        string description,
        Argument[] arguments,
        Option[] options,
        Func<ParseResult, ExitCode> run)
    {
        var command = new Command(name, description);
        Array.ForEach(arguments, command.Add);
        Array.ForEach(options, command.Add);
        command.SetAction(parsed => (int)run(parsed));
        return command;
    }

    public static string[] Texts(this ParseResult parsed, string name) =>
        [.. parsed.Given(name)?.Tokens.Select(token => token.Value) ?? []];

    public static string? Text(this ParseResult parsed, string name) => parsed.Texts(name).LastOrDefault();

    public static bool Has(this ParseResult parsed, string name) => parsed.Given(name) is not null;

    public static bool Flag(this ParseResult parsed, string name) => parsed.Has(name) && parsed.GetValue<bool>(name);

    public static double? Number(this ParseResult parsed, string name) =>
        parsed.Text(name) is { } text ? SettingText.Number(text, name) : null;

    public static int? Integer(this ParseResult parsed, string name) =>
        parsed.Text(name) is { } text ? SettingText.Integer(text, name) : null;

    public static T? Choice<T>(this ParseResult parsed, string name)
        where T : struct, Enum => parsed.Text(name) is { } text
        && Words.TryName<T>(SettingText.Choice(text, name, Words.Names<T>('-').Split(", ")), out var value)
            ? value
            : null;

    public static (int First, int Second)? Integers(this ParseResult parsed, string name, char separator = ',') =>
        parsed.Text(name) is { } text && SettingText.Two(text, name, separator) is [var first, var second]
            ? (SettingText.Integer(first, name), SettingText.Integer(second, name))
            : null;

    /// <summary>The option as the user typed it. A default that the parser filled in does not count.</summary>
    private static OptionResult? Given(this ParseResult parsed, string name)
    {
        var known = parsed.CommandResult.Command.Options.FirstOrDefault(option => option.Name == name);
        return known is not null && parsed.GetResult(known) is { Implicit: false } result ? result : null;
    }
}
