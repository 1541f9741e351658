using MstInterop.Reports.Layout;
using MstInterop.Reports.Plots;
using static MstInterop.Reports.Analyses.ModelWords;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>A result in words and rounded tables, for a clinician as much as a statistician.</summary>
internal static class AnalysisDocument
{
    public static Document Of(AnalysisResult result)
    {
        if (result is ModelSurvey survey)
        {
            const string Title = "Parametric models of cure and of the mean survival time of the uncured (MST)";
            return new(Title, Introduction(result), [.. SurveySections.Of(survey)], result.Warnings);
        }

        var models = result.Models.Select(model => ModelSections.Of(result, model));
        if (result is Comparison comparison)
        {
            var title = "Cure and mean survival time of the uncured (MST): "
                + $"{string.Join(" against ", result.Groups.Select(group => group.Label))}{ByModel(result.Settings)}";
            Section[] sections =
            [
                Groups(result),
                .. DesignSections.Of(comparison),
                .. comparison.Pairs.SelectMany(ContrastSections.Of),
                .. comparison.Pairs.SelectMany(Sensitivity),
                .. models,
            ];
            return new Document(title, Introduction(result), sections, result.Warnings);
        }

        return new Document(
            $"{Capitalized(NameOf(result.Settings))} cure model, with the mean survival time of the uncured (MST)",
            Introduction(result),
            [Groups(result), .. models, Predictions(result), Survival(result.Models[0], result.Settings)],
            result.Warnings);
    }

    public static string Label(Quantity quantity, Comparison comparison) => (quantity, comparison.Options) switch
    {
        (Quantity.MstDifference, { Landmark: { } landmark }) => $"Mean time left after {Number(landmark)}",
        (Quantity.MstDifference, var options) => CureWords.Mean(options),
        (Quantity.CureDifference, _) => $"{CureWords.Share(comparison)} (% points)",
        (Quantity.MstRatio, var options) => options.Landmark is null ? "Ratio of the MSTs" : "Ratio of the times left",
        (Quantity.RmstDifference, var options) => $"Restricted mean to {Number(options.RmstHorizon)}",
        (_, var options) => $"Utility (w1 {Number(options.Utility?.Cure)}, w2 {Number(options.Utility?.Time)})",
    };

    private static string[] Introduction(AnalysisResult result)
    {
        if (result.Source is not { } source)
        {
            return CureWords.Opening(result);
        }

        var used = result.Groups.Sum(group => group.Count);
        var sheet = source.Sheet is { } name ? $" of {Quote(name)}" : "";
        return
        [
            .. CureWords.Opening(result),
            $"{Count(used)} of {Count(source.RowsRead, "row")}{sheet} used; {source.EventCoding}.",
        ];
    }

    private static Section Groups(AnalysisResult result)
    {
        string[] Row(string name, Func<GroupSummary, string> cell) => [name, .. result.Groups.Select(cell)];

        var level = Level(result.Settings.Level);
        string[][] table =
        [
            Row(KaplanMeier(result.Settings), group => group.Label),
            Row("Subjects; events; censored", Counts),
            .. result.Groups[0].EffectiveSize is null
                ? []
                : new[] { Row("Subjects in effect", group => Number(group.EffectiveSize)) },
            Row($"{CureWords.Share(result)} ({level} interval)", group => WithInterval(group.Cure, Percent)),
            Row($"{CureWords.Mean(result.Settings)} ({level})", group => WithInterval(group.Mst, Number)),
            .. result.Groups[0].SmallSampleMst is null
                ? []
                : new[] { Row("  small sample", group => $"{group.SmallSampleMst}") },
            Row("After the last event", group => Plateau(group.Diagnostics)),
            Row("Median follow-up; Maller-Zhou", group => FollowUp(group.Diagnostics)),
            Row("Follow-up for cure", group => group.Diagnostics.FollowUpVerdict),
            Row("Without the last event", group => WithoutLastEvent(group.Diagnostics, result.Settings)),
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
        $"{Number(diagnostics.MedianFollowUp)}; {PValue(diagnostics.MallerZhou)}";

    private static string WithoutLastEvent(Diagnostics diagnostics, AnalysisOptions options)
    {
        var verdict = diagnostics.IsTailSensitive ? "unstable" : "stable";
        return diagnostics.Tail is { } tail
            ? $"{verdict}: {(options.Landmark is null ? "MST" : "left")} {Number(tail.Estimate)} to "
                + $"{Number(tail.WithoutLastEvent)}"
            : $"{verdict}: MST {Number(diagnostics.MstWithoutLastEvent)}, share "
                + $"{Percent(diagnostics.CureWithoutLastEvent)}";
    }

    private static Section[] Sensitivity(Comparison comparison) => comparison.Sensitivity.IsEmpty
        ? []
        :
        [
            new(
                $"Sensitivity to late events{OfPair(comparison.Sensitivity[0])}",
                [],
                [.. comparison.Sensitivity.Select(point => $"{point}")]),
        ];

    private static string OfPair(TippingPoint point) =>
        point.Group1 is null ? "" : $": {point.Group1} against {point.Group2}";

    private static Section Predictions(AnalysisResult result)
    {
        static string[] Row(Prediction row) =>
            [$"{row.At}", WithInterval(row.Cure, Percent), WithInterval(row.Mst, Number), $"{row.MeanResidual}"];

        var level = Level(result.Settings.Level);
        var landmark = result.Settings.Landmark;
        string[] header =
        [
            "Profile",
            $"{CureWords.Share(result)} ({level} interval)",
            $"{CureWords.Mean(result.Settings)} ({level})",
            $"Mean time left after {Number(landmark)}",
        ];
        var table = result.Models[0].Predictions.Select(Row).Prepend(header);

        // The last column needs a landmark.
        return new Section("Predictions", [.. table.Select(row => landmark is null ? row[..^1] : row)]);
    }

    private static Section Survival(ModelFit model, AnalysisOptions options)
    {
        var end = model.Predictions.Max(row => row.Curve.IsEmpty ? 0 : row.Curve[^1].Time);
        var times = Chart.RoundTimes(end).Skip(1).ToArray();
        string[] Row(Prediction row) => [$"{row.At}", .. times.Select(time => Percent(row.SurvivalAt(time)?.Survival))];

        string[] header = ["Profile, by time", .. times.Select(time => Number(time))];
        var heading = $"{CurveTitle(options, "Share without an event")}, cured or not";
        return new Section(heading, [header, .. model.Predictions.Select(Row)]);
    }
}
