using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static MstInterop.Core.TermBlock;

namespace MstInterop.Core;

/// <summary>Sums each <see cref="TermBlock"/>. <see cref="ExpectationMaximization"/> is the plain twin.</summary>
internal sealed partial class LikelihoodKernel<TLanes>(WeightedRows rows) : LikelihoodKernel
    where TLanes : struct, ILanes<TLanes>
{
    private readonly Aligned<double> scratch = New();
    private readonly RowColumns columns = new(rows, mayHoldAll: true);
    private readonly double[] etaLambda = new double[rows.Source.Length];
    private readonly double[] zetaLambda = new double[rows.Source.Length];
    private readonly CrossProducts<TLanes> products = new(Math.Min(Block, rows.Source.Length));

    /// <summary>Where the block's rows start in the columns.</summary>
    private int fetched;

    private Range Incidence => ..rows.Terms.FirstLatency;

    private Range Latency => rows.Terms.FirstLatency..;

    [MethodImpl(AggressiveOptimization)]
    public override double Evaluate(CureParameters at, double damping, Direction gradient, Information? information)
    {
        var times = rows.TimeCount;
        var padded = Processor.Padded(times);
        Array.Clear(gradient.Coefficients);
        gradient.Jumps.AsSpan(0, padded).Clear();
        information?.Clear(padded);

        var logLikelihood = LaneMath<TLanes>.Dot(in rows.EventCounts[0], in at.LogJumps[0], padded);
        for (var start = 0; start < rows.Count; start += Block)
        {
            var length = Math.Min(Block, rows.Count - start);
            var atRisk = Math.Clamp(rows.PlateauStart - start, 0, length);
            fetched = columns.Fetch(start, length);
            Predictors(at, start, atRisk, length);
            ToLogOdds(length);
            OfAtRisk<TLanes>(scratch, in rows.Events[start], in rows.Weights[start], 1 - damping, atRisk);
            OfPlateau<TLanes>(scratch, in rows.Weights[start], atRisk, length);
            FromLogOdds(atRisk, length);
            logLikelihood += LaneMath<TLanes>.Dot(in scratch[Loglik], in columns.Values[0][fetched], length);
            AddGradient(start, atRisk, length, gradient);
            if (information is not null)
            {
                AddDense(atRisk, length, information.Dense);
                AddHazardTerms(start, atRisk, information.Curvature);
            }
        }

        // With A_k = Σ u r over the risk set, ∂ℓ/∂h_k = d_k / h_k − A_k. The curvature in log h_k is h_k A_k.
        var slopes = gradient.Jumps;
        var compliance = information?.Compliance;
        var jumps = at.Jumps;
        var counts = rows.EventCounts;
        var exposure = 0.0;
        for (var k = times - 1; k >= 0; k--)
        {
            exposure += slopes[k];
            slopes[k] = (counts[k] / jumps[k]) - exposure;
            compliance?[k] = jumps[k] / exposure;
        }

        return logLikelihood;
    }

    [MethodImpl(AggressiveInlining)]
    private Span<double> Terms(int term, int length) => scratch.Span.Slice(term, length);

    /// <summary>η for every row of a block, and ζ and Λ for those at risk.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Predictors(CureParameters at, int start, int atRisk, int length)
    {
        LaneMath<TLanes>.Combine(columns.Values, at.Coefficients, Incidence, fetched, Terms(Eta, length));
        LaneMath<TLanes>.Combine(columns.Values, at.Coefficients, Latency, fetched, Terms(Zeta, atRisk));
        var hazardBefore = at.HazardBefore;
        var timeIndex = rows.TimeIndex.AsSpan(start, atRisk);
        var cumulative = Terms(Lambda, atRisk);
        for (var i = 0; i < timeIndex.Length; i++)
        {
            cumulative[i] = hazardBefore[timeIndex[i] + 1];
        }
    }

    /// <summary>The jumps get Σ u r by event time.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void AddGradient(int start, int atRisk, int length, Direction gradient)
    {
        LaneMath<TLanes>.Project(columns.Values, Terms(Eta, length), Incidence, fetched, 1, gradient.Coefficients);
        LaneMath<TLanes>.Project(columns.Values, Terms(Zeta, atRisk), Latency, fetched, 1, gradient.Coefficients);
        var timeIndex = rows.TimeIndex.AsSpan(start, atRisk);
        var terms = Terms(Lambda, atRisk);
        var exposures = gradient.Jumps;
        for (var i = 0; i < timeIndex.Length; i++)
        {
            exposures[timeIndex[i]] += terms[i];
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void AddDense(int atRisk, int length, double[] dense)
    {
        products.Add(columns.Values, fetched, Terms(EtaEta, length), (Incidence, Incidence), 1, dense);
        products.Add(columns.Values, fetched, Terms(EtaZeta, atRisk), (Latency, Incidence), 1, dense);
        products.Add(columns.Values, fetched, Terms(ZetaZeta, atRisk), (Latency, Latency), 1, dense);
    }

    /// <summary>The border's terms are kept by row, until factorising says what each time carries back.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void AddHazardTerms(int start, int length, double[] curvature)
    {
        Terms(EtaLambda, length).CopyTo(etaLambda.AsSpan(Math.Min(start, rows.PlateauStart)));
        Terms(ZetaLambda, length).CopyTo(zetaLambda.AsSpan(Math.Min(start, rows.PlateauStart)));
        var timeIndex = rows.TimeIndex.AsSpan(start, length);
        var terms = Terms(LambdaLambda, length);
        for (var i = 0; i < timeIndex.Length; i++)
        {
            curvature[timeIndex[i]] += terms[i];
        }
    }
}
