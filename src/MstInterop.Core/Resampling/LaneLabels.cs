using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary><see cref="Assignments.Groups"/> with one assignment in each lane.</summary>
internal interface ILaneLabels<TSelf, TLanes>
    where TSelf : struct, ILaneLabels<TSelf, TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>Starts assignments first, first + 1, … in the lanes.</summary>
    static abstract TSelf Start(in Assignments assignments, int first);

    /// <summary>
    /// The next subject joins the leading group in the lanes where the result is below <paramref name="places"/>.
    /// </summary>
    TLanes Next(TLanes places, TLanes left);
}

internal struct RandomLabels<TLanes> : ILaneLabels<RandomLabels<TLanes>, TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private LaneStreams<TLanes> streams;

    [MethodImpl(AggressiveInlining)]
    public static RandomLabels<TLanes> Start(in Assignments assignments, int first) =>
        new() { streams = new(assignments.Seed, first) };

    [MethodImpl(AggressiveInlining)]
    public TLanes Next(TLanes places, TLanes left) => streams.Uniform() * left;
}

/// <summary>Counts in doubles, which is exact below the limit on resamples.</summary>
internal struct EnumeratedLabels<TLanes> : ILaneLabels<EnumeratedLabels<TLanes>, TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private TLanes rank, remaining;

    private static ReadOnlySpan<double> LaneNumbers => [0, 1, 2, 3, 4, 5, 6, 7];

    [MethodImpl(AggressiveInlining)]
    public static EnumeratedLabels<TLanes> Start(in Assignments assignments, int first) => new()
    {
        rank = TLanes.Min(TLanes.Load(in LaneNumbers[0], 0) + TLanes.Of(first), TLanes.Of(assignments.Count - 1)),
        remaining = TLanes.Of(assignments.Count),
    };

    [MethodImpl(AggressiveInlining)]
    public TLanes Next(TLanes places, TLanes left)
    {
        var joining = remaining * places / left;
        var draw = TLanes.IfLess(rank, joining, TLanes.Of(0), left);
        remaining = TLanes.IfLess(rank, joining, joining, remaining - joining);
        rank = TLanes.IfLess(rank, joining, rank, rank - joining);
        return draw;
    }
}

/// <summary>Other labels, drawn from the places that are left in each subject's own stratum.</summary>
internal struct StratifiedLabels<TLanes, TInner> : ILaneLabels<StratifiedLabels<TLanes, TInner>, TLanes>
    where TLanes : struct, ILanes<TLanes>
    where TInner : struct, ILaneLabels<TInner, TLanes>
{
    private TInner inner;
    private ImmutableArray<int> strata;
    private (TLanes Places, TLanes Left)[] open;
    private int row;

    public static StratifiedLabels<TLanes, TInner> Start(in Assignments assignments, int first) => new()
    {
        inner = TInner.Start(in assignments, first),
        strata = assignments.Allocation.Strata,
        open =
            [.. assignments.Allocation.Places.Select(sizes => (TLanes.Of(sizes[0]), TLanes.Of(sizes[0] + sizes[1])))],
    };

    [MethodImpl(AggressiveInlining)]
    public TLanes Next(TLanes places, TLanes left)
    {
        ref var stratum = ref open[strata[row++]];
        var own = stratum.Places;
        var draw = inner.Next(own, stratum.Left);
        stratum = (TLanes.IfLess(draw, own, own - TLanes.Of(1), own), stratum.Left - TLanes.Of(1));
        return TLanes.IfLess(draw, own, TLanes.Of(0), left);
    }
}
