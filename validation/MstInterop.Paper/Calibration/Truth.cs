using System.Collections.Concurrent;
using MathNet.Numerics.Integration;

namespace MstInterop.Paper;

/// <summary>
/// The true value of a contrast, from what its estimand says that it is. All follows from the true survival curve by
/// quadrature, and nothing from an estimator. So a wrong label misses as a wrong number does.
/// </summary>
internal sealed class Truth(World world)
{
    private static readonly GaussLegendreRule OverX = new(-1, 1, 8);
    private static readonly GaussLegendreRule OverShare = new(0, 1, 48);

    private readonly ConcurrentDictionary<(Quantity, Estimand, Profile?, string), double> known = [];
    private readonly ConcurrentDictionary<double, double> expected = [];

    /// <summary>The covariates of all subjects that a trial takes, under any weights.</summary>
    private List<(Traits Traits, double Share)> Everyone => field ??= Normalised(
        Enumerable.Range(0, world.Groups.Length).SelectMany(group =>
        {
            var entered =
                Of(group).ConvertAll(node => (node.Traits, Share: node.Share * Entering(group, node.Traits, _ => 1)));
            var sampled = Of(group).Sum(node => node.Share * Entering(group, node.Traits, world.Sampled));
            return entered.Select(node => (node.Traits, node.Share / sampled));
        }));

    public double Of(Contrast row, string first, string second)
    {
        double In(string label) => known.GetOrAdd(
            (row.Quantity, row.Estimand, row.At, label),
            _ => Value(row.Quantity, row.Estimand, Curves(row, Array.IndexOf(world.Groups, label), first)));
        return row.Quantity == Quantity.MstRatio ? In(first) / In(second) : In(first) - In(second);
    }

    private static double Value(
        Quantity quantity,
        Estimand estimand,
        (Func<double, double> EventFree, Func<double, double> OfInterest) curves)
    {
        var (curve, later) = curves;
        var end = estimand.Horizon ?? double.PositiveInfinity;
        var start = estimand.Outlasting ?? 0;
        var plateau = later(end);
        var cure = curve(end) / curve(start);
        double MeanAfter(double from) => Area(time => later(time) - plateau, from, end) / (later(from) - plateau);
        return (quantity, estimand.Utility) switch
        {
            (Quantity.CureDifference, _) => cure,
            (Quantity.EventShareDifference, _) => (later(start) - plateau) / curve(start),
            (Quantity.LifeYearsDifference, _) =>
                Area(time => curve(time) * Math.Pow(1 + estimand.Discount, -time), 0, end),
            (Quantity.RmstDifference, _) => start + (Area(curve, start, end) / curve(start)),
            (Quantity.UtilityDifference, { } weights) =>
                (weights.Cure * cure) + (weights.Time * (1 - cure) * (start + MeanAfter(start))),
            _ => MeanAfter(estimand.Landmark ?? 0),
        };
    }

    /// <summary>An endless stretch is mapped to (0, 1) by u / (1 − u).</summary>
    private static double Area(Func<double, double> curve, double from, double to) =>
        OverShare.Abscissas.Zip(OverShare.Weights, (u, weight) => weight * (double.IsInfinity(to)
            ? curve(from + (u / (1 - u))) / ((1 - u) * (1 - u))
            : curve(from + (u * (to - from))) * (to - from))).Sum();

    private static List<(Traits Traits, double Share)> Normalised(IEnumerable<(Traits Traits, double Share)> nodes)
    {
        var all = nodes.ToList();
        var total = all.Sum(node => node.Share);
        return all.ConvertAll(node => (node.Traits, node.Share / total));
    }

    private static Traits TraitsOf(Profile profile) => new(
        profile.Values.FirstOrDefault(pair => pair.Key == "x").Value as double? ?? 0,
        profile.Values.Any(pair => pair.Value is "b"));

    private List<(Traits Traits, double Share)> Of(int arm) => Normalised(
        from node in OverX.Abscissas.Zip(OverX.Weights)
        from z in (bool[])[false, true]
        select (new Traits(node.First, z), node.Second * world.Density(arm, new(node.First, z))));

    /// <summary>The share without any event, and a curve that falls by the events of interest alone.</summary>
    private (Func<double, double>, Func<double, double>) Curves(Contrast row, int group, string first)
    {
        var population = row.Estimand.Population switch
        {
            TargetPopulation.Profile => [(TraitsOf(row.At!), 1)],
            TargetPopulation.Everyone => Everyone,
            TargetPopulation.FirstGroup => Of(Array.IndexOf(world.Groups, first)),
            TargetPopulation.Overlap =>
                Normalised(Of(0).Zip(Of(1), (a, b) => (a.Traits, a.Share * b.Share / (a.Share + b.Share)))),
            _ => Of(group),
        };
        var parts = population.ConvertAll(node =>
            (node.Share, Uncured: world.Uncured(group, node.Traits), Left: world.UncuredSurvival(group, node.Traits)));
        double Curve(double time, bool countsCompeting) =>
            parts.Sum(part =>
                part.Share * (1 - part.Uncured + (part.Uncured * Left(part.Left, group, time, countsCompeting))))
            * (row.Estimand.Survival == SurvivalKind.AllCause ? Expected(time) : 1);
        return (time => Curve(time, true), time => Curve(time, false));
    }

    private double Left(Func<double, double> left, int group, double time, bool countsCompeting = true) =>
        double.Lerp(left(time), countsCompeting ? left(time / World.CompetingScale) : 1, world.Competing(group));

    /// <summary>The general population's survival. Over uniform hazards b, that is the mean of exp(−b t).</summary>
    private double Expected(double time) => world.Options switch
    {
        { LifeTable: not null } => expected.GetOrAdd(time, _ => Population.Survival(world.Options.Smr, time)),
        { BackgroundHazard: not null } when time > 0 =>
            (Math.Exp(-World.LeastBackground * time) - Math.Exp(-World.MostBackground * time))
                / ((World.MostBackground - World.LeastBackground) * time),
        _ => 1,
    };

    /// <summary>The chance of living to enter, and of then being sampled.</summary>
    private double Entering(int group, Traits traits, Func<bool, double> sampled)
    {
        var (uncured, left) = (world.Uncured(group, traits), world.UncuredSurvival(group, traits));
        double At(double entry) =>
            Expected(entry) * (((1 - uncured) * sampled(false)) + (uncured * sampled(true) * Left(left, group, entry)));
        return Area(share => At(world.Entry(group, share)), 0, 1);
    }
}
