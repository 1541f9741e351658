using MstInterop.Reports.Layout;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>The tables that only some comparisons have: of balance, of global tests, and of sensitivity.</summary>
internal sealed class DesignSections(Comparison comparison, ReportWords words)
{
    public IEnumerable<Section> Balance()
    {
        var digits = new Precision(0.01);
        var rows = comparison.Balance.Select(row => new[] { row.Term, digits.Of(row.Before), digits.Of(row.After) });
        return comparison.Balance.IsEmpty ? [] :
        [
            new(
                "Balance: standardized differences between the groups",
                [["Term", "Before weighting", "After"], .. rows],
                $"Up to {Number(TermBalance.Balanced)} in size is commonly taken as balanced."),
        ];
    }

    public IEnumerable<Section> GlobalTests(bool isBrief)
    {
        var primary = comparison.PrimaryMethod(Quantity.CureDifference);
        string[] Row(GlobalTest test) =>
        [
            isBrief || test.Method == InferenceMethod.Asymptotic ? words.Label(test.Quantity, test.Estimand) : "",
            Name(test.Method) + (!isBrief && test.Method == primary ? " (primary)" : ""),
            new Precision(0.1).Of(test.Statistic),
            Count(test.DegreesOfFreedom),
            ReportWords.PValue(test),
        ];
        return
            from test in comparison.GlobalTests
            where !isBrief || test.Method == primary
            orderby ReportWords.Rank(test.Quantity)
            group Row(test) by test.At into rows
            let heading = $"Tests that all groups are alike{(rows.Key is null ? "" : $" at {rows.Key}")}"
            select new Section(heading, [["Quantity", "Method", "W", "df", "p"], .. rows]);
    }

    public IEnumerable<Section> Sensitivity()
    {
        static string Verdict(string? higher) => higher is null ? "no clear difference" : $"higher in {higher}";
        string[] Row(TippingPoint point) =>
        [
            point.Quantity == Quantity.MstDifference ? "MST" : point.Estimand.Share(words.Options.TimeUnit),
            point.Group,
            point.Share is null ? "" : Precision.OfShare(null).Of(point.Share),
            point.Events is { } events ? Count((long)Math.Ceiling(events)) : "",
            Verdict(point.HigherBefore),
            point.Share is null ? "never changes" : Verdict(point.HigherAfter),
        ];
        string[] header = ["Quantity", "Late events in", "Share (%)", "Subjects", "Conclusion now", "Conclusion then"];
        return
            from point in comparison.Sensitivity
            group Row(point) by (point.Group1, point.Group2, point.At, point.LateTime) into rows
            let pair = rows.Key.Group1 is null ? "" : $", {rows.Key.Group1} against {rows.Key.Group2}"
            select new Section(
                $"Sensitivity to late events{pair}{(rows.Key.At is null ? "" : $", at {rows.Key.At}")}",
                [header, .. rows],
                "A group's plateau is its subjects who outlast its last event. Each row gives the smallest share of "
                    + $"them whose events at {words.Moment(rows.Key.LateTime)} would change the asymptotic test's "
                    + "conclusion.");
    }
}
