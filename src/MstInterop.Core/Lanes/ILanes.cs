using System.Diagnostics.CodeAnalysis;

namespace MstInterop.Core.Lanes;

/// <summary>
/// A vector of doubles, so that a kernel is written once for every width. Each operation rounds as IEEE 754
/// prescribes, so a lane's result does not depend on the width. Shifts and logic act on the bit patterns.
/// </summary>
internal interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    static abstract TSelf operator &(TSelf a, TSelf b);

    static abstract TSelf operator |(TSelf a, TSelf b);

    static abstract TSelf operator ^(TSelf a, TSelf b);

    static abstract TSelf operator <<(TSelf a, int bits);

    static abstract TSelf operator >>>(TSelf a, int bits);

    /// <summary>The same number in every lane.</summary>
    static abstract TSelf Of(double x);

    /// <summary>The same bit pattern in every lane.</summary>
    static abstract TSelf OfBits(ulong bits);

    /// <summary>Reads without a bounds check.</summary>
    static abstract TSelf Load(ref readonly double source, int index);

    /// <summary>Writes without a bounds check.</summary>
    static abstract void Store(TSelf a, ref double target, int index);

    /// <summary>Adds the bit patterns as 64-bit integers.</summary>
    static abstract TSelf AddBits(TSelf a, TSelf b);

    /// <summary>Multiplies the bit patterns as 64-bit integers.</summary>
    static abstract TSelf MultiplyBits(TSelf a, TSelf b);

    /// <summary>a b + c, rounded once on every processor.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);

    /// <summary>The square root.</summary>
    static abstract TSelf Sqrt(TSelf a);

    /// <summary>a &gt; b ? a : b, and so b if either is NaN, on every processor.</summary>
    static abstract TSelf Max(TSelf a, TSelf b);

    /// <summary>a &lt; b ? a : b, and so b if either is NaN, on every processor.</summary>
    static abstract TSelf Min(TSelf a, TSelf b);

    /// <summary>a &lt; b ? then : otherwise, lane by lane.</summary>
    static abstract TSelf IfLess(TSelf a, TSelf b, TSelf then, TSelf otherwise);

    /// <summary>Rotates the bit patterns.</summary>
    static abstract TSelf RotateLeft(TSelf a, [ConstantExpected] byte bits);

    /// <summary>a ^ b ^ c.</summary>
    static abstract TSelf Xor(TSelf a, TSelf b, TSelf c);

    /// <summary>The sum of the lanes, adding the upper half to the lower until one is left.</summary>
    static abstract double Sum(TSelf a);
}
