using System.Runtime.Intrinsics;

namespace MstInterop.Core;

/// <summary>
/// A quantity's gradient a by all of a model's parameters, J⁻¹a, and each subject's score along that.
/// </summary>
internal sealed record ModelError(double[] Gradient, double[] Solved, Func<double[]> Influence);

/// <summary>
/// A fitted mixture as standardizing sees it. A subject's covariates act through two predictors alone, and all that is
/// averaged is the probability of being uncured times a smooth function of the latency's predictor.
/// </summary>
internal abstract class Mixture
{
    // The places in a value of Latency. Each area is that under the uncured's curve, less any part beyond a horizon.
    public const int Share = 0;
    public const int Area = 1;
    public const int LaterShare = 2;
    public const int LaterArea = 3;

    /// <summary>A step of central differences, in units of <see cref="Smoothness"/>.</summary>
    public const double Step = 1e-5;

    public abstract CureDesign Design { get; }

    /// <summary>One for each of the design's terms.</summary>
    public abstract double[] Coefficients { get; }

    /// <summary>A change in the latency's predictor over which no curve changes abruptly.</summary>
    public virtual double Smoothness => 1;

    /// <summary>False if π is 1, whatever the incidence's predictor.</summary>
    public virtual bool HasCure => true;

    /// <summary>
    /// Of the uncured: the share with an event by any horizon, and that share times their mean time; and then the same
    /// from any landmark on.
    /// </summary>
    public abstract Vector256<double> Latency(double predictor);

    /// <summary>The error of Σ weight × (combination · <see cref="Latency"/>) over some predictors.</summary>
    /// <param name="byCoefficients">Its gradient by <see cref="Coefficients"/>, which the caller knows.</param>
    /// <param name="predictors">The latency's predictors.</param>
    /// <param name="weights">Their weights.</param>
    /// <param name="combination">What each part of the latency's value is multiplied by.</param>
    public abstract ModelError ErrorOf(
        double[] byCoefficients,
        double[] predictors,
        double[] weights,
        Vector256<double> combination);

    /// <summary>A dot product in which a part that is not wanted may be infinite or NaN.</summary>
    public static double Combine(Vector256<double> combination, Vector256<double> value) =>
        Vector256.Dot(combination, Vector256.AndNot(value, Vector256.Equals(combination, Vector256<double>.Zero)));
}
