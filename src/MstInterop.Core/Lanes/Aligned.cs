using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core.Lanes;

/// <summary>
/// An array of doubles or lanes that starts a cache line. A vector that straddles two takes twice as long.
/// If the collector moves it, only that speed is lost. Pinning would cost more where there are many small fits.
/// </summary>
internal readonly struct Aligned<T>
    where T : struct
{
    private const int Line = 64;

    private readonly byte[] bytes;
    private readonly int offset;
    private readonly int length;

    public Aligned(int length)
    {
        this.length = length;
        bytes = new byte[(length * Unsafe.SizeOf<T>()) + Line];
        offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(bytes, 0) & (Line - 1));
    }

    public Span<T> Span
    {
        [MethodImpl(AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref bytes[offset]), length);
    }

    public ref T this[int index]
    {
        [MethodImpl(AggressiveInlining)]
        get => ref Span[index];
    }
}
