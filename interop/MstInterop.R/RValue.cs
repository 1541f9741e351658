namespace MstInterop.R;

/// <summary>A value that travels to or from R. NA is null. Factors and dates come back as text; other attributes are dropped.</summary>
public abstract class RValue
{
    private protected RValue()
    {
    }

    /// <summary>R's <c>NULL</c>.</summary>
    public static RValue Null { get; } = new NullValue();

    /// <summary>A numeric vector. NaN and the infinities stay what they are.</summary>
    /// <param name="values">The elements.</param>
    public static RVector<double?> Numbers(params IEnumerable<double?> values) => new([.. values]);

    /// <summary>An integer vector. R has no <see cref="int.MinValue"/>, and reads it as NA.</summary>
    /// <param name="values">The elements.</param>
    public static RVector<int?> Integers(params IEnumerable<int?> values) => new([.. values]);

    /// <summary>A logical vector.</summary>
    /// <param name="values">The elements.</param>
    public static RVector<bool?> Logicals(params IEnumerable<bool?> values) => new([.. values]);

    /// <summary>A character vector.</summary>
    /// <param name="values">The elements.</param>
    public static RVector<string?> Texts(params IEnumerable<string?> values) => new([.. values]);

    /// <summary>A named list.</summary>
    /// <param name="items">The names and values.</param>
    public static RList List(params IEnumerable<(string Name, RValue Value)> items) => new([.. items], false);

    /// <summary>A data frame.</summary>
    /// <param name="columns">The names, and vectors of one length.</param>
    public static RList DataFrame(params IEnumerable<(string Name, RValue Value)> columns) => new([.. columns], true);

    private sealed class NullValue : RValue;
}

/// <summary>An atomic vector.</summary>
/// <typeparam name="T"><c>double?</c>, <c>int?</c>, <c>bool?</c> or <c>string?</c>.</typeparam>
public sealed class RVector<T> : RValue
{
    internal RVector(ImmutableArray<T> values) => Values = values;

    /// <summary>The elements.</summary>
    public ImmutableArray<T> Values { get; }
}

/// <summary>A list or a data frame.</summary>
public sealed class RList : RValue
{
    internal RList(ImmutableArray<(string Name, RValue Value)> items, bool isDataFrame) => (Items, IsDataFrame) = (items, isDataFrame);

    /// <summary>The elements or columns. One without a name has an empty one.</summary>
    public ImmutableArray<(string Name, RValue Value)> Items { get; }

    /// <summary>Whether this is a data frame.</summary>
    public bool IsDataFrame { get; }

    /// <summary>The first element of a name, or <see cref="RValue.Null"/> if there is none.</summary>
    /// <param name="name">The name.</param>
    public RValue this[string name] => Items.FirstOrDefault(item => item.Name == name).Value ?? Null;

    /// <summary>The values of the vector of a name; none if it is absent.</summary>
    /// <typeparam name="T">The vector's element type.</typeparam>
    /// <param name="name">The name.</param>
    /// <exception cref="InvalidCastException">The element is of another type.</exception>
    public ImmutableArray<T> Vector<T>(string name) => this[name] == Null ? [] : ((RVector<T>)this[name]).Values;
}
