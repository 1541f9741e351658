using MstInterop.Core;

namespace MstInterop.Analysis;

/// <summary>What a comparison says of two groups together.</summary>
internal sealed class PairAnalysis
{
    private readonly PreparedComparison prepared;
    private readonly ContrastSet? standardized;

    /// <summary>What Kaplan-Meier compares beside a model.</summary>
    private readonly ContrastSet? unadjusted;

    /// <summary>The groups as Kaplan-Meier sees them.</summary>
    private readonly TwoSamples seen;

    private readonly CancellationToken cancellation;
    private readonly int? freedom;

    public PairAnalysis(PreparedComparison prepared, Execution execution)
    {
        this.prepared = prepared;
        var samples = prepared.Samples;
        var plan = prepared.Plan;
        var parts = Options.Standardize ? 2 : 1;
        Compared = prepared.Named(
            prepared.Propensity?.Compare(plan, execution)
            ?? Core.Contrasts.Compare(samples, prepared.Estimator, plan, execution.Part(0, parts)));
        if (Options.Standardize)
        {
            var standardization = new Standardization(Compared.First.Fit, Compared.Second.Fit);
            standardized = prepared.Named(standardization.Compare(prepared.AveragedPlan, execution.Part(1, parts)));
        }

        if (prepared.UnadjustedPlan is { } beside)
        {
            unadjusted =
                prepared.Named(Core.Contrasts.Compare(samples, KaplanMeier.Estimator, beside, execution.Quiet()));
        }

        seen = samples.SeenFor(Options.Targets).Or(samples);
        cancellation = execution.Cancellation;
        freedom = Clustering.Of(prepared.Fitted).Freedom;
    }

    /// <summary>Whether its rows and warnings must name it.</summary>
    public bool IsOneOfSeveral { get; init; }

    /// <summary>The contrasts at each profile, or without covariates.</summary>
    public ContrastSet Compared { get; }

    public IEnumerable<Contrast> Contrasts =>
    [
        .. ContrastsOf(standardized, []).Select(contrast => contrast with { IsStandardized = true }),
        .. ContrastsOf(Compared, Options.At),
        .. ContrastsOf(unadjusted, []),
    ];

    public IEnumerable<BreakEven> BreakEvens =>
        [.. standardized is null ? [] : BreakEvensOf(standardized, []), .. BreakEvensOf(Compared, Options.At)];

    public IEnumerable<TippingPoint> Sensitivity => TippingPoints
        .Of(prepared, standardized ?? Compared, standardized is null ? Options.At : [])
        .Select(point => point with { Group1 = Names.First, Group2 = Names.Second });

    public IEnumerable<AnalysisWarning> OfFollowUp =>
        FollowUpWarnings.OfBoth(prepared, prepared.Fitted);

    public IEnumerable<AnalysisWarning> Warnings
    {
        get
        {
            var pair = $"{Words.Quote(prepared.Labels.First)} against {Words.Quote(prepared.Labels.Second)}: ";
            IEnumerable<AnalysisWarning> warnings =
            [
                .. AssumptionWarnings.OfVisits(prepared.Labels, seen, prepared.Options),
                .. AssumptionWarnings.OfTerms(prepared, cancellation),
                .. AssumptionWarnings.OfCensoring(prepared),
                .. AdjustmentWarnings.Of(prepared, standardized ?? Compared),
                .. SamplingWarnings.OfSmallStrata(prepared.Samples),
                .. ContrastWarnings.Of([.. Contrasts], seen, Options),
            ];
            return warnings
                .Select(warning => IsOneOfSeveral ? warning with { Seen = pair + warning.Seen } : warning);
        }
    }

    private CompareOptions Options => prepared.Options;

    private (string? First, string? Second) Names => IsOneOfSeveral ? prepared.Labels : default((string?, string?));

    private IEnumerable<Contrast> ContrastsOf(ContrastSet? compared, ImmutableArray<Profile> profiles) =>
        (compared?.Rows ?? []).Select(row => new Contrast
        {
            Quantity = row.Quantity,
            Method = row.Method,
            Group1 = Names.First,
            Group2 = Names.Second,
            At = row.Quantity == Quantity.LifeYearsDifference ? null : profiles.ElementAtOrDefault(row.Profile),
            DegreesOfFreedom = freedom,
            First = row.First,
            Second = row.Second,
            Estimate = row.Inferred.Estimate,
            StandardError = row.Inferred.StandardError,
            Statistic = Estimate.Finite(row.Inferred.Statistic),
            PValue = row.Inferred.PValue,
            Lower = Estimate.Finite(row.Inferred.Lower),
            Upper = Estimate.Finite(row.Inferred.Upper),
            Resampling = row.Inferred.Resampling,
        });

    /// <summary>An infinite MST has no utility.</summary>
    private IEnumerable<BreakEven> BreakEvensOf(ContrastSet compared, ImmutableArray<Profile> profiles) =>
        from profile in Enumerable.Range(0, compared.First.Estimates.Profiles.Length)
        let first = compared.First.Estimates.Profiles[profile].Whole
        let second = compared.Second.Estimates.Profiles[profile].Whole
        where !double.IsInfinity(first.Mst.Value + second.Mst.Value)
        let point = CureEstimates.BreakEven(first, second)
        select new BreakEven
        {
            Group1 = Names.First,
            Group2 = Names.Second,
            At = profiles.ElementAtOrDefault(profile),
            Ratio = point.Ratio,
            Preferred = point.Preference switch
            {
                0 => null,
                > 0 => prepared.Labels.First,
                _ => prepared.Labels.Second,
            },
        };
}
