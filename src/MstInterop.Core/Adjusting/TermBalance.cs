using System.Runtime.InteropServices;
using MathNet.Numerics.Statistics;
using MstInterop.Core;

namespace MstInterop;

/// <summary>
/// The first group's mean of a term less the second's, over the root of the mean of their unweighted variances.
/// </summary>
/// <param name="Term">A numeric covariate, or a factor's level.</param>
/// <param name="Before">That standardized difference as the data stand.</param>
/// <param name="After">The same under the propensity's weights. Up to 0.1 is commonly taken as balanced.</param>
public sealed record TermBalance(string Term, double Before, double After)
{
    /// <summary>The largest size of a standardized difference that counts as balanced.</summary>
    public const double Balanced = 0.1;

    internal static TermBalance Of(string term, int column, TwoSamples samples, TwoSamples weighted)
    {
        var first = ImmutableCollectionsMarshal.AsArray(samples.First.Covariates[column])!;
        var second = ImmutableCollectionsMarshal.AsArray(samples.Second.Covariates[column])!;
        static double Variance(double[] values) => values.Length > 1 ? ArrayStatistics.Variance(values) : 0;
        static double Mean(double[] values, Sample under) =>
            Numerics.Dot(values, under.Sampling.Weights.AsSpan()) / under.Sampling.Weights.Sum();

        var spread = Math.Sqrt((Variance(first) + Variance(second)) / 2);
        var after = Mean(first, weighted.First) - Mean(second, weighted.Second);
        return new(term, (first.Average() - second.Average()) / spread, after / spread);
    }
}
