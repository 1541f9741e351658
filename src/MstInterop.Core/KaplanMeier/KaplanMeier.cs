namespace MstInterop.Core;

/// <summary>The estimator without covariates (Dobler and Musta, Part I).</summary>
public static class KaplanMeier
{
    /// <summary>The estimator as a value, for <see cref="Contrasts"/>.</summary>
    public static Estimator Estimator { get; } = new KaplanMeierEstimator();

    /// <summary>Fits a group that has an event. Any covariates are ignored.</summary>
    /// <param name="sample">The group.</param>
    public static Outcome<KaplanMeierFit> Fit(Sample sample)
    {
        if ((sample.CheckEvents() ?? Clustering.Check(sample)) is { } failure)
        {
            return failure;
        }

        var fit = new KaplanMeierFit(sample);
        return fit.EventShare?.Value != 0 ? fit : new Failure(
            FailureKind.NoEvents,
            "Everyone at risk has had a competing event before the first event of interest, so the curve has none.",
            new("Start at a time when more are at risk ({landmark})."));
    }

    private sealed record KaplanMeierEstimator : Estimator
    {
        public override string Name => "kaplan_meier";

        public override string Title => "Kaplan-Meier";

        public override ImmutableArray<VarianceMethod> Variances => AllVariances;

        public override bool TakesWeights => true;

        public override bool TakesEntry => true;

        public override bool TakesCompetingEvents => true;

        public override ProbabilityScale CureScale => ProbabilityScale.LogLog;

        public override bool IgnoresSubjectsBeforeLandmark => true;

        public override Outcome<Fit> Fit(Sample sample, Execution execution) =>
            KaplanMeier.Fit(sample).Map<Fit>(fit => fit);
    }
}
