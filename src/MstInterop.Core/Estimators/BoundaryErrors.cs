namespace MstInterop.Core;

/// <summary>
/// A variance from a formula takes a parameter at its limit as known, and resamples tend to stay at that limit. An
/// estimate that rests on one therefore has no standard error, and so no test.
/// </summary>
internal static class BoundaryErrors
{
    /// <summary>A probability so near 0 or 1 is there.</summary>
    private const double AtLimit = 1e-6;

    public static Estimates Withheld(Estimates estimates, Fit fit, Targets targets) => !fit.IsAtBoundary
        ? estimates
        : estimates with
        {
            Profiles =
                [.. estimates.Profiles.Select((at, place) => Withheld(at, fit, targets.Profiles[place], targets))],
        };

    /// <summary>
    /// A cure probability of 0 or 1 loses an error of 0. Any error is lost by all that is extrapolated far beyond the
    /// follow-up, as a fit with some cured and a shorter tail would then do about as well.
    /// </summary>
    public static ProfileEstimates Withheld(
        ProfileEstimates estimates,
        Fit fit,
        ImmutableArray<double> profile,
        Targets targets)
    {
        if (!fit.IsAtBoundary)
        {
            return estimates;
        }

        static Moment Bare(Moment moment) => moment with { Variance = double.NaN };
        var (cure, mst, _) = estimates.Whole;
        var isFar = fit.UncuredBeyondFollowUp(profile) > Limits.FarBeyondFollowUp;
        if (isFar && estimates.LifeYears is { } years && targets.Lifetime?.Until > fit.Sample.Times[^1])
        {
            estimates = estimates with { LifeYears = Bare(years) };
        }

        if (isFar && !(targets.Horizon <= fit.Sample.Times[^1]))
        {
            var residual = estimates.Residual is { } left ? Bare(left) : (Moment?)null;
            return estimates with { Whole = new(Bare(cure), Bare(mst), double.NaN), Residual = residual };
        }

        var isAtLimit =
            fit.Estimator.AllowsCure && cure.Value is < AtLimit or > 1 - AtLimit && cure.StandardError < AtLimit;
        return isAtLimit ? estimates with { Whole = new(Bare(cure), mst, double.NaN) } : estimates;
    }
}
