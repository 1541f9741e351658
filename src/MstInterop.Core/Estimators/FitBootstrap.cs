using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;

namespace MstInterop.Core;

/// <summary>
/// Fills in the quantities of one resample, NaN where it has none. Returns whether its fit is at a boundary.
/// </summary>
internal delegate bool ResampleReader(int index, Span<double> values);

/// <summary>The bootstrap of any fit. All profiles share the refits.</summary>
internal static class FitBootstrap
{
    /// <summary>
    /// Chunks depend on the problem alone and are added in order, so threads cannot change the rounding.
    /// They fill whole vectors.
    /// </summary>
    public static int Chunk(Sample sample, BootstrapPlan plan) =>
        Processor.Padded(Math.Max(plan.Resamples / 4096, Math.Clamp(5000 / sample.Count, 1, 24)));

    /// <param name="fit">The fit.</param>
    /// <param name="layout">What to read off it.</param>
    /// <param name="plan">The resamples.</param>
    /// <param name="execution">How to run them.</param>
    /// <param name="see">Is shown each resample's number and values, on any thread.</param>
    public static Estimates Run(
        Fit fit,
        QuantityLayout layout,
        BootstrapPlan plan,
        Execution execution,
        Action<int, double[]>? see = null)
    {
        var centres = new double[layout.Slots.Length];
        fit.ReadValues(layout, centres);
        var newReader = fit.ResampleReaders(layout, plan, execution);
        Func<int, int, Sums> NewWorker()
        {
            var read = newReader();
            var values = new double[centres.Length];
            return (from, to) =>
            {
                var sums = new Sums(layout, centres);
                for (var index = from; index < to; index++)
                {
                    var atBoundary = read(index, values);
                    sums.Add(values, atBoundary);
                    see?.Invoke(index, values);
                }

                return sums;
            };
        }

        var total = new Sums(layout, centres);
        execution.InOrder(plan.Resamples, Chunk(fit.Sample, plan), NewWorker, total.Add);
        return total.ToEstimates(plan.Resamples);
    }

    /// <summary>The values of every resample.</summary>
    public static ImmutableArray<Estimates> Each(
        Fit fit,
        QuantityLayout layout,
        BootstrapPlan plan,
        Execution execution)
    {
        var each = new Estimates[plan.Resamples];
        var noCovariances = new double[layout.Pairs.Length];
        var newReader = fit.ResampleReaders(layout, plan, execution);
        execution.Run(plan.Resamples, Chunk(fit.Sample, plan), () =>
        {
            var read = newReader();
            var values = new double[layout.Slots.Length];
            return (from, to) =>
            {
                for (var index = from; index < to; index++)
                {
                    read(index, values);
                    each[index] = layout.Assemble(values, noCovariances);
                }
            };
        });
        return [.. each];
    }

    /// <summary>Sums over the resamples that have both quantities of a pair.</summary>
    private readonly record struct PairSums(double Count, double First, double Second, double Product)
    {
        public double Covariance => Count < 2 ? double.NaN : (Product - (First * Second / Count)) / (Count - 1);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static PairSums operator +(PairSums a, PairSums b) =>
            new(a.Count + b.Count, a.First + b.First, a.Second + b.Second, a.Product + b.Product);
    }

    /// <summary>Sums of deviations from the whole sample's values, which keeps them from cancelling.</summary>
    private sealed class Sums(QuantityLayout layout, double[] centres)
    {
        private readonly PairSums[] sums = new PairSums[layout.Pairs.Length];
        private int atBoundary;
        private int dropped;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(double[] values, bool isAtBoundary)
        {
            var lacksProfile = false;
            var pairs = layout.Pairs;
            for (var pair = 0; pair < pairs.Length; pair++)
            {
                var (first, second) = pairs[pair];
                var a = values[first] - centres[first];
                var b = values[second] - centres[second];
                if (double.IsFinite(a * b))
                {
                    sums[pair] += new PairSums(1, a, b, a * b);
                }
                else
                {
                    lacksProfile |= first >= layout.Coefficients && double.IsFinite(centres[first] + centres[second]);
                }
            }

            atBoundary += isAtBoundary ? 1 : 0;
            dropped += lacksProfile ? 1 : 0;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(Sums other)
        {
            for (var pair = 0; pair < sums.Length; pair++)
            {
                sums[pair] += other.sums[pair];
            }

            atBoundary += other.atBoundary;
            dropped += other.dropped;
        }

        public Estimates ToEstimates(int resamples)
        {
            var covariances = new double[sums.Length];
            for (var pair = 0; pair < sums.Length; pair++)
            {
                var isVariance = layout.Pairs[pair].First == layout.Pairs[pair].Second;
                covariances[pair] = isVariance ? Math.Max(sums[pair].Covariance, 0) : sums[pair].Covariance;
            }

            return layout.Assemble(centres, covariances) with { Bootstrap = new(resamples, atBoundary, dropped) };
        }
    }
}
