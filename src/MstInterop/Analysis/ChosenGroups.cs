using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>The groups that a comparison's options choose, and their usable rows.</summary>
internal sealed class ChosenGroups
{
    /// <summary>A column with more labels is hardly a column of groups.</summary>
    private const int MostGroups = 20;

    /// <summary>A label with so many times fewer rows than the commonest may be a slip.</summary>
    private const int RareRatio = 20;

    public ChosenGroups(SurvivalData data, CompareOptions options)
    {
        data = SamplingColumns.Counted(data, options);
        var groups = data.Groups ?? throw Refusal.OfData("The data have no groups.", "Add them with WithGroups.");
        var labels = options.NamedGroups.IsEmpty
            ? groups.Levels
            : ImmutableArray.CreateRange(options.NamedGroups, label => Find(groups.Levels, label));
        Check(labels);
        if (options.NamedGroups.IsEmpty && labels.Length > 2)
        {
            CheckSizes(groups);
        }

        var control = options.Control is { } name ? Find(labels, name) : null;
        Labels = labels is [var first, var second] && first == control ? [second, first] : labels;
        Options = options with
        {
            Groups = Labels.Length == 2 ? (Labels[0], Labels[1]) : null,
            GroupList = Labels.Length == 2 ? [] : Labels,
            Control = control,
        };
        Options.Validate();

        SurvivalData Of(ImmutableArray<string> chosen)
        {
            var isWanted = ImmutableArray.CreateRange(groups.Levels, chosen.Contains);
            var wanted = isWanted.Contains(false) ? data.Where(row => isWanted[groups.Codes[row]]) : data;
            return SamplingColumns.Usable(wanted, options);
        }

        Rows = Of(Labels);
        Averaged = options.AveragedGroups.IsEmpty ? Rows : Of(options.AveragedGroups);
    }

    public ImmutableArray<string> Labels { get; }

    /// <summary>The options, with the groups as the data spell them.</summary>
    public CompareOptions Options { get; }

    public SurvivalData Rows { get; }

    /// <summary>The subjects whom life-years are over.</summary>
    public SurvivalData Averaged { get; }

    /// <summary>Each group with every later one, or with the control.</summary>
    public IEnumerable<(string First, string Second)> Pairs => Options.Control is { } control
        ? Labels.Remove(control).Select(label => (label, control))
        : Labels.SelectMany((first, place) => Labels.Skip(place + 1).Select(second => (first, second)));

    /// <summary>Each row's place among the labels.</summary>
    public int[] Places()
    {
        var places = ImmutableArray.CreateRange(Rows.Groups!.Levels, label => Labels.IndexOf(label));
        return [.. Rows.Groups.Codes.Select(code => places[code])];
    }

    private static string Find(ImmutableArray<string> labels, string label) =>
        MstInterop.Labels.Find(labels, label) is >= 0 and var found
            ? labels[found]
            : throw Refusal.OfOption(
                $"There is no group {Quote(label)}.{Spelling.Hint(label, labels)} The groups are "
                    + $"{QuotedList(labels)}.");

    /// <summary>A misspelt label must not become a group of its own.</summary>
    private static void CheckSizes(Categories groups)
    {
        int[] sizes = [.. groups.Levels.Select((_, code) => groups.Codes.AsSpan().Count(code))];
        var (smallest, label) = sizes.Zip(groups.Levels).MinBy(group => group.First);
        if (smallest == 1 || smallest <= sizes.Max() / RareRatio)
        {
            throw Refusal.OfData(
                $"There are {Count(sizes.Length)} groups, {QuotedList(groups.Levels)}, but {Quote(label)} has "
                    + $"{Count(smallest, "row")} only.",
                "Correct it if it is misspelt, or else name the groups to compare with {groups}.");
        }
    }

    private static void Check(ImmutableArray<string> labels)
    {
        if (labels.Length == 1)
        {
            throw Refusal.OfData($"There is one group only, {QuotedList(labels)}. A comparison needs two.");
        }

        if (labels.Length > MostGroups)
        {
            throw Refusal.OfData(
                $"There are {Count(labels.Length)} groups, over the limit of {MostGroups}: {QuotedList(labels)}.",
                "Check the column, or choose some with {groups}.");
        }

        if (labels.CountBy(label => label).FirstOrDefault(label => label.Value > 1).Key is { } twice)
        {
            var seen =
                labels.Length == 2 ? $"Both groups are {Quote(twice)}." : $"Group {Quote(twice)} is named twice.";
            throw Refusal.OfOption(seen, "Name different ones.");
        }
    }
}
