using MstInterop.Core;
using MstInterop.Reports.Analyses;
using MstInterop.Reports.Layout;
using MstInterop.Studies;
using static MstInterop.Words;

namespace MstInterop.Reports.Studies;

/// <summary>The report of a simulation study, whether it ran whole or in shards.</summary>
internal sealed class StudyReport(StudyResult result) : Presentation
{
    private static readonly string[] Header =
        ["Difference", "Method", "Truth", "Bias", "Coverage", "Length", "Rejection", "Failed"];

    internal override Document Document
    {
        get
        {
            var settings = result.Settings;
            var title =
                $"Simulation of {settings.Name}, with {settings.Sizes.First} and {settings.Sizes.Second} subjects";
            var introduction =
                $"{Count(settings.Repetitions, "replicate")}, of which {Count(result.Failed)} gave no "
                + $"estimate. {Analysis(settings)} Intervals are two-sided. Monte Carlo errors are in brackets.";
            var sections =
                from row in result.Rows
                group row by row.Contrast.At into rows
                select new Section(rows.Key is null ? null : $"At {rows.Key}", [Header, .. rows.Select(Row)]);
            return new(title, [introduction], [.. sections], result.Warnings);
        }
    }

    public static string Analysis(StudySettings settings) =>
        $"{Model(settings)}{Horizon(settings)}"
        + $"Level {Exact(settings.Level)}; alternative {Name(settings.Alternative, '-')}; "
        + FormattableString.Invariant($"{settings.Permutations} permutations; seed {settings.Seed}.");

    public static string Share(Average share) => $"{Percent(share.Value)} ({Percent(share.Error).TrimEnd('%')})";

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

    public override string ToCsv() => CsvLayout.OfResults(Tree(ToJson()), "results");

    private static string Horizon(StudySettings settings) => settings.Horizon is { } horizon
        ? $"Horizon {(settings.AutoHorizon ? "automatic, near " : "")}{Number(horizon)}. "
        : "";

    private static string Model(StudySettings settings)
    {
        var options = new FitOptions { Model = settings.Model, Link = settings.Link, Firth = settings.Firth };
        return ModelWords.IsChosen(options)
            ? $"The groups are compared by the {ModelWords.NameOf(options)} model, with the {Name(settings.Variance)} "
                + $"variance. {string.Join(' ', ModelWords.Notes(options))} "
            : "";
    }

    private static string Mean(Average mean) => FormattableString.Invariant($"{Number(mean.Value)} ({mean.Error:G2})");

    private static string[] Row(StudyRow row) =>
    [
        Difference(row.Contrast),
        Name(row.Contrast.Method, ' '),
        Number(row.Contrast.Truth),
        Mean(row.Bias),
        Share(row.Coverage),
        Mean(row.Length),
        Share(row.Rejection),
        Count(row.Failed),
    ];
}
