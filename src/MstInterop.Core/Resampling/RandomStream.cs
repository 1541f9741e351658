using System.Numerics;
using System.Runtime.CompilerServices;

namespace MstInterop.Core.Resampling;

/// <summary>What a family of random streams is for. Each purpose gets numbers of its own from one seed.</summary>
internal enum Purpose
{
    Permutation,
    Bootstrap,
    InnerBootstrap,
    SmallSample,
    Replicate,
}

/// <summary>The root of a tree of random streams. A stream depends on its path from the root alone.</summary>
internal readonly record struct Seed(ulong Value)
{
    public const ulong Golden = 0x9E3779B97F4A7C15, FirstMixer = 0xBF58476D1CE4E5B9, SecondMixer = 0x94D049BB133111EB;

    public static Seed Of(long seed) => new(Mix((ulong)seed + Golden));

    /// <summary>Output number <paramref name="index"/> of SplitMix64 started here.</summary>
    public Seed Child(int index) => new(Mix(Value + (Golden * ((ulong)index + 1))));

    public Seed For(Purpose purpose) => Child((int)purpose);

    /// <summary>The stream of resample <paramref name="index"/>.</summary>
    public RandomStream Stream(int index) => new(Child(2 * index).Value, Child((2 * index) + 1).Value);

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * FirstMixer;
        z = (z ^ (z >> 27)) * SecondMixer;
        return z ^ (z >> 31);
    }
}

/// <summary>The xoroshiro128+ generator, of which only the high bits are used. It needs no multiplication, so it runs well in vector lanes.</summary>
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
        var (result, mixed) = (first + second, first ^ second);
        first = BitOperations.RotateLeft(first, 24) ^ mixed ^ (mixed << 16);
        second = BitOperations.RotateLeft(mixed, 37);
        return result;
    }
}
