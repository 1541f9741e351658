using System.ComponentModel;

namespace MstInterop.Core;

/// <summary>Two groups and their union. Near-equal times are merged across both.</summary>
public sealed record TwoSamples
{
    /// <summary>Which pooled rows are in the first group. Equal subjects may be in either order.</summary>
    private readonly Detail<bool[]> inFirst;

    private TwoSamples(Sample pooled, Sample first, Sample second, bool[] inFirst)
    {
        this.inFirst = new(inFirst);
        Pooled = pooled;
        First = first;
        Second = second;
        FirstLeads = CanonicalOrder.Compare(first, second) <= 0;
    }

    /// <summary>The subjects of both groups.</summary>
    public Sample Pooled { get; }

    /// <summary>The group that every contrast subtracts from.</summary>
    public Sample First { get; }

    /// <summary>The group that is subtracted.</summary>
    public Sample Second { get; }

    /// <summary>
    /// Whether the first group comes first in an order that depends on the subjects alone. Random streams go to
    /// the groups in that order, so naming them the other way round mirrors a resampled result exactly.
    /// </summary>
    internal bool FirstLeads { get; }

    internal Sample Leading => FirstLeads ? First : Second;

    internal Sample Trailing => FirstLeads ? Second : First;

    /// <summary>Two groups from the columns of one table, in any order of rows. The values are copied.</summary>
    /// <param name="times">Finite times of 0 or more.</param>
    /// <param name="events">True for an event, false for a censoring.</param>
    /// <param name="inFirst">True for the first group, false for the second.</param>
    /// <param name="covariates">Columns of finite numbers, if any.</param>
    /// <param name="sampling">Any further columns, such as weights.</param>
    public static Outcome<TwoSamples> Create(
        ReadOnlySpan<double> times,
        ReadOnlySpan<bool> events,
        ReadOnlySpan<bool> inFirst,
        IReadOnlyList<ImmutableArray<double>>? covariates = null,
        Sampling? sampling = null)
    {
        covariates ??= [];
        sampling ??= Sampling.Plain;
        var failure = Columns.Check(times, events, covariates, sampling)
            ?? Columns.CheckLength("groups", inFirst.Length, times.Length)
            ?? Failure.UnlessData(inFirst.Contains(true) && inFirst.Contains(false), "One group has no subjects.");
        if (failure is not null)
        {
            return failure;
        }

        var (pooled, order) = CanonicalOrder.Sort(times, events, covariates, sampling);
        return Split(pooled, Columns.Gather(inFirst, order));
    }

    /// <summary>Pools two samples that have the same columns.</summary>
    /// <param name="first">The first group.</param>
    /// <param name="second">The second group.</param>
    public static Outcome<TwoSamples> Of(Sample first, Sample second) =>
        first.Covariates.Length == second.Covariates.Length && Sampling.Join(first, second) is { } sampling
            ? Create(
                [.. first.Times, .. second.Times],
                [.. first.Events, .. second.Events],
                Labels(first.Count, second.Count),
                [.. first.Covariates.Zip(second.Covariates, (a, b) => a.AddRange(b))],
                sampling)
            : UnequalCovariates;

    /// <summary>Two groups of subjects who all have the same number of covariates.</summary>
    /// <param name="first">The first group.</param>
    /// <param name="second">The second group.</param>
    public static Outcome<TwoSamples> Of(ReadOnlySpan<Subject> first, ReadOnlySpan<Subject> second)
    {
        Subject[] all = [.. first, .. second];
        var width = all.FirstOrDefault().Covariates.Length;
        ImmutableArray<double> Column(int j) => [.. all.Select(subject => subject.Covariates[j])];
        return Array.TrueForAll(all, subject => subject.Covariates.Length == width)
            ? Create(
                Array.ConvertAll(all, subject => subject.Time),
                Array.ConvertAll(all, subject => subject.IsEvent),
                Labels(first.Length, second.Length),
                [.. Enumerable.Range(0, width).Select(Column)])
            : UnequalCovariates;
    }

    /// <summary>The subjects still under observation after a landmark, with time counted from it.</summary>
    /// <param name="landmark">A time before both groups' last events.</param>
    public Outcome<TwoSamples> After(double landmark) =>
        CheckEach(sample => sample.CheckLandmark(landmark)) is { } failure ? failure : Since(landmark);

    /// <summary>Both groups as seen up to a horizon; see <see cref="Sample.Until"/>.</summary>
    /// <param name="horizon">A time that both groups were followed to, and have an event by.</param>
    public Outcome<TwoSamples> Until(double horizon) => SeenFor(new() { Horizon = horizon });

    /// <summary>Both groups as <see cref="Sample.SeenFor"/> has them.</summary>
    /// <param name="targets">What is to be estimated.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Outcome<TwoSamples> SeenFor(Targets targets) =>
        CheckEach(sample => sample.CheckFor(targets)) is { } failure ? failure
        : (targets.Horizon ?? targets.Outlasting) is null ? this
        : Map(sample => sample.CutFor(targets));

    /// <inheritdoc/>
    public override string ToString() => $"{First} against {Second}";

    internal static TwoSamples Split(Sample pooled, bool[] inFirst) =>
        new(pooled, pooled.Where(inFirst, true), pooled.Where(inFirst, false), inFirst);

    /// <summary><see cref="After"/> without its checks.</summary>
    internal TwoSamples Since(double landmark) => Map(sample => sample.Since(landmark));

    /// <summary>The same subjects under these weights, and without their covariates.</summary>
    internal TwoSamples Weighted(ImmutableArray<double> ofFirst, ImmutableArray<double> ofSecond)
    {
        var first = 0;
        var second = 0;
        ImmutableArray<double> ofAll = [.. inFirst.Value.Select(isIn => isIn ? ofFirst[first++] : ofSecond[second++])];
        static Sample Under(Sample sample, ImmutableArray<double> weights) =>
            sample.With([], sample.Sampling with { Weights = weights });
        return new(Under(Pooled, ofAll), Under(First, ofFirst), Under(Second, ofSecond), inFirst.Value);
    }

    /// <summary>The number of the random stream of group 0 or 1.</summary>
    internal int StreamOf(int group) => FirstLeads ? group : 1 - group;

    /// <summary>The same for a bootstrap, in which groups with clusters are drawn as one.</summary>
    internal int BootstrapStreamOf(int group) => Pooled.Sampling.IsClustered ? 0 : StreamOf(group);

    private static Failure UnequalCovariates =>
        new(FailureKind.InvalidData, "The subjects do not all have the same covariates, weights and strata.");

    private static bool[] Labels(int first, int second)
    {
        var inFirst = new bool[first + second];
        inFirst.AsSpan(0, first).Fill(true);
        return inFirst;
    }

    /// <summary>The change may leave out the earliest rows, but must keep the order of the rest.</summary>
    private TwoSamples Map(Func<Sample, Sample> change)
    {
        var pooled = change(Pooled);
        return new(pooled, change(First), change(Second), inFirst.Value[^pooled.Count..]);
    }

    private Failure? CheckEach(Func<Sample, Failure?> check) => Sample.CheckEach([First, Second], check);
}
