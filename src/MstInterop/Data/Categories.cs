using System.Runtime.InteropServices;

namespace MstInterop;

/// <summary>A column of labels, as its sorted distinct levels and each row's place among them.</summary>
public sealed record Categories
{
    private readonly Contents<string> levels;
    private readonly Contents<int> codes;

    private Categories(ImmutableArray<string> levels, int[] codes)
    {
        this.levels = levels;
        this.codes = ImmutableCollectionsMarshal.AsImmutableArray(codes);
    }

    /// <summary>The labels that occur: by value if all are numbers, and otherwise as text, whatever the case.</summary>
    public ImmutableArray<string> Levels => levels;

    /// <summary>Each row's place among the levels.</summary>
    public ImmutableArray<int> Codes => codes;

    /// <summary>
    /// A column from levels in any order. Those that no row has are dropped, and the rest are sorted.
    /// </summary>
    /// <param name="levels">Distinct labels.</param>
    /// <param name="codes">Each row's place among them.</param>
    /// <exception cref="MstException">A level is null or repeated, or a code is out of range.</exception>
    public static Categories FromCodes(IReadOnlyList<string> levels, ReadOnlySpan<int> codes)
    {
        if (levels.OfType<string>().Distinct().Count() != levels.Count)
        {
            throw Refusal.OfData("The levels must be distinct, and not null.");
        }

        var used = new bool[levels.Count];
        foreach (var code in codes)
        {
            used[(uint)code < used.Length ? code : throw Refusal.OfData($"There is no level number {code}.")] = true;
        }

        var order = SortedLevels(levels, used);
        var places = new int[levels.Count];
        for (var place = 0; place < order.Length; place++)
        {
            places[order[place]] = place;
        }

        var sortedCodes = new int[codes.Length];
        for (var row = 0; row < codes.Length; row++)
        {
            sortedCodes[row] = places[codes[row]];
        }

        return new([.. order.Select(level => levels[level])], sortedCodes);
    }

    /// <inheritdoc/>
    public override string ToString() => Words.List(Levels);

    internal static Categories Of(ReadOnlySpan<string> labels, string column)
    {
        var places = new Dictionary<string, int>();
        var codes = new int[labels.Length];
        for (var i = 0; i < codes.Length; i++)
        {
            var label = labels[i] ?? throw SurvivalData.MissingCell(i, column);
            codes[i] = places.TryAdd(label, places.Count) ? places.Count - 1 : places[label];
        }

        return FromCodes([.. places.Keys], codes);
    }

    /// <summary>A column's labels, or its numbers as labels.</summary>
    internal static Categories Of(Covariate column) =>
        column.Factor ?? Of([.. column.Numbers.Select(Words.Exact)], column.Name);

    /// <summary>Keeps the levels as they are, also those that no row has.</summary>
    internal static Categories InOrder(ImmutableArray<string> levels, int[] codes) => new(levels, codes);

    internal Categories Rows(int[] rows) => FromCodes(Levels, Array.ConvertAll(rows, row => Codes[row]));

    private static int[] SortedLevels(IReadOnlyList<string> levels, bool[] used)
    {
        var order = Enumerable.Range(0, levels.Count).Where(level => used[level]).ToArray();
        var values = new double[levels.Count];
        var isNumeric = order.All(level => Words.TryParse(levels[level], out values[level]));
        var sorted = order
            .OrderBy(level => isNumeric ? values[level] : 0)
            .ThenBy(level => levels[level], StringComparer.OrdinalIgnoreCase)
            .ThenBy(level => levels[level], StringComparer.Ordinal);
        return [.. sorted];
    }
}
