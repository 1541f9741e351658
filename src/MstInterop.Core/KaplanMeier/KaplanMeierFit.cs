namespace MstInterop.Core;

/// <summary>One group's Kaplan-Meier curve, and what follows from it.</summary>
public sealed class KaplanMeierFit : Fit
{
    private readonly RiskTable table;

    internal KaplanMeierFit(Sample sample)
        : base(KaplanMeier.Estimator, sample)
    {
        table = new(sample);
        Estimates = UncuredMean.Estimate(table);
    }

    /// <summary>The cure fraction and the MST, with their covariance.</summary>
    public CureEstimates Estimates { get; }

    /// <summary>The cure fraction: the curve's height after the last event.</summary>
    public Moment Cure => Estimates.Cure;

    /// <summary>The mean survival time of the uncured.</summary>
    public Moment Mst => Estimates.Mst;

    /// <summary>The median time of the uncured, as <see cref="Curve"/> has it.</summary>
    public double UncuredMedian => CureCurve.Quantile(StepsDownTo(Cure.Value), 0.5);

    /// <inheritdoc/>
    protected override bool HasRestrictedMean => true;

    /// <summary>The curve at each event time.</summary>
    public CureCurve Curve() => new(Cure.Value, StepsDownTo(Cure.Value));

    /// <summary>
    /// The mean survival time of all subjects up to a horizon. The curve stays flat after its last event.
    /// </summary>
    /// <param name="horizon">A time above 0.</param>
    public Outcome<Moment> RestrictedMean(double horizon) =>
        Targets.CheckHorizon(horizon) is { } failure ? failure : new RestrictedMean(table, horizon).Estimate();

    /// <summary>The evidence that the group was followed long enough to tell the cured from the uncured.</summary>
    public FollowUp FollowUp() => Core.FollowUp.Of(Sample);

    /// <summary>
    /// The curve at each distinct time of event, censoring or entry, with its counts and pointwise intervals.
    /// </summary>
    /// <param name="hypothesis">Gives the intervals' level. Null means 95%.</param>
    public ImmutableArray<CurvePoint> Points(Hypothesis? hypothesis = null) =>
        CurvePoints.Of(table, Cure.Value, (hypothesis ?? Hypothesis.Default).TwoSided().CriticalValue);

    /// <inheritdoc/>
    public override string ToString() => $"{Sample}: cure fraction {Cure}, MST of the uncured {Mst}";

    /// <inheritdoc/>
    protected override Estimates Analytic(Targets targets, bool sandwich)
    {
        var residual = targets.Landmark is { } landmark ? MeanResidual(landmark) : (Moment?)null;
        var restricted = targets.RestrictedTo is { } horizon ? RestrictedMean(horizon).Value : (Moment?)null;
        return new()
        {
            Profiles = [.. targets.Profiles.Select(_ => new ProfileEstimates(Estimates, residual, restricted))],
        };
    }

    /// <inheritdoc/>
    protected override CureCurve CurveOf(ImmutableArray<double> profile) => Curve();

    private IEnumerable<(double, double)> StepsDownTo(double cure) =>
        table.Rows.Select(row => (row.Time, (row.Survival - cure) / (1 - cure)));

    private Moment MeanResidual(double landmark) =>
        Sample.LastEvent > landmark ? UncuredMean.Estimate(new(Sample.Since(landmark))).Mst : Moment.Undetermined;
}
