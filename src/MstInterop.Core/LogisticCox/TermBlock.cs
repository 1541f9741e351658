using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>
/// With η = γ'x, π = expit η, r = exp β'z and H = Λ r, a subject adds log π + log h + log r − H for an event,
/// log(1 − π + π e^−H) if censored, and log(1 − π) in the plateau. All derivatives follow from u, the probability of
/// being uncured given the data, and v = u (1 − u). A block holds these terms for as many subjects as stay in the
/// first-level cache.
/// </summary>
internal static class TermBlock
{
    public const int Block = 512;

    /// <summary>Terms that were a multiple of 4 kB apart would compete for the same places in the cache.</summary>
    private const int Stride = Block + 40;

    // Where each term starts in a block. A name lists what is differentiated by: η, ζ = log r, or Λ.
    // Second derivatives are negated. Before the terms are computed, Eta, Zeta and Lambda hold η, ζ and Λ themselves.
    public const int Loglik = 0 * Stride;
    public const int Eta = 1 * Stride;
    public const int Zeta = 2 * Stride;
    public const int EtaEta = 3 * Stride;
    public const int EtaZeta = 4 * Stride;
    public const int ZetaZeta = 5 * Stride;
    public const int Lambda = 6 * Stride;
    public const int EtaLambda = 7 * Stride;
    public const int ZetaLambda = 8 * Stride;
    public const int LambdaLambda = 9 * Stride;

    // On their way, three values borrow the places of terms.
    private const int Risk = EtaLambda;
    private const int Prior = EtaEta;
    private const int Posterior = EtaZeta;

    public static Aligned<double> New() => new(10 * Stride);

    /// <summary>The terms of the first subjects. All are weighted.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void OfAtRisk<TLanes>(
        Aligned<double> block,
        ref readonly double events,
        ref readonly double weights,
        double missingShare,
        int length)
        where TLanes : struct, ILanes<TLanes>
    {
        ref var terms = ref block[0];
        var zero = TLanes.Of(0);
        var one = TLanes.Of(1);

        // One loop would be a longer chain than the processor can overlap, so r and the e^−|x| come first.
        // Those give expit x and log(1 + e^x) without overflow. The log odds of u are η − H.
        for (var i = 0; i < length; i += TLanes.Count)
        {
            TLanes.Store(LaneMath<TLanes>.Exp(TLanes.Load(in terms, Zeta + i)), ref terms, Risk + i);
        }

        TakePriors<TLanes>(ref terms, 0, length);
        for (var i = 0; i < length; i += TLanes.Count)
        {
            var hazard = TLanes.Load(in terms, Lambda + i) * TLanes.Load(in terms, Risk + i);
            var distance = LaneMath<TLanes>.NegatedMagnitude(TLanes.Load(in terms, Eta + i) - hazard);
            distance = TLanes.MultiplyAdd(TLanes.Load(in events, i), TLanes.Of(-300), distance);
            var posterior = TLanes.IfLess(TLanes.Of(-300), distance, LaneMath<TLanes>.Exp(distance), zero);
            TLanes.Store(posterior, ref terms, Posterior + i);
        }

        for (var i = 0; i < length; i += TLanes.Count)
        {
            var eta = TLanes.Load(in terms, Eta + i);
            var zeta = TLanes.Min(TLanes.Load(in terms, Zeta + i), TLanes.Of(300));
            var risk = TLanes.Load(in terms, Risk + i);
            var hazard = TLanes.Load(in terms, Lambda + i) * risk;
            var isEvent = TLanes.Load(in events, i);
            var logOdds = eta - hazard;
            var prior = TLanes.Load(in terms, Prior + i);
            var posterior = TLanes.Load(in terms, Posterior + i);
            var inverse = one / ((one + prior) * (one + posterior));
            var priorLarger = inverse * (one + posterior);
            var posteriorLarger = inverse * (one + prior);
            var uncuredIfCensored = TLanes.IfLess(logOdds, zero, posterior * posteriorLarger, posteriorLarger);
            var uncured = TLanes.Max(isEvent, uncuredIfCensored);
            var linearIfEvent = TLanes.Min(eta, zero) + zeta - hazard;
            var linearIfCensored = zero - TLanes.Min(hazard, TLanes.Max(eta, zero));
            var linear = TLanes.IfLess(zero, isEvent, linearIfEvent, linearIfCensored);
            var weight = TLanes.Load(in weights, i);
            var logLikelihood = linear + LaneMath<TLanes>.Log((one + posterior) * priorLarger);
            TLanes.Store(weight * logLikelihood, ref terms, Loglik + i);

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

    /// <summary>The terms of subjects who count as cured. They depend on η alone.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void OfPlateau<TLanes>(Aligned<double> block, ref readonly double weights, int from, int to)
        where TLanes : struct, ILanes<TLanes>
    {
        ref var terms = ref block[0];
        var zero = TLanes.Of(0);
        var one = TLanes.Of(1);
        TakePriors<TLanes>(ref terms, from, to);
        for (var i = from; i < to; i += TLanes.Count)
        {
            var eta = TLanes.Load(in terms, Eta + i);
            var weight = TLanes.Load(in weights, i);
            var prior = TLanes.Load(in terms, Prior + i);
            var larger = one / (one + prior);
            var logLikelihood = zero - TLanes.Max(eta, zero) - LaneMath<TLanes>.Log(one + prior);
            TLanes.Store(weight * logLikelihood, ref terms, Loglik + i);
            TLanes.Store(zero - (weight * TLanes.IfLess(eta, zero, prior * larger, larger)), ref terms, Eta + i);
            TLanes.Store(weight * prior * larger * larger, ref terms, EtaEta + i);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void TakePriors<TLanes>(ref double terms, int from, int to)
        where TLanes : struct, ILanes<TLanes>
    {
        for (var i = from; i < to; i += TLanes.Count)
        {
            var distance = LaneMath<TLanes>.NegatedMagnitude(TLanes.Load(in terms, Eta + i));
            TLanes.Store(LaneMath<TLanes>.Exp(distance), ref terms, Prior + i);
        }
    }
}
