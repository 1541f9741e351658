using MstInterop.Tables.Cells;
using MstInterop.Tables.Columns;

namespace MstInterop.Tables.Rows;

/// <summary>Keeps the rows whose number or date is below, or above, a bound.</summary>
internal sealed class OrderFilter : RowFilter
{
    private readonly Condition condition;
    private readonly TableOptions options;
    private readonly double? number;
    private readonly DateTime? date;
    private readonly Lazy<DecimalMark?> mark;

    public OrderFilter(TableColumn column, Condition condition, TableOptions options)
        : base(column)
    {
        this.condition = condition;
        this.options = options;
        mark = new(() => NumberColumn.MarkOf(column, options.DecimalMark));

        var bound = QuotedText.Unquote(condition.Value);
        var isNumber =
            NumberText.TryParse(bound, out var parsed) && parsed is not { Doubtful: true, Mark: DecimalMark.Comma };
        number = isNumber ? parsed.Value : null;
        date = isNumber ? null : DateText.Clear(bound);
        Refusal.Require(
            isNumber || date is not null,
            $"The condition {Words.Quote(condition.ToString())} has no clear number or date to compare with.",
            "Write a number as 1234.5 and a date as 2024-01-31; for labels, use = or != with a list.");
    }

    public override MstException Refuse(Spot spot) => spot.Value is Unreadable ? base.Refuse(spot) : spot.Refuse(
        $"is not a {(date is null ? "number" : "clear date")}, so {Words.Quote(condition.ToString())} cannot be "
            + "decided.",
        date is null ? "Correct it, or declare it with {missing}." : "Write it as 2024-01-31, or give {date_order}.");

    public override void Check(string among, Findings findings) => Refusal.Require(
        KeptAny,
        $"No row{among} meets {Words.Quote(condition.ToString())}. The column holds {Words.QuotedList(Seen)}.");

    protected override Verdict Decide(Spot spot, bool isMissing)
    {
        if (isMissing)
        {
            return Verdict.Missing;
        }

        var order = date is { } day ? DateOf(spot, day)?.CompareTo(day) : NumberOf(spot)?.CompareTo(number);
        var isMet = order == 0 ? condition.Operator.Length == 2 : order < 0 == (condition.Operator[0] == '<');
        return order is null ? Verdict.Unusable : isMet ? Verdict.Keep : Verdict.Drop;
    }

    private double? NumberOf(Spot spot)
    {
        if (spot.Value is Amount amount)
        {
            return amount.Number;
        }

        if (NumberText.TryParse(spot.Text, out var parsed))
        {
            return parsed.Doubtful && parsed.Mark != mark.Value ? Math.Round(1000 * parsed.Value) : parsed.Value;
        }

        return spot.Value is Level { Code: { } code } && Words.TryParse(code, out var coded) ? coded : null;
    }

    /// <summary>A bound without a time of day stands for the whole day.</summary>
    private DateTime? DateOf(Spot spot, DateTime bound)
    {
        var ordered = options.DateOrder is { } order ? DateText.InOrder(spot.Text, order) : null;
        var clock = (spot.Value as Stamp)?.Clock ?? DateText.Clear(spot.Text) ?? ordered;
        return bound == bound.Date ? clock?.Date : clock;
    }
}
