using System.ComponentModel;

namespace MstInterop.Core;

/// <summary>The parametric mixture cure model of one group. An infinite MST is +∞, with no variance.</summary>
public sealed class ParametricFit : Fit
{
    private readonly ParametricRows rows;
    private readonly Evaluation maximum;
    private readonly Reported[] coefficients;
    private readonly ParametricQuantities quantities;

    private ParametricFit(ParametricRows rows, Evaluation maximum)
        : base(rows.Model, rows.Design.Sample)
    {
        this.rows = rows;
        this.maximum = maximum;
        coefficients = ReportedCoefficients.Of(rows);
        quantities = new(rows, coefficients, maximum);
        Terms = [.. coefficients.Select(coefficient => coefficient.Term)];
    }

    /// <summary>The model that was fitted.</summary>
    public ParametricModel Model => rows.Model;

    /// <summary>The incidence's coefficients, the latency's with its intercept, and then the law's shapes.</summary>
    public override ImmutableArray<Term> Terms { get; }

    /// <summary>
    /// The log-likelihood, without any penalty, and without the background's part that no fit can change.
    /// </summary>
    public override double? LogLikelihood => maximum.LogLikelihood - (rows.EventWeight * rows.LogUnit);

    /// <summary>Akaike's criterion.</summary>
    public double Aic => (2 * Terms.Length) - (2 * LogLikelihood!.Value);

    /// <summary>Schwarz's criterion, with the effective number of subjects as its n.</summary>
    public double Bic => (Math.Log(Sample.EffectiveSize) * Terms.Length) - (2 * LogLikelihood!.Value);

    /// <inheritdoc/>
    public override double? SchwarzCriterion => Bic;

    /// <inheritdoc/>
    public override bool IsAtBoundary => quantities.IsAtBoundary;

    /// <inheritdoc/>
    public override int ProfileLength => Model.Terms.Names.Length;

    /// <inheritdoc/>
    protected override bool HasRestrictedMean => true;

    /// <summary>The share of the uncured who outlast a time. Null if the profile is invalid or has no limit.</summary>
    /// <param name="time">The time.</param>
    /// <param name="profile">A value for every covariate.</param>
    public double? UncuredSurvival(double time, params ImmutableArray<double> profile) =>
        Check(new() { Profiles = [profile] }) is null ? UncuredCurve(profile)?.Invoke(time) : null;

    /// <inheritdoc/>
    public override double? UncuredBeyondFollowUp(params ImmutableArray<double> profile) =>
        UncuredSurvival(Sample.Times[^1], profile);

    /// <inheritdoc/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public override FitTest? TestFit() => new BinnedEvents(rows, maximum.Point).Test();

    /// <summary>The curves behind its life-years, or none if those have no value.</summary>
    /// <param name="lifetime">The subjects, with the model's covariates.</param>
    public ImmutableArray<LifePoint> LifeCurve(Lifetime lifetime)
    {
        var targets = new Targets { Profiles = [], Lifetime = lifetime };
        return Check(targets) is null && double.IsFinite(quantities.Value(new(QuantityKind.LifeYears, 0), targets))
            ? new LifeYears(rows, maximum.Point, lifetime).Curve()
            : [];
    }

    internal static Outcome<ParametricFit> Of(ParametricRows rows, Execution execution) =>
        MaximumSearch.Run(ParametricLikelihood.For(rows, execution.Width), null, execution.Cancellation) is { } maximum
            ? new ParametricFit(rows, maximum)
            : new Failure(
                FailureKind.NotConverged,
                $"The {rows.Model.Name} likelihood has no maximum, as when there are too few distinct event times.",
                new("Use a family with fewer parameters ({model}), or fewer covariates."));

    /// <summary>The share of everyone who outlast a time, in a model without covariates.</summary>
    internal double Survival(double time) =>
        quantities.Of(QuantityKind.Cure, quantities.Variables([]), new() { Horizon = time });

    /// <summary>The number of events that the fit expects after a time.</summary>
    internal double ExpectedAfter(double time) => new BinnedEvents(rows, maximum.Point).Expected([time / rows.Unit])[1];

    internal override bool CanCondition(double start) => true;

    internal override void ReadValues(QuantityLayout layout, Span<double> values) => Read(quantities, layout, values);

    internal override IEnumerable<double[]?> Influences(QuantityLayout layout)
    {
        var scores = new SubjectScores(rows, maximum.Point);
        return layout.Slots.Select(slot => IsPinned(slot)
            ? null
            : scores.Along(quantities.Flatness.Solve(quantities.Gradient(slot, layout.Targets))));
    }

    internal override Mixture AsMixture(Targets targets) => new ParametricMixture(rows, maximum, targets);

    internal override Func<int[], Mixture?> NewMixtureRefitter(Targets targets, Execution execution)
    {
        var refit = NewRefitter(execution);
        return counts => refit(counts) is { } found ? new ParametricMixture(rows, found, targets) : null;
    }

    internal override Func<ResampleReader> ResampleReaders(
        QuantityLayout layout,
        BootstrapPlan plan,
        Execution execution)
    {
        var draws = new BootstrapDraws(Sample, plan.Scheme, plan.Seed);
        return () =>
        {
            var (refit, counts) = (NewRefitter(execution), new int[Sample.Count]);
            return (index, values) =>
            {
                draws.Count(index, counts);
                if (refit(counts) is not { } found)
                {
                    values.Fill(double.NaN);
                    return false;
                }

                var again = new ParametricQuantities(rows, coefficients, found);
                Read(again, layout, values);
                return again.IsAtBoundary;
            };
        };
    }

    /// <inheritdoc/>
    protected override Estimates Analytic(Targets targets, bool sandwich)
    {
        var layout = new QuantityLayout(this, targets);
        var values = new double[layout.Slots.Length];
        ReadValues(layout, values);
        var gradients = Array.ConvertAll(layout.Slots, slot => quantities.Gradient(slot, targets));
        var solved = Array.ConvertAll(gradients, quantities.Flatness.Solve);
        var scores = sandwich ? new SubjectScores(rows, maximum.Point) : null;
        var partners = scores is null ? gradients : Array.ConvertAll(solved, scores.SquaresTimes);

        bool HasVariance(int place) => double.IsFinite(values[place]) && !IsPinned(layout.Slots[place]);
        double Covariance((int First, int Second) pair) => HasVariance(pair.First) && HasVariance(pair.Second)
            ? Numerics.Dot(solved[pair.First], partners[pair.Second])
            : double.NaN;
        return layout.Assemble(values, Array.ConvertAll(layout.Pairs, Covariance));
    }

    /// <inheritdoc/>
    protected override CureCurve? CurveOf(ImmutableArray<double> profile)
    {
        var cure = quantities.Value(new(QuantityKind.Cure, 0), new() { Profiles = [profile] });
        return double.IsNaN(cure) || UncuredCurve(profile) is not { } uncured
            ? null
            : CureCurve.Smooth(cure, uncured, Sample.Times[^1]);
    }

    /// <summary>
    /// A hard edge pins the latency's coefficients to single events, so their information means nothing.
    /// </summary>
    private bool IsPinned(Slot slot) => slot.Kind == QuantityKind.Coefficient
        && Terms[slot.Index].Part == ModelPart.Latency
        && Ascent.IsAtLimit(maximum.Point);

    /// <summary>For one thread.</summary>
    private Func<int[], Evaluation?> NewRefitter(Execution execution)
    {
        var likelihood = ParametricLikelihood.For(rows, execution.Width);
        return counts =>
        {
            likelihood.Load(counts);
            return MaximumSearch.Run(likelihood, IsAtBoundary ? null : maximum.Point, execution.Cancellation);
        };
    }

    private Func<double, double>? UncuredCurve(ImmutableArray<double> profile)
    {
        if (IsAtBoundary && double.IsNaN(quantities.Value(new(QuantityKind.Mst, 0), new() { Profiles = [profile] })))
        {
            return null;
        }

        var variables = quantities.Variables(profile);
        var law = LatencyLaw.Of(Model.Family, variables[Jet.Shape], variables[Jet.Skew]);
        var lasting = law.Lasting(variables[Jet.Location]);
        return time => Math.Max(law.Survival(time / rows.Unit, variables[Jet.Location]) - lasting, 0) / (1 - lasting);
    }

    private static void Read(ParametricQuantities source, QuantityLayout layout, Span<double> values)
    {
        for (var place = 0; place < values.Length; place++)
        {
            values[place] = source.Value(layout.Slots[place], layout.Targets);
        }
    }
}
