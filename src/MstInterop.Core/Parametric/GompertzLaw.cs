using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>
/// The law whose log hazard is slope × (t − 1) − location. Measured from t = 1, among the events, the two parameters
/// are far less entangled than the rate at 0 and the slope are.
/// </summary>
internal sealed class GompertzLaw(double slope) : LatencyLaw
{
    [MethodImpl(AggressiveOptimization)]
    public override void LogDensity(double time, double logTime, double location, out Jet result)
    {
        LogSurvival(time, logTime, location, out result);
        result.Value += (slope * (time - 1)) - location;
        result.Gradient += Vector256.Create(0, -1, time - 1, 0);
    }

    [MethodImpl(AggressiveOptimization)]
    public override void LogSurvival(double time, double logTime, double location, out Jet result)
    {
        var growth = Special.LogExpRatio(slope * time);
        var hazard = Math.Exp(Math.Min(logTime + growth.Value - slope - location, Special.LargestExponent));
        var bySlope = (time * growth.First) - 1;
        result = default;
        result.Value = -hazard;
        result.Gradient = hazard * Vector256.Create(0, 1, -bySlope, 0);
        result.ByLocation = hazard * Vector256.Create(0, -1, bySlope, 0);
        result.ByShape = hazard * Vector256.Create(0, bySlope, -(bySlope * bySlope) - (time * time * growth.Second), 0);
    }

    public override double Lasting(double location) => slope < 0 ? Math.Exp(Math.Exp(-slope - location) / slope) : 0;

    /// <summary>The time left has the same law, from the hazard that has been reached.</summary>
    public override double Residual(double time, double location) =>
        slope < 0 ? Mean(location - (slope * time)) : base.Residual(time, location);

    /// <summary>Under a rising hazard it is e^θ E₁(θ) / slope, where θ is the rate at 0 over the slope.</summary>
    public override double Mean(double location)
    {
        if (slope < 0)
        {
            return MeanOfFalling(Math.Exp(-slope - location) / -slope) / -slope;
        }

        var logRate = -slope - location;
        var logRatio = logRate - Math.Log(slope);
        var ratio = Math.Exp(logRatio);
        return ratio < 1
            ? Math.Exp(ratio) * (Series(ratio) - logRatio) / slope
            : 1 / (Math.Exp(logRate) + (slope * ContinuedFraction(ratio)));
    }

    /// <summary>∫₀ˣ (eᵘ − 1) / u du / (eˣ − 1), where x is the whole cumulative hazard.</summary>
    private static double MeanOfFalling(double whole)
    {
        const int Large = 40;
        var sum = 0.0;
        var term = 1.0;
        if (whole >= Large)
        {
            // The asymptotic series Σ k! / x^(k + 1), up to its smallest term.
            for (var k = 1; k <= Large; k++)
            {
                sum += term;
                term *= k / whole;
            }

            return sum / whole;
        }

        // Both power series, over x.
        var divisor = 0.0;
        for (var k = 1; term > 1e-17 * sum; k++)
        {
            sum += term / k;
            divisor += term;
            term *= whole / (k + 1);
        }

        return sum / divisor;
    }

    /// <summary>E₁(θ) + log θ, for θ below 1.</summary>
    private static double Series(double ratio)
    {
        var sum = -Constants.EulerMascheroni;
        var term = -1.0;
        for (var k = 1; k <= 20; k++)
        {
            term *= -ratio / k;
            sum += term / k;
        }

        return sum;
    }

    /// <summary>1 / (e^θ E₁(θ)) − θ, for θ from 1 on.</summary>
    private static double ContinuedFraction(double ratio)
    {
        var rest = 0.0;
        for (var k = 100; k >= 1; k--)
        {
            rest = k * k / (ratio + (2 * k) + 1 - rest);
        }

        return 1 - rest;
    }
}
