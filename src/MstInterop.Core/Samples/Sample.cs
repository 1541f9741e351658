using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MstInterop.Core;

/// <summary>
/// One group's subjects in canonical order: by time, events before censorings, then by the rest. Times closer than
/// 1.5e-8 of the mean distinct time are one time. Every estimator starts here, so none depends on the order of rows.
/// </summary>
public sealed record Sample
{
    /// <summary>A time is at a horizon if it is within this share of it, as after a change of unit.</summary>
    private const double SameTime = 1e-12;

    /// <summary>Those who outlast a horizon are censored this share of it later, and so after an event at it.</summary>
    private const double JustAfter = 1e-6;

    private readonly Contents<double> times;
    private readonly Contents<bool> events;
    private readonly Contents<bool> ofInterest;
    private readonly SortedColumns covariates;

    /// <summary>Keeps the arrays, which must be in canonical order.</summary>
    internal Sample(double[] times, bool[] events, SortedColumns covariates, Sampling sampling)
    {
        Sampling = sampling;
        this.times = ImmutableCollectionsMarshal.AsImmutableArray(times);
        this.events = ImmutableCollectionsMarshal.AsImmutableArray(events);
        this.covariates = covariates;
        Count = times.Length;
        EventCount = events.AsSpan().Count(true);
        OfInterest = sampling.Competing.IsEmpty ? Events : WithoutCompeting(events, sampling.Competing.AsSpan());
    }

    /// <summary>Each subject's time of event or censoring, ascending.</summary>
    public ImmutableArray<double> Times => times;

    /// <summary>True for an event of any kind, and false for a censoring.</summary>
    public ImmutableArray<bool> Events => events;

    /// <summary>True for an event that is not a competing one.</summary>
    public ImmutableArray<bool> OfInterest { get => ofInterest; private init => ofInterest = value; }

    /// <summary>The covariates, column by column.</summary>
    public ImmutableArray<ImmutableArray<double>> Covariates => covariates.Values;

    /// <summary>Any weights, entry times, strata, clusters and competing events, in the same order.</summary>
    public Sampling Sampling { get; }

    /// <summary>Kish's effective number of subjects, (Σ w)² / Σ w². Without weights it is their number.</summary>
    public double EffectiveSize => Sampling.IsWeighted ? Sampling.EffectiveWeights().Sum() : Count;

    /// <summary>The number of subjects.</summary>
    public int Count { get; }

    /// <summary>The number of events.</summary>
    public int EventCount { get; }

    /// <summary>The time of the last event, or null if there is none.</summary>
    public double? LastEvent => EventCount == 0 ? null : Times[LastEventRow];

    /// <summary>The number of events that are not competing ones.</summary>
    public int CountOfInterest => Sampling.Competing.IsEmpty ? EventCount : OfInterest.AsSpan().Count(true);

    /// <summary>The time of the last of those, or null if there is none.</summary>
    public double? LastOfInterest => OfInterest.AsSpan().LastIndexOf(true) is >= 0 and var row ? Times[row] : null;

    internal bool HasCompeting => CountOfInterest < EventCount;

    /// <summary>The row of the last event, or −1.</summary>
    internal int LastEventRow => Events.AsSpan().LastIndexOf(true);

    /// <summary>A sample of subjects in any order. The values are copied.</summary>
    /// <param name="times">Finite times of 0 or more.</param>
    /// <param name="events">True for an event, false for a censoring.</param>
    /// <param name="covariates">Columns of finite numbers, if any.</param>
    /// <param name="sampling">Any further columns, such as weights.</param>
    public static Outcome<Sample> Create(
        ReadOnlySpan<double> times,
        ReadOnlySpan<bool> events,
        IReadOnlyList<ImmutableArray<double>>? covariates = null,
        Sampling? sampling = null)
    {
        covariates ??= [];
        sampling ??= Sampling.Plain;
        return Columns.Check(times, events, covariates, sampling) is { } failure
            ? failure
            : CanonicalOrder.Sort(times, events, covariates, sampling).Sample;
    }

    /// <summary>The subjects still under observation after a landmark, with time counted from it.</summary>
    /// <param name="landmark">A time before the last event.</param>
    public Outcome<Sample> After(double landmark) => CheckLandmark(landmark) is { } failure ? failure : Since(landmark);

    /// <summary>
    /// The subjects as seen up to a horizon: whoever outlasts it is censored just after it. Cure then means no event by
    /// the horizon, and the MST is that of the events by then.
    /// </summary>
    /// <param name="horizon">A time from the first event to the last time.</param>
    public Outcome<Sample> Until(double horizon) =>
        CheckHorizon(horizon) is { } failure ? failure : CensoredAfter(horizon);

    /// <summary>
    /// The subjects as an estimator that does not extrapolate must see them: up to any horizon, and for conditional
    /// targets only from the landmark on.
    /// </summary>
    /// <param name="targets">What is to be estimated.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Outcome<Sample> SeenFor(Targets targets) => CheckFor(targets) is { } failure ? failure : CutFor(targets);

    /// <summary>The same subjects, with the last event of interest turned into a censoring, if there is one.</summary>
    public Sample WithLastEventCensored()
    {
        var last = Math.Max(OfInterest.AsSpan().LastIndexOf(true), 0);
        var changed = Events.ToArray();
        changed[last] = false;
        var censored = new Sample(ImmutableCollectionsMarshal.AsArray(Times)!, changed, covariates, Sampling);

        // The events at one time come before its censorings.
        var tied = Events.AsSpan()[last..CountUpTo(Times[last])].LastIndexOf(true);
        return tied <= 0
            ? censored
            : censored.Rows([.. Enumerable.Range(0, Count).Select(row => row == last ? last + tied
                : row == last + tied ? last
                : row)]);
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Words.Count(Count, "subject")}, {Words.Count(EventCount, "event")}";

    /// <summary>The first group's failure that there is, with that group's number.</summary>
    internal static Failure? CheckEach(IEnumerable<Sample> groups, Func<Sample, Failure?> check) => groups
        .Select((sample, group) => check(sample) is { } failure ? failure with { Group = group } : null)
        .FirstOrDefault(failure => failure is not null);

    internal Failure? CheckEvents() => CountOfInterest > 0
        ? null
        : new(FailureKind.NoEvents, "There are no events, so nothing can be said of the uncured.");

    internal Failure? CheckLandmark(double landmark) =>
        Targets.CheckLandmark(landmark) ?? CheckEvents() ?? (LastOfInterest > landmark
            ? null
            : new(
                FailureKind.NoEvents,
                $"No event follows the landmark; the last is at {Words.Number(LastOfInterest)}."));

    internal Failure? CheckHorizon(double horizon) => (Targets.CheckHorizon(horizon) ?? CheckEvents()) switch
    {
        { } failure => failure,
        _ when horizon > Times[^1] * (1 + JustAfter) => new(
            FailureKind.InvalidOption,
            $"The horizon {Words.Number(horizon)} is beyond the end of follow-up, at {Words.Number(Times[^1])}.",
            new("Choose an earlier {horizon}, or a parametric {model}.")),
        _ when horizon < Times[OfInterest.IndexOf(true)] =>
            new(
                FailureKind.NoEvents,
                $"No event comes by the horizon {Words.Number(horizon)}.",
                new("Choose a later {horizon}.")),
        _ => null,
    };

    internal Failure? CheckFor(Targets targets) =>
        (targets.Horizon is { } horizon ? CheckHorizon(horizon) : null)
        ?? (targets.Outlasting is { } start ? CutFor(targets with { Landmark = null }).CheckLandmark(start) : null);

    /// <summary><see cref="SeenFor"/> without its checks.</summary>
    internal Sample CutFor(Targets targets)
    {
        var seen = targets.Horizon is { } horizon ? CensoredAfter(horizon) : this;
        if (targets.Outlasting is not { } start)
        {
            return seen;
        }

        var later = seen.Outlasting(start);
        return later.With(later.Covariates, later.Sampling.WithEntries(entry => Math.Max(entry, start)));
    }

    /// <summary><see cref="Until"/> without its checks.</summary>
    internal Sample CensoredAfter(double horizon)
    {
        var kept = CountUpTo(horizon * (1 + SameTime));
        var cutTimes = Times.ToArray();
        var cutEvents = Events.ToArray();
        cutTimes.AsSpan(kept).Fill(horizon * (1 + JustAfter));
        cutEvents.AsSpan(kept).Clear();
        return new(
            cutTimes,
            cutEvents,
            covariates,
            Sampling.WithEntries(entry => Math.Min(entry, horizon * (1 + SameTime))));
    }

    internal Sample With(ImmutableArray<ImmutableArray<double>> columns, Sampling sampling) =>
        new(
            ImmutableCollectionsMarshal.AsArray(Times)!,
            ImmutableCollectionsMarshal.AsArray(Events)!,
            new(columns),
            sampling);

    /// <summary><see cref="After"/> without its checks.</summary>
    internal Sample Since(double landmark)
    {
        var later = Outlasting(landmark);
        var sampling = later.Sampling.WithEntries(entry => Math.Max(entry - landmark, 0));
        return new([.. later.Times.Select(time => time - landmark)], [.. later.Events], later.covariates, sampling);
    }

    /// <summary>The given rows, which must ascend. A row may repeat.</summary>
    internal Sample Rows(ReadOnlySpan<int> rows) =>
        new(
            Columns.Gather(Times.AsSpan(), rows),
            Columns.Gather(Events.AsSpan(), rows),
            covariates.Rows(rows),
            Sampling.Rows(rows));

    /// <summary>Each row as often as its count says.</summary>
    internal Sample Repeated(int[] counts)
    {
        var rows = new int[counts.Sum()];
        for (int row = 0, next = 0; row < counts.Length; next += counts[row++])
        {
            rows.AsSpan(next, counts[row]).Fill(row);
        }

        return Rows(rows);
    }

    /// <summary>The rows whose label is <paramref name="wanted"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal Sample Where<T>(ReadOnlySpan<T> labels, T wanted)
        where T : struct, IEquatable<T>
    {
        var rows = new int[labels.Count(wanted)];
        var next = 0;
        for (var row = 0; row < labels.Length; row++)
        {
            if (labels[row].Equals(wanted))
            {
                rows[next++] = row;
            }
        }

        return Rows(rows);
    }

    /// <summary>The number of subjects with a time of at most <paramref name="time"/>.</summary>
    internal int CountUpTo(double time)
    {
        var sorted = Times.AsSpan();
        var low = 0;
        var high = sorted.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = sorted[middle] <= time ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ImmutableArray<bool> WithoutCompeting(bool[] events, ReadOnlySpan<bool> competing)
    {
        var others = new bool[events.Length];
        for (var row = 0; row < others.Length; row++)
        {
            others[row] = events[row] & !competing[row];
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(others);
    }

    private Sample Outlasting(double time)
    {
        var first = CountUpTo(time);
        return Rows([.. Enumerable.Range(first, Count - first)]);
    }
}
