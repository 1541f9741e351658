namespace MstInterop.R;

/// <summary>
/// An immutable value that travels to or from R. NA is null. Names, dimensions, dimnames, row names and factor levels
/// are kept. Dates come back as text, and other attributes are dropped. Values compare by content, as R's
/// <c>identical</c> compares them.
/// </summary>
public abstract class RValue : IEquatable<RValue>
{
    private protected RValue(RAttributes attributes) => Attributes = attributes;

    /// <summary>R's <c>NULL</c>.</summary>
    public static RValue Null { get; } = new NullValue();

    /// <summary>The number of elements, or of a data frame's columns.</summary>
    public abstract int Length { get; }

    /// <summary>The elements' names, as R's <c>names</c> gives them; empty if there are none.</summary>
    public ImmutableArray<string?> Names =>
        Attributes.Names?.Values ?? (Attributes.Rank == 1 ? Attributes.NamesAlong(0) : []);

    /// <summary>The extents of a matrix, array or table, rows first; empty for any other value.</summary>
    public ImmutableArray<int> Dimensions => [.. (Attributes.Dim?.Values ?? []).OfType<int>()];

    /// <summary>For each of the <see cref="Dimensions"/>, the names along it; empty where it has none.</summary>
    public ImmutableArray<ImmutableArray<string?>> DimNames =>
        [.. Enumerable.Range(0, Attributes.Rank).Select(Attributes.NamesAlong)];

    /// <summary>R's <c>names(dimnames(x))</c>, such as the variables of a table; empty if there are none.</summary>
    public ImmutableArray<string?> DimensionTitles => Attributes.DimNames?.Names ?? [];

    /// <summary>The row names of a matrix or data frame; empty if there are none, or they are automatic.</summary>
    public virtual ImmutableArray<string?> RowNames => Attributes.NamesAlong(0);

    /// <summary>The column names of a matrix or data frame; empty if there are none.</summary>
    public virtual ImmutableArray<string?> ColumnNames => Attributes.NamesAlong(1);

    internal RAttributes Attributes { get; }

    /// <summary>Whether two values have the same type, elements and attributes.</summary>
    /// <param name="left">One value.</param>
    /// <param name="right">The other.</param>
    public static bool operator ==(RValue? left, RValue? right) => Equals(left, right);

    /// <summary>Whether two values differ in type, elements or attributes.</summary>
    /// <param name="left">One value.</param>
    /// <param name="right">The other.</param>
    public static bool operator !=(RValue? left, RValue? right) => !Equals(left, right);

    /// <summary>A numeric vector. NaN and the infinities stay what they are.</summary>
    /// <param name="values">The elements.</param>
    public static RVector<double?> Numbers(params IEnumerable<double?> values) => new([.. values], RAttributes.None);

    /// <summary>An integer vector. R has no <see cref="int.MinValue"/>, and reads it as NA.</summary>
    /// <param name="values">The elements.</param>
    public static RVector<int?> Integers(params IEnumerable<int?> values) => new([.. values], RAttributes.None);

    /// <summary>A logical vector.</summary>
    /// <param name="values">The elements.</param>
    public static RVector<bool?> Logicals(params IEnumerable<bool?> values) => new([.. values], RAttributes.None);

    /// <summary>A character vector.</summary>
    /// <param name="values">The elements.</param>
    public static RVector<string?> Texts(params IEnumerable<string?> values) => new([.. values], RAttributes.None);

    /// <summary>A factor.</summary>
    /// <param name="labels">The elements, each one of the levels or null.</param>
    /// <param name="levels">The levels in order, used or not. A null makes NA a level, as R's <c>addNA</c>.</param>
    /// <param name="ordered">Whether the order of the levels is a ranking.</param>
    /// <exception cref="ArgumentException">A label is not a level, or a level occurs twice.</exception>
    public static RVector<string?> Factor(
        IEnumerable<string?> labels,
        IEnumerable<string?> levels,
        bool ordered = false)
    {
        ImmutableArray<string?> values = [.. labels];
        return new(values, RAttributes.OfFactor(values, levels, ordered));
    }

    /// <summary>A named list. It has names in R even if all are empty.</summary>
    /// <param name="items">The names and values.</param>
    public static RList List(params IEnumerable<(string Name, RValue Value)> items) =>
        Named([.. items], RAttributes.None);

    /// <summary>A list without names, as R's <c>list(1, 2)</c>.</summary>
    /// <param name="values">The elements.</param>
    public static RList UnnamedList(params IEnumerable<RValue> values) => new([.. values], RAttributes.None);

    /// <summary>A data frame with automatic row names.</summary>
    /// <param name="columns">The names, and vectors of one length. R refuses columns that differ in length.</param>
    public static RList DataFrame(params IEnumerable<(string Name, RValue Value)> columns) =>
        Named([.. columns], new() { Class = Texts("data.frame") });

    /// <inheritdoc/>
    public bool Equals(RValue? other) => other is not null && HasElementsOf(other) && Attributes == other.Attributes;

    /// <inheritdoc/>
    public sealed override bool Equals(object? obj) => Equals(obj as RValue);

    /// <inheritdoc/>
    public sealed override int GetHashCode() => HashCode.Combine(HashOfElements(), Attributes);

    /// <summary>The value for a person to read. A long one is cut short.</summary>
    public sealed override string ToString() => RPrinter.Print(this);

    private protected static int HashOf<T>(IEnumerable<T> elements) => elements.Aggregate(0, HashCode.Combine);

    private protected abstract bool HasElementsOf(RValue other);

    private protected abstract int HashOfElements();

    private static RList Named((string Name, RValue Value)[] items, RAttributes attributes)
    {
        var names = Texts(items.Select(item => item.Name));
        return new([.. items.Select(item => item.Value)], attributes with { Names = names });
    }

    private sealed class NullValue() : RValue(RAttributes.None)
    {
        public override int Length => 0;

        private protected override bool HasElementsOf(RValue other) => other is NullValue;

        private protected override int HashOfElements() => 0;
    }
}
