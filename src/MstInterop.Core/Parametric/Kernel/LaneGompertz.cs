using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>
/// With y = slope × t, the cumulative hazard is t e^(−slope − location) (e^y − 1) / y. All follows from the slope of
/// that last factor's logarithm at |y|.
/// </summary>
internal sealed class LaneGompertz<TLanes>(int capacity) : LaneLaw<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private readonly Sheet sheet = new(3, capacity);
    private double slope;

    /// <summary>B_2k / (2k)!, from k = 8 down: the series of that slope, less ½, over |y|.</summary>
    private static ReadOnlySpan<double> Slopes =>
    [
        -3617.0 / 10670622842880000, 1.0 / 74724249600, -691.0 / 1307674368000, 1.0 / 47900160, -1.0 / 1209600,
        1.0 / 30240, -1.0 / 720, 1.0 / 12,
    ];

    /// <summary>The series of its derivative.</summary>
    private static ReadOnlySpan<double> Bends =>
    [
        15 * -3617.0 / 10670622842880000, 13.0 / 74724249600, 11 * -691.0 / 1307674368000, 9.0 / 47900160,
        -7.0 / 1209600, 5.0 / 30240, -3.0 / 720, 1.0 / 12,
    ];

    public override void Set(double shape, double skew) => slope = shape;

    [MethodImpl(AggressiveOptimization)]
    public override void Compute(LawRows rows, bool isDensity, JetBlock<TLanes> jets)
    {
        var length = rows.Times.Length;
        var (zero, one) = (TLanes.Of(0), TLanes.Of(1));
        Column<TLanes> time = rows.Times, location = rows.Locations;
        var growth = sheet.Duals<TLanes>(0);
        Grow(time, growth, length);
        Column<TLanes> value = jets.Value, byLocation = jets.By(Jet.Location), byShape = jets.By(Jet.Shape);
        Column<TLanes> locationTwice = jets.By(Jet.Location, Jet.Location), byBoth = jets.By(Jet.Shape, Jet.Location);
        Column<TLanes> shapeTwice = jets.By(Jet.Shape, Jet.Shape);
        var (events, largest) = (TLanes.Of(isDensity ? 1 : 0), TLanes.Of(Math.Exp(Special.LargestExponent)));
        var rate = TLanes.Of(slope);
        for (var i = 0; i < length; i += TLanes.Count)
        {
            var t = time[i];
            var power = LaneMath<TLanes>.Exp(TLanes.Max(rate * t, zero) - rate - location[i]);
            var hazard = TLanes.Min(t * growth.Value[i] * power, largest);
            var bySlope = (t * growth.First[i]) - one;
            value[i] = (events * ((rate * (t - one)) - location[i])) - hazard;
            byLocation[i] = hazard - events;
            byShape[i] = (events * (t - one)) - (hazard * bySlope);
            locationTwice[i] = zero - hazard;
            byBoth[i] = hazard * bySlope;
            shapeTwice[i] = zero - (hazard * ((bySlope * bySlope) + (t * t * growth.Second[i])));
        }
    }

    /// <summary>(1 − e^−|y|) / |y|, and the derivatives of log((e^y − 1) / y).</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Grow(Column<TLanes> time, DualColumn<TLanes> growth, int length)
    {
        var (one, half) = (TLanes.Of(1), TLanes.Of(0.5));
        var (steepness, sign) = (TLanes.Of(Math.Abs(slope)), TLanes.Of(slope));
        for (var i = 0; i < length; i += TLanes.Count)
        {
            growth.Value[i] = LaneMath<TLanes>.Exp(LaneSpecial<TLanes>.Negated(steepness * time[i]));
        }

        for (var i = 0; i < length; i += TLanes.Count)
        {
            var (size, small) = (steepness * time[i], growth.Value[i]);
            var rest = one - small;
            var both = one / (size * rest);
            var (inverseSize, inverseRest) = (rest * both, size * both);
            var nearSlope = TLanes.MultiplyAdd(size, LaneSpecial<TLanes>.Polynomial(Slopes, size * size), half);
            var nearBend = LaneSpecial<TLanes>.Polynomial(Bends, size * size);
            var first = TLanes.IfLess(size, half, nearSlope, inverseRest - inverseSize);
            growth[i] = new(
                one / TLanes.MultiplyAdd(size, first, one),
                TLanes.IfLess(default, sign, first, one - first),
                TLanes.IfLess(size, half, nearBend, (inverseSize * inverseSize) - (small * inverseRest * inverseRest)));
        }
    }
}
