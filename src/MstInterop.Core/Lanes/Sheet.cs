using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core.Lanes;

/// <summary>Numbered columns of terms for a block of rows. A workspace for one thread.</summary>
/// <param name="columns">How many.</param>
/// <param name="rows">The most rows in a block.</param>
internal readonly struct Sheet(int columns, int rows)
{
    /// <summary>Columns that were a multiple of 4 kB apart would compete for the same places in the cache.</summary>
    private readonly int stride = Processor.Padded(rows) + Processor.MaxLanes;

    private readonly Aligned<double> cells = new(columns * (Processor.Padded(rows) + Processor.MaxLanes));

    public Span<double> this[int column]
    {
        [MethodImpl(AggressiveInlining)]
        get => cells.Span.Slice(column * stride, stride);
    }

    /// <summary>Three columns from this one on: values, and their first and second derivatives.</summary>
    [MethodImpl(AggressiveInlining)]
    public DualColumn<TLanes> Duals<TLanes>(int column)
        where TLanes : struct, ILanes<TLanes> => new(this[column], this[column + 1], this[column + 2]);
}

/// <summary>A padded column, read and written a vector at a time, without bounds checks.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly ref struct Column<TLanes>(Span<double> cells)
    where TLanes : struct, ILanes<TLanes>
{
    private readonly ref double first = ref MemoryMarshal.GetReference(cells);

    public TLanes this[int row]
    {
        [MethodImpl(AggressiveInlining)]
        get => TLanes.Load(in first, row);
        [MethodImpl(AggressiveInlining)]
        set => TLanes.Store(value, ref first, row);
    }

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Column<TLanes>(Span<double> cells) => new(cells);
}

/// <summary>As <see cref="Column{TLanes}"/>, for values with their derivatives.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly ref struct DualColumn<TLanes>(Span<double> values, Span<double> firsts, Span<double> seconds)
    where TLanes : struct, ILanes<TLanes>
{
    public readonly Column<TLanes> Value = values;
    public readonly Column<TLanes> First = firsts;
    public readonly Column<TLanes> Second = seconds;

    public LaneDual<TLanes> this[int row]
    {
        [MethodImpl(AggressiveInlining)]
        get => new(Value[row], First[row], Second[row]);
        [MethodImpl(AggressiveInlining)]
        set
        {
            Value[row] = value.Value;
            First[row] = value.First;
            Second[row] = value.Second;
        }
    }
}
