using MstInterop.Core;
using MstInterop.Reports.Layout;
using MstInterop.Studies;
using static MstInterop.Words;

namespace MstInterop.Reports.Studies;

/// <summary>The report of a simulation study, whether it ran whole or in shards.</summary>
internal sealed class StudyReport(StudyResult result) : Presentation
{
    private static readonly string[] Header =
        ["", "Method", "Truth", "Bias", "±", "Coverage", "±", "Length", "±", "Rejection", "±", "Failed"];

    private readonly StudyAssumptions assumptions = new(result.Settings, result.Version, result.Commit, new())
    {
        HasCovariates = result.Rows.Any(row => row.Contrast.At is not null),
    };

    internal override Document Document
    {
        get
        {
            var settings = result.Settings;
            var title =
                $"Simulation of {settings.Name}, with {settings.Sizes.First} and {settings.Sizes.Second} subjects";
            var counts =
                $"{Count(settings.Repetitions, "replicate")}, of which {Count(result.Failed)} gave no estimate. "
                + "Coverage, of two-sided intervals, and rejection are in per cent, and ± is the Monte Carlo error.";
            var sections =
                from row in result.Rows
                group row by row.Contrast.At into rows
                select new Section(
                    $"Group 1 minus group 2{(rows.Key is null ? "" : $", at {rows.Key}")}",
                    [Header, .. rows.Select(Row)]);
            return new(title, [assumptions.OriginLine, counts], [.. sections, assumptions.Table([])], result.Warnings);
        }
    }

    /// <summary>A share in per cent, and its Monte Carlo error.</summary>
    public static string[] Share(Average share) =>
        [Precision.OfShare(null).Of(share.Value), Precision.OfShare(null).Of(share.Error)];

    public static string Difference(StudiedContrast contrast) =>
        contrast.Quantity == Quantity.MstDifference ? "MST" : "Cure";

    public static string DataSet(Study study, int replicate)
    {
        static IEnumerable<object?[]> Rows(ImmutableArray<Subject> subjects, int group) =>
            subjects.Select(subject =>
                (object?[])[subject.Time, subject.IsEvent ? 1 : 0, group, .. subject.Covariates]);

        var drawn = study.Draw(replicate);
        return CsvLayout.Of(
            ["time", "status", "group", .. study.Covariates],
            Rows(drawn.First, 1).Concat(Rows(drawn.Second, 2)));
    }

    public override string ToJson() => result.ToJson();

    public override string ToCsv() => CsvLayout.OfResults(result.ToJsonObject(), "results", assumptions.ToColumns());

    private static string[] Row(StudyRow row)
    {
        var digits = new Precision(row.Bias.Error);
        return
        [
            Difference(row.Contrast),
            Name(row.Contrast.Method, ' '),
            digits.Of(row.Contrast.Truth),
            digits.Of(row.Bias.Value),
            digits.Of(row.Bias.Error),
            .. Share(row.Coverage),
            digits.Of(row.Length.Value),
            digits.Of(row.Length.Error),
            .. Share(row.Rejection),
            Count(row.Failed),
        ];
    }
}
