namespace MstInterop.R;

/// <summary>
/// The attributes that a value keeps, each as R holds it, and null if absent. The methods check what comes from .NET.
/// </summary>
internal sealed record RAttributes
{
    public static RAttributes None { get; } = new();

    public RVector<string?>? Names { get; init; }

    public RVector<int?>? Dim { get; init; }

    /// <summary>For each dimension its names or NULL. The list's own names are the dimensions' titles.</summary>
    public RList? DimNames { get; init; }

    public RVector<string?>? Levels { get; init; }

    /// <summary>A factor's places among its levels, from 1. Only they tell an NA from a level that is NA.</summary>
    public RVector<int?>? Codes { get; init; }

    /// <summary>Text or integers. Automatic row names are absent, unless there is no column to count them by.</summary>
    public RValue? RowNames { get; init; }

    /// <summary>One of factor, ordered factor, table and data.frame.</summary>
    public RVector<string?>? Class { get; init; }

    public int Rank => Dim?.Length ?? 0;

    public static RAttributes OfFactor(ImmutableArray<string?> labels, IEnumerable<string?> levels, bool ordered)
    {
        var allLevels = RValue.Texts(levels);
        RequireDistinct(allLevels.Values, "level", nameof(levels));
        var codes = allLevels.Values.Index().ToLookup(level => level.Item, level => (int?)(level.Index + 1));
        if (labels.FirstOrDefault(label => label is not null && !codes.Contains(label)) is { } stray)
        {
            var message = $"The label '{stray}' is not one of the levels {RPrinter.Listed(allLevels.Values)}.";
            throw new ArgumentException(message, nameof(labels));
        }

        return new()
        {
            Levels = allLevels,
            Codes = RValue.Integers(labels.Select(label => codes[label].FirstOrDefault())),
            Class = ordered ? RValue.Texts("ordered", "factor") : RValue.Texts("factor"),
        };
    }

    public static void RequireDistinct<T>(IEnumerable<T> values, string what, string parameter)
    {
        var seen = new HashSet<T>();
        foreach (var value in values)
        {
            if (!seen.Add(value))
            {
                throw new ArgumentException($"The {what} {RPrinter.Element(value)} occurs twice.", parameter);
            }
        }
    }

    public static void RequireCount(int expected, int actual, string what, string parameter)
    {
        if (actual != expected)
        {
            throw new ArgumentException($"Expected {expected} {what}, but got {actual}.", parameter);
        }
    }

    public bool Inherits(string name) => Class?.Values.Contains(name) ?? false;

    public ImmutableArray<string?> NamesAlong(int dimension) =>
        dimension < Rank && DimNames?.Items[dimension].Value is RVector<string?> names ? names.Values : [];

    public RAttributes WithNames(int length, IEnumerable<string?> names)
    {
        var given = RValue.Texts(names);
        RequireCount(length, given.Length, "names, one for each element", nameof(names));

        // R keeps the names of a one-dimensional array as its dimnames.
        return Rank == 1 ? WithDimNames([given.Values]) : this with { Names = given };
    }

    public RAttributes WithDimensions(int length, IEnumerable<int> dimensions)
    {
        int[] extents = [.. dimensions];
        if (extents.Length == 0 || extents.Any(extent => extent < 0))
        {
            throw new ArgumentException("Give at least one dimension, and none below 0.", nameof(dimensions));
        }

        var cells = extents.Aggregate(System.Numerics.BigInteger.One, (product, extent) => product * extent);
        if (cells != length)
        {
            var message = $"The dimensions {string.Join(" x ", extents)} hold {cells} elements, not {length}.";
            throw new ArgumentException(message, nameof(dimensions));
        }

        return this with { Dim = RValue.Integers(extents.Cast<int?>()), Names = null, DimNames = null };
    }

    public RAttributes WithDimNames(IEnumerable<IEnumerable<string?>?> names)
    {
        var extents = RequireDimensions();
        var given = names.Select(along => RValue.Texts(along ?? [])).ToList();
        RequireCount(Rank, given.Count, "sets of names, one for each dimension", nameof(names));
        foreach (var (dimension, along) in given.Index().Where(pair => pair.Item.Length > 0))
        {
            RequireCount(extents[dimension] ?? 0, along.Length, $"names along dimension {dimension}", nameof(names));
        }

        var parts = given.Select(along => along.Length > 0 ? along : RValue.Null);
        return WithDimNames([.. parts], titles: DimNames?.Attributes.Names);
    }

    public RAttributes WithDimensionTitles(IEnumerable<string?> titles)
    {
        RequireDimensions();
        var given = RValue.Texts(titles);
        RequireCount(Rank, given.Length, "titles, one for each dimension", nameof(titles));
        var parts = DimNames?.Items.Select(item => item.Value) ?? Enumerable.Repeat(RValue.Null, Rank);
        return WithDimNames([.. parts], given);
    }

    private RAttributes WithDimNames(ImmutableArray<RValue> parts, RVector<string?>? titles)
    {
        var saysNothing = titles is null && parts.All(part => part == RValue.Null);
        return this with { DimNames = saysNothing ? null : new RList(parts, new() { Names = titles }) };
    }

    private ImmutableArray<int?> RequireDimensions() =>
        Dim?.Values ?? throw new ArgumentException("The value has no dimensions to name. Call WithDimensions first.");
}
