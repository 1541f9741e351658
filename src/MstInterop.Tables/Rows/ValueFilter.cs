using MstInterop.Tables.Cells;

namespace MstInterop.Tables.Rows;

/// <summary>Keeps the rows whose cell is one of some values, or none of them, whatever its case or format.</summary>
internal sealed class ValueFilter(TableColumn column, string[] wanted, bool isNegated, bool byAlias) : RowFilter(column)
{
    /// <summary>A value in at most this share of the rows may be a misspelling.</summary>
    private const double RareShare = 0.02;

    private readonly HashSet<string> found = [];

    /// <summary>A text with commas is one value if a cell has just that text, and otherwise a list.</summary>
    public static ValueFilter Of(TableColumn column, Condition condition)
    {
        var text = condition.Value;
        var isOneValue = !condition.MayBeList || !text.AsSpan().ContainsAny(',', '"') || column.Holds(text);
        string[] values = isOneValue ? [text] : [.. QuotedText.Split(text, ',').Select(QuotedText.Unquote)];
        return new(column, values, condition.IsNegated, byAlias: true);
    }

    /// <summary>The values that were left out, and are so rare that they may be misspellings.</summary>
    public List<string> RareValues()
    {
        var present = Tallies.Where(tally => tally.Verdict != Verdict.Missing).ToList();
        var few = Math.Max(1, RareShare * present.Sum(tally => tally.Rows));
        return present
            .FindAll(tally => tally.Verdict == Verdict.Drop && tally.Rows <= few)
            .ConvertAll(tally => $"{Words.Quote(tally.Text)} ({Words.Count(tally.Rows, "row")})");
    }

    public override void Check(string among, Findings findings)
    {
        foreach (var absent in wanted.Except(found))
        {
            var seen = $"No row{among} has {Words.Quote(absent)} in the column {Words.Quote(Column.Name)}."
                + $"{Spelling.Hint(absent, Seen)} It holds {Words.QuotedList(Seen)}.";
            Refusal.Require(isNegated, seen);
            if (!MissingValues.IsMark(absent))
            {
                findings.Warn("value_not_found", seen, "Check the spelling in {where}: it left no row out.");
            }
        }
    }

    protected override Verdict Decide(Spot spot, bool isMissing)
    {
        var matches = Array.FindAll(wanted, value => Matches(spot, value));
        found.UnionWith(matches);
        if (matches.Length > 0 || (isNegated && isMissing && wanted.Any(value => MissingValues.IsMark(value))))
        {
            return isNegated ? Verdict.Drop : Verdict.Keep;
        }

        if (isMissing)
        {
            return Verdict.Missing;
        }

        return isNegated ? Verdict.Keep : Verdict.Drop;
    }

    /// <summary>A labelled code answers to its other name too, unless another cell has that name for its own.</summary>
    private bool Matches(Spot spot, string value) =>
        Labels.Alike(spot.Text, value)
        || NumberText.AreEqual(spot.Text, value)
        || (spot.Value is Stamp stamp && DateText.Clear(value) == stamp.Clock)
        || (byAlias && spot.Value?.Alias is { } alias && Labels.Alike(alias, value) && !Column.Holds(value));
}
