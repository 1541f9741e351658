using System.Runtime.Intrinsics;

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
}
