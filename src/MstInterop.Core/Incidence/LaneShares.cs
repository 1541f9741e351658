using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary><see cref="IncidenceModel.LogShares"/>, which is the plain twin, for a block of predictors.</summary>
/// <param name="link">The link.</param>
/// <param name="capacity">The most rows in a block.</param>
internal sealed class LaneShares<TLanes>(IncidenceLink link, int capacity)
    where TLanes : struct, ILanes<TLanes>
{
    // Where log π and log(1 − π) start in the sheet, each with its two derivatives.
    public const int Uncured = 0;
    public const int Cured = 3;

    private const int Ratio = 6;
    private const int Density = 7;

    public Sheet Sheet { get; } = new(8, capacity);

    public void Compute(Span<double> predictors)
    {
        var length = predictors.Length;
        var uncured = Sheet.Duals<TLanes>(Uncured);
        var cured = Sheet.Duals<TLanes>(Cured);
        switch (link)
        {
            case IncidenceLink.Logit:
                Logistic(predictors, uncured, cured, length);
                break;
            case IncidenceLink.Probit:
                LaneSpecial<TLanes>.Mills(predictors, Sheet[Ratio], Sheet[Density], length);
                LaneSpecial<TLanes>.LogNormalTail(predictors, -1, Sheet[Ratio], Sheet[Density], uncured, length);
                LaneSpecial<TLanes>.LogNormalTail(predictors, 1, Sheet[Ratio], Sheet[Density], cured, length);
                break;
            default:
                Extreme(predictors, cured, length);
                LaneSpecial<TLanes>.LogComplement(cured, uncured, length);
                break;
        }
    }

    /// <summary>For rows that share one predictor.</summary>
    public void Fill(double predictor, int length)
    {
        var (uncured, cured) = new IncidenceModel(link).LogShares(predictor);
        ReadOnlySpan<double> values =
            [uncured.Value, uncured.First, uncured.Second, cured.Value, cured.First, cured.Second];
        for (var column = 0; column < values.Length; column++)
        {
            Sheet[column][..length].Fill(values[column]);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Logistic(Column<TLanes> eta, DualColumn<TLanes> uncured, DualColumn<TLanes> cured, int length)
    {
        var (zero, one) = (TLanes.Of(0), TLanes.Of(1));
        for (var i = 0; i < length; i += TLanes.Count)
        {
            cured.Value[i] = LaneMath<TLanes>.Exp(LaneMath<TLanes>.NegatedMagnitude(eta[i]));
        }

        for (var i = 0; i < length; i += TLanes.Count)
        {
            var odds = cured.Value[i];
            var larger = one / (one + odds);
            var smaller = odds * larger;
            var log = LaneMath<TLanes>.Log(one + odds);
            var bend = zero - (smaller * larger);
            uncured[i] = new(TLanes.Min(eta[i], zero) - log, TLanes.IfLess(eta[i], zero, larger, smaller), bend);
            cured[i] = new(
                zero - TLanes.Max(eta[i], zero) - log, zero - TLanes.IfLess(eta[i], zero, smaller, larger), bend);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Extreme(Column<TLanes> eta, DualColumn<TLanes> cured, int length)
    {
        for (var i = 0; i < length; i += TLanes.Count)
        {
            var log = LaneSpecial<TLanes>.Negated(LaneMath<TLanes>.Exp(eta[i]));
            cured[i] = new(log, log, log);
        }
    }
}
