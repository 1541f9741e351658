using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>A law under which z = (log t − location) / σ has a standard law.</summary>
internal abstract class LogTimeLaw(double logSigma) : LatencyLaw
{
    private readonly double inverseSigma = Math.Exp(-logSigma);

    protected double Sigma { get; } = Math.Exp(logSigma);

    /// <summary>A gamma law's skew is its σ, so what changes with the skew changes with the shape.</summary>
    protected bool SkewIsSigma { get; init; }

    [MethodImpl(AggressiveOptimization)]
    public sealed override void LogDensity(double time, double logTime, double location, out Jet result)
    {
        var z = (logTime - location) * inverseSigma;
        Chain(z, LogDensity(z), out result);
        result.Value -= logSigma + logTime;
        result.Gradient -= Vector256.Create(0, 0, 1.0, 0);
    }

    [MethodImpl(AggressiveOptimization)]
    public sealed override void LogSurvival(double time, double logTime, double location, out Jet result)
    {
        var z = (logTime - location) * inverseSigma;
        Chain(z, LogSurvival(z), out result);
    }

    protected abstract Standard LogDensity(double z);

    protected abstract Standard LogSurvival(double z);

    [MethodImpl(AggressiveInlining)]
    private void Chain(double z, in Standard f, out Jet result)
    {
        var bend = (z * f.ByZ.Second) + f.ByZ.First;
        var byShape = -z * f.ByZ.First;
        var locationShape = bend * inverseSigma;
        var shapeShape = z * bend;
        var locationSkew = -f.ByBoth * inverseSigma;
        var shapeSkew = -z * f.ByBoth;
        if (SkewIsSigma)
        {
            byShape += Sigma * f.BySkew;
            locationShape += Sigma * locationSkew;
            shapeShape += Sigma * ((2 * shapeSkew) + f.BySkew + (Sigma * f.BySkewTwice));
        }

        result.Value = f.ByZ.Value;
        result.Gradient = Vector256.Create(0, -f.ByZ.First * inverseSigma, byShape, f.BySkew);
        result.ByIncidence = default;
        result.ByLocation = Vector256.Create(
            0,
            f.ByZ.Second * inverseSigma * inverseSigma,
            locationShape,
            locationSkew);
        result.ByShape = Vector256.Create(0, locationShape, shapeShape, shapeSkew);
        result.BySkew = Vector256.Create(0, locationSkew, shapeSkew, f.BySkewTwice);
    }
}

/// <summary>A function of a standard law, with its derivatives by z and by the skew.</summary>
internal readonly record struct Standard(Dual ByZ, double BySkew = 0, double ByBoth = 0, double BySkewTwice = 0);

internal sealed class WeibullLaw(double logSigma) : LogTimeLaw(logSigma)
{
    public override double Mean(double location) => Math.Exp(location + SpecialFunctions.GammaLn(1 + Sigma));

    [MethodImpl(AggressiveOptimization)]
    protected override Standard LogDensity(double z) => new(Dual.Variable(z) + LogSurvival(z).ByZ);

    [MethodImpl(AggressiveInlining | AggressiveOptimization)]
    protected override Standard LogSurvival(double z) =>
        new(-Dual.Variable(Math.Min(z, Special.LargestExponent)).Exp());
}

internal sealed class LognormalLaw(double logSigma) : LogTimeLaw(logSigma)
{
    public override double Mean(double location) => Math.Exp(location + (Sigma * Sigma / 2));

    [MethodImpl(AggressiveOptimization)]
    protected override Standard LogDensity(double z) => new(new((-0.5 * z * z) - Special.HalfLogTwoPi, -z, -1));

    [MethodImpl(AggressiveOptimization)]
    protected override Standard LogSurvival(double z) => new(Special.LogNormalTail(z));
}

internal sealed class LoglogisticLaw(double logSigma) : LogTimeLaw(logSigma)
{
    public override double Mean(double location) =>
        Sigma < 1 ? Math.Exp(location) * Math.PI * Sigma / double.SinPi(Sigma) : double.PositiveInfinity;

    [MethodImpl(AggressiveOptimization)]
    protected override Standard LogDensity(double z) => new(Dual.Variable(z) - (2 * Special.SoftPlus(z)));

    [MethodImpl(AggressiveOptimization)]
    protected override Standard LogSurvival(double z) => new(-Special.SoftPlus(z));
}

internal class GeneralisedGammaLaw(double logSigma, double skew) : LogTimeLaw(logSigma)
{
    private readonly LogGamma standard = new(skew);

    public override double Mean(double location) => Math.Exp(location + standard.LogMoment(Sigma));

    [MethodImpl(AggressiveOptimization)]
    protected override Standard LogDensity(double z) => standard.LogDensity(z);

    [MethodImpl(AggressiveOptimization)]
    protected override Standard LogSurvival(double z) => standard.LogSurvival(z);
}

/// <summary>The generalised gamma with Q = σ. Its shape is 1 / σ², and its mean e^location.</summary>
internal sealed class GammaLaw : GeneralisedGammaLaw
{
    public GammaLaw(double logSigma)
        : base(logSigma, Math.Exp(logSigma)) => SkewIsSigma = true;

    public override double Mean(double location) => Math.Exp(location);
}
