using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using static MstInterop.QuotedText;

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
        parsed.Text(name) is { } text ? Number(text, name) : null;

    public static long? Long(this ParseResult parsed, string name) =>
        parsed.Text(name) is { } text ? Long(text, name) : null;

    /// <summary>A count too large for an integer becomes the largest one, which every limit refuses by name.</summary>
    public static int? Integer(this ParseResult parsed, string name) =>
        parsed.Text(name) is { } text ? Integer(text, name) : null;

    public static T? Choice<T>(this ParseResult parsed, string name)
        where T : struct, Enum
    {
        if (parsed.Text(name) is not { } text)
        {
            return null;
        }

        return Words.TryName<T>(text, out var value)
            ? value
            : throw Refuse(name, text, $"one of {Words.Names<T>('-')}", Words.Names<T>('-').Split(", "));
    }

    /// <summary>The items of an option that may repeat and may hold a list.</summary>
    public static ImmutableArray<string> List(this ParseResult parsed, string name) =>
        [.. parsed.Texts(name).SelectMany(text => Split(text, ',')).Select(Unquote).Where(item => item.Length > 0)];

    public static (T First, T Second)? Pair<T>(
        this ParseResult parsed,
        string name,
        Func<string, string, T> convert,
        char separator = ',')
    {
        if (parsed.Text(name) is not { } text)
        {
            return null;
        }

        if (Split(text, separator) is not [var first, var second])
        {
            var expected = $"two values with '{separator}' between them. Put a value that holds one in double quotes";
            throw Refuse(name, text, expected);
        }

        return (convert(Unquote(first), name), convert(Unquote(second), name));
    }

    /// <summary>Splits at the first = that is not in double quotes.</summary>
    public static (string Name, string Value) Assignment(string text, string option) =>
        QuotedText.Assignment(text) ?? throw Refuse(option, text, "NAME=VALUE");

    public static double Number(string text, string name) =>
        Words.TryParse(text, out var value) && double.IsFinite(value)
            ? value
            : throw Refuse(name, text, "a finite number, with a decimal point");

    public static int Integer(string text, string name) => int.CreateSaturating(Long(text, name));

    private static long Long(string text, string name)
    {
        const NumberStyles Styles = NumberStyles.Integer | NumberStyles.AllowExponent;
        return long.TryParse(text, Styles, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw Refuse(name, text, "a whole number");
    }

    /// <summary>The option as the user typed it. A default that the parser filled in does not count.</summary>
    private static OptionResult? Given(this ParseResult parsed, string name)
    {
        var known = parsed.CommandResult.Command.Options.FirstOrDefault(option => option.Name == name);
        return known is not null && parsed.GetResult(known) is { Implicit: false } result ? result : null;
    }

    private static MstException Refuse(string name, string text, string expected, params string[] choices) =>
        Refusal.OfOption($"{name} is {Words.Quote(text)}, but must be {expected}.{Spelling.Hint(text, choices)}");
}
