using System.Text.Json.Nodes;

namespace MstInterop;

/// <summary>Runs a stored result's analysis again, and judges each difference.</summary>
internal static class Verifier
{
    /// <summary>Verdicts and labels. Like warnings, they follow from the values by each release's rules.</summary>
    private static readonly string[] Verdicts =
        ["follow_up_verdict", "tail_verdict", "verdict", "scale", "share_label", "mean_label"];

    /// <summary>The tables that every release has filled whenever this one does.</summary>
    private static readonly string[] AlwaysFilled = ["contrasts", "coefficients", "predictions"];

    public static AnalysisResult Rerun(
        AnalysisOptions settings,
        SurvivalData data,
        IProgress<double>? progress,
        CancellationToken cancellation) => settings switch
        {
            CompareOptions compare => Mst.Compare(data, compare, progress, cancellation),
            SurveyOptions survey => Mst.SurveyModels(data, survey, progress, cancellation),
            _ => Mst.Fit(data, (FitOptions)settings, progress, cancellation),
        };

    public static Verification Compare(AnalysisResult stored, AnalysisResult current, VerifyOptions options)
    {
        var tolerances = new Tolerances(current, options.Tolerance);
        var (before, now) = ComparedForms.Of(stored, current);
        var comparison = new JsonComparison(before, now, tolerances);
        var isEarlier = Release.IsBefore(stored.Version, current.Version);
        var passes = comparison.Differences.ToLookup(difference => isEarlier && MayChange(difference, before));
        var corrections = Correction.Between(stored, current).ToList();
        MovedValue Explained(Difference difference) => Listed(difference) with
        {
            Correction = corrections.Find(correction => correction.Moves(difference.Field))?.Sentence,
        };

        return new()
        {
            Moved = [.. passes[false].Select(Explained)],
            Changes = [.. passes[true].Select(Listed)],
            Corrections =
            [
                .. corrections
                    .Where(correction => passes[false].Any(difference => correction.Moves(difference.Field)))
                    .Select(correction => correction.Sentence),
            ],
            Compared = comparison.Compared,
            Tolerance = tolerances.Formula,
            FitTolerance = tolerances.Fit,
            BoundaryTolerance = tolerances.HasBoundary ? tolerances.Boundary : null,
            StoredVersion = stored.Version,
            StoredCommit = stored.Commit,
            StoredSha256 = stored.Source?.Hash,
            CurrentSha256 = current.Source?.Hash,
        };
    }

    /// <summary>Whether a later release may differ in this way without any result having changed.</summary>
    private static bool MayChange(Difference difference, JsonObject stored) => difference switch
    {
        { Field.Table: "warnings" } => true,
        { Change: Change.Added, Field.Table: var table } =>
            !AlwaysFilled.Contains(table) || stored[table] is JsonArray { Count: > 0 },
        { Change: Change.Moved, Field.Name: var name } => Verdicts.Contains(name),
        _ => false,
    };

    private static MovedValue Listed(Difference difference) =>
        new(difference.Field.Path, Verification.Text(difference.Stored), Verification.Text(difference.Current));
}
