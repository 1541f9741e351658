using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>Newton's step with one resample in each lane, by the elimination of <see cref="Information"/>.</summary>
internal sealed class LaneStep<TLanes>(int size, int times)
    where TLanes : struct, ILanes<TLanes>
{
    private readonly Aligned<TLanes> byTime = new((6 + size) * times);
    private readonly Aligned<TLanes> byCoefficient = new((1 + size) * size);

    public Span<TLanes> EventCounts => Column(0);

    /// <summary>Σ u r at each event time. Solving replaces it with the step in log h.</summary>
    public Span<TLanes> ByJump => Column(4);

    public Span<TLanes> Curvature => Column(5);

    /// <summary>By the coefficients. Solving replaces it with their step.</summary>
    public Span<TLanes> Gradient => byCoefficient.Span[..size];

    public Span<TLanes> Dense => byCoefficient.Span[size..];

    private Span<TLanes> Share => Column(1);

    private Span<TLanes> Compliance => Column(2);

    private Span<TLanes> Pull => Column(3);

    [MethodImpl(AggressiveInlining)]
    public Span<TLanes> Border(int coefficient) => Column(6 + coefficient);

    /// <summary>Clears the sums.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Clear()
    {
        byTime.Span[(4 * times)..].Clear();
        byCoefficient.Span.Clear();
    }

    /// <summary>
    /// Returns the step's largest element, and the coefficients' smallest pivot. That is not above 0 where the
    /// information is not positive definite.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public (TLanes Size, TLanes Pivot) Solve(Span<TLanes> jumps)
    {
        var ofJumps = EliminateJumps(jumps);
        SubtractBorder();
        var pivot = SolveDense();
        return (SubstituteJumps(jumps), TLanes.IfLess(TLanes.Of(1e-10), ofJumps, pivot, TLanes.Of(0)));
    }

    /// <summary>The smaller number, or 0 if the second is NaN.</summary>
    [MethodImpl(AggressiveInlining)]
    private static TLanes Lower(TLanes smallest, TLanes pivot) => TLanes.Min(smallest, TLanes.Max(pivot, TLanes.Of(0)));

    [MethodImpl(AggressiveInlining)]
    private Span<TLanes> Column(int index) => byTime.Span.Slice(index * times, times);

    /// <summary>Returns the smallest pivot. A time without an event has no compliance, and so gets no step.</summary>
    [MethodImpl(AggressiveOptimization)]
    private TLanes EliminateJumps(Span<TLanes> jumps)
    {
        var counts = EventCounts;
        var exposures = ByJump;
        var curvature = Curvature;
        var share = Share;
        var compliance = Compliance;
        var pull = Pull;
        var zero = TLanes.Of(0);
        var one = TLanes.Of(1);
        var smallest = one;
        TLanes exposure = default, laterCurvature = default, laterPull = default;
        for (var k = jumps.Length - 1; k >= 0; k--)
        {
            exposure += exposures[k];
            var slope = TLanes.IfLess(zero, counts[k], (counts[k] / jumps[k]) - exposure, zero);
            var alone = TLanes.IfLess(zero, counts[k], jumps[k] / exposure, zero);
            var total = curvature[k] + laterCurvature;
            var pivot = TLanes.MultiplyAdd(alone, total, one);
            var carried = one / pivot;
            smallest = Lower(smallest, pivot);
            share[k] = carried;
            compliance[k] = alone * carried;
            pull[k] = alone * carried * (slope + laterPull);
            laterCurvature = total * carried;
            laterPull = TLanes.MultiplyAdd(carried, laterPull, (carried - one) * slope);
        }

        return smallest;
    }

    [MethodImpl(AggressiveOptimization)]
    private void SubtractBorder()
    {
        var share = Share;
        var compliance = Compliance;
        var pull = Pull;
        var dense = Dense;

        // The curvature is used up, and holds m B.
        var weighted = Curvature;
        for (var a = 0; a < size; a++)
        {
            var border = Border(a);
            TLanes later = default, pulled = default, square = default;
            for (var k = border.Length - 1; k >= 0; k--)
            {
                var sum = border[k] + later;
                border[k] = sum;
                later = share[k] * sum;
                weighted[k] = compliance[k] * sum;
                pulled = TLanes.MultiplyAdd(pull[k], sum, pulled);
                square = TLanes.MultiplyAdd(weighted[k], sum, square);
            }

            Gradient[a] -= pulled;
            dense[(a * size) + a] -= square;
            for (var b = 0; b < a; b++)
            {
                var other = Border(b);
                var product = TLanes.Of(0);
                for (var k = 0; k < other.Length; k++)
                {
                    product = TLanes.MultiplyAdd(weighted[k], other[k], product);
                }

                dense[(a * size) + b] -= product;
            }
        }
    }

    /// <summary>Gaussian elimination on the lower triangle. Returns the smallest pivot.</summary>
    [MethodImpl(AggressiveOptimization)]
    private TLanes SolveDense()
    {
        var dense = Dense;
        var gradient = Gradient;
        var smallest = TLanes.Of(double.MaxValue);
        for (var c = 0; c < size; c++)
        {
            ref var diagonal = ref dense[(c * size) + c];
            smallest = Lower(smallest, diagonal);
            diagonal = TLanes.Of(1) / diagonal;
            for (var a = c + 1; a < size; a++)
            {
                var factor = dense[(a * size) + c] * diagonal;
                gradient[a] -= factor * gradient[c];
                for (var b = c + 1; b <= a; b++)
                {
                    dense[(a * size) + b] -= factor * dense[(b * size) + c];
                }
            }
        }

        for (var c = size - 1; c >= 0; c--)
        {
            for (var a = c + 1; a < size; a++)
            {
                gradient[c] -= dense[(a * size) + c] * gradient[a];
            }

            gradient[c] *= dense[(c * size) + c];
        }

        return smallest;
    }

    /// <summary>Returns the largest element of the whole step.</summary>
    [MethodImpl(AggressiveOptimization)]
    private TLanes SubstituteJumps(Span<TLanes> jumps)
    {
        var steps = ByJump;
        var zero = TLanes.Of(0);
        var negated = zero;
        steps.Clear();
        for (var c = 0; c < size; c++)
        {
            var border = Border(c);
            var step = Gradient[c];
            negated = TLanes.Min(negated, LaneMath<TLanes>.NegatedMagnitude(step));
            for (var k = 0; k < steps.Length; k++)
            {
                steps[k] = TLanes.MultiplyAdd(border[k], step, steps[k]);
            }
        }

        var counts = EventCounts;
        var share = Share;
        var compliance = Compliance;
        var pull = Pull;
        var change = zero;
        for (var k = 0; k < steps.Length; k++)
        {
            var own = pull[k] - (compliance[k] * steps[k]);
            var step = TLanes.MultiplyAdd(share[k] - TLanes.Of(1), change, own);
            change = TLanes.MultiplyAdd(share[k], change, own);
            steps[k] = TLanes.IfLess(zero, counts[k], step / jumps[k], zero);
            negated = TLanes.Min(negated, LaneMath<TLanes>.NegatedMagnitude(steps[k]));
        }

        return zero - negated;
    }
}
