using System.ComponentModel;

namespace MstInterop.Core;

/// <summary>
/// One group as an estimator sees it. A fit is immutable, safe to share between threads, and gives estimates at any
/// profile without fitting again. Two fits are equal if one estimator made them from equal samples.
/// </summary>
/// <param name="estimator">What made the fit.</param>
/// <param name="sample">What it was fitted to.</param>
public abstract class Fit(Estimator estimator, Sample sample)
{
    /// <summary>What made the fit.</summary>
    public Estimator Estimator { get; } = estimator;

    /// <summary>What it was fitted to.</summary>
    public Sample Sample { get; } = sample;

    /// <summary>What each coefficient belongs to. Kaplan-Meier has none.</summary>
    public virtual ImmutableArray<Term> Terms => [];

    /// <summary>The maximised log-likelihood, or null if this is no model.</summary>
    public virtual double? LogLikelihood => null;

    /// <summary>Schwarz's criterion, or null if the likelihood is not that of a whole parametric law.</summary>
    public virtual double? SchwarzCriterion => null;

    /// <summary>
    /// Whether some coefficient runs to infinity. It then has no estimate, and predictions are limits.
    /// </summary>
    public virtual bool IsAtBoundary => false;

    /// <summary>The number of values in a profile.</summary>
    public virtual int ProfileLength => 0;

    /// <summary>Whether it holds a bootstrap's refits; see <see cref="KeepingRefits"/>.</summary>
    public virtual bool KeepsRefits => false;

    /// <summary>Whether it can estimate a restricted mean.</summary>
    protected virtual bool HasRestrictedMean => false;

    /// <summary>The coefficients with their covariance matrix, and the estimates at each profile.</summary>
    /// <param name="targets">The profiles, and any landmark or horizon.</param>
    /// <param name="variance">How to find standard errors. Null takes them from the information.</param>
    /// <param name="execution">How to run a bootstrap.</param>
    public Outcome<Estimates> Estimate(Targets targets, VariancePlan? variance = null, Execution? execution = null) =>
        (Check(targets) ?? variance?.Resamples?.Check()) is { } failure
            ? failure
            : BoundaryErrors.Withheld(
                EstimateUnchecked(targets, variance ?? VariancePlan.Information, execution ?? Execution.Serial),
                this,
                targets);

    /// <summary>The cure probability and the MST at one profile, with variances from the information.</summary>
    /// <param name="profile">A value for every covariate.</param>
    public Outcome<CureEstimates> At(params ImmutableArray<double> profile) =>
        Estimate(new() { Profiles = [profile], WithCoefficients = false }).Map(all => all.Profiles[0].Whole);

    /// <summary>The survival curve at one profile.</summary>
    /// <param name="profile">A value for every covariate.</param>
    public Outcome<CureCurve> CurveAt(params ImmutableArray<double> profile)
    {
        if (Check(new() { Profiles = [profile] }) is { } failure)
        {
            return failure;
        }

        return CurveOf(profile) is { } curve
            ? curve
            : new Failure(FailureKind.NotConverged, "The fit is at a boundary, and has no limit at this profile.");
    }

    /// <summary>
    /// The values that each resample of a bootstrap gives, NaN where it has none. Their variances are 0.
    /// </summary>
    /// <param name="targets">The profiles, and any landmark or horizon.</param>
    /// <param name="plan">The resamples.</param>
    /// <param name="execution">How to run them.</param>
    public Outcome<ImmutableArray<Estimates>> Resamples(
        Targets targets,
        BootstrapPlan plan,
        Execution? execution = null) =>
        (Check(targets) ?? plan.Check()) is { } failure
            ? failure
            : FitBootstrap.Each(this, new(this, targets), plan, execution ?? Execution.Serial);

    /// <summary>
    /// The same fit, holding the refits of a bootstrap so that <see cref="Estimate"/> under that plan need not run
    /// them again. No result changes. It holds none if they would take over 128 MB, or the estimator cannot keep them.
    /// </summary>
    /// <param name="plan">The resamples.</param>
    /// <param name="execution">How to run them.</param>
    public Outcome<Fit> KeepingRefits(BootstrapPlan plan, Execution? execution = null) =>
        plan.Check() is { } failure ? failure : Keep(plan, execution ?? Execution.Serial);

    /// <summary>The share of the uncured who outlast the sample's last time. Null unless it extrapolates.</summary>
    /// <param name="profile">A value for every covariate.</param>
    public virtual double? UncuredBeyondFollowUp(params ImmutableArray<double> profile) =>
        Estimator.Extrapolates && CurveAt(profile) is { Succeeded: true } curve
            ? curve.Value.At(Sample.Times[^1]).UncuredSurvival
            : null;

    /// <summary>
    /// The effective numbers of subjects and of events that an estimate rests on. Null unless it is a local one.
    /// </summary>
    /// <param name="profile">A value for every covariate.</param>
    public virtual (double Subjects, double Events)? EffectiveCounts(params ImmutableArray<double> profile) => null;

    /// <summary>A test of proportional hazards for each latency term of a model that assumes them.</summary>
    public virtual ImmutableArray<HazardsTest> TestHazards() => [];

    /// <summary>A test that a parametric law fits, or null if there is no such law or too few events.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public virtual FitTest? TestFit() => null;

    /// <inheritdoc/>
    public sealed override bool Equals(object? obj) =>
        obj is Fit other && Estimator == other.Estimator && Sample == other.Sample;

    /// <inheritdoc/>
    public sealed override int GetHashCode() => HashCode.Combine(Estimator, Sample);

    /// <inheritdoc/>
    public override string ToString() => $"{Estimator.Name} fit to {Sample}";

    internal Failure? Check(Targets targets) => targets.Check()
        ?? Failure.UnlessOption(
            targets.Profiles.All(profile => profile.Length == ProfileLength),
            $"Each profile must have {Words.Count(ProfileLength, "value")}, one for every covariate.")
        ?? Failure.UnlessOption(
            targets.RestrictedTo is null || HasRestrictedMean,
            $"The estimator '{Estimator.Name}' has no restricted mean.")
        ?? Failure.UnlessOption(
            targets.Lifetime is not { } lifetime || (this is ParametricFit && lifetime.Width == ProfileLength),
            "Life-years need a parametric model, and subjects with its covariates.")
        ?? Failure.UnlessOption(
            Estimator.TakesCompetingEvents || Sample.Sampling.Competing.IsEmpty,
            $"The estimator '{Estimator.Name}' has no competing events.")
        ?? Clustering.Check(Sample)
        ?? Failure.UnlessOption(
            Estimator.Extrapolates || !(Sample.LastEvent > targets.Horizon * (1 + 1e-9)),
            $"The estimator '{Estimator.Name}' needs a sample that is cut at the horizon.")
        ?? Failure.UnlessOption(
            targets.Outlasting is not { } start || CanCondition(start),
            $"The estimator '{Estimator.Name}' has no estimates among those who outlast the landmark.")
        ?? (targets.Landmark is { } landmark ? Sample.CheckLandmark(landmark) : null);

    internal Estimates EstimateUnchecked(Targets targets, VariancePlan variance, Execution execution) =>
        Sample.Sampling.IsClustered ? ClusterErrors.Estimate(this, new(this, targets), variance, execution)
        : variance.Resamples is { } plan ? FitBootstrap.Run(this, new(this, targets), plan, execution)
        : Analytic(targets, IsRobust(variance));

    /// <summary>Whether its estimates can be among those who outlast a time. By default its sample must be.</summary>
    internal virtual bool CanCondition(double start) => !Estimator.Extrapolates && Sample.Times[0] > start;

    /// <summary>The information is no variance under weights or clusters.</summary>
    internal bool IsRobust(VariancePlan variance) =>
        variance.Method == VarianceMethod.Sandwich || Sample.Sampling.IsWeighted || Sample.Sampling.IsClustered;

    /// <summary>The height of a profile's curve, or NaN. An estimator may know a faster way.</summary>
    internal virtual double SurvivalAt(ImmutableArray<double> profile, double time) =>
        CurveOf(profile)?.At(time).Survival ?? double.NaN;

    /// <summary>The value of each quantity of a layout. An estimator may know a faster way.</summary>
    internal virtual void ReadValues(QuantityLayout layout, Span<double> values) =>
        layout.Flatten(Analytic(layout.Targets, sandwich: false), values);

    /// <summary>
    /// For each quantity of a layout, every subject's share of its error, or null where that is not known. Each array
    /// lasts until the next is asked for.
    /// </summary>
    internal virtual IEnumerable<double[]?> Influences(QuantityLayout layout) =>
        layout.Slots.Select(_ => (double[]?)null);

    /// <summary>Makes each thread's reader of resamples. This plain one fits afresh to the repeated rows.</summary>
    internal virtual Func<ResampleReader> ResampleReaders(
        QuantityLayout layout,
        BootstrapPlan plan,
        Execution execution)
    {
        var draws = new BootstrapDraws(Sample, plan.Scheme, plan.Seed);
        return () => (index, values) =>
        {
            var refit = Estimator.Fit(draws.Resample(index), execution.Inner());
            if (!refit.Succeeded)
            {
                values.Fill(double.NaN);
                return false;
            }

            refit.Value.ReadValues(layout, values);
            return refit.Value.IsAtBoundary;
        };
    }

    /// <summary>The fit as a mixture, which is standardized fast and with analytic errors; or else null.</summary>
    internal virtual Mixture? AsMixture(Targets targets) => null;

    /// <summary>For one thread: the same for a refit in which each subject counts so many times.</summary>
    internal virtual Func<int[], Mixture?>? NewMixtureRefitter(Targets targets, Execution execution) => null;

    internal virtual Fit Keep(BootstrapPlan plan, Execution execution) => this;

    /// <summary>
    /// The estimates with analytic variances. What does not exist is <see cref="Moment.Undetermined"/>.
    /// </summary>
    /// <param name="targets">Valid targets, though a permuted sample may have no event after the landmark.</param>
    /// <param name="sandwich">Whether to use the subjects' scores in place of the information.</param>
    protected abstract Estimates Analytic(Targets targets, bool sandwich);

    /// <summary>The survival curve, or null where a boundary fit leaves it undetermined.</summary>
    /// <param name="profile">A valid profile.</param>
    protected abstract CureCurve? CurveOf(ImmutableArray<double> profile);
}
