using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>Puts the levels that some options name first in their factors.</summary>
internal static class References
{
    public static SurvivalData Applied(SurvivalData data, AnalysisOptions options) =>
        options.References.Aggregate(data, Applied);

    private static SurvivalData Applied(SurvivalData data, string reference)
    {
        var (name, listed) = QuotedText.Assignment(reference) ?? throw Refusal.OfOption(
            $"The reference {Quote(reference)} must be COLUMN=LEVEL.", "Correct {reference}.");
        var column = data.Column(data.FactorsOf(name) is [{ IsPlain: true } only] ? only.Variable : name);
        var factor = Categories.Of(column);

        // A subgroup may lack some of the levels.
        int[] first =
            [.. QuotedText.Split(listed, ',').Select(level => Labels.Find(factor.Levels, QuotedText.Unquote(level)))];
        Refusal.Require(
            Array.Exists(first, place => place >= 0),
            $"The reference of {Quote(column.Name)} is {Quote(listed)}, but its levels are "
                + $"{QuotedList(factor.Levels)}.",
            "Correct {reference}.");
        int[] order = [.. first.Where(place => place >= 0).Union(Enumerable.Range(0, factor.Levels.Length))];
        int[] places = [.. order.Index().OrderBy(level => level.Item).Select(level => level.Index)];
        return data.Replacing(new(
            column.Name,
            Categories.InOrder(
                [.. order.Select(level => factor.Levels[level])], [.. factor.Codes.Select(code => places[code])])));
    }
}
