using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>
/// A <see cref="Jet"/> for each row of a block: a column for the value, and one for each derivative by the variables in
/// use.
/// </summary>
internal sealed class JetBlock<TLanes>(Range variables, int capacity)
    where TLanes : struct, ILanes<TLanes>
{
    // A mixture's shares, and its parts' difference in each gradient.
    private const int Own = 15;
    private const int Its = 16;
    private const int Gaps = 17;

    /// <summary>A part whose logarithm is this far below the other's may have derivatives that overflow.</summary>
    private const double Negligible = 200;

    private readonly Sheet sheet = new(Gaps + Jet.Size, capacity);

    public int First { get; } = variables.Start.Value;

    public int End { get; } = variables.End.Value;

    public Span<double> Value => sheet[0];

    [MethodImpl(AggressiveInlining)]
    public Span<double> By(int variable) => sheet[1 + variable];

    /// <summary>A second derivative, by a later or the same variable and an earlier one.</summary>
    [MethodImpl(AggressiveInlining)]
    public Span<double> By(int later, int earlier) => sheet[5 + (later * (later + 1) / 2) + earlier];

    /// <summary>Adds a function of the incidence's predictor to one that does not depend on that.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void AddShare(Sheet shares, int share, int length)
    {
        Add(shares[share], length);
        shares[share + 1][..length].CopyTo(By(Jet.Incidence));
        shares[share + 2][..length].CopyTo(By(Jet.Incidence, Jet.Incidence));
        for (var j = Jet.Location; j < End; j++)
        {
            By(j, Jet.Incidence)[..length].Clear();
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void Add(Column<TLanes> constants, int length)
    {
        Column<TLanes> value = Value;
        for (var i = 0; i < length; i += TLanes.Count)
        {
            value[i] += constants[i];
        }
    }

    /// <summary>Becomes log(e^this + e^other).</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Mix(JetBlock<TLanes> other, int length)
    {
        MixValues(other.Value, length);
        for (var j = First; j < End; j++)
        {
            MixSlopes(By(j), other.By(j), sheet[Gaps + j], length);
            for (var k = First; k <= j; k++)
            {
                MixBends(By(j, k), other.By(j, k), sheet[Gaps + j], sheet[Gaps + k], length);
            }
        }
    }

    /// <summary>A share of 0 gives 0, even of what is infinite.</summary>
    [MethodImpl(AggressiveInlining)]
    private static TLanes Part(TLanes share, TLanes whole) => TLanes.IfLess(default, share, share * whole, default);

    [MethodImpl(AggressiveOptimization)]
    private void MixValues(Column<TLanes> other, int length)
    {
        var (zero, one) = (TLanes.Of(0), TLanes.Of(1));
        Column<TLanes> value = Value, own = sheet[Own], its = sheet[Its];
        for (var i = 0; i < length; i += TLanes.Count)
        {
            var distance = LaneMath<TLanes>.NegatedMagnitude(value[i] - other[i]);
            own[i] = TLanes.IfLess(TLanes.Of(-Negligible), distance, LaneMath<TLanes>.Exp(distance), zero);
        }

        for (var i = 0; i < length; i += TLanes.Count)
        {
            var odds = own[i];
            var larger = one / (one + odds);
            own[i] = TLanes.IfLess(value[i], other[i], odds * larger, larger);
            its[i] = TLanes.IfLess(value[i], other[i], larger, odds * larger);
            value[i] = TLanes.Max(other[i], value[i]) + LaneMath<TLanes>.Log(one + odds);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void MixSlopes(Column<TLanes> slope, Column<TLanes> other, Column<TLanes> gap, int length)
    {
        Column<TLanes> own = sheet[Own], its = sheet[Its];
        for (var i = 0; i < length; i += TLanes.Count)
        {
            gap[i] = TLanes.IfLess(default, own[i] * its[i], slope[i] - other[i], default);
            slope[i] = Part(own[i], slope[i]) + Part(its[i], other[i]);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void MixBends(
        Column<TLanes> bend, Column<TLanes> other, Column<TLanes> gap, Column<TLanes> gapToo, int length)
    {
        Column<TLanes> own = sheet[Own], its = sheet[Its];
        for (var i = 0; i < length; i += TLanes.Count)
        {
            bend[i] =
                TLanes.MultiplyAdd(own[i] * its[i] * gap[i], gapToo[i], Part(own[i], bend[i]) + Part(its[i], other[i]));
        }
    }
}
