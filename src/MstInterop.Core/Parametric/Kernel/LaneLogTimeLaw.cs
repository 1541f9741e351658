using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>The laws of <see cref="LogTimeLaw"/>: a standard law of z, and the chain rule from there.</summary>
internal sealed class LaneLogTimeLaw<TLanes>(LatencyModel family, int capacity) : LaneLaw<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    // The sheet starts with the six parts of a Standard, in its order.
    private const int BySkew = 3;
    private const int ByBoth = 4;
    private const int BySkewTwice = 5;
    private const int Z = 6;
    private const int Ratio = 7;
    private const int Density = 8;

    private readonly Sheet sheet = new(9, capacity);

    private readonly LaneLogGamma<TLanes>? logGamma =
        family is LatencyModel.Gamma or LatencyModel.Gengamma ? new(capacity) : null;

    private double logSigma;
    private double inverseSigma;

    public override void Set(double shape, double skew)
    {
        (logSigma, inverseSigma) = (shape, Math.Exp(-shape));
        logGamma?.Set(family == LatencyModel.Gamma ? Math.Exp(shape) : skew);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Compute(LawRows rows, bool isDensity, JetBlock<TLanes> jets)
    {
        var length = rows.Times.Length;
        Column<TLanes> z = sheet[Z], logTime = rows.LogTimes, location = rows.Locations;
        var scale = TLanes.Of(inverseSigma);
        for (var i = 0; i < length; i += TLanes.Count)
        {
            z[i] = (logTime[i] - location[i]) * scale;
        }

        var f = sheet.Duals<TLanes>(0);
        if (logGamma is not null)
        {
            logGamma.Compute(sheet[Z][..length], isDensity, sheet);
        }
        else if (family == LatencyModel.Lognormal)
        {
            Normal(z, isDensity, f, length);
        }
        else if (family == LatencyModel.Loglogistic)
        {
            Logistic(z, isDensity ? 1 : 0, f, length);
        }
        else
        {
            Gumbel(z, isDensity ? 1 : 0, f, length);
        }

        Chain(logTime, isDensity ? 1 : 0, jets, length);
        if (logGamma is not null)
        {
            ChainSkew(jets, length);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Gumbel(Column<TLanes> z, double isDensity, DualColumn<TLanes> f, int length)
    {
        var events = TLanes.Of(isDensity);
        for (var i = 0; i < length; i += TLanes.Count)
        {
            var hazard = LaneMath<TLanes>.Exp(z[i]);
            f[i] = new((events * z[i]) - hazard, events - hazard, LaneSpecial<TLanes>.Negated(hazard));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Logistic(Column<TLanes> z, double isDensity, DualColumn<TLanes> f, int length)
    {
        var (zero, one, events, times) = (TLanes.Of(0), TLanes.Of(1), TLanes.Of(isDensity), TLanes.Of(-1 - isDensity));
        for (var i = 0; i < length; i += TLanes.Count)
        {
            f.Value[i] = LaneMath<TLanes>.Exp(LaneMath<TLanes>.NegatedMagnitude(z[i]));
        }

        for (var i = 0; i < length; i += TLanes.Count)
        {
            var odds = f.Value[i];
            var larger = one / (one + odds);
            var softPlus = new LaneDual<TLanes>(
                TLanes.Max(z[i], zero) + LaneMath<TLanes>.Log(one + odds),
                TLanes.IfLess(zero, z[i], larger, odds * larger),
                odds * larger * larger);
            f[i] = new LaneDual<TLanes>(events * z[i], events, zero) + (times * softPlus);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Normal(Column<TLanes> z, bool isDensity, DualColumn<TLanes> f, int length)
    {
        if (!isDensity)
        {
            LaneSpecial<TLanes>.Mills(z, sheet[Ratio], sheet[Density], length);
            LaneSpecial<TLanes>.LogNormalTail(z, 1, sheet[Ratio], sheet[Density], f, length);
            return;
        }

        for (var i = 0; i < length; i += TLanes.Count)
        {
            f[i] = new(LaneSpecial<TLanes>.LogNormalDensity(z[i]), LaneSpecial<TLanes>.Negated(z[i]), TLanes.Of(-1));
        }
    }

    /// <summary>A density of the time has the further factor 1 / (σ t).</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Chain(Column<TLanes> logTime, double isDensity, JetBlock<TLanes> jets, int length)
    {
        var f = sheet.Duals<TLanes>(0);
        Column<TLanes> z = sheet[Z], value = jets.Value, byLocation = jets.By(Jet.Location),
        byShape = jets.By(Jet.Shape);
        Column<TLanes> locationTwice = jets.By(Jet.Location, Jet.Location), byBoth = jets.By(Jet.Shape, Jet.Location);
        Column<TLanes> shapeTwice = jets.By(Jet.Shape, Jet.Shape);
        var (zero, events, scale, offset) =
            (TLanes.Of(0), TLanes.Of(isDensity), TLanes.Of(inverseSigma), TLanes.Of(logSigma));
        for (var i = 0; i < length; i += TLanes.Count)
        {
            var bend = TLanes.MultiplyAdd(z[i], f.Second[i], f.First[i]);
            value[i] = f.Value[i] - (events * (offset + logTime[i]));
            byLocation[i] = zero - (f.First[i] * scale);
            byShape[i] = zero - TLanes.MultiplyAdd(z[i], f.First[i], events);
            locationTwice[i] = f.Second[i] * scale * scale;
            byBoth[i] = bend * scale;
            shapeTwice[i] = z[i] * bend;
        }
    }

    /// <summary>A gamma law's skew is its σ, so what changes with the skew changes with the shape.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void ChainSkew(JetBlock<TLanes> jets, int length)
    {
        Column<TLanes> z = sheet[Z], bySkew = sheet[BySkew], byBoth = sheet[ByBoth], twice = sheet[BySkewTwice];
        Column<TLanes> locationSkew = jets.By(Jet.Skew, Jet.Location), shapeSkew = jets.By(Jet.Skew, Jet.Shape);
        for (var i = 0; i < length; i += TLanes.Count)
        {
            locationSkew[i] = TLanes.Of(-inverseSigma) * byBoth[i];
            shapeSkew[i] = LaneSpecial<TLanes>.Negated(z[i] * byBoth[i]);
        }

        if (family == LatencyModel.Gengamma)
        {
            sheet[BySkew][..length].CopyTo(jets.By(Jet.Skew));
            sheet[BySkewTwice][..length].CopyTo(jets.By(Jet.Skew, Jet.Skew));
            return;
        }

        Column<TLanes> byShape = jets.By(Jet.Shape), locationShape = jets.By(Jet.Shape, Jet.Location);
        Column<TLanes> shapeTwice = jets.By(Jet.Shape, Jet.Shape);
        var sigma = TLanes.Of(Math.Exp(logSigma));
        for (var i = 0; i < length; i += TLanes.Count)
        {
            byShape[i] += sigma * bySkew[i];
            locationShape[i] += sigma * locationSkew[i];
            shapeTwice[i] += sigma * (shapeSkew[i] + shapeSkew[i] + bySkew[i] + (sigma * twice[i]));
        }
    }
}
