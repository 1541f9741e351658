namespace MstInterop;

/// <summary>The one place that works out from a result's settings what each of its rows means.</summary>
internal sealed class Estimands
{
    private readonly CompareOptions? compare;

    public Estimands(AnalysisResult result)
    {
        var options = result.Settings;
        compare = options as CompareOptions;
        bool Warns(string code) => result.Warnings.Any(warning => warning.Code == code);
        HasWrongBackground = Warns("background_too_high");
        var hasOtherEvents = Warns("competing_events");
        var isCure = options.Horizon is null
            && !(HasWrongBackground || hasOtherEvents)
            && result.Groups.All(group => group.Diagnostics.HasSufficientFollowUp);
        var isRelative = options.IsRelative;
        var propensity = compare?.Propensity ?? [];

        // Beside a background hazard, the verdict is on relative survival. Kaplan-Meier's plateau is then no cure.
        Observed = new()
        {
            Population = (propensity, compare?.Target) switch
            {
                ([], _) => TargetPopulation.Group,
                (_, PropensityTarget.First) => TargetPopulation.FirstGroup,
                (_, PropensityTarget.Overlap) => TargetPopulation.Overlap,
                _ => TargetPopulation.Everyone,
            },
            HasCompetingEvents = compare is { CompetingValues: [_, ..] },
            AdjustedFor = propensity,
            WeightedBy = options.Weights,
            Horizon = options.Horizon,
            Outlasting = OutlastingOf(options),
            CensorsOtherEvents = hasOtherEvents,
            IsCure = isCure && !isRelative,
        };
        var isWithinFollowUp = result.Groups.All(group => options.Horizon <= EndOf(group) * (1 + 1e-9));
        var estimator = Estimators.TraitsOf(options);
        var reaches = estimator.HasSmoothCurve
            || result.Models.Any(model => model.Predictions.Any(row => row.UncuredBeyondFollowUp > 0));
        Reported = compare is { UsesModel: false } ? Observed : Observed with
        {
            Population = options.AllCovariates.IsEmpty ? TargetPopulation.Group : TargetPopulation.Profile,
            AdjustedFor = options.AllCovariates,
            Survival = isRelative ? SurvivalKind.Relative : SurvivalKind.AllCause,
            IsModelled = true,
            IsExtrapolated = reaches && !isWithinFollowUp,
            IsCure = isCure,
        };
        LifeYears = Reported with
        {
            Population = TargetPopulation.Everyone,
            Survival = SurvivalKind.AllCause,
            Horizon = options.LifeYears,
            Discount = options.Discount,
            IsExtrapolated = result.Groups.Any(group => options.LifeYears > EndOf(group) * (1 + 1e-9)),
            IsCure = false,
        };
        Reported = Reported with { Landmark = options.Landmark };
    }

    /// <summary>Of each group's Kaplan-Meier summary.</summary>
    public Estimand Observed { get; }

    /// <summary>Of the mean time that the analysis reports: its model's, or else Kaplan-Meier's.</summary>
    public Estimand Reported { get; }

    /// <summary>Of any life-years.</summary>
    public Estimand LifeYears { get; }

    public bool HasWrongBackground { get; }

    /// <summary>Under delayed entry, every estimate is among those who outlast any landmark.</summary>
    public static double? OutlastingOf(AnalysisOptions options) => options.Entry is null ? null : options.Landmark;

    /// <summary>The end of a group's follow-up.</summary>
    public static double EndOf(GroupSummary group) => group.Diagnostics.LastEvent + group.Diagnostics.PlateauLength;

    /// <summary>
    /// The result with the estimand on every row. Reports and JSON call it too, as a program may have built or edited
    /// the result itself.
    /// </summary>
    public static T Label<T>(T result)
        where T : AnalysisResult
    {
        var all = new Estimands(result);
        ModelFit Predicting(ModelFit model) =>
            model with { Predictions = [.. model.Predictions.Select(row => row with { Estimand = all.Reported })] };
        AnalysisResult labelled = result with
        {
            Groups = [.. result.Groups.Select(group => group with { Estimand = all.Observed })],
            Models = [.. result.Models.Select(Predicting)],
        };
        return (T)(labelled is Comparison comparison ? all.Label(comparison) : labelled);
    }

    public Estimand Of(Quantity quantity, bool isStandardized = false)
    {
        var mean = isStandardized ? Reported with { Population = TargetPopulation.Everyone } : Reported;
        return quantity switch
        {
            Quantity.MstDifference or Quantity.MstRatio => mean,
            Quantity.CureDifference or Quantity.EventShareDifference => mean with { Landmark = null },
            Quantity.LifeYearsDifference => LifeYears,
            Quantity.UtilityDifference => mean with { Landmark = null, Utility = compare?.Utility },

            // A restricted mean is Kaplan-Meier's, also beside a model.
            _ => Observed with { Horizon = compare?.RmstHorizon, IsCure = false },
        };
    }

    private Comparison Label(Comparison comparison)
    {
        // Beside a model with covariates, a row without a profile is the standardized one.
        Estimand At(Profile? profile, Quantity quantity) => Of(quantity, profile is null && Reported.IsModelled
            && Reported.IsAdjusted);
        return comparison with
        {
            Contrasts = [.. comparison.Contrasts.Select(row => row with { Estimand = At(row.At, row.Quantity) })],
            GlobalTests = [.. comparison.GlobalTests.Select(row => row with { Estimand = Of(row.Quantity) })],
            Sensitivity = [.. comparison.Sensitivity.Select(row => row with { Estimand = At(row.At, row.Quantity) })],
            BreakEvens =
                [.. comparison.BreakEvens.Select(row => row with { Estimand = At(row.At, Quantity.CureDifference) })],
        };
    }
}
