using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core.Lanes;

/// <summary>A <see cref="Dual"/> in each lane.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct LaneDual<TLanes>(TLanes value, TLanes first, TLanes second)
    where TLanes : struct, ILanes<TLanes>
{
    public readonly TLanes Value = value;
    public readonly TLanes First = first;
    public readonly TLanes Second = second;

    [MethodImpl(AggressiveInlining)]
    public static LaneDual<TLanes> Of(Dual same) =>
        new(TLanes.Of(same.Value), TLanes.Of(same.First), TLanes.Of(same.Second));

    [MethodImpl(AggressiveInlining)]
    public static LaneDual<TLanes> operator +(LaneDual<TLanes> a, LaneDual<TLanes> b) =>
        new(a.Value + b.Value, a.First + b.First, a.Second + b.Second);

    [MethodImpl(AggressiveInlining)]
    public static LaneDual<TLanes> operator -(LaneDual<TLanes> a, LaneDual<TLanes> b) =>
        new(a.Value - b.Value, a.First - b.First, a.Second - b.Second);

    [MethodImpl(AggressiveInlining)]
    public static LaneDual<TLanes> operator *(TLanes a, LaneDual<TLanes> b) =>
        new(a * b.Value, a * b.First, a * b.Second);

    [MethodImpl(AggressiveInlining)]
    public static LaneDual<TLanes> operator *(LaneDual<TLanes> a, LaneDual<TLanes> b) => new(
        a.Value * b.Value,
        TLanes.MultiplyAdd(a.First, b.Value, a.Value * b.First),
        TLanes.MultiplyAdd(a.Second, b.Value, TLanes.MultiplyAdd(a.First + a.First, b.First, a.Value * b.Second)));

    /// <summary>a &lt; b ? then : otherwise, lane by lane.</summary>
    [MethodImpl(AggressiveInlining)]
    public static LaneDual<TLanes> IfLess(TLanes a, TLanes b, LaneDual<TLanes> then, LaneDual<TLanes> otherwise) => new(
        TLanes.IfLess(a, b, then.Value, otherwise.Value),
        TLanes.IfLess(a, b, then.First, otherwise.First),
        TLanes.IfLess(a, b, then.Second, otherwise.Second));

    /// <summary>f of this, given f's value and derivatives at <see cref="Value"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public LaneDual<TLanes> Then(TLanes f, TLanes slope, TLanes bend) =>
        new(f, slope * First, TLanes.MultiplyAdd(bend * First, First, slope * Second));

    [MethodImpl(AggressiveInlining)]
    public LaneDual<TLanes> Reciprocal()
    {
        var inverse = TLanes.Of(1) / Value;
        var slope = TLanes.Of(-1) * inverse * inverse;
        return Then(inverse, slope, TLanes.Of(-2) * slope * inverse);
    }

    [MethodImpl(AggressiveInlining)]
    public LaneDual<TLanes> Exp()
    {
        var power = LaneMath<TLanes>.Exp(Value);
        return Then(power, power, power);
    }

    [MethodImpl(AggressiveInlining)]
    public LaneDual<TLanes> Log()
    {
        var inverse = TLanes.Of(1) / Value;
        var slope = First * inverse;
        return new(LaneMath<TLanes>.Log(Value), slope, (Second * inverse) - (slope * slope));
    }
}
