using MathNet.Numerics.Integration;
using MstInterop.Core.LogisticCox;
using MstInterop.Core.Resampling;

namespace MstInterop.Core.Simulation;

/// <summary>Two populations to draw samples from, and the profiles to compare them at.</summary>
internal sealed record Scenario(string Name, Arm First, Arm Second)
{
    public ImmutableArray<string> Covariates { get; init; } = [];

    /// <summary>One value for each covariate. Without covariates there is one empty profile.</summary>
    public ImmutableArray<ImmutableArray<double>> Profiles { get; init; } = [[]];

    public (int First, int Second) Sizes { get; init; } = (100, 100);

    /// <summary>The alternative of the tests. Intervals are two-sided whatever it is.</summary>
    public Alternative Alternative { get; init; }
}

/// <summary>One group's logistic-Cox mixture cure model, and how it is observed.</summary>
/// <param name="Incidence">γ, for the log odds of being uncured: the intercept, then one for each covariate.</param>
/// <param name="Latency">The time of the uncured at covariates 0, before truncation.</param>
/// <param name="Censoring">The censoring time before truncation, or null for none but the end of follow-up.</param>
internal sealed record Arm(ImmutableArray<double> Incidence, Law Latency, Law? Censoring)
{
    /// <summary>β, one for each covariate.</summary>
    public ImmutableArray<double> LogHazardRatios { get; init; } = [];

    public ImmutableArray<Law> Covariates { get; init; } = [];

    /// <summary>The quantile τ₀ of <see cref="Latency"/> that the time of the uncured is held to.</summary>
    public double Truncation { get; init; } = 0.99;

    /// <summary>The end of follow-up; null means τ₀ + 2, as in the paper.</summary>
    public double? FollowUp { get; init; }

    /// <summary>If set, subjects are seen at multiples of this: an event at the next visit, a censoring at the last.</summary>
    public double? VisitInterval { get; init; }

    /// <summary>τ₀.</summary>
    public double LatestEvent => Latency.AtHazard(-Math.Log(1 - Truncation));

    public static ImmutableArray<double> IncidenceOf(double cure) => [Math.Log((1 - cure) / cure)];

    public double Cure(ReadOnlySpan<double> covariates) => SubjectTerms.Expit(-Incidence[0] - Direction.Dot(covariates, Incidence.AsSpan()[1..]));

    /// <summary>The true MST, ∫₀^τ₀ S₀(t)^r dt, or the matching sum over visits.</summary>
    public double Mst(ReadOnlySpan<double> covariates)
    {
        var (risk, end) = (Risk(covariates), LatestEvent);
        double Survival(double time) => Math.Pow(Latency.Survival(time), risk);
        if (VisitInterval is { } step)
        {
            return step * Enumerable.Range(0, (int)Math.Ceiling(end / step)).Sum(visit => Survival(visit * step));
        }

        // The curve may stay at 1 for a while, and the rule needs a smooth integrand.
        var start = Latency.Family == Family.Uniform ? Latency.First : 0;
        return start + DoubleExponentialTransformation.Integrate(Survival, start, end, 1e-12 * end);
    }

    /// <summary>Draws subjects. A larger sample from the same stream starts with the smaller one.</summary>
    public IEnumerable<Subject> Draw(int count, RandomStream stream)
    {
        var (latest, latestHazard) = (LatestEvent, -Math.Log(1 - Truncation));
        for (var i = 0; i < count; i++)
        {
            double[] covariates = Covariates.IsEmpty ? [] : new double[Covariates.Length];
            for (var j = 0; j < covariates.Length; j++)
            {
                covariates[j] = Covariates[j].AtHazard(stream.Exponential());
            }

            var (cured, hazard) = (stream.Uniform() < Cure(covariates), stream.Exponential() / Risk(covariates));
            var time = cured ? double.PositiveInfinity : hazard < latestHazard ? Latency.AtHazard(hazard) : latest;
            var censoring = Math.Min(Censoring?.AtHazard(stream.Exponential()) ?? double.PositiveInfinity, FollowUp ?? latest + 2);
            if (VisitInterval is { } step)
            {
                (time, censoring) = (step * Math.Ceiling(time / step), step * Math.Floor((censoring / step) + 1e-9));
            }

            yield return new(Math.Min(time, censoring), time <= censoring, covariates);
        }
    }

    private double Risk(ReadOnlySpan<double> covariates) => Math.Exp(Direction.Dot(covariates, LogHazardRatios.AsSpan()));
}

internal readonly record struct Subject(double Time, bool IsEvent, double[] Covariates);
