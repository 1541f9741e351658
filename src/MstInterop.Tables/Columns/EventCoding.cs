namespace MstInterop.Tables.Columns;

/// <summary>Decides which labels of a column are events.</summary>
internal static class EventCoding
{
    private static readonly string[] Affirmative = ["true", "t", "yes", "y"],
        Negative = ["false", "f", "no", "n"];
    private static readonly string[] EventWords = ["event", "dead", "died", "death"],
        CensoringWords = ["censored", "censor", "alive"];

    /// <summary>
    /// Each row's flag, and the coding in words. The column's labels include those of rows that were filtered out.
    /// </summary>
    public static (ImmutableArray<bool> Events, string Description) Decode(
        LabelColumn column,
        TableOptions options,
        List<AnalysisWarning> warnings)
    {
        var counts = new int[column.Labels.Count];
        foreach (var code in column.Codes)
        {
            counts[code]++;
        }

        var texts = column.Texts;
        var name = Words.Quote(column.Name);
        string Listed(Func<int, bool> include) =>
            Words.List(
                Enumerable
                    .Range(0, texts.Length)
                    .Where(include)
                    .OrderBy(code => texts[code], StringComparer.Ordinal)
                    .Select(code => $"{Words.Quote(texts[code])} ({Words.Count(counts[code], "row")})"));

        var meanings = Array.ConvertAll(
            texts,
            text => options.EventValue is { } value ? Is(text, value) : Meaning(text, options.Censor is not null));
        if (options.EventValue is { } wanted && !meanings.Contains(true))
        {
            throw Refusal.OfOption(
                $"The event value is {Words.Quote(wanted)}, but the column {name} holds {Listed(_ => true)}.",
                "Correct {event_value}.");
        }

        // A subset of a column coded 1/2 may hold only 1, and must not pass for all events.
        var unknown = Enumerable
            .Range(0, texts.Length)
            .FirstOrDefault(code => meanings[code] is null && (counts[code] > 0 || Is(texts[code], "2")), -1);
        if (unknown >= 0)
        {
            var advice = options.Censor is null
                ? "Say which value is an event with {event_value}."
                : "It must hold 0 for an event and 1 or more for a censoring; otherwise use {event} and {event_value}.";
            throw Refusal.OfData(
                $"The column {name} holds {Listed(_ => true)}; {Words.Quote(texts[unknown])} is first in "
                    + $"{column.Labels[unknown].Place}.",
                advice);
        }

        if (options is { EventValue: null, Censor: null } && !texts.Any(text => IsAmong(text, CensoringWords)))
        {
            CheckName(column.Name, warnings);
        }

        string Side(bool isEvent) =>
            Listed(code => counts[code] > 0 && meanings[code] == isEvent) is { Length: > 0 } listed ? listed : "none";
        var events = ImmutableArray.CreateBuilder<bool>(column.Codes.Count);
        column.Codes.ForEach(code => events.Add(meanings[code] == true));
        return (events.MoveToImmutable(), $"column {name}: event {Side(true)}; censored {Side(false)}");
    }

    private static void CheckName(string name, List<AnalysisWarning> warnings)
    {
        var advice =
            $"If 1 marks a censoring, use {{censor}} {Remedy.Literal(name)}; if it marks an event, say so with "
                + $"{{event_value}}.";
        if (name.Equals("CNSR", StringComparison.OrdinalIgnoreCase))
        {
            throw Refusal.OfOption(
                $"In CDISC data {name} is a censoring flag, with 0 for an event, and as the event column it would "
                    + "swap the two.",
                advice);
        }

        if (name.Contains("censor", StringComparison.OrdinalIgnoreCase) || IsAmong(name, ["cens", "alive"]))
        {
            warnings.Add(
                new(
                    "event_coding",
                    $"The event column is named {Words.Quote(name)}, like a censoring flag, but 1 or yes was read as "
                        + "an event.",
                    advice));
        }
    }

    private static bool? Meaning(string text, bool flagsCensoring)
    {
        bool? flag = NumberText.TryParse(text, out var number)
            ? (
                number.Value == 0 ? false
                : number.Value == 1 || (flagsCensoring && number.Value > 0 && double.IsInteger(number.Value)) ? true
                : null)
            : (
                IsAmong(text, Affirmative) ? true
                : IsAmong(text, Negative) ? false
                : null);
        return flag is { } set ? set != flagsCensoring
            : IsAmong(text, EventWords) ? true
            : IsAmong(text, CensoringWords) ? false
            : null;
    }

    private static bool Is(string text, string value) => Labels.Alike(text.Replace(',', '.'), value.Replace(',', '.'));

    private static bool IsAmong(string text, string[] words) => words.Contains(text, StringComparer.OrdinalIgnoreCase);
}
