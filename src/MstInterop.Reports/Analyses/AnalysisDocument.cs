using MstInterop.Reports.Layout;
using MstInterop.Reports.Plots;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>A result in words and rounded tables, for a clinician as much as a statistician.</summary>
internal static class AnalysisDocument
{
    public static Document Of(AnalysisResult result)
    {
        string[] input = result.Source is { } source ? [$"{Count(result.Groups.Sum(group => group.Count))} of {Count(source.RowsRead, "row")} used; {source.EventCoding}."] : [];
        return result is Comparison comparison
            ? new($"Cure and mean survival time of the uncured (MST): {result.Groups[0].Label} against {result.Groups[1].Label}", input, [Groups(result), .. Contrasts(comparison), .. Models(result)], result.Warnings)
            : new("Logistic-Cox cure model, with the mean survival time of the uncured (MST)", input, [Groups(result), .. Models(result), Predictions(result), Survival(result.Models[0])], result.Warnings);
    }

    public static string Scale(ModelPart part) => part == ModelPart.Incidence ? "log odds of being uncured" : "log hazard of the uncured";

    public static string Label(Quantity quantity, CompareOptions options) => quantity switch
    {
        Quantity.MstDifference => options.Landmark is { } landmark ? $"Mean time left after {Number(landmark)}" : "MST of the uncured",
        Quantity.CureDifference => "Cured (% points)",
        Quantity.MstRatio => options.Landmark is null ? "Ratio of the MSTs" : "Ratio of the times left",
        Quantity.RmstDifference => $"Restricted mean to {Number(options.RmstHorizon)}",
        _ => $"Utility (w1 {Number(options.Utility?.Cure)}, w2 {Number(options.Utility?.Time)})",
    };

    private static string WithInterval(Estimate estimate, Func<double?, string> format) => $"{format(estimate.Value)} ({Interval(estimate.Lower, estimate.Upper, format)})";

    private static Section Groups(AnalysisResult result)
    {
        string[] Row(string name, Func<GroupSummary, string> cell) => [name, .. result.Groups.Select(cell)];
        var level = Level(result.Settings.Level);
        return new(null,
        [
            Row(result.Models.IsEmpty ? "Kaplan-Meier" : "Kaplan-Meier, unadjusted", group => group.Label),
            Row("Subjects; events; censored", group => $"{Count(group.Count)}; {Count(group.Events)}; {Percent(group.Diagnostics.CensoredShare)}"),
            Row($"Cured ({level} interval)", group => WithInterval(group.Cure, Percent)),
            Row($"MST of the uncured ({level})", group => WithInterval(group.Mst, Number)),
            Row("Plateau after the last event", group => $"{Count(group.Diagnostics.Plateau, "subject")}, {Interval(group.Diagnostics.LastEvent, group.Diagnostics.LastEvent + group.Diagnostics.PlateauLength)}"),
            Row("Follow-up (Maller-Zhou)", group => $"{group.Diagnostics.FollowUpVerdict} ({PValue(group.Diagnostics.MallerZhou)})"),
            Row("Without the last event", group => $"{(group.Diagnostics.IsTailSensitive ? "unstable" : "stable")}: MST {Number(group.Diagnostics.MstWithoutLastEvent)}, cured {Percent(group.Diagnostics.CureWithoutLastEvent)}"),
        ]);
    }

    private static IEnumerable<Section> Contrasts(Comparison comparison)
    {
        var (options, first, second) = (comparison.Options, comparison.Groups[0].Label, comparison.Groups[1].Label);
        var blocks = new List<List<Contrast>>();
        foreach (var contrast in comparison.Contrasts)
        {
            if (blocks.Count == 0 || contrast is { Quantity: Quantity.MstDifference, Method: InferenceMethod.Asymptotic } || !Equals(contrast.At, blocks[^1][0].At))
            {
                blocks.Add([]);
            }

            blocks[^1].Add(contrast);
        }

        foreach (var block in blocks)
        {
            string[] header = [$"{first} minus {second}", "Method", "Estimate", "SE", $"{Level(options.Level)} interval", "p"];
            string[] notes = [.. Reading(block, first, second, options), .. block == blocks[^1] ? comparison.BreakEvens.Select(row => $"{row}").Append(HowTested(comparison)) : []];
            yield return new(block[0].At is { } at ? $"At {at}" : options.IsAdjusted ? "All subjects, unadjusted" : null, [header, .. block.Select(contrast => Row(contrast, options))], notes);
        }
    }

    private static string[] Row(Contrast contrast, CompareOptions options)
    {
        Func<double?, string> format = contrast.Quantity == Quantity.CureDifference ? points => Percent(points).TrimEnd('%') : Number;
        return
        [
            contrast.Method == InferenceMethod.Asymptotic ? Label(contrast.Quantity, options) : "",
            Name(contrast.Method, ' '),
            format(contrast.Estimate),
            format(contrast.StandardError),
            contrast is { PValue: not null, Lower: null, Upper: null } ? "unbounded" : Interval(contrast.Lower, contrast.Upper, format),
            PValue(contrast.PValue),
        ];
    }

    private static IEnumerable<string> Reading(List<Contrast> block, string first, string second, CompareOptions options)
    {
        if (block[0].Quantity == Quantity.MstDifference)
        {
            var (time, cure) = (block[0], block.First(contrast => contrast.Quantity == Quantity.CureDifference));
            var lasts = options.Landmark is { } landmark ? $"The uncured who outlast {Number(landmark)} have a mean time left of" : "The uncured last on average";
            yield return $"{lasts} {Number(time.First)} in {first} and {Number(time.Second)} in {second}; {Percent(cure.First)} and {Percent(cure.Second)} are cured.";
        }
    }

    private static string HowTested(Comparison comparison)
    {
        var options = comparison.Options;
        var permutations = comparison.Contrasts.FirstOrDefault(contrast => contrast.Method == InferenceMethod.Permutation)?.Resampling;
        string?[] parts =
        [
            options.Alternative == Alternative.TwoSided ? "Two-sided tests" : $"One-sided tests that {comparison.Groups[0].Label} is {(options.Alternative == Alternative.Greater ? "higher" : "lower")}",
            options.NullValue == 0 ? null : $"the MST's null value is {Number(options.NullValue)}",
            options.IsAdjusted ? null : "Klein's for the asymptotic cure row",
            permutations is null ? null : permutations.Exact ? $"all {Count(permutations.Resamples)} assignments (exact)" : Count(permutations.Resamples, "permutation"),
            $"seed {options.Seed}",
        ];
        return string.Join("; ", parts.OfType<string>()) + ".";
    }

    private static IEnumerable<Section> Models(AnalysisResult result) => result.Models.Select(model =>
    {
        var options = result.Settings;
        string[] Row(Coefficient row) =>
        [
            Scale(row.Part),
            row.Term,
            row.Estimate.Value is null ? "unbounded" : Number(row.Estimate.Value),
            Number(row.Estimate.StandardError),
            Interval(row.Estimate.Lower, row.Estimate.Upper),
            PValue(row.PValue),
        ];
        var variance = options.Variance == VarianceMethod.Bootstrap ? Count(options.Bootstrap, "bootstrap resample") : $"the {Name(options.Variance)} variance";
        return new Section(
            (result is Comparison ? $"Model of {model.Group}" : "Coefficients") + (model.IsAtBoundary ? ": no finite maximum, see the warnings" : ""),
            [["Effect on the", "Term", "Estimate", "SE", $"{Level(options.Level)} interval", "p"], .. model.Coefficients.Select(Row)],
            [
                $"A positive coefficient means fewer cures, or earlier events. Standard errors from {variance}.",
                .. model.HazardsChecks.Select(check => $"Proportional hazards of {check}."),
            ]);
    });

    private static Section Predictions(AnalysisResult result)
    {
        var (level, landmark) = (Level(result.Settings.Level), result.Settings.Landmark);
        string[] header = ["Profile", $"Cured ({level} interval)", $"MST of the uncured ({level})", $"Mean time left after {Number(landmark)}"];
        var rows = result.Models[0].Predictions.Select(row => new[] { $"{row.At}", WithInterval(row.Cure, Percent), WithInterval(row.Mst, Number), $"{row.MeanResidual}" });
        return new("Predictions", [.. rows.Prepend(header).Select(row => landmark is null ? row[..3] : row)]);
    }

    private static Section Survival(ModelFit model)
    {
        var times = Chart.RoundTimes(model.Predictions.Max(row => row.Curve.IsEmpty ? 0 : row.Curve[^1].Time)).Skip(1).ToArray();
        string[] Row(Prediction row) => [$"{row.At}", .. times.Select(time => Percent(row.SurvivalAt(time)?.Survival))];
        return new("Share without an event, cured or not", [["Profile, by time", .. times.Select(time => Number(time))], .. model.Predictions.Select(Row)]);
    }
}
