using System.Runtime.InteropServices;
using MathNet.Numerics.Integration;

namespace MstInterop.Core.Simulation;

/// <summary>One group's logistic-Cox mixture cure model, and how it is observed.</summary>
public sealed record Arm
{
    private readonly Contents<double> incidence;
    private readonly Contents<double> logHazardRatios;
    private readonly Contents<Law> covariates;

    /// <summary>A population whose chance of cure may depend on covariates.</summary>
    /// <param name="incidence">
    /// γ, for the log odds of being uncured: the intercept, then one for each covariate.
    /// </param>
    /// <param name="latency">The time of the uncured at covariates 0, before truncation.</param>
    /// <param name="censoring">The censoring time, or null for none but the end of follow-up.</param>
    public Arm(ImmutableArray<double> incidence, Law latency, Law? censoring = null)
    {
        Incidence = incidence;
        Latency = latency;
        Censoring = censoring;
    }

    /// <summary>γ, for the log odds of being uncured: the intercept, then one for each covariate.</summary>
    public ImmutableArray<double> Incidence { get => incidence; init => incidence = value; }

    /// <summary>The time of the uncured at covariates 0, before truncation.</summary>
    public Law Latency { get; init; }

    /// <summary>The censoring time, or null for none but the end of follow-up.</summary>
    public Law? Censoring { get; init; }

    /// <summary>β, one for each covariate.</summary>
    public ImmutableArray<double> LogHazardRatios { get => logHazardRatios; init => logHazardRatios = value; }

    /// <summary>The distribution of each covariate.</summary>
    public ImmutableArray<Law> Covariates { get => covariates; init => covariates = value; }

    /// <summary>The quantile τ₀ of <see cref="Latency"/> that the time of the uncured is held to.</summary>
    public double Truncation { get; init; } = 0.99;

    /// <summary>The end of follow-up; null means τ₀ + 2, as in the paper.</summary>
    public double? FollowUp { get; init; }

    /// <summary>
    /// If set, subjects are seen at multiples of this: an event at the next visit, a censoring at the last.
    /// </summary>
    public double? VisitInterval { get; init; }

    /// <summary>τ₀.</summary>
    internal double LatestEvent => Latency.AtHazard(LatestHazard);

    private double LatestHazard => -Math.Log(1 - Truncation);

    /// <summary>The incidence of a population without covariates.</summary>
    /// <param name="cure">Its cure fraction, at least 0 and below 1.</param>
    public static ImmutableArray<double> IncidenceOf(double cure) => [Math.Log((1 - cure) / cure)];

    /// <summary>The time at which censoring has left a share under observation, or else the end of follow-up.</summary>
    /// <param name="share">Between 0 and 1.</param>
    public double FollowedBy(double share) =>
        Math.Min(Censoring?.AtHazard(-Math.Log(share)) ?? double.PositiveInfinity, FollowUp ?? LatestEvent + 2);

    /// <summary>The share of the uncured whose event is seen after a time.</summary>
    /// <param name="time">The time.</param>
    /// <param name="profile">A value for every covariate.</param>
    public double UncuredSurvival(double time, ImmutableArray<double> profile)
    {
        var lastVisit = VisitInterval is { } step ? step * Math.Floor((time / step) + 1e-9) : time;
        return lastVisit >= LatestEvent ? 0 : Math.Pow(Latency.Survival(lastVisit), Risk(profile.AsSpan()));
    }

    /// <summary>The true cure probability and MST.</summary>
    /// <param name="profile">A value for each covariate.</param>
    public (double Cure, double Mst) Truth(ImmutableArray<double> profile) =>
        (Cure(profile.AsSpan()), Mst(profile.AsSpan()));

    internal Failure? Check(string path, int count)
    {
        Failure? Field(string name, bool isValid, string expectation) =>
            isValid ? null : Scenario.Field($"{path}.{name}", false, expectation);
        Failure? Numbers(string name, ImmutableArray<double> values, int length) =>
            values.Length == length ? null : Field(name, false, $"be a list of {Words.Count(length, "number")}");

        // An intercept of +∞ means that nobody is cured.
        return Numbers("incidence", Incidence, count + 1)
            ?? Field("cure", Incidence[0] > double.NegativeInfinity, "be at least 0 and below 1")
            ?? Field("incidence", Incidence.Skip(1).All(double.IsFinite), "be finite")
            ?? Numbers("log_hazard_ratios", LogHazardRatios, count)
            ?? Field("log_hazard_ratios", LogHazardRatios.All(double.IsFinite), "be finite")
            ?? Field("truncation", Truncation is > 0 and < 1, "lie between 0 and 1")
            ?? Field("follow_up", FollowUp is null or (> 0 and < 1e15), "be above 0 and below 1e15")
            ?? Latency.Check($"{path}.latency", ofTimes: true)
            ?? Censoring?.Check($"{path}.censoring", ofTimes: true)
            ?? Field(
                "covariates",
                Covariates.Length == count,
                $"give a distribution for each of the {count} covariates")
            ?? Covariates
                .Select((law, j) => law.Check($"{path}.covariates[{j}]", ofTimes: false))
                .FirstOrDefault(failure => failure is not null)
            ?? Field("latency", LatestEvent is > 1e-15 and < 1e15, "give times between 1e-15 and 1e15")
            ?? Field(
                "visit_interval",
                VisitInterval is not { } step || (step >= LatestEvent / 1e6 && double.IsFinite(step)),
                "be at least a millionth of the latest event time");
    }

    internal double Cure(ReadOnlySpan<double> values) =>
        Numerics.Expit(-Incidence[0] - Numerics.Dot(values, Incidence.AsSpan()[1..]));

    /// <summary>The share without an event by a horizon, and the mean time of the events by then.</summary>
    internal (double Share, double Mst) Until(double horizon, ImmutableArray<double> profile)
    {
        var cure = Cure(profile.AsSpan());
        var left = UncuredSurvival(horizon, profile);
        var seen = VisitInterval is { } step ? step * Math.Floor((horizon / step) + 1e-9) : horizon;
        var area = Mst(profile.AsSpan(), seen);
        return (cure + ((1 - cure) * left), left == 0 ? area : (area - (seen * left)) / (1 - left));
    }

    /// <summary>The true MST, ∫₀^τ₀ S₀(t)^r dt, or the matching sum over visits; or that area up to a time.</summary>
    internal double Mst(ReadOnlySpan<double> values, double until = double.PositiveInfinity)
    {
        var risk = Risk(values);
        var end = Math.Min(LatestEvent, until * (1 - 1e-14));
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
    internal ImmutableArray<Subject> Draw(int count, RandomStream stream)
    {
        var latest = LatestEvent;
        var latestHazard = LatestHazard;
        var end = FollowUp ?? latest + 2;
        var laws = Covariates;
        var subjects = new Subject[count];
        for (var i = 0; i < count; i++)
        {
            var values = laws.IsEmpty ? [] : new double[laws.Length];
            for (var j = 0; j < values.Length; j++)
            {
                values[j] = laws[j].AtHazard(stream.Exponential());
            }

            var isCured = stream.Uniform() < Cure(values);
            var hazard = stream.Exponential() / Risk(values);
            var time = double.PositiveInfinity;
            if (!isCured)
            {
                time = hazard < latestHazard ? Latency.AtHazard(hazard) : latest;
            }

            var censoring = Math.Min(Censoring?.AtHazard(stream.Exponential()) ?? double.PositiveInfinity, end);
            subjects[i] = Observe(time, censoring) with
            {
                Covariates = ImmutableCollectionsMarshal.AsImmutableArray(values),
            };
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(subjects);
    }

    private Subject Observe(double time, double censoring)
    {
        if (VisitInterval is { } step)
        {
            time = step * Math.Ceiling(time / step);
            censoring = step * Math.Floor((censoring / step) + 1e-9);
        }

        return new(Math.Min(time, censoring), time <= censoring);
    }

    private double Risk(ReadOnlySpan<double> values) => Math.Exp(Numerics.Dot(values, LogHazardRatios.AsSpan()));
}
