using System.ComponentModel;
using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace MstInterop.Core;

/// <summary>
/// The product of two covariates, or one's square, tells the groups apart beyond what the terms of an adjustment do.
/// So it may confound them, however well those terms are balanced.
/// </summary>
/// <param name="First">One column.</param>
/// <param name="Second">The other, or the same one for a square.</param>
/// <param name="PValue">
/// That of the likelihood ratio test in the logistic model of the group, times the number of products like it.
/// </param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record MissingProduct(int First, int Second, double PValue)
{
    // The sizes of the tests of all squares, and of all other products.
    private const double OfSquares = 0.01;
    private const double OfOthers = 0.005;

    /// <summary>A product with less than this share of its variance left by the terms is one of them.</summary>
    private const double Collinear = 1e-6;

    /// <summary>The surest such product among some candidates, or null if there is none.</summary>
    /// <param name="samples">The groups. Any weights are left aside.</param>
    /// <param name="terms">How many of their first columns are the adjustment's terms.</param>
    /// <param name="candidates">Pairs of those columns.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static MissingProduct? Of(
        TwoSamples samples,
        int terms,
        IEnumerable<(int First, int Second)> candidates,
        CancellationToken cancellation = default)
    {
        var pairs = candidates.ToList();
        if (pairs.Count == 0 || GroupModel.Fit(samples, terms, null, cancellation) is not { } model)
        {
            return null;
        }

        // The score test is cheap, so it chooses the one product of each kind whose likelihood is worth finding.
        var found =
            from pair in pairs
            let statistic = model.ScoreTest(pair)
            where !double.IsNaN(statistic)
            group (pair, statistic) by pair.First == pair.Second into kind
            let best = kind.MaxBy(each => each.statistic)
            let size = kind.Key ? OfSquares : OfOthers
            where PValueOf(best.statistic) * kind.Count() < 2 * size
            let gain = GroupModel.Fit(samples, terms, best.pair, cancellation)?.LogLikelihood - model.LogLikelihood
            let pValue = PValueOf(2 * gain ?? best.statistic) * kind.Count()
            where pValue < size
            select new MissingProduct(best.pair.First, best.pair.Second, pValue);
        return found.MinBy(product => product.PValue);
    }

    private static double PValueOf(double statistic) =>
        SpecialFunctions.GammaUpperRegularized(0.5, Math.Max(statistic, 0) / 2);

    /// <summary>The logistic model of being in the leading group.</summary>
    private sealed class GroupModel(CureDesign design, Sample[] groups, PropensityModel fitted)
    {
        /// <summary>In each group, every subject's probability of being in the other.</summary>
        private readonly double[][] others = [.. groups.Select((group, place) =>
        {
            var logOdds = new double[group.Count];
            design.Predict(group, fitted.Coefficients, .., logOdds);
            return Array.ConvertAll(logOdds, value => Numerics.Expit(place == 0 ? -value : value));
        })];

        public double LogLikelihood => others.Sum(group => group.Sum(other => Math.Log(1 - other)));

        public static GroupModel? Fit(
            TwoSamples samples,
            int terms,
            (int First, int Second)? product,
            CancellationToken cancellation)
        {
            ImmutableArray<ImmutableArray<double>> Product(Sample sample) => product is var (a, b)
                ? [[.. sample.Covariates[a].Zip(sample.Covariates[b], (x, y) => x * y)]]
                : [];
            Sample Extended(Sample sample) =>
                sample.With([.. sample.Covariates[..terms], .. Product(sample)], Sampling.Plain);
            var pooled = Extended(samples.Pooled);
            Sample[] groups = [Extended(samples.Leading), Extended(samples.Trailing)];
            var columns = Enumerable.Range(0, pooled.Covariates.Length);
            var all = new ModelTerms([.. columns.Select(_ => "")], [.. columns], []);
            return CureDesign.Of(pooled, all, default) is { Succeeded: true, Value: var design }
                && PropensityModel.Fit(design, groups, null, new double[all.Count], cancellation) is { } fitted
                ? new(design, groups, fitted)
                : null;
        }

        /// <summary>
        /// U² / V, where U = Σ z (A − e) and V = Σ v z² − c'J⁻¹c, with v = e (1 − e) and c = Σ v z x. It is NaN if the
        /// terms already hold z.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double ScoreTest((int First, int Second) pair)
        {
            double score = 0, squares = 0;
            var cross = new double[design.Terms.Count];
            for (var place = 0; place < groups.Length; place++)
            {
                var columns = groups[place].Covariates;
                var weighted = new double[groups[place].Count];
                for (var row = 0; row < weighted.Length; row++)
                {
                    var z = (columns[pair.First][row] - design.Centres[pair.First])
                        * (columns[pair.Second][row] - design.Centres[pair.Second]);
                    var other = others[place][row];
                    weighted[row] = other * (1 - other) * z;
                    score += (place == 0 ? other : -other) * z;
                    squares += weighted[row] * z;
                }

                design.Project(groups[place], weighted, .., cross);
            }

            fitted.Information.Whiten(cross);
            var variance = squares - Numerics.Dot(cross, cross);
            return variance > Collinear * squares ? score * score / variance : double.NaN;
        }
    }
}
