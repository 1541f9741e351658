using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MstInterop.Core.Lanes;

/// <summary>The register width that a kernel runs on. It changes the speed and never the result.</summary>
internal enum VectorWidth
{
    Bits128,
    Bits256,
    Bits512,
}

internal static class Processor
{
    /// <summary>The most doubles that any width holds. Buffers are padded to a multiple of it.</summary>
    public const int MaxLanes = 8;

    public static VectorWidth Widest => (Vector512.IsHardwareAccelerated, Vector256.IsHardwareAccelerated) switch
    {
        (true, _) => VectorWidth.Bits512,
        (_, true) => VectorWidth.Bits256,
        _ => VectorWidth.Bits128,
    };

    public static int Padded(int length) => (length + MaxLanes - 1) & -MaxLanes;

    /// <summary>Asks for a later element ahead of its use. It is a hint, and harmless at any address.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch(ref readonly double element, int ahead)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1((double*)Unsafe.AsPointer(in element) + ahead);
        }
    }
}
