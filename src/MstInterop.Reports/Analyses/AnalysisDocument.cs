using MstInterop.Reports.Layout;
using MstInterop.Reports.Plots;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>A result in words and rounded tables, for a clinician as much as a statistician.</summary>
internal static class AnalysisDocument
{
    public static Document Of(AnalysisResult result)
    {
        var models = result.Models.Select(model => Coefficients(result, model));
        if (result is Comparison comparison)
        {
            var title = "Cure and mean survival time of the uncured (MST): "
                + $"{result.Groups[0].Label} against {result.Groups[1].Label}";
            Section[] sections = [Groups(result), .. ContrastSections.Of(comparison), .. models];
            return new Document(title, Introduction(result), sections, result.Warnings);
        }

        return new Document(
            "Logistic-Cox cure model, with the mean survival time of the uncured (MST)",
            Introduction(result),
            [Groups(result), .. models, Predictions(result), Survival(result.Models[0])],
            result.Warnings);
    }

    public static string Label(Quantity quantity, CompareOptions options) => quantity switch
    {
        Quantity.MstDifference when options.Landmark is { } landmark => $"Mean time left after {Number(landmark)}",
        Quantity.MstDifference => "MST of the uncured",
        Quantity.CureDifference => "Cured (% points)",
        Quantity.MstRatio => options.Landmark is null ? "Ratio of the MSTs" : "Ratio of the times left",
        Quantity.RmstDifference => $"Restricted mean to {Number(options.RmstHorizon)}",
        _ => $"Utility (w1 {Number(options.Utility?.Cure)}, w2 {Number(options.Utility?.Time)})",
    };

    private static string[] Introduction(AnalysisResult result)
    {
        if (result.Source is not { } source)
        {
            return [];
        }

        var used = result.Groups.Sum(group => group.Count);
        var sheet = source.Sheet is { } name ? $" of {Quote(name)}" : "";
        return [$"{Count(used)} of {Count(source.RowsRead, "row")}{sheet} used; {source.EventCoding}."];
    }

    private static string WithInterval(Estimate estimate, Func<double?, string> format) =>
        $"{format(estimate.Value)} ({Interval(estimate.Lower, estimate.Upper, format)})";

    private static Section Groups(AnalysisResult result)
    {
        string[] Row(string name, Func<GroupSummary, string> cell) => [name, .. result.Groups.Select(cell)];

        var level = Level(result.Settings.Level);
        string[][] table =
        [
            Row(result.Models.IsEmpty ? "Kaplan-Meier" : "Kaplan-Meier, unadjusted", group => group.Label),
            Row("Subjects; events; censored", Counts),
            Row($"Cured ({level} interval)", group => WithInterval(group.Cure, Percent)),
            Row($"MST of the uncured ({level})", group => WithInterval(group.Mst, Number)),
            Row("Plateau after the last event", group => Plateau(group.Diagnostics)),
            Row("Follow-up (Maller-Zhou)", group => FollowUp(group.Diagnostics)),
            Row("Without the last event", group => WithoutLastEvent(group.Diagnostics)),
        ];
        return new Section(Heading: null, table);
    }

    private static string Counts(GroupSummary group) =>
        $"{Count(group.Count)}; {Count(group.Events)}; {Percent(group.Diagnostics.CensoredShare)}";

    private static string Plateau(Diagnostics diagnostics)
    {
        var end = diagnostics.LastEvent + diagnostics.PlateauLength;
        return $"{Count(diagnostics.Plateau, "subject")}, {Interval(diagnostics.LastEvent, end)}";
    }

    private static string FollowUp(Diagnostics diagnostics) =>
        $"{diagnostics.FollowUpVerdict} ({PValue(diagnostics.MallerZhou)})";

    private static string WithoutLastEvent(Diagnostics diagnostics)
    {
        var verdict = diagnostics.IsTailSensitive ? "unstable" : "stable";
        var mst = Number(diagnostics.MstWithoutLastEvent);
        return $"{verdict}: MST {mst}, cured {Percent(diagnostics.CureWithoutLastEvent)}";
    }

    private static Section Coefficients(AnalysisResult result, ModelFit model)
    {
        var options = result.Settings;
        var heading = result is Comparison ? $"Model of {model.Group}" : "Coefficients";
        if (model.IsAtBoundary)
        {
            heading += ": no finite maximum, see the warnings";
        }

        string[] header = ["Effect on the", "Term", "Estimate", "SE", $"{Level(options.Level)} interval", "p"];
        var variance = options.Variance == VarianceMethod.Bootstrap
            ? Count(options.Bootstrap, "bootstrap resample")
            : $"the {Name(options.Variance)} variance";
        string[] notes =
        [
            $"A positive coefficient means fewer cures, or earlier events. Standard errors from {variance}.",
            .. model.HazardsChecks.Select(check => $"Proportional hazards of {check}."),
        ];
        return new Section(heading, [header, .. model.Coefficients.Select(CoefficientRow)], notes);
    }

    private static string[] CoefficientRow(Coefficient row) =>
    [
        row.Scale,
        row.Term,
        row.Estimate.Value is null ? "unbounded" : Number(row.Estimate.Value),
        Number(row.Estimate.StandardError),
        Interval(row.Estimate.Lower, row.Estimate.Upper),
        PValue(row.PValue),
    ];

    private static Section Predictions(AnalysisResult result)
    {
        static string[] Row(Prediction row) =>
            [$"{row.At}", WithInterval(row.Cure, Percent), WithInterval(row.Mst, Number), $"{row.MeanResidual}"];

        var level = Level(result.Settings.Level);
        var landmark = result.Settings.Landmark;
        string[] header =
        [
            "Profile",
            $"Cured ({level} interval)",
            $"MST of the uncured ({level})",
            $"Mean time left after {Number(landmark)}",
        ];
        var table = result.Models[0].Predictions.Select(Row).Prepend(header);

        // The last column needs a landmark.
        return new Section("Predictions", [.. table.Select(row => landmark is null ? row[..^1] : row)]);
    }

    private static Section Survival(ModelFit model)
    {
        var end = model.Predictions.Max(row => row.Curve.IsEmpty ? 0 : row.Curve[^1].Time);
        var times = Chart.RoundTimes(end).Skip(1).ToArray();
        string[] Row(Prediction row) => [$"{row.At}", .. times.Select(time => Percent(row.SurvivalAt(time)?.Survival))];

        string[] header = ["Profile, by time", .. times.Select(time => Number(time))];
        return new Section("Share without an event, cured or not", [header, .. model.Predictions.Select(Row)]);
    }
}
