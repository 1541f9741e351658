namespace MstInterop.Core;

/// <summary>
/// A sample's covariates. They may be rows of other columns, which are copied only when first read: the pooled sample
/// of a large model is never read at all.
/// </summary>
internal sealed class SortedColumns : IEquatable<SortedColumns>
{
    private readonly Lock gate = new();
    private ImmutableArray<ImmutableArray<double>> columns;

    /// <summary>The rows to take from the columns, or null once they are taken.</summary>
    private int[]? order;

    public SortedColumns(ImmutableArray<ImmutableArray<double>> columns, int[]? order = null)
    {
        this.columns = columns;
        this.order = columns.IsEmpty ? null : order;
    }

    public ImmutableArray<ImmutableArray<double>> Values
    {
        get
        {
            if (Volatile.Read(ref order) is not null)
            {
                Take();
            }

            return columns;
        }
    }

    public SortedColumns Rows(ReadOnlySpan<int> rows)
    {
        lock (gate)
        {
            return columns.IsEmpty ? this : new(columns, order is null ? [.. rows] : Columns.Gather<int>(order, rows));
        }
    }

    public bool Equals(SortedColumns? other) =>
        other is not null && new Contents<ImmutableArray<double>>(Values).Equals(other.Values);

    public override bool Equals(object? obj) => Equals(obj as SortedColumns);

    public override int GetHashCode() => columns.Length;

    private void Take()
    {
        lock (gate)
        {
            columns = order is null ? columns : Columns.Gather(columns, order);
            Volatile.Write(ref order, null);
        }
    }
}
