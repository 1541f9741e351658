using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>Consecutive streams of a <see cref="Seed"/>, one <see cref="RandomStream"/> in each lane.</summary>
internal struct LaneStreams<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private TLanes first, second;

    [MethodImpl(AggressiveInlining)]
    public LaneStreams(Seed seed, int index)
    {
        var offsets = TLanes.Load(in Unsafe.As<ulong, double>(ref Unsafe.AsRef(in EvenNumbers[0])), 0);
        var children = TLanes.AddBits(offsets, TLanes.OfBits((2 * (ulong)index) + 1));
        var offset = TLanes.MultiplyBits(children, TLanes.OfBits(Seed.Golden));
        var state = TLanes.AddBits(offset, TLanes.OfBits(seed.Value));
        first = Mix(state);
        second = Mix(TLanes.AddBits(state, TLanes.OfBits(Seed.Golden)));
    }

    private static ReadOnlySpan<ulong> EvenNumbers => [0, 2, 4, 6, 8, 10, 12, 14];

    [MethodImpl(AggressiveInlining)]
    public TLanes Uniform()
    {
        var oneToTwo = (TLanes.AddBits(first, second) >>> 12) | TLanes.Of(1);
        var mixed = first ^ second;
        first = TLanes.Xor(TLanes.RotateLeft(first, 24), mixed, mixed << 16);
        second = TLanes.RotateLeft(mixed, 37);
        return oneToTwo - TLanes.Of(1);
    }

    [MethodImpl(AggressiveInlining)]
    public TLanes OpenUniform() => Uniform() + TLanes.Of(0.5 / (1L << 52));

    [MethodImpl(AggressiveInlining)]
    private static TLanes Mix(TLanes z)
    {
        z = TLanes.MultiplyBits(z ^ (z >>> 30), TLanes.OfBits(Seed.FirstMixer));
        z = TLanes.MultiplyBits(z ^ (z >>> 27), TLanes.OfBits(Seed.SecondMixer));
        return z ^ (z >>> 31);
    }
}
