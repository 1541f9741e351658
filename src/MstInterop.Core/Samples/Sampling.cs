using System.Runtime.InteropServices;

namespace MstInterop.Core;

/// <summary>How the subjects came into a sample, and left it. Each column is empty, or has a value for all.</summary>
public sealed record Sampling
{
    private readonly Contents<double> weights;
    private readonly Contents<double> entries;
    private readonly Contents<int> strata;
    private readonly Contents<int> clusters;
    private readonly Contents<bool> competing;
    private readonly Detail<int> clusterRange;

    /// <summary>Everyone counts once, is seen from time 0, and is in one stratum.</summary>
    public static Sampling Plain { get; } = new();

    /// <summary>Sampling weights above 0. Only their ratios matter, and they make analytic variances robust.</summary>
    public ImmutableArray<double> Weights { get => weights; init => weights = value; }

    /// <summary>Each subject is at risk after its entry, and up to its time. An entry of 0 includes time 0.</summary>
    public ImmutableArray<double> Entries { get => entries; init => entries = value; }

    /// <summary>Numbers from 0. Permutations keep how many of each stratum are in each group.</summary>
    public ImmutableArray<int> Strata { get => strata; init => strata = value; }

    /// <summary>
    /// Numbers from 0. Subjects of one cluster need not be independent, and may be in different groups. Variances then
    /// allow for that, intervals are by Student's t, and there is no permutation test.
    /// </summary>
    public ImmutableArray<int> Clusters
    {
        get => clusters;
        init
        {
            clusters = value;
            ClusterRange = Clusters.IsEmpty ? 0 : Clusters.Max() + 1;
        }
    }

    /// <summary>
    /// True where a subject's event is a competing one. The cured then have no event of any kind, and the MST is the
    /// mean time of the other events, which are those of interest. Only Kaplan-Meier takes them.
    /// </summary>
    public ImmutableArray<bool> Competing { get => competing; init => competing = value; }

    /// <summary>The number of clusters of all the subjects that these were taken from.</summary>
    internal int ClusterRange { get => clusterRange.Value; private init => clusterRange = new(value); }

    internal bool IsClustered => !Clusters.IsEmpty;

    internal bool IsWeighted => !Weights.IsEmpty;

    internal bool IsDelayed => !Entries.IsEmpty;

    /// <summary>Whether the number at risk is simply that of the later rows.</summary>
    internal bool CountsRows => !IsWeighted && !IsDelayed;

    /// <summary>Two samples' columns, one after the other. Null unless they have the same ones.</summary>
    internal static Sampling? Join(Sample first, Sample second)
    {
        var a = first.Sampling;
        var b = second.Sampling;
        static IEnumerable<double> Entered(Sample sample) =>
            sample.Sampling.IsDelayed ? sample.Sampling.Entries : new double[sample.Count];
        static (bool, bool, bool, bool) Kinds(Sampling of) =>
            (of.IsWeighted, of.Strata.IsEmpty, of.IsClustered, of.Competing.IsEmpty);
        return Kinds(a) != Kinds(b) ? null : new()
        {
            Weights = a.Weights.AddRange(b.Weights),
            Entries = a.IsDelayed || b.IsDelayed ? [.. Entered(first), .. Entered(second)] : [],
            Strata = a.Strata.AddRange(b.Strata),
            Clusters = a.Clusters.AddRange(b.Clusters),
            Competing = a.Competing.AddRange(b.Competing),
        };
    }

    internal Failure? Check(ReadOnlySpan<double> times) => CheckWeights(times.Length)
        ?? CheckEntries(times)
        ?? CheckNumbers("strata", Strata, times.Length, times.Length, "the number of subjects")
        ?? CheckNumbers("clusters", Clusters, times.Length, Limits.Rows, "20 million")
        ?? (Competing.IsEmpty ? null : Columns.CheckLength("competing", Competing.Length, times.Length));

    internal Sampling Rows(ReadOnlySpan<int> rows)
    {
        static ImmutableArray<T> Of<T>(ImmutableArray<T> column, ReadOnlySpan<int> rows) =>
            column.IsEmpty ? [] : ImmutableCollectionsMarshal.AsImmutableArray(Columns.Gather(column.AsSpan(), rows));

        return CountsRows && Strata.IsEmpty && !IsClustered && Competing.IsEmpty ? this : new()
        {
            Weights = Of(Weights, rows),
            Entries = Of(Entries, rows),
            Strata = Of(Strata, rows),
            Clusters = Of(Clusters, rows),
            ClusterRange = ClusterRange,
            Competing = Of(Competing, rows),
        };
    }

    internal Sampling WithEntries(Func<double, double> moved) =>
        IsDelayed ? this with { Entries = ImmutableArray.CreateRange(Entries, moved) } : this;

    /// <summary>The columns that order tied subjects.</summary>
    internal IEnumerable<ImmutableArray<double>> TieBreakers() => new[]
    {
        Weights,
        Entries,
        ImmutableArray.CreateRange(Strata, stratum => (double)stratum),
        ImmutableArray.CreateRange(Clusters, cluster => (double)cluster),
        ImmutableArray.CreateRange(Competing, isCompeting => isCompeting ? 1.0 : 0),
    }.Where(column => !column.IsEmpty);

    /// <summary>
    /// The weights, scaled to sum to Kish's effective size (Σ w)² / Σ w². A likelihood under them is about as sure of
    /// itself as it should be. Empty without weights.
    /// </summary>
    internal double[] EffectiveWeights()
    {
        double[] scaled = [.. Weights];
        var largest = IsWeighted ? scaled.Max() : 1;
        var sum = 0.0;
        var squares = 0.0;
        foreach (var weight in scaled)
        {
            sum += weight / largest;
            squares += weight / largest * (weight / largest);
        }

        foreach (ref var weight in scaled.AsSpan())
        {
            weight = weight / largest * (sum / squares);
        }

        return scaled;
    }

    private Failure? CheckWeights(int subjects)
    {
        var all = ImmutableCollectionsMarshal.AsArray(Weights)!;
        return !IsWeighted
            ? null
            : Columns.CheckCovariate("weights", all, subjects)
                ?? Failure.UnlessData(all.Min() > 0, "Every weight must be above 0.")
                ?? Failure.UnlessData(
                    all.Max() / all.Min() <= Limits.Magnitude,
                    "The largest weight is over 1e100 times the smallest.");
    }

    private Failure? CheckEntries(ReadOnlySpan<double> times)
    {
        var failure = IsDelayed ? Columns.CheckCovariate("entries", Entries.AsSpan(), times.Length) : null;
        for (var row = 0; failure is null && row < Entries.Length; row++)
        {
            if (Entries[row] != 0 && !(Entries[row] > 0 && Entries[row] < times[row]))
            {
                var seen = $"Row {row + 1} enters at {Words.Exact(Entries[row])}, which is not from 0 to before its "
                    + $"time, {Words.Exact(times[row])}.";
                failure = new(FailureKind.InvalidData, seen);
            }
        }

        return failure;
    }

    private static Failure? CheckNumbers(
        string name, ImmutableArray<int> numbers, int subjects, int end, string bound) =>
        numbers.IsEmpty
            ? null
            : Columns.CheckLength(name, numbers.Length, subjects) ?? Failure.UnlessData(
                !numbers.AsSpan().ContainsAnyExceptInRange(0, end - 1),
                $"The {name} must be numbered from 0, and below {bound}.");
}
