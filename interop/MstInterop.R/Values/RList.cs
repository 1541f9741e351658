using System.Globalization;

namespace MstInterop.R;

/// <summary>A list or a data frame.</summary>
public sealed class RList : RValue
{
    private readonly ImmutableArray<RValue> values;

    internal RList(ImmutableArray<RValue> values, RAttributes attributes)
        : base(attributes)
    {
        this.values = values;
        var names = Names;
        Items = [.. values.Select((value, index) => (names.ElementAtOrDefault(index) ?? "", value))];
    }

    /// <summary>The elements or columns. One without a name has an empty one.</summary>
    public ImmutableArray<(string Name, RValue Value)> Items { get; }

    /// <inheritdoc/>
    public override int Length => values.Length;

    /// <summary>Whether this is a data frame.</summary>
    public bool IsDataFrame => Attributes.Inherits("data.frame");

    /// <summary>The number of rows, as R's <c>NROW</c> counts them: a plain list has one for each element.</summary>
    public int RowCount => this switch
    {
        { IsDataFrame: false } => Dimensions.FirstOrDefault(Length),
        { Length: 0 } => Attributes.RowNames?.Length ?? 0,
        _ => RowsOf(values[0]),
    };

    /// <summary>Whether this is a data frame whose rows are just numbered from 1.</summary>
    public bool HasAutomaticRowNames => IsDataFrame && (Attributes.RowNames is not { } rows || CountsFromOne(rows));

    /// <inheritdoc/>
    /// <remarks>The row numbers that a subset keeps are given as text, and go back to R as integers.</remarks>
    public override ImmutableArray<string?> RowNames => Attributes.RowNames switch
    {
        RVector<string?> names => names.Values,
        RVector<int?> numbers when !CountsFromOne(numbers) =>
            [.. numbers.Values.Select(number => number?.ToString(CultureInfo.InvariantCulture))],
        _ => base.RowNames,
    };

    /// <inheritdoc/>
    public override ImmutableArray<string?> ColumnNames => IsDataFrame ? Names : base.ColumnNames;

    /// <summary>The first element of a name, or <see cref="RValue.Null"/> if there is none.</summary>
    /// <param name="name">The name.</param>
    public RValue this[string name] => Items.FirstOrDefault(item => item.Name == name).Value ?? Null;

    /// <summary>The values of the vector of a name; none if it is absent.</summary>
    /// <typeparam name="T">The vector's element type.</typeparam>
    /// <param name="name">The name.</param>
    /// <exception cref="InvalidCastException">The element is of another type.</exception>
    public ImmutableArray<T> Vector<T>(string name) => this[name] == Null ? [] : ((RVector<T>)this[name]).Values;

    /// <summary>A copy of a data frame with row names.</summary>
    /// <param name="names">A distinct name for each row.</param>
    /// <exception cref="ArgumentException">The names are too few or too many, or one is null or repeated.</exception>
    /// <exception cref="InvalidOperationException">This is no data frame.</exception>
    public RList WithRowNames(params IEnumerable<string> names) => WithRows(Texts(names), nameof(names));

    /// <summary>A copy of a data frame with integers for row names, as a subset has them in R.</summary>
    /// <param name="numbers">A distinct number for each row. 1, 2, 3 and so on are the automatic row names.</param>
    /// <exception cref="ArgumentException">The numbers are too few or too many, or one is repeated.</exception>
    /// <exception cref="InvalidOperationException">This is no data frame.</exception>
    public RList WithRowNumbers(params IEnumerable<int> numbers) =>
        WithRows(Integers(numbers.Cast<int?>()), nameof(numbers));

    /// <inheritdoc cref="RVector{T}.WithDimensions"/>
    /// <exception cref="InvalidOperationException">This is a data frame.</exception>
    public RList WithDimensions(params IEnumerable<int> dimensions) => IsDataFrame
        ? throw new InvalidOperationException("A data frame takes its dimensions from its columns.")
        : new(values, Attributes.WithDimensions(Length, dimensions));

    /// <inheritdoc cref="RVector{T}.WithDimNames"/>
    public RList WithDimNames(params IEnumerable<IEnumerable<string?>?> names) =>
        new(values, Attributes.WithDimNames(names));

    /// <inheritdoc cref="RVector{T}.WithDimensionTitles"/>
    public RList WithDimensionTitles(params IEnumerable<string?> titles) =>
        new(values, Attributes.WithDimensionTitles(titles));

    private protected override bool HasElementsOf(RValue other) =>
        other is RList list && values.AsSpan().SequenceEqual(list.values.AsSpan());

    private protected override int HashOfElements() => HashOf(values);

    private static int RowsOf(RValue column) =>
        column is RList list ? list.RowCount : column.Dimensions.FirstOrDefault(column.Length);

    private static bool CountsFromOne(RValue rows) =>
        rows is RVector<int?> numbers && numbers.Values.Index().All(row => row.Item == row.Index + 1);

    private RList WithRows<T>(RVector<T> rows, string parameter)
    {
        if (!IsDataFrame)
        {
            throw new InvalidOperationException("Only a data frame has row names of its own.");
        }

        foreach (var (name, column) in Items)
        {
            RAttributes.RequireCount(RowsOf(column), rows.Length, $"row names for the column '{name}'", parameter);
        }

        if (rows.Values.Any(row => row is null or WireFormat.NaInteger))
        {
            throw new ArgumentException("A row name cannot be NA.", parameter);
        }

        RAttributes.RequireDistinct(rows.Values, "row name", parameter);
        var areImplied = rows.Length == 0 || (Length > 0 && CountsFromOne(rows));
        return new(values, Attributes with { RowNames = areImplied ? null : rows });
    }
}
