using System.Text.RegularExpressions;
using MstInterop.Tables.Cells;

namespace MstInterop.Tables.Columns;

/// <summary>Decides which values of a column are events. They include those of rows that were left out.</summary>
internal sealed partial class EventCoding
{
    private const string AskForEvent = "Say which values are events with {event_value}.";

    private readonly LabelColumn column;
    private readonly Findings findings;
    private readonly bool flagsCensoring;

    /// <summary>The values that are no competing events.</summary>
    private readonly List<Status> values;

    private readonly List<Status> all;

    /// <summary>Each competing value, with the user's name for it. Null unless any were named.</summary>
    private readonly Dictionary<Status, string>? competing;

    public EventCoding(LabelColumn column, TableOptions options, Findings findings)
    {
        this.column = column;
        this.findings = findings;
        flagsCensoring = options.Censor is not null;
        var counts = new int[column.Labels.Count];
        column.Codes.ForEach(code => counts[code]++);
        values = all = [.. column.Labels.Zip(counts, Status.Of)];
        competing = options.CompetingValues.IsEmpty ? null : Competing(options);
        values = all.FindAll(value => competing?.ContainsKey(value) != true);
        var meaningOf = options.EventList is { } list ? Named(list) : Inferred();
        Meanings = [.. all.Select(value => competing?.ContainsKey(value) == true ? false : meaningOf(value))];
    }

    /// <summary>
    /// For each value, whether it is an event of interest. Only one that no kept row has may be unclear.
    /// </summary>
    public bool?[] Meanings { get; }

    public string Description => $"column {Name}: event {Side(true)}; "
        + (competing is null ? "" : $"competing {Kept(competing.Keys)}; ")
        + $"censored {Side(false)}";

    private string Name => Words.Quote(column.Name);

    public ImmutableArray<bool> Flags()
    {
        var flags = ImmutableArray.CreateBuilder<bool>(column.Codes.Count);
        column.Codes.ForEach(code => flags.Add(Meanings[code] == true));
        return flags.MoveToImmutable();
    }

    /// <summary>The user's name for each row's competing event, or an empty one. Null unless any were named.</summary>
    public Categories? Causes()
    {
        if (competing is null)
        {
            return null;
        }

        string[] names = ["", .. competing.Values.Distinct()];
        var places = all.ConvertAll(value => Array.IndexOf(names, competing.GetValueOrDefault(value, "")));
        return Categories.FromCodes(names, [.. column.Codes.Select(code => places[code])]);
    }

    private static string Kept(IEnumerable<Status> some) =>
        Listed(some.Where(value => value.Rows > 0)) is [_, ..] listed ? listed : "none";

    private static string Listed(IEnumerable<Status> some) =>
        Words.List(some.OrderBy(value => value.Code, StringComparer.Ordinal).Select(value => value.ToString()));

    private static bool Is(string? text, string value) =>
        text is not null && Labels.Alike(text.Replace(',', '.'), value.Replace(',', '.'));

    /// <summary>cBioPortal writes a code with its label, as 1:DECEASED.</summary>
    [GeneratedRegex(@"^([0-9]+) ?: ?(\p{L}.*)$")]
    private static partial Regex CodeAndLabel();

    private string Side(bool isEvent) => Kept(all.Where((_, code) => Meanings[code] == isEvent).Intersect(values));

    private Dictionary<Status, string> Competing(TableOptions options)
    {
        var events = QuotedText.Split(options.EventList ?? "", ',').Select(QuotedText.Unquote).SelectMany(Matching);
        var found = new Dictionary<Status, string>();
        foreach (var item in options.CompetingValues)
        {
            Matching(item).ForEach(value => found.TryAdd(value, item));
            Refusal.Require(
                !Matching(item).Intersect(events).Any(),
                $"{Words.Quote(item)} is both the event and a competing event.",
                "Take it out of {event_value} or {competing_value}.");
            if (Matching(item).Count == 0)
            {
                var hint = Spelling.Hint(item, all.Select(value => value.Label ?? value.Code));
                findings.Warn(
                    "value_not_found",
                    $"The competing value is {Words.Quote(item)}, but the column {Name} holds {Listed(all)}.{hint}",
                    "Check {competing_value}.");
            }
        }

        if (found.Keys.Where(value => !flagsCensoring && !EventWords.MayBeEvent(value.Label ?? value.Code)).ToList()
            is [_, ..] doubtful)
        {
            findings.Warn(
                "event_coding",
                $"The competing event is {Listed(doubtful)}, which reads like a censoring.",
                "Check {competing_value}.");
        }

        return found;
    }

    /// <summary>The values that the user named are events, and all others censorings.</summary>
    private Func<Status, bool?> Named(string list)
    {
        var items = QuotedText.Split(list, ',').ConvertAll(QuotedText.Unquote);

        // "1,0" is the number 1 if a cell has it so, or if as a list it would leave nobody censored.
        var whole = Matching(list);
        var isOneValue = whole.Exists(value => $"{value.Spot.Text}{value.Label}".AsSpan().ContainsAny(',', '"'))
            || (whole.Count > 0 && !values.Except(items.SelectMany(Matching)).Any());
        items = isOneValue ? [list] : items;

        var events = items.SelectMany(Matching).ToHashSet();
        foreach (var absent in items.Where(item => Matching(item).Count == 0))
        {
            var hint = Spelling.Hint(absent, values.Select(value => value.Label ?? value.Code));
            var seen = $"The event value is {Words.Quote(absent)}, but the column {Name} holds {Listed(values)}.{hint}";
            Refusal.Require(events.Count > 0, seen, "Correct {event_value}.");
            findings.Warn("value_not_found", seen, "Check {event_value}.");
        }

        WarnOfNamed(events);
        return value => events.Contains(value);
    }

    /// <summary>The values with that code, or else with that label.</summary>
    private List<Status> Matching(string wanted) =>
        values.FindAll(value => Is(value.Code, wanted)) is [_, ..] byCode
            ? byCode
            : values.FindAll(value => Is(value.Label, wanted) || Is(value.Spot.Text, wanted));

    private void WarnOfNamed(HashSet<Status> events)
    {
        var used = values.FindAll(value => value.Rows > 0);
        var others = used.FindAll(value => !events.Contains(value));
        if (others.FindAll(value => EventWords.LooksUnknown(value.Label ?? value.Code)) is [_, ..] unknown)
        {
            findings.Warn(
                "event_coding",
                $"{Listed(unknown)} in the column {Name} counted as censored, but may mean that the status is unknown.",
                "If so, declare it with {missing}.");
        }

        if (others.Count > 1 && others.Exists(value => EventWords.MayBeEvent(value.Label ?? value.Code)))
        {
            findings.Warn(
                "competing_events",
                $"{Listed(others)} in the column {Name} all counted as censored. If one is another kind of event, such "
                    + "as death without relapse, those who had it count as if they could still be cured.",
                "If so, name it with {competing_value}, or count every kind as the event by listing all in "
                    + "{event_value}.");
        }

        if (events.All(value => EventWords.OfLabel(value.Label ?? value.Code) == false))
        {
            findings.Warn(
                "event_coding",
                $"The event is {Listed(events)}, which reads like a censoring.",
                "Check {event_value}.");
        }
    }

    private Func<Status, bool?> Inferred()
    {
        bool? ByCode(Status value) => EventWords.OfCode(value.Code, flagsCensoring);
        bool? ByLabel(Status value) =>
            value.Label is { } label ? EventWords.OfAnswer(label, flagsCensoring) ?? EventWords.OfLabel(label) : null;

        var contrary = values.Find(value => ByLabel(value) is { } meaning && ByCode(value) == !meaning);
        var labelsDecide = values.TrueForAll(value => ByLabel(value) is not null)
            && values.Count(value => ByLabel(value) == true) == 1
            && !(flagsCensoring && contrary is not null);
        Func<Status, bool?> meaningOf = labelsDecide ? ByLabel : ByCode;

        // A subset of a column coded 1/2 may hold only 1, and must not pass for all events.
        if (values.Find(value => meaningOf(value) is null && (value.Rows > 0 || Is(value.Code, "2"))) is { } unclear)
        {
            throw Refusal.OfData(
                $"The column {Name} holds {Listed(values)}; {Words.Quote(unclear.Code)} is first in "
                    + $"{unclear.Spot.Place}.",
                flagsCensoring
                    ? "It must hold 0 for an event and 1 or more for a censoring; otherwise use {event} and "
                        + "{event_value}."
                    : AskForEvent);
        }

        if (contrary is not null && !labelsDecide)
        {
            throw Refusal.OfData(
                $"The column {Name} holds {Listed(values)}. By its code {Words.Quote(contrary.Code)} is "
                    + $"{(ByCode(contrary) == true ? "an event" : "a censoring")}, but not by its label.",
                "Name the column with {event}, and the events with {event_value}.");
        }

        if (contrary is not null)
        {
            findings.Apply(ReadingRules.EventLabels);
        }

        WarnOfInferred(labelsAreClear: values.Exists(value => ByLabel(value) is not null));
        return meaningOf;
    }

    private void WarnOfInferred(bool labelsAreClear)
    {
        if (!labelsAreClear && values.Exists(value => value.Label is not null))
        {
            findings.Warn(
                "event_coding",
                $"The labels of {Name} do not say which is the event, so {(flagsCensoring ? 0 : 1)} was taken: "
                    + $"{Listed(values)}.",
                flagsCensoring ? "If that is wrong, use {event} and {event_value}." : AskForEvent);
        }

        var saysItself = values.Exists(value => EventWords.OfLabel(value.Label ?? value.Code) == false);
        if (flagsCensoring || saysItself || !EventWords.NamesCensoring(column.Name))
        {
            return;
        }

        var advice =
            $"If 1 marks a censoring, use {{censor}} {Remedy.Literal(column.Name)}; if it marks an event, say so "
            + "with {event_value}.";
        Refusal.Require(
            !Labels.Alike(column.Name, "CNSR"),
            $"In CDISC data {column.Name} is a censoring flag, with 0 for an event, and as the event column it would "
                + "swap the two.",
            advice);
        findings.Warn(
            "event_coding",
            $"The event column is named {Name}, like a censoring flag, but 1 or yes was read as an event.",
            advice);
    }

    /// <summary>One value of the column: its code, its value label if any, and how many kept rows have it.</summary>
    private sealed record Status(Spot Spot, string Code, string? Label, int Rows)
    {
        public static Status Of(Spot spot, int rows) => spot.Value switch
        {
            Level { Code: { } code } => new(spot, code, spot.Text, rows),
            Amount amount => new(spot, spot.Text, amount.Label, rows),
            _ when CodeAndLabel().Match(spot.Text) is { Success: true } match =>
                new(spot, match.Groups[1].Value, match.Groups[2].Value, rows),
            _ => new(spot, spot.Text, null, rows),
        };

        public override string ToString()
        {
            var isLabelled = Label is not null && Spot.Value is Level { Code: not null } or Amount;
            var name = isLabelled ? $"{Words.Quote(Code)} = {Words.Quote(Label!)}" : Words.Quote(Spot.Text);
            return $"{name} ({Words.Count(Rows, "row")})";
        }
    }
}
