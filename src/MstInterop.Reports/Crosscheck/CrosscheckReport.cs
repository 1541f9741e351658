using System.Globalization;
using MstInterop.Reports.Analyses;
using MstInterop.Reports.Layout;
using MstInterop.Reports.Origins;

namespace MstInterop.Reports;

/// <summary>The report of a cross-check against R.</summary>
internal sealed class CrosscheckReport(CrosscheckResult result, ReportOptions options) : Presentation
{
    /// <summary>Null for a result that was stored without its comparison.</summary>
    private readonly Presentation? analysis = result switch
    {
        { Subgroups: { } subgroups } => new SubgroupsReport(subgroups, options),
        { Analysis: null or Comparison { Contrasts.IsEmpty: true } } => null,
        _ => new AnalysisReport(result.Analysis, options),
    };

    /// <summary>The analysis, or the first subgroup's.</summary>
    private readonly AnalysisResult first =
        result.Subgroups?.Items.Select(item => item.Result).OfType<AnalysisResult>().First()
        ?? result.Analysis
        ?? result.Comparison;

    /// <summary>Lays out some checks under a title, with any notes below.</summary>
    private delegate Section Tabulate(string title, IEnumerable<CheckedQuantity> checks, params string[] notes);

    internal override Document Summary => Laid(TextTable);

    internal override Document Document => Laid(PageTable) with { Record = analysis?.Document.Record ?? [] };

    internal override IEnumerable<Figure> Figures =>
        analysis?.Figures.Select(figure => figure with { Place = FigurePlace.Appendix }) ?? [];

    public override string ToJson() => result.ToJson();

    public override string ToCsv()
    {
        var origin = Origin.Of(first).ToColumns();
        if (result.Subgroups is not null)
        {
            // A subgroup's last condition is its own value, which has a column.
            var shared = Origin.Of(first).Settings.Texts("where").SkipLast(1).ToList();
            origin["where"] = shared.Count == 0 ? null : string.Join(" and ", shared);
        }

        return CsvLayout.OfResults(result.ToJsonObject(), "checks", origin);
    }

    public override IEnumerable<(string Name, string Content)> ToPlotFiles() => analysis?.ToPlotFiles() ?? [];

    private static string Digits(double? value, int digits) =>
        value?.ToString($"g{digits}", CultureInfo.InvariantCulture) ?? "n/a";

    private static IEnumerable<string> Profiles(AnalysisResult analysis) =>
        analysis.Settings.At.Select((profile, index) => $"Profile {index + 1}: {profile}.");

    /// <summary>Whether a note says more than that a curve is shown at one point.</summary>
    private static bool IsExplained(CheckedQuantity check) =>
        check.Note is { } note && !note.EndsWith(" points", StringComparison.Ordinal)
            && !note.EndsWith(" point", StringComparison.Ordinal);

    private static Section TextTable(string title, IEnumerable<CheckedQuantity> checks, params string[] notes)
    {
        string[] header = ["Quantity", ".NET", "R", "Difference", "Tolerance", "Verdict"];
        static string[] Row(CheckedQuantity check) => [check.Quantity, .. Numbers(check, 12), VerdictOf(check)];
        return new(title, [header, .. checks.Select(Row)], notes);
    }

    /// <summary>A page is narrower than a long row, so the verdict comes before the numbers.</summary>
    private static Section PageTable(string title, IEnumerable<CheckedQuantity> checks, params string[] notes)
    {
        string[] header = ["Quantity", "Verdict", ".NET", "R", "Difference", "Tolerance"];
        static string[] Row(CheckedQuantity check) => [check.Quantity, VerdictOf(check), .. Numbers(check, 7)];
        return new(title, [header, .. checks.Select(Row)], notes);
    }

    private static string VerdictOf(CheckedQuantity check) => check.Passed == false ? "FAILED" : check.Verdict;

    private static string[] Numbers(CheckedQuantity check, int digits) =>
        [Digits(check.Ours, digits), Digits(check.R, digits), Digits(check.Difference, 2), Digits(check.Tolerance, 2)];

    /// <summary>The differences come first too, as there may be a thousand rows.</summary>
    private Document Laid(Tabulate table) => new(
        $"Cross-check against R: {result}",
        [.. Introduction()],
        [
            .. result.Passed ? [] : new[] { table("Differences", result.Differences) },
            .. Made(table),
            .. NotMade(),
            .. SmcureDefaults(),
        ],
        result.Warnings);

    private IEnumerable<string> Introduction() =>
    [
        $"MstInterop {Release.Name(result.Version, result.Commit)}; {string.Join("; ", result.Versions)}; "
            + $"engine {result.Engine}.",
        .. result.Subgroups is null ? analysis?.Summary.Origin ?? [] : [],
        .. result.Subgroups?.Items.SelectMany(Describe) ?? [],
        .. first.Source is { Sha256: [_, ..] } source ? new[] { $"Input SHA-256: {source.Sha256}" } : [],
        Subject() + "R gets the rows as they were read, so reading the file is not checked.",
        .. result.Subgroups is null ? Profiles(first) : [],
    ];

    private string Subject() => first switch
    {
        CureModel => "One mixture cure model is checked. ",
        ModelSurvey => "Every parametric family is checked, with and without cure. ",
        { Groups: [var one, var other] } when result.Subgroups is null =>
            $"Differences are {one.Label} minus {other.Label}. ",
        _ => "",
    };

    /// <summary>A subgroup's verdicts, and what was analysed in it.</summary>
    private IEnumerable<string> Describe(Subgroup item)
    {
        var name = $"{result.Subgroups!.Column} = {item.Value}";
        if (item.Result is not { } own)
        {
            return [$"{name}: there is no result, so nothing is checked."];
        }

        var tally = result with { Checks = [.. result.Checks.Where(check => check.Subgroup == item.Value)] };
        var order = own is Comparison { Groups: [var one, var other] }
            ? new[] { $"Differences are {one.Label} minus {other.Label}." }
            : [];
        var origin = new AnalysisReport(own, options).Summary.Origin;
        return [string.Join(' ', [$"{name}: {tally}.", .. origin, .. order, .. Profiles(own)])];
    }

    /// <summary>What R computed from the data alone, and then a table for each other way that it took.</summary>
    private IEnumerable<Section> Made(Tabulate table)
    {
        var made = result.Checks.Where(check => check.Passed is not null).ToLookup(check => check.Basis);
        IEnumerable<Section> ByNote(CheckBasis basis, string title) =>
            made[basis].GroupBy(check => check.Note).Select(checks => table($"{title}: {checks.Key}", checks));
        return
        [
            table(
                "Computed by R from the data",
                made[CheckBasis.Data].Where(check => !IsExplained(check)),
                "A curve is shown at the point where the two differ most."),
            .. made[CheckBasis.Data].Where(IsExplained).GroupBy(check => check.Note)
                .Select(checks => table($"From the data: {checks.Key}", checks)),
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
