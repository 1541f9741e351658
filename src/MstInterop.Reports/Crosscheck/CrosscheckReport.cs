using System.Globalization;
using MstInterop.Reports.Analyses;
using MstInterop.Reports.Layout;

namespace MstInterop.Reports;

/// <summary>The report of a cross-check against R.</summary>
internal sealed class CrosscheckReport(CrosscheckResult result, ReportOptions options) : Presentation
{
    /// <summary>Null for a result that was stored without its comparison.</summary>
    private readonly AnalysisReport? analysis =
        result.Comparison.Contrasts.IsEmpty ? null : new(result.Comparison, options);

    internal override Document Summary => new(
        $"Cross-check against R: {result}",
        [.. Introduction()],
        [.. Made(), .. NotMade(), .. SmcureDefaults()],
        result.Warnings);

    internal override Document Document => Summary with { Record = analysis?.Document.Record ?? [] };

    internal override IEnumerable<Figure> Figures =>
        analysis?.Figures.Select(figure => figure with { Place = FigurePlace.Appendix }) ?? [];

    public override string ToJson() => result.ToJson();

    public override string ToCsv() =>
        CsvLayout.OfResults(Tree(result.ToJson()), "checks", Origins.Origin.Of(result.Comparison).ToColumns());

    public override IEnumerable<(string Name, string Content)> ToPlotFiles() => analysis?.ToPlotFiles() ?? [];

    private static string Digits(double? value, int digits) =>
        value?.ToString($"g{digits}", CultureInfo.InvariantCulture) ?? "n/a";

    private static Section Table(string? title, IEnumerable<CheckedQuantity> checks, params string[] notes)
    {
        static string[] Row(CheckedQuantity check) =>
        [
            check.Quantity,
            Digits(check.Ours, 12),
            Digits(check.R, 12),
            Digits(check.Difference, 2),
            Digits(check.Tolerance, 2),
            check.Passed == false ? "FAILED" : check.Verdict,
        ];

        string[] header = ["Quantity", ".NET", "R", "Difference", "Tolerance", "Verdict"];
        return new(title, [header, .. checks.Select(Row)], notes);
    }

    private IEnumerable<string> Introduction()
    {
        var comparison = result.Comparison;
        return
        [
            $"MstInterop {Release.Name(result.Version, result.Commit)}; {string.Join("; ", result.Versions)}; "
                + $"engine {result.Engine}.",
            .. analysis?.Summary.Origin ?? [],
            .. comparison.Source is { } source ? new[] { $"Input SHA-256: {source.Sha256}" } : [],
            (
                comparison.Groups is [var first, var second]
                    ? $"Differences are {first.Label} minus {second.Label}. "
                    : "")
                + "R gets the rows as they were read, so reading the file is not checked.",
            .. comparison.Options.At.Select((profile, index) => $"Profile {index + 1}: {profile}."),
        ];
    }

    /// <summary>What R computed from the data alone, and then a table for each other way that it took.</summary>
    private IEnumerable<Section> Made()
    {
        var made = result.Checks.Where(check => check.Passed is not null).ToLookup(check => check.Basis);
        IEnumerable<Section> ByNote(CheckBasis basis, string title) =>
            made[basis].GroupBy(check => check.Note).Select(checks => Table($"{title}: {checks.Key}", checks));
        return
        [
            Table(
                "Computed by R from the data",
                made[CheckBasis.Data],
                "A curve is shown at the point where the two differ most."),
            .. ByNote(CheckBasis.OurDraws, "Resamples"),
            .. ByNote(CheckBasis.OurValues, "Resampled results"),
        ];
    }

    private IEnumerable<Section> NotMade()
    {
        static string[] Row(CheckedQuantity check) => [check.Quantity, Digits(check.Ours, 12), check.Verdict];
        return
            from check in result.NotChecked
            group Row(check) by check.Note into rows
            select new Section($"Not checked: {rows.Key}", [["Quantity", ".NET", "Verdict"], .. rows]);
    }

    private IEnumerable<Section> SmcureDefaults()
    {
        static string[] Row(SmcureDefault row) => [row.Quantity, Digits(row.Converged, 8), Digits(row.Defaults, 8)];
        return
            from row in result.SmcureDefaults
            group Row(row) by row.Reason into rows
            select new Section(
                $"smcure's defaults give another answer: {rows.Key}",
                [["Quantity", "smcure converged", "smcure's defaults"], .. rows]);
    }
}
