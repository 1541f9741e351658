using System.Numerics;
using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>
/// The xoroshiro128+ generator, of which only the high bits are used. It needs no multiplication, so it runs well in
/// vector lanes.
/// </summary>
internal struct RandomStream(ulong first, ulong second)
{
    /// <summary>Uniform on [0, 1), with 52 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => BitConverter.UInt64BitsToDouble((Next() >> 12) | 0x3FF0000000000000) - 1;

    /// <summary>Uniform on (0, 1).</summary>
    public double OpenUniform() => Uniform() + (0.5 / (1L << 52));

    public double Exponential() => -Math.Log(OpenUniform());

    /// <summary>Uniform on 0 … count − 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int count) => (int)Math.BigMul(Next(), (ulong)count, out _);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Next()
    {
        var result = first + second;
        var mixed = first ^ second;
        first = BitOperations.RotateLeft(first, 24) ^ mixed ^ (mixed << 16);
        second = BitOperations.RotateLeft(mixed, 37);
        return result;
    }
}
