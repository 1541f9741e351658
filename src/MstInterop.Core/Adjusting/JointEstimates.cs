namespace MstInterop.Core;

/// <summary>One group's cure probability, MST, mean residual time and restricted mean, to first order.</summary>
/// <param name="Values">The four, NaN where one is not wanted.</param>
/// <param name="Influences">For each that is finite, every subject's share of its error.</param>
/// <param name="FromModel">The covariance of two of them that a model's information adds, if any.</param>
internal sealed record Linearised(double[] Values, double[][] Influences, Func<int, int, double>? FromModel = null)
{
    public const int Cure = 0;
    public const int Mst = 1;
    public const int Residual = 2;
    public const int Restricted = 3;
    public const int Size = 4;

    public static double[] None => [double.NaN, double.NaN, double.NaN, double.NaN];
}

/// <summary>Both groups' <see cref="Linearised.Values"/>, one after the other, with their covariance matrix.</summary>
internal sealed class JointEstimates
{
    private const int Size = Linearised.Size;

    private readonly double[] values;
    private readonly ImmutableArray<ImmutableArray<double>> covariance;
    private readonly Targets targets;

    private JointEstimates(Linearised[] groups, Targets targets, Func<int, int, double> between)
    {
        this.targets = targets;
        values = [.. groups[0].Values, .. groups[1].Values];
        double Between(int a, int b) => double.IsFinite(values[a] + values[b]) ? between(a, b) : double.NaN;
        covariance = Estimates.Symmetric(values.Length, Between);
    }

    private BootstrapTally? Tally { get; init; }

    public static JointEstimates ByInfluence(Linearised[] groups, Targets targets) => new(groups, targets, (a, b) =>
    {
        var ofSubjects = Numerics.Dot(groups[a / Size].Influences[a % Size], groups[b / Size].Influences[b % Size]);
        return ofSubjects + (a / Size == b / Size ? groups[a / Size].FromModel?.Invoke(a % Size, b % Size) ?? 0 : 0);
    });

    /// <summary>Over the resamples that have every value which the data have.</summary>
    public static JointEstimates ByBootstrap(Linearised[] groups, double[][] resamples, Targets targets)
    {
        double[] whole = [.. groups[0].Values, .. groups[1].Values];
        bool IsComplete(double[] resample) =>
            resample.Zip(whole).All(pair => double.IsFinite(pair.First) || !double.IsFinite(pair.Second));
        var usable = Array.FindAll(resamples, IsComplete);
        double[] Column(int place) => Array.ConvertAll(usable, resample => resample[place]);
        double Between(int a, int b) => MathNet.Numerics.Statistics.ArrayStatistics.Covariance(Column(a), Column(b));
        return new(groups, targets, Between) { Tally = new(resamples.Length, 0, resamples.Length - usable.Length) };
    }

    public Estimates Of(int group)
    {
        var start = Size * group;
        Moment At(int place) => new(values[start + place], covariance[start + place][start + place]);
        var together = covariance[start + Linearised.Cure][start + Linearised.Mst];
        var estimates = new ProfileEstimates(
            new(At(Linearised.Cure), At(Linearised.Mst), together),
            targets.Landmark is null ? null : At(Linearised.Residual),
            targets.RestrictedTo is null ? null : At(Linearised.Restricted));
        return new() { Profiles = [estimates], Bootstrap = Tally };
    }

    public Difference Difference(Estimand estimand, ProfileEstimates ofFirst, ProfileEstimates ofSecond)
    {
        double Between(int first, int second) =>
            Slopes(estimand, first).Sum(a => Slopes(estimand, second).Sum(
                b => a.Slope * b.Slope * covariance[(Size * first) + a.Place][(Size * second) + b.Place]));

        var correlation = Between(0, 1) / Math.Sqrt(Between(0, 0)) / Math.Sqrt(Between(1, 1));
        return new(estimand, Profile: 0, estimand.Of(ofFirst), estimand.Of(ofSecond), Inferred.Finite(correlation)
            ?? 0);
    }

    /// <summary>The gradient of a group's share of a contrast, up to a positive factor.</summary>
    private (int Place, double Slope)[] Slopes(Estimand estimand, int group)
    {
        var cure = values[(Size * group) + Linearised.Cure];
        var mst = values[(Size * group) + Linearised.Mst];
        var weights = estimand.Weights;
        return estimand.Quantity switch
        {
            Quantity.CureDifference => [(Linearised.Cure, 1)],
            Quantity.RmstDifference => [(Linearised.Restricted, 1)],
            Quantity.UtilityDifference =>
                [(Linearised.Cure, weights.Cure - (weights.Time * mst)), (Linearised.Mst, weights.Time * (1 - cure))],
            _ => [(targets.Landmark is null ? Linearised.Mst : Linearised.Residual, 1)],
        };
    }
}
