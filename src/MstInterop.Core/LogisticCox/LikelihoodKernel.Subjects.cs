using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>
/// With η = γ'x, π = expit η, r = exp β'z and H = Λ r, a subject adds log π + log h + log r − H for an event,
/// log(1 − π + π e^−H) if censored, and log(1 − π) in the plateau. All derivatives follow from u, the probability of
/// being uncured given the data, and v = u (1 − u). <see cref="ExpectationMaximization"/> is the plain twin.
/// </summary>
internal sealed partial class LikelihoodKernel<TLanes>(WeightedRows rows) : LikelihoodKernel
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>Rows are taken in blocks that stay in the first-level cache.</summary>
    private const int Block = 256;

    // Where each per-row term of a block starts in the scratch space. A name lists what is differentiated by:
    // η, ζ = log r, or Λ. Second derivatives are negated.
    private const int Loglik = 0 * Block;
    private const int Eta = 1 * Block;
    private const int Zeta = 2 * Block;
    private const int EtaEta = 3 * Block;
    private const int EtaZeta = 4 * Block;
    private const int ZetaZeta = 5 * Block;
    private const int Lambda = 6 * Block;
    private const int EtaLambda = 7 * Block;
    private const int ZetaLambda = 8 * Block;
    private const int LambdaLambda = 9 * Block;
    private const int Product = 10 * Block;

    private readonly double[] scratch = GC.AllocateUninitializedArray<double>(11 * Block);
    private readonly int[] censoredRows = new int[Block];

    [MethodImpl(AggressiveOptimization)]
    public override double Evaluate(CureParameters at, double damping, Direction gradient, Information information)
    {
        var times = rows.TimeCount;
        var padded = Processor.Padded(times);
        Array.Clear(gradient.Coefficients);
        Array.Clear(information.Dense);
        gradient.Jumps.AsSpan(0, padded).Clear();
        information.Curvature.AsSpan(0, padded).Clear();
        information.Compliance.AsSpan(padded - Processor.MaxLanes, Processor.MaxLanes).Clear();
        foreach (var border in information.Border)
        {
            border.AsSpan(0, padded).Clear();
        }

        var logLikelihood = LaneMath<TLanes>.Dot(in rows.EventCounts[0], in at.LogJumps[0], padded);
        for (var start = 0; start < rows.Count; start += Block)
        {
            var length = Math.Min(Block, rows.Count - start);
            var atRisk = Math.Clamp(rows.PlateauStart - start, 0, length);
            Predictors(at.Coefficients, start, atRisk, length);
            ToLogOdds(length);
            AtRiskTerms(at.HazardBefore, 1 - damping, start, atRisk);
            PlateauTerms(start, atRisk, length);
            FromLogOdds(atRisk, length);
            logLikelihood += LaneMath<TLanes>.Dot(in scratch[Loglik], in rows.Weights[start], length);
            AddCoefficientTerms(start, atRisk, length, gradient.Coefficients, information.Dense);
            AddHazardTerms(start, atRisk, gradient.Jumps, information);
        }

        // With A_k = Σ u r over the risk set, ∂ℓ/∂h_k = d_k / h_k − A_k. The curvature in log h_k is h_k A_k.
        var slopes = gradient.Jumps;
        var compliance = information.Compliance;
        var jumps = at.Jumps;
        var counts = rows.EventCounts;
        var exposure = 0.0;
        for (var k = times - 1; k >= 0; k--)
        {
            exposure += slopes[k];
            slopes[k] = (counts[k] / jumps[k]) - exposure;
            compliance[k] = jumps[k] / exposure;
        }

        return logLikelihood;
    }

    /// <summary>η for every row of a block, and ζ for those at risk.</summary>
    [MethodImpl(AggressiveInlining)]
    private void Predictors(double[] coefficients, int start, int atRisk, int length)
    {
        var columns = rows.Columns;
        var firstLatency = rows.Terms.FirstLatency;
        LaneMath<TLanes>.Combine(columns, coefficients, 0, firstLatency, start, length, ref scratch[Eta]);
        LaneMath<TLanes>.Combine(columns, coefficients, firstLatency, columns.Length, start, atRisk, ref scratch[Zeta]);
    }

    [MethodImpl(AggressiveOptimization)]
    private void AtRiskTerms(double[] hazardBefore, double missingShare, int start, int length)
    {
        var timeIndex = rows.TimeIndex.AsSpan(start, length);
        var cumulative = scratch.AsSpan(Lambda, length);
        for (var i = 0; i < timeIndex.Length; i++)
        {
            cumulative[i] = hazardBefore[timeIndex[i] + 1];
        }

        ref var terms = ref scratch[0];
        ref var events = ref rows.Events[start];
        ref var weights = ref rows.Weights[start];
        var zero = TLanes.Of(0);
        var one = TLanes.Of(1);
        for (var i = 0; i < length; i += TLanes.Count)
        {
            var eta = TLanes.Load(in terms, Eta + i);
            var zeta = TLanes.Min(TLanes.Load(in terms, Zeta + i), TLanes.Of(300));
            var risk = LaneMath<TLanes>.Exp(zeta);
            var hazard = TLanes.Load(in terms, Lambda + i) * risk;
            var isEvent = TLanes.Load(in events, i);

            // e^−|x| gives expit x and log(1 + e^x) without overflow. The log odds of u are η − H.
            var logOdds = eta - hazard;
            var prior = LaneMath<TLanes>.Exp(NegatedMagnitude(eta));
            var distance = TLanes.MultiplyAdd(isEvent, TLanes.Of(-300), NegatedMagnitude(logOdds));
            var posterior = TLanes.IfLess(TLanes.Of(-300), distance, LaneMath<TLanes>.Exp(distance), zero);
            var inverse = one / ((one + prior) * (one + posterior));
            var priorLarger = inverse * (one + posterior);
            var posteriorLarger = inverse * (one + prior);
            var uncuredIfCensored = TLanes.IfLess(logOdds, zero, posterior * posteriorLarger, posteriorLarger);
            var uncured = TLanes.Max(isEvent, uncuredIfCensored);
            var linearIfEvent = TLanes.Min(eta, zero) + zeta - hazard;
            var linearIfCensored = zero - TLanes.Min(hazard, TLanes.Max(eta, zero));
            var linear = TLanes.IfLess(zero, isEvent, linearIfEvent, linearIfCensored);
            TLanes.Store(linear + LaneMath<TLanes>.Log((one + posterior) * priorLarger), ref terms, Loglik + i);

            var weight = TLanes.Load(in weights, i);
            var u = weight * uncured;
            var v = weight * TLanes.Of(missingShare) * posterior * posteriorLarger * posteriorLarger;
            var cross = v * hazard;
            TLanes.Store(u - (weight * TLanes.IfLess(eta, zero, prior * priorLarger, priorLarger)), ref terms, Eta + i);
            TLanes.Store((weight * isEvent) - (u * hazard), ref terms, Zeta + i);
            TLanes.Store((weight * prior * priorLarger * priorLarger) - v, ref terms, EtaEta + i);
            TLanes.Store(cross, ref terms, EtaZeta + i);
            TLanes.Store((u - cross) * hazard, ref terms, ZetaZeta + i);
            TLanes.Store(u * risk, ref terms, Lambda + i);
            TLanes.Store(v * risk, ref terms, EtaLambda + i);
            TLanes.Store((u - cross) * risk, ref terms, ZetaLambda + i);
            TLanes.Store(zero - (v * risk * risk), ref terms, LambdaLambda + i);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void PlateauTerms(int start, int from, int to)
    {
        ref var terms = ref scratch[0];
        ref var weights = ref rows.Weights[start];
        var zero = TLanes.Of(0);
        var one = TLanes.Of(1);
        for (var i = from; i < to; i += TLanes.Count)
        {
            var eta = TLanes.Load(in terms, Eta + i);
            var weight = TLanes.Load(in weights, i);
            var prior = LaneMath<TLanes>.Exp(NegatedMagnitude(eta));
            var larger = one / (one + prior);
            TLanes.Store(zero - TLanes.Max(eta, zero) - LaneMath<TLanes>.Log(one + prior), ref terms, Loglik + i);
            TLanes.Store(zero - (weight * TLanes.IfLess(eta, zero, prior * larger, larger)), ref terms, Eta + i);
            TLanes.Store(weight * prior * larger * larger, ref terms, EtaEta + i);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void AddCoefficientTerms(int start, int atRisk, int length, double[] gradient, double[] dense)
    {
        var columns = rows.Columns;
        var firstLatency = rows.Terms.FirstLatency;
        for (var a = 0; a < columns.Length; a++)
        {
            var row = dense.AsSpan(a * columns.Length, a + 1);
            if (a < firstLatency)
            {
                gradient[a] += LaneMath<TLanes>.Dot(in scratch[Eta], in columns[a][start], length);
                AddProducts(EtaEta, a, 0, a + 1, start, length, row);
            }
            else
            {
                gradient[a] += LaneMath<TLanes>.Dot(in scratch[Zeta], in columns[a][start], atRisk);
                AddProducts(EtaZeta, a, 0, firstLatency, start, atRisk, row);
                AddProducts(ZetaZeta, a, firstLatency, a + 1, start, atRisk, row);
            }
        }
    }

    /// <summary>row_b += Σ term × column a × column b, for b in a range.</summary>
    [MethodImpl(AggressiveInlining)]
    private void AddProducts(int term, int a, int from, int to, int start, int length, Span<double> row)
    {
        var columns = rows.Columns;
        ref var product = ref scratch[Product];
        LaneMath<TLanes>.Multiply(in scratch[term], in columns[a][start], ref product, length);
        for (var b = from; b < to; b++)
        {
            row[b] += LaneMath<TLanes>.Dot(in product, in columns[b][start], length);
        }
    }

    /// <summary>
    /// Sums by event time. Only censored subjects have a v, so events skip the terms that are multiples of it.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void AddHazardTerms(int start, int length, double[] exposures, Information information)
    {
        var timeIndex = rows.TimeIndex.AsSpan(start, length);
        var terms = scratch;
        var columns = rows.Columns;
        var border = information.Border;
        var firstLatency = rows.Terms.FirstLatency;
        var censored = 0;
        for (var i = 0; i < timeIndex.Length; i++)
        {
            exposures[timeIndex[i]] += terms[Lambda + i];
            censoredRows[censored] = i;
            censored += terms[EtaLambda + i] != 0 ? 1 : 0;
        }

        foreach (var i in censoredRows.AsSpan(0, censored))
        {
            information.Curvature[timeIndex[i]] += terms[LambdaLambda + i];
            for (var c = 0; c < firstLatency; c++)
            {
                border[c][timeIndex[i]] += terms[EtaLambda + i] * columns[c][start + i];
            }
        }

        for (var c = firstLatency; c < columns.Length; c++)
        {
            var column = columns[c];
            var sums = border[c];
            for (var i = 0; i < timeIndex.Length; i++)
            {
                sums[timeIndex[i]] += terms[ZetaLambda + i] * column[start + i];
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static TLanes NegatedMagnitude(TLanes x) => x | TLanes.OfBits(1UL << 63);
}
