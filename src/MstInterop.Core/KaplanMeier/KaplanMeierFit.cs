namespace MstInterop.Core;

/// <summary>One group's Kaplan-Meier curve, and what follows from it.</summary>
public sealed class KaplanMeierFit : Fit
{
    private readonly RiskTable table;

    internal KaplanMeierFit(Sample sample)
        : base(KaplanMeier.Estimator, sample)
    {
        table = new(sample);
        var own = sample.Sampling.IsClustered
            ? EstimateUnchecked(new(), VariancePlan.Sandwich, Execution.Serial).Profiles[0]
            : Independent();
        (Estimates, EventShare) = (own.Whole, own.EventShare);
    }

    /// <summary>The cure fraction and the MST, with their covariance.</summary>
    public CureEstimates Estimates { get; }

    /// <summary>The cure fraction: the curve's height after the last event.</summary>
    public Moment Cure => Estimates.Cure;

    /// <summary>The mean survival time of the uncured.</summary>
    public Moment Mst => Estimates.Mst;

    /// <summary>The share with an event of interest, or null unless the sample marks competing events.</summary>
    public Moment? EventShare { get; }

    /// <summary>The median time of the uncured, as <see cref="Curve"/> has it.</summary>
    public double UncuredMedian => CureCurve.Quantile(UncuredSteps(), 0.5);

    /// <inheritdoc/>
    protected override bool HasRestrictedMean => true;

    /// <summary>The curve at each event time. Beside competing events, only its uncured part has a meaning.</summary>
    public CureCurve Curve() => new(Cure.Value, UncuredSteps());

    /// <summary>
    /// The mean survival time of all subjects up to a horizon. The curve stays flat after its last event.
    /// </summary>
    /// <param name="horizon">A time above 0.</param>
    public Outcome<Moment> RestrictedMean(double horizon) =>
        Estimate(new() { RestrictedTo = horizon }).Map(all => all.Profiles[0].Restricted!.Value);

    /// <summary>The evidence that the group was followed long enough to tell the cured from the uncured.</summary>
    public FollowUp FollowUp() => Core.FollowUp.Of(Sample);

    /// <summary>
    /// The curve at each distinct time of event, censoring or entry, with its counts and pointwise intervals.
    /// </summary>
    /// <param name="hypothesis">Gives the intervals' level. Null means 95%.</param>
    public ImmutableArray<CurvePoint> Points(Hypothesis? hypothesis = null) =>
        CurvePoints.Of(table, UncuredSteps(), (hypothesis ?? Hypothesis.Default).TwoSided().Within(Sample)
            .CriticalValue);

    /// <inheritdoc/>
    public override string ToString() => $"{Sample}: cure fraction {Cure}, MST of the uncured {Mst}";

    internal override void ReadValues(QuantityLayout layout, Span<double> values) =>
        new CurveQuantities(table, layout.Targets).Read(layout.Slots, values);

    internal override IEnumerable<double[]?> Influences(QuantityLayout layout) =>
        layout.Slots.Select(slot => slot.Kind).Select(new CurveQuantities(table, layout.Targets).Influence);

    /// <inheritdoc/>
    protected override Estimates Analytic(Targets targets, bool sandwich)
    {
        var own = new ProfileEstimates(Estimates)
        {
            EventShare = EventShare,
            Residual = targets.Landmark is { } landmark ? MeanResidual(landmark) : null,
            Restricted = targets.RestrictedTo is { } horizon ? new RestrictedMean(table, horizon).Estimate() : null,
        };
        return new() { Profiles = [.. targets.Profiles.Select(_ => own)] };
    }

    /// <inheritdoc/>
    protected override CureCurve CurveOf(ImmutableArray<double> profile) => Curve();

    private ProfileEstimates Independent()
    {
        var whole = UncuredMean.Estimate(table);
        var share =
            Sample.Sampling.Competing.IsEmpty ? (Moment?)null : new UncuredMean(table).ShareEstimate(whole.Cure);
        return new(whole) { EventShare = share };
    }

    /// <summary>Of those with an event of interest, the share who have it after each time of one.</summary>
    private IEnumerable<(double Time, double Survival)> UncuredSteps()
    {
        var (cure, share, risen) = (Cure.Value, EventShare?.Value ?? 1, 0.0);
        return !Sample.HasCompeting
            ? table.Rows.Select(row => (row.Time, (row.Survival - cure) / (1 - cure)))
            : [.. table.Rows.Where(row => row.OfInterest > 0)
                .Select(row => (row.Time, 1 - ((risen += row.Rise) / share)))];
    }

    private Moment MeanResidual(double landmark) => Sample.LastOfInterest > landmark
        ? UncuredMean.Estimate(new(Sample.Since(landmark))).Mst
        : Moment.Undetermined;
}
