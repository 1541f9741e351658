using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using static MstInterop.QuotedText;

namespace MstInterop;

/// <summary>Settings as they are typed, both ways, and the same in every locale.</summary>
internal static class SettingText
{
    private const string Auto = "auto";
    private const string IsAuto = "auto_horizon";

    private static IEnumerable<string?> Alone => [null];

    public static Declaration OfChoice<T>(string name, string help)
        where T : struct, Enum => OfChoice(name, help, Words.Names<T>('-').Split(", "));

    public static Declaration OfChoice(string name, string help, params string[] choices) =>
        new(name, Form.Choice, string.Join('|', choices), help) { Choices = choices };

    /// <summary>Puts what was typed for a setting into an object of settings.</summary>
    /// <param name="setting">The setting.</param>
    /// <param name="texts">Each value that it was given.</param>
    /// <param name="shown">Its name in a refusal.</param>
    /// <param name="settings">Takes the value.</param>
    public static void Parse(Declaration setting, string[] texts, string shown, JsonObject settings)
    {
        var text = texts[^1];
        var isAuto = setting.Form == Form.Horizon && Labels.Alike(text, Auto);
        settings[setting.Name] = setting.Form switch
        {
            Form.Switch => Choice(text, shown, ["true", "false"]) == "true",
            Form.Number or Form.Horizon => isAuto ? null : Number(text, shown),
            Form.Whole => setting.Name == "seed" ? Long(text, shown) : Integer(text, shown),
            Form.Choice => Choice(text, shown, setting.Choices),
            Form.Names => Json.Array(Items(texts), item => item),
            Form.Texts => Json.Array(texts, item => item),
            Form.Codes => string.Join(',', texts),
            Form.TwoNumbers => Json.Array(Two(text, shown, ','), item => Number(item, shown)),
            Form.Groups => Json.Array(Items(texts) is { Length: > 2 } all ? all : Two(text, shown, ','), item => item),
            Form.Profiles => Json.Array(texts, item => ProfileOf(item, shown)),
            Form.NamedNumbers => Json.Object(ProfileOf(string.Join(',', texts), shown)
                .Select(pair => (pair.Key, (JsonNode?)Number($"{pair.Value}", shown)))),
            _ => text,
        };
        if (setting.Form == Form.Horizon)
        {
            settings[IsAuto] = isAuto;
        }
    }

    /// <summary>
    /// What to type for a stored setting: a text for each flag, or null for a flag that stands alone.
    /// </summary>
    public static IEnumerable<string?> Spell(Declaration setting, JsonNode settings) =>
        (setting.Form, settings[setting.Name]) switch
        {
            (Form.Horizon, _) when settings.Flag(IsAuto) => [Auto],
            (Form.None, _) or (_, null or JsonArray { Count: 0 }) => [],
            (Form.Switch, var value) => value.GetValueKind() == JsonValueKind.True ? Alone : [],
            (Form.File, var content) => [content.OptionalText("file") ?? setting.Placeholder],
            (Form.Texts, JsonArray items) => items.Select(item => $"{item}"),
            (Form.Profiles, JsonArray profiles) => profiles.Select(SpellProfile).Where(text => text != ""),
            (Form.NamedNumbers, var numbers) => [SpellProfile(numbers)],
            (_, JsonArray items) => [string.Join(',', items.Select(item => Guarded($"{item}")))],
            (_, var value) => [$"{value}"],
        };

    /// <summary>A name as an item of a list or a side of an assignment.</summary>
    public static string Guarded(string text) =>
        text.AsSpan().ContainsAny(",=\"") || text.Trim() != text ? Words.InQuotes(text) : text;

    public static double Number(string text, string shown) => Words.TryParse(text, out var x) && double.IsFinite(x)
        ? x
        : throw Refuse(shown, text, "a finite number, with a decimal point");

    /// <summary>A count too large for an integer becomes the largest one, which every limit refuses by name.</summary>
    public static int Integer(string text, string shown) => int.CreateSaturating(Long(text, shown));

    public static string Choice(string text, string shown, string[] choices)
    {
        static string Letters(string word) => string.Concat(word.Trim().Split('-', '_')).ToLowerInvariant();
        return Array.Find(choices, choice => Letters(choice) == Letters(text))
            ?? throw Refuse(shown, text, $"one of {string.Join(", ", choices)}", choices);
    }

    public static string[] Two(string text, string shown, char separator) => Split(text, separator) is [_, _] both
        ? [.. both.Select(Unquote)]
        : throw Refuse(
            shown,
            text,
            $"two values with '{separator}' between them. Put a value that holds one in double quotes");

    private static long Long(string text, string shown) =>
        long.TryParse(text, NumberStyles.Integer | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out var n)
            ? n
            : throw Refuse(shown, text, "a whole number");

    private static string[] Items(string[] texts) =>
        [.. texts.SelectMany(text => Split(text, ',')).Select(Unquote).Where(item => item.Length > 0)];

    private static JsonObject ProfileOf(string text, string shown)
    {
        var profile = new JsonObject();
        foreach (var item in Split(text, ',').Where(item => item.Length > 0))
        {
            var (name, value) = Assignment(item) ?? throw Refuse(shown, item, "NAME=VALUE");
            Refusal.Require(
                profile.TryAdd(name, Unquote(value)),
                $"{shown} sets {Words.Quote(name)} twice."
                    + (shown.EndsWith(
                        "at", StringComparison.Ordinal) ? $" Give each profile an {shown} of its own." : ""));
        }

        return profile;
    }

    private static string SpellProfile(JsonNode? profile) =>
        string.Join(',', profile!.AsObject().Select(pair => $"{Guarded(pair.Key)}={Guarded($"{pair.Value}")}"));

    private static MstException Refuse(string shown, string text, string expected, params string[] choices) =>
        Refusal.OfOption($"{shown} is {Words.Quote(text)}, but must be {expected}.{Spelling.Hint(text, choices)}");
}
