namespace MstInterop.R;

/// <summary>An atomic vector, which may be a matrix, an array, a table or a factor. Indices count from 0.</summary>
/// <typeparam name="T"><c>double?</c>, <c>int?</c>, <c>bool?</c> or <c>string?</c>.</typeparam>
public sealed class RVector<T> : RValue
{
    internal RVector(ImmutableArray<T> values, RAttributes attributes)
        : base(attributes) => Values = values;

    /// <summary>The elements: column by column for a matrix, and the labels for a factor.</summary>
    public ImmutableArray<T> Values { get; }

    /// <inheritdoc/>
    public override int Length => Values.Length;

    /// <summary>Whether this is a factor. A factor is a vector of text.</summary>
    public bool IsFactor => Attributes.Levels is not null;

    /// <summary>Whether this is an ordered factor.</summary>
    public bool IsOrdered => Attributes.Inherits("ordered");

    /// <summary>A factor's levels in order, the unused ones too; empty for any other vector.</summary>
    public ImmutableArray<string?> Levels => Attributes.Levels?.Values ?? [];

    /// <summary>Whether this is a contingency table, as from R's <c>table</c>.</summary>
    public bool IsTable => Attributes.Inherits("table");

    /// <summary>The first element of a name.</summary>
    /// <param name="name">The name.</param>
    /// <exception cref="KeyNotFoundException">No element has the name.</exception>
    public T this[string name] => Values[Find(name, Names, "element")];

    /// <summary>A cell of a matrix.</summary>
    /// <param name="row">The row's index.</param>
    /// <param name="column">The column's index.</param>
    /// <exception cref="ArgumentException">This is no matrix, or has no such cell.</exception>
    public T this[int row, int column] => At(row, column);

    /// <summary>A cell of a matrix.</summary>
    /// <param name="row">The row's name.</param>
    /// <param name="column">The column's name.</param>
    /// <exception cref="KeyNotFoundException">No row or no column has the name.</exception>
    public T this[string row, string column] => At(Find(row, RowNames, "row"), Find(column, ColumnNames, "column"));

    /// <summary>A cell of a matrix.</summary>
    /// <param name="row">The row's name.</param>
    /// <param name="column">The column's index.</param>
    /// <exception cref="KeyNotFoundException">No row has the name.</exception>
    public T this[string row, int column] => At(Find(row, RowNames, "row"), column);

    /// <summary>A cell of a matrix.</summary>
    /// <param name="row">The row's index.</param>
    /// <param name="column">The column's name.</param>
    /// <exception cref="KeyNotFoundException">No column has the name.</exception>
    public T this[int row, string column] => At(row, Find(column, ColumnNames, "column"));

    /// <summary>A cell of an array.</summary>
    /// <param name="indices">An index for each dimension.</param>
    /// <exception cref="ArgumentException">The indices are too few, too many or out of range.</exception>
    public T At(params ReadOnlySpan<int> indices)
    {
        RAttributes.RequireCount(Attributes.Rank, indices.Length, "indices, one for each dimension", nameof(indices));
        var offset = 0;
        for (var dimension = indices.Length - 1; dimension >= 0; dimension--)
        {
            var extent = Attributes.Dim!.Values[dimension] ?? 0;
            var index = indices[dimension];
            if (index < 0 || index >= extent)
            {
                var message = $"An index along dimension {dimension} must be at least 0 and below {extent}.";
                throw new ArgumentOutOfRangeException(nameof(indices), index, message);
            }

            offset = (offset * extent) + index;
        }

        return Values[offset];
    }

    /// <summary>A cell of an array.</summary>
    /// <param name="names">A name for each dimension.</param>
    /// <exception cref="ArgumentException">The names are too few or too many.</exception>
    /// <exception cref="KeyNotFoundException">A dimension lacks its name.</exception>
    public T At(params string[] names)
    {
        RAttributes.RequireCount(Attributes.Rank, names.Length, "names, one for each dimension", nameof(names));
        int IndexOf(string name, int dimension) =>
            Find(name, Attributes.NamesAlong(dimension), $"place along dimension {dimension}");
        return At(names.Select(IndexOf).ToArray());
    }

    /// <summary>A copy with names for its elements.</summary>
    /// <param name="names">A name for each element.</param>
    /// <exception cref="ArgumentException">The names are too few or too many.</exception>
    public RVector<T> WithNames(params IEnumerable<string?> names) => new(Values, Attributes.WithNames(Length, names));

    /// <summary>A copy as a matrix or array, filled column by column. As in R, it loses any names.</summary>
    /// <param name="dimensions">The extents, rows first.</param>
    /// <exception cref="ArgumentException">The extents do not multiply to the length.</exception>
    public RVector<T> WithDimensions(params IEnumerable<int> dimensions) =>
        new(Values, Attributes.WithDimensions(Length, dimensions));

    /// <summary>A copy with names along its dimensions.</summary>
    /// <param name="names">For each dimension its names, or null for none.</param>
    /// <exception cref="ArgumentException">The names do not fit the dimensions.</exception>
    public RVector<T> WithDimNames(params IEnumerable<IEnumerable<string?>?> names) =>
        new(Values, Attributes.WithDimNames(names));

    /// <summary>A copy with <see cref="RValue.DimensionTitles"/>. R's <c>table</c> gives "" for no title.</summary>
    /// <param name="titles">A title for each dimension.</param>
    /// <exception cref="ArgumentException">The titles are too few or too many.</exception>
    public RVector<T> WithDimensionTitles(params IEnumerable<string?> titles) =>
        new(Values, Attributes.WithDimensionTitles(titles));

    /// <summary>A copy of R's class <c>table</c>. A plain vector gets one dimension, and keeps its names.</summary>
    /// <exception cref="InvalidOperationException">This is a factor.</exception>
    public RVector<T> AsTable()
    {
        if (IsFactor)
        {
            throw new InvalidOperationException("A factor cannot be a table.");
        }

        var shape = Attributes.Rank > 0
            ? Attributes
            : Attributes.WithDimensions(Length, [Length]).WithDimNames([Names]);
        return new(Values, shape with { Class = Texts("table") });
    }

    private protected override bool HasElementsOf(RValue other) =>
        other is RVector<T> vector && Values.AsSpan().SequenceEqual(vector.Values.AsSpan());

    private protected override int HashOfElements() => HashOf(Values);

    private static int Find(string name, ImmutableArray<string?> names, string what)
    {
        var index = names.IndexOf(name);
        if (index < 0)
        {
            var known = names.IsEmpty ? "There are no names." : $"The names are {RPrinter.Listed(names)}.";
            throw new KeyNotFoundException($"No {what} is named '{name}'. {known}");
        }

        return index;
    }
}
