namespace MstInterop.Core;

/// <summary>The estimator without covariates (Dobler and Musta, Part I).</summary>
public static class KaplanMeier
{
    /// <summary>The estimator as a value, for <see cref="Contrasts"/>.</summary>
    public static Estimator Estimator { get; } = new KaplanMeierEstimator();

    /// <summary>Fits a group that has an event. Any covariates are ignored.</summary>
    /// <param name="sample">The group.</param>
    public static Outcome<KaplanMeierFit> Fit(Sample sample) =>
        sample.CheckEvents() is { } failure ? failure : new KaplanMeierFit(sample);

    private sealed record KaplanMeierEstimator : Estimator
    {
        public override string Name => "kaplan_meier";

        public override string Title => "Kaplan-Meier";

        public override ImmutableArray<VarianceMethod> Variances => AllVariances;

        public override bool TakesWeights => true;

        public override bool TakesEntry => true;

        public override ProbabilityScale CureScale => ProbabilityScale.LogLog;

        public override bool IgnoresSubjectsBeforeLandmark => true;

        public override Outcome<Fit> Fit(Sample sample, Execution execution) =>
            KaplanMeier.Fit(sample).Map<Fit>(fit => fit);
    }
}
