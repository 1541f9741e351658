using MstInterop.Reports.Layout;
using MstInterop.Reports.Plots;
using static MstInterop.Reports.Analyses.ModelWords;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>The models as tables: their coefficients, what they predict, and how well they fit.</summary>
internal sealed class ModelSections(ReportWords words)
{
    private AnalysisResult Result => words.Result;

    private AnalysisOptions Options => Result.Settings;

    /// <summary>A table for each part of each model.</summary>
    public IEnumerable<Section> Coefficients() =>
        from model in Result.Models
        from part in model.Coefficients.GroupBy(row => row.Part)
        select Part(model, [.. part]);

    public IEnumerable<Section> Predictions()
    {
        IEnumerable<string[]> Rows(
            string name,
            int profile,
            Func<Prediction, Estimate?> of,
            Func<double?, Precision> digits) =>
            from entry in Result.Models.Index()
            let estimate = of(entry.Item.Predictions[profile])
            where estimate is not null
            select (string[])
            [
                entry.Index == 0 ? name : "",
                .. Named(entry.Item.Group),
                .. digits(estimate.StandardError).Cells(estimate),
            ];

        var estimand = words.Estimands.Reported;
        var share = words.Label(Quantity.CureDifference);
        var mean = words.Label(Quantity.MstDifference, estimand with { Landmark = null });
        return (Result.Models.FirstOrDefault()?.Predictions ?? []).Select((first, profile) => new Section(
            Capitalized(words.Scope(estimand, first.At)),
            [
                ["Quantity", .. Named("Group"), "Estimate", "SE", .. words.Limits],
                .. Rows(share, profile, row => row.Cure, ReportWords.PrecisionOfShare),
                .. Rows(mean, profile, row => row.Mst, error => new(error)),
                .. Rows(words.Label(Quantity.MstDifference), profile, row => row.MeanResidual, error => new(error)),
            ],
            words.Estimator.Extrapolates ? [Beyond(profile)] : Nearby(profile)));
    }

    public IEnumerable<Section> LifeYears()
    {
        var rows = (
            from model in Result.Models
            where model.LifeYears is not null
            select (string[])[model.Group, .. new Precision(model.LifeYears!.StandardError).Cells(model.LifeYears)])
                .ToList();
        var heading = $"{words.Label(Quantity.LifeYearsDifference)}, {words.Scope(words.Estimands.LifeYears, null)}";
        return rows.Count == 0 ? [] : [new(heading, [["Group", "Estimate", "SE", .. words.Limits], .. rows])];
    }

    /// <summary>The curves of a single model at round times.</summary>
    public Section Survival()
    {
        var predictions = Result.Models[0].Predictions;
        var end = predictions.Max(row => row.Curve.IsEmpty ? 0 : row.Curve[^1].Time);
        var times = new TimeScale(words.Options, end).Ticks[1..];
        var digits = Precision.OfShare(null);
        string[] Row(Prediction row) =>
            [$"{row.At}", .. times.Select(time => digits.Of(row.SurvivalAt(time)?.Survival))];
        return new(
            $"{words.CurveTitle("Share without an event")} (%), cured or not",
            [[words.InUnit("Profile, by time"), .. times.Select(time => Number(time))], .. predictions.Select(Row)]);
    }

    public IEnumerable<Section> Hazards()
    {
        var rows = (
            from model in Result.Models
            from check in model.HazardsChecks
            let statistic = new Precision(0.1).Of(check.Statistic)
            select (string[])
            [
                check.Term,
                .. Named(model.Group),
                statistic,
                PValue(check.PValue),
                PValue(check.AdjustedPValue),
                check.Verdict,
            ]).ToList();
        string[] header = ["Term", .. Named("Group"), "Score test", "p", "Holm's p", "Verdict"];
        return rows.Count == 0 ? [] : [new("Proportional hazards among the uncured", [header, .. rows])];
    }

    /// <summary>A group's column, which a single model does without.</summary>
    private string[] Named(string group) => Result is Comparison ? [group] : [];

    private string Beyond(int profile)
    {
        var shares = Result.Models.Select(model =>
            Percent(model.Predictions[profile].UncuredBeyondFollowUp)
                + (Result is Comparison ? $" in {model.Group}" : ""));
        return "By the model, the share of the uncured who outlast the follow-up is "
            + $"{ReportWords.Series(shares)}."
            + (words.Estimator.HasSkewedMeans ? $" {FromLogScale}" : "");
    }

    private string[] Nearby(int profile) =>
    [
        .. from model in Result.Models
           let row = model.Predictions[profile]
           where row.EffectiveSize is not null
           let whose = Result is Comparison ? $"The estimate for {model.Group}" : "This estimate"
           select $"{whose} rests in effect on {Number(row.EffectiveSize)} subjects and "
               + $"{Number(row.EffectiveEvents)} events.",
    ];

    /// <summary>What exp(coefficient) is, or null if it is nothing that has a name.</summary>
    private string? RatioOf(ModelPart part) => part == ModelPart.Latency ? words.Estimator.LatencyRatio
        : Options is { Estimator: null, Link: IncidenceLink.Logit } ? "Odds ratio"
        : null;

    /// <summary>The limits are those of the ratio, if the part has one.</summary>
    private Section Part(ModelFit model, Coefficient[] rows)
    {
        var part = rows[0].Part;
        bool IsSlope(Coefficient row) => row.Term != "(Intercept)" && row.Scale == rows[0].Scale;
        var ratio = rows.Any(IsSlope) ? RatioOf(part) : null;
        string[] Row(Coefficient row)
        {
            var estimate = row.Estimate;
            var cells = new Precision(estimate.StandardError).Cells(estimate);
            static double? Exp(double? log) => log is < 700 ? Math.Exp(log.Value) : null;
            var digits = new Precision(Exp(estimate.Lower) * Math.Min(estimate.StandardError ?? 1, 1));
            string[] rest = (ratio, IsSlope(row)) switch
            {
                (null, _) => cells[2..],
                (_, false) => ["", "", ""],
                _ => [digits.Of(Exp(estimate.Value)), digits.Of(Exp(estimate.Lower)), digits.Of(Exp(estimate.Upper))],
            };
            return [row.Term, estimate.Value is null ? "unbounded" : cells[0], cells[1], .. rest, PValue(row.PValue)];
        }

        var ofGroup = Result is Comparison ? $" in {model.Group}" : "";
        var boundary = model.IsAtBoundary ? "; no finite maximum, see the warnings" : "";
        string[] header = ["Term", "Estimate", "SE", .. ratio is null ? [] : new[] { ratio }, .. words.Limits, "p"];
        return new(
            $"{Capitalized(Name(part))}{ofGroup}: effects on the {rows[0].Scale}{boundary}",
            [header, .. rows.Select(Row)],
            [.. Direction(part), .. rows[^1] == model.Coefficients[^1] ? Closing(model) : []]);
    }

    private string[] Direction(ModelPart part) => (part, RatioOf(part)) switch
    {
        (ModelPart.Incidence, _) => ["A positive estimate means fewer cures."],
        (_, "Time ratio") => ["A positive estimate means later events."],
        (_, "Hazard ratio") => ["A positive estimate means earlier events."],
        _ => [],
    };

    private string[] Closing(ModelFit model)
    {
        var variance = Options.Variance == VarianceMethod.Bootstrap
            ? Count(Options.Bootstrap, "bootstrap resample")
            : $"the {Name(Options.Variance)} variance";
        string[] criteria = model switch
        {
            { HasLikelihood: false } => [],
            { Bic: null } =>
                [$"AIC {Criterion(model.Aic)}, to be compared among {Capitalized(model.Model)} models only."],
            _ => [$"AIC {Criterion(model.Aic)}; BIC {Criterion(model.Bic)}."],
        };
        return [string.Join(' ', [$"Standard errors are from {variance}.", .. criteria, .. Notes(Options)])];
    }
}
