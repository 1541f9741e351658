namespace MstInterop.Core;

/// <summary>One group's values of <see cref="Kinds"/>, to first order.</summary>
/// <param name="Values">
/// The first four, and beside competing events the fifth. NaN marks one that is not wanted.
/// </param>
/// <param name="Influences">For each that is finite, every subject's share of its error.</param>
/// <param name="FromModel">The covariance of two of them that a model's information adds, if any.</param>
internal sealed record Linearised(double[] Values, double[][] Influences, Func<int, int, double>? FromModel = null)
{
    public const int Cure = 0;
    public const int Mst = 1;
    public const int Residual = 2;

    public static QuantityKind[] Kinds { get; } =
        [QuantityKind.Cure, QuantityKind.Mst, QuantityKind.Residual, QuantityKind.Restricted, QuantityKind.EventShare];

    /// <summary>Those that a sample has.</summary>
    public static QuantityKind[] KindsOf(Sample sample) => sample.Sampling.Competing.IsEmpty ? Kinds[..^1] : Kinds;

    public static double[] None(Sample sample) => Array.ConvertAll(KindsOf(sample), _ => double.NaN);
}

/// <summary>Both groups' <see cref="Linearised.Values"/>, one after the other, with their covariance matrix.</summary>
internal sealed class JointEstimates
{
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

    private int Size => values.Length / 2;

    public static JointEstimates ByInfluence(Linearised[] groups, Targets targets) => new(groups, targets, (a, b) =>
    {
        var size = groups[0].Values.Length;
        var ofSubjects = Numerics.Dot(groups[a / size].Influences[a % size], groups[b / size].Influences[b % size]);
        return ofSubjects + (a / size == b / size ? groups[a / size].FromModel?.Invoke(a % size, b % size) ?? 0 : 0);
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

    /// <param name="group">0 or 1.</param>
    /// <param name="factor">What its variances are multiplied by.</param>
    public Estimates Of(int group, double factor)
    {
        Moment At(QuantityKind kind) =>
            new(values[Place(group, kind)], covariance[Place(group, kind)][Place(group, kind)]);
        var together = covariance[Place(group, QuantityKind.Cure)][Place(group, QuantityKind.Mst)];
        var estimates = new ProfileEstimates(new(At(QuantityKind.Cure), At(QuantityKind.Mst), together))
        {
            Residual = targets.Landmark is null ? null : At(QuantityKind.Residual),
            Restricted = targets.RestrictedTo is null ? null : At(QuantityKind.Restricted),
            EventShare = Size == Linearised.Kinds.Length ? At(QuantityKind.EventShare) : null,
        };
        return new() { Profiles = [estimates.Widened(factor)], Bootstrap = Tally };
    }

    public Difference Difference(Estimand estimand, params ProfileEstimates[] groups)
    {
        double Between(int first, int second) =>
            estimand.Slopes(groups[first]).Sum(a => estimand.Slopes(groups[second]).Sum(
                b => a.Slope * b.Slope * covariance[Place(first, a.Kind)][Place(second, b.Kind)]));
        var correlation = Inferred.Finite(Between(0, 1) / Math.Sqrt(Between(0, 0)) / Math.Sqrt(Between(1, 1)));
        return new(estimand, Profile: 0, estimand.Of(groups[0]), estimand.Of(groups[1]), correlation ?? 0);
    }

    private int Place(int group, QuantityKind kind) => (Size * group) + Array.IndexOf(Linearised.Kinds, kind);
}
