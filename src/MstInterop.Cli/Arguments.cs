using System.CommandLine;
using System.Globalization;
using System.Text;

namespace MstInterop.Cli;

/// <summary>Declares options, and reads their values the same in every locale. An option that a command lacks reads as absent.</summary>
internal static class Arguments
{
    public static Option<string> Value(string name, string placeholder, string description) => new(name) { HelpName = placeholder, Description = description };

    public static Option<string[]> Repeated(string name, string placeholder, string description) => new(name) { HelpName = placeholder, Description = description };

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    public static Command NewCommand(string name, string description, Argument[] arguments, Option[] options, Func<ParseResult, ExitCode> run)
    {
        var command = new Command(name, description);
        Array.ForEach(arguments, command.Add);
        Array.ForEach(options, command.Add);
        command.SetAction(parsed => (int)run(parsed));
        return command;
    }

    public static string[] Texts(this ParseResult parsed, string name) => [.. parsed.Given(name)?.Tokens.Select(token => token.Value) ?? []];

    public static string? Text(this ParseResult parsed, string name) => parsed.Texts(name).LastOrDefault();

    public static bool Has(this ParseResult parsed, string name) => parsed.Given(name) is not null;

    public static bool Flag(this ParseResult parsed, string name) => parsed.Has(name) && parsed.GetValue<bool>(name);

    public static double? Number(this ParseResult parsed, string name) => parsed.Text(name) is { } text ? Number(text, name) : null;

    public static long? Long(this ParseResult parsed, string name) => parsed.Text(name) is { } text ? Long(text, name) : null;

    /// <summary>A count too large for an integer becomes the largest one, which every limit then refuses by name.</summary>
    public static int? Integer(this ParseResult parsed, string name) => parsed.Text(name) is { } text ? Integer(text, name) : null;

    public static T? Choice<T>(this ParseResult parsed, string name)
        where T : struct, Enum =>
        parsed.Text(name) is not { } text ? null : Words.TryName<T>(text, out var value) ? value : throw Refuse(name, text, $"one of {Words.Names<T>('-')}");

    /// <summary>The items of an option that may repeat and may hold a list.</summary>
    public static ImmutableArray<string> List(this ParseResult parsed, string name) =>
        [.. parsed.Texts(name).SelectMany(text => Split(text, ',')).Select(Unquote).Where(item => item.Length > 0)];

    public static (T First, T Second)? Pair<T>(this ParseResult parsed, string name, Func<string, string, T> convert, char separator = ',') =>
        parsed.Text(name) is not { } text ? null
        : Split(text, separator) is [var first, var second] ? (convert(Unquote(first), name), convert(Unquote(second), name))
        : throw Refuse(name, text, $"two values with '{separator}' between them. Put a value that holds one in double quotes");

    /// <summary>Splits at the first = that is not in double quotes.</summary>
    public static (string Name, string Value) Assignment(string text, string option) =>
        Split(text, '=') is [var name, _, ..] ? (Unquote(name), text[(name.Length + 1)..].Trim()) : throw Refuse(option, text, "NAME=VALUE");

    public static double Number(string text, string name) => Words.TryParse(text, out var value) && double.IsFinite(value) ? value : throw Refuse(name, text, "a finite number, with a decimal point");

    public static int Integer(string text, string name) => int.CreateSaturating(Long(text, name));

    /// <summary>Splits at a separator, except in double quotes. The quotes stay.</summary>
    public static List<string> Split(string text, char separator)
    {
        var (items, item, quoted) = (new List<string>(), new StringBuilder(), false);
        foreach (var letter in text)
        {
            quoted ^= letter == '"';
            if (letter == separator && !quoted)
            {
                items.Add(item.ToString());
                item.Clear();
            }
            else
            {
                item.Append(letter);
            }
        }

        return [.. items, item.ToString()];
    }

    public static string Unquote(string text) => text.Trim() is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"", StringComparison.Ordinal) : text.Trim();

    private static long Long(string text, string name) =>
        long.TryParse(text, NumberStyles.Integer | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out var value) ? value : throw Refuse(name, text, "a whole number");

    private static System.CommandLine.Parsing.OptionResult? Given(this ParseResult parsed, string name) =>
        parsed.CommandResult.Command.Options.FirstOrDefault(option => option.Name == name) is { } known && parsed.GetResult(known) is { Implicit: false } result ? result : null;

    private static MstException Refuse(string name, string text, string expected) => MstException.BadOption($"{name} is {Words.Quote(text)}, but must be {expected}.");
}
