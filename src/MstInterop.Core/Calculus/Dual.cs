using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>A value with its first and second derivative by one variable. Arithmetic carries them along.</summary>
internal readonly record struct Dual(double Value, double First = 0, double Second = 0)
{
    public static Dual Variable(double value) => new(value, 1);

    [MethodImpl(AggressiveInlining)]
    public static Dual operator +(Dual a, Dual b) => new(a.Value + b.Value, a.First + b.First, a.Second + b.Second);

    [MethodImpl(AggressiveInlining)]
    public static Dual operator +(Dual a, double b) => new(a.Value + b, a.First, a.Second);

    [MethodImpl(AggressiveInlining)]
    public static Dual operator -(Dual a, Dual b) => new(a.Value - b.Value, a.First - b.First, a.Second - b.Second);

    [MethodImpl(AggressiveInlining)]
    public static Dual operator -(Dual a) => new(-a.Value, -a.First, -a.Second);

    [MethodImpl(AggressiveInlining)]
    public static Dual operator *(double a, Dual b) => new(a * b.Value, a * b.First, a * b.Second);

    [MethodImpl(AggressiveInlining)]
    public static Dual operator *(Dual a, Dual b) => new(
        a.Value * b.Value,
        (a.First * b.Value) + (a.Value * b.First),
        (a.Second * b.Value) + (2 * a.First * b.First) + (a.Value * b.Second));

    /// <summary>f of this, given f's value and derivatives at <see cref="Value"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public Dual Then(Dual f) => new(f.Value, f.First * First, (f.Second * First * First) + (f.First * Second));

    [MethodImpl(AggressiveInlining)]
    public Dual Reciprocal()
    {
        var inverse = 1 / Value;
        return Then(new(inverse, -inverse * inverse, 2 * inverse * inverse * inverse));
    }

    [MethodImpl(AggressiveInlining)]
    public Dual Exp()
    {
        var power = Math.Exp(Value);
        return Then(new(power, power, power));
    }

    [MethodImpl(AggressiveInlining)]
    public Dual Log()
    {
        var slope = First / Value;
        return new(Math.Log(Value), slope, (Second / Value) - (slope * slope));
    }

    [MethodImpl(AggressiveInlining)]
    public Dual Sqrt()
    {
        var root = Math.Sqrt(Value);
        return Then(new(root, 0.5 / root, -0.25 / (root * Value)));
    }
}
