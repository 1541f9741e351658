using MstInterop.Core.Samples;

namespace MstInterop.Analysis;

/// <summary>The two groups that a comparison is about, sorted and with their covariates encoded.</summary>
internal sealed record PreparedGroups(string FirstLabel, string SecondLabel, TwoSamples Samples, DesignMatrix Design)
{
    /// <summary>The rows of these two groups, in their own order.</summary>
    public required SurvivalData Rows { get; init; }

    public static PreparedGroups Of(SurvivalData data, CompareOptions options)
    {
        var groups = data.Groups ?? throw MstException.BadData("The data have no groups. Add them with WithGroups.");
        var (first, second) = Choose(groups.Levels, options.Groups);
        if (groups.Levels.Length > 2)
        {
            int[] rows = [.. Enumerable.Range(0, data.Count).Where(row => groups.Codes[row] == first || groups.Codes[row] == second)];
            return Of(data.Rows(rows), options with { Groups = (groups.Levels[first], groups.Levels[second]) });
        }

        var inFirst = new bool[data.Count];
        for (var row = 0; row < inFirst.Length; row++)
        {
            inFirst[row] = groups.Codes[row] == first;
        }

        var design = new DesignMatrix(data, options);
        return new(groups.Levels[first], groups.Levels[second], TwoSamples.Of(data.Times.AsSpan(), data.Events.AsSpan(), inFirst, design.Columns()), design) { Rows = data };
    }

    private static (int First, int Second) Choose(ImmutableArray<string> labels, (string First, string Second)? wanted)
    {
        if (wanted is not var (firstLabel, secondLabel))
        {
            return labels.Length == 2 ? (0, 1) : throw MstException.BadData(labels.Length == 1
                ? $"There is one group only, {Words.Quote(labels[0])}. A comparison needs two."
                : $"There are {Words.Count(labels.Length)} groups: {Words.QuotedList(labels)}. Choose two with --groups A,B.");
        }

        int Find(string label) => Categories.Find(labels, label) is >= 0 and var found
            ? found
            : throw MstException.BadOption($"There is no group {Words.Quote(label)}. The groups are {Words.QuotedList(labels)}.");
        var (first, second) = (Find(firstLabel), Find(secondLabel));
        return first != second ? (first, second) : throw MstException.BadOption($"Both groups are {Words.Quote(labels[first])}. Name two different ones.");
    }
}
