using System.Runtime.CompilerServices;
using MstInterop.Core.Resampling;

namespace MstInterop.Core.LogisticCox;

/// <summary>What became of a group's bootstrap resamples.</summary>
/// <param name="Resamples">How many were drawn.</param>
/// <param name="AtBoundary">How many had a coefficient run to infinity. They count for each quantity that has a limit.</param>
/// <param name="Dropped">How many gave no value for some profile.</param>
internal sealed record BootstrapTally(int Resamples, int AtBoundary, int Dropped);

/// <summary>Refits one group's model to resampled subjects. All profiles share the refits.</summary>
internal sealed class CureBootstrap
{
    private readonly CureFit fit;
    private readonly VariancePlan plan;
    private readonly double[] exposures;

    /// <summary>The rows that each stratum draws from.</summary>
    private readonly int[][] strata;

    private CureBootstrap(CureFit fit, VariancePlan plan)
    {
        (this.fit, this.plan) = (fit, plan);
        var (sample, rows) = (fit.Design.Sample, fit.Solver.Rows);
        exposures = new double[sample.Count];
        for (var i = 0; i < rows.PlateauStart; i++)
        {
            exposures[rows.Source[i]] += rows.Weights[i] * fit.Subjects[i].Uncured * fit.Subjects[i].Risk;
        }

        var all = Enumerable.Range(0, sample.Count);
        strata = plan.Scheme == BootstrapScheme.Plain ? [[.. all]] : [[.. all.Where(i => sample.Events[i])], [.. all.Where(i => !sample.Events[i])]];
    }

    public static Variances Run(CureFit fit, VariancePlan plan, Execution execution)
    {
        // Chunks depend on the problem alone and are added in order, so the threads cannot change the rounding.
        var bootstrap = new CureBootstrap(fit, plan);
        var chunk = Math.Max(plan.Resamples / 4096, Math.Clamp(5000 / fit.Design.Sample.Count, 1, 25));
        var chunks = new Sums[(plan.Resamples + chunk - 1) / chunk];
        execution.Run(plan.Resamples, chunk, () =>
        {
            var solver = new NewtonSolver(fit.Design, execution.Width, execution.Cancellation);
            var quantities = new FitQuantities(solver, fit.Design, fit.Targets);
            var (counts, values) = (new int[fit.Design.Sample.Count], new double[quantities.Count]);
            return (from, to) =>
            {
                var sums = chunks[from / chunk] = new(fit);
                for (var index = from; index < to; index++)
                {
                    var convergence = bootstrap.Refit(index, solver, counts);
                    if (convergence == Convergence.Failed)
                    {
                        Array.Fill(values, double.NaN);
                    }
                    else
                    {
                        quantities.Read(convergence, values);
                    }

                    sums.Add(values, convergence == Convergence.Boundary);
                }
            };
        });
        return chunks.Aggregate((total, next) => total.Add(next)).ToVariances(plan.Resamples);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Convergence Refit(int index, NewtonSolver solver, int[] counts)
    {
        Array.Clear(counts);
        var stream = plan.Seed.Stream(index);
        foreach (var stratum in strata)
        {
            for (var draw = 0; draw < stratum.Length; draw++)
            {
                counts[stratum[stream.Below(stratum.Length)]]++;
            }
        }

        // A fit at the boundary is no place to start from: the likelihood is flat there whatever the resample.
        return !solver.Rows.Load(counts) ? Convergence.Failed
            : fit.AtBoundary ? solver.FitAfresh()
            : solver.FitFrom(fit.Solver.Point.Coefficients, exposures);
    }

    /// <summary>Sums for the covariance of pairs of quantities, over the resamples that have both.</summary>
    private sealed class Sums(CureFit fit)
    {
        // Each quantity with itself, then each profile's cure probability with its MST.
        private readonly (double Count, double First, double Second, double Product)[] pairs = new (double, double, double, double)[fit.Values.Length + fit.Targets.Profiles.Length];
        private int atBoundary, dropped;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(double[] values, bool boundary)
        {
            var lacksProfile = false;
            for (var pair = 0; pair < pairs.Length; pair++)
            {
                var first = pair < values.Length ? pair : fit.Quantities.CureIndex(pair - values.Length);
                var second = pair < values.Length ? pair : first + 1;

                // Deviations from the whole sample's values keep the sums from cancelling.
                var (a, b) = (values[first] - fit.Values[first], values[second] - fit.Values[second]);
                if (double.IsFinite(a * b))
                {
                    Add(pair, (1, a, b, a * b));
                }
                else
                {
                    lacksProfile |= first >= fit.Design.Terms.Count && double.IsFinite(fit.Values[first] + fit.Values[second]);
                }
            }

            atBoundary += boundary ? 1 : 0;
            dropped += lacksProfile ? 1 : 0;
        }

        public Sums Add(Sums other)
        {
            for (var pair = 0; pair < pairs.Length; pair++)
            {
                Add(pair, other.pairs[pair]);
            }

            (atBoundary, dropped) = (atBoundary + other.atBoundary, dropped + other.dropped);
            return this;
        }

        public Variances ToVariances(int resamples)
        {
            var covariances = Array.ConvertAll(pairs, sums => sums.Count < 2 ? double.NaN : (sums.Product - (sums.First * sums.Second / sums.Count)) / (sums.Count - 1));
            return new(
                Array.ConvertAll(covariances[..fit.Values.Length], variance => Math.Max(variance, 0)),
                covariances[fit.Values.Length..],
                new(resamples, atBoundary, dropped));
        }

        private void Add(int pair, (double Count, double First, double Second, double Product) more)
        {
            ref var sums = ref pairs[pair];
            sums = (sums.Count + more.Count, sums.First + more.First, sums.Second + more.Second, sums.Product + more.Product);
        }
    }
}
