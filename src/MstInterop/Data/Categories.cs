using System.Runtime.InteropServices;

namespace MstInterop;

/// <summary>A column of labels, as its sorted distinct levels and each row's place among them.</summary>
internal sealed record Categories(ImmutableArray<string> Levels, ImmutableArray<int> Codes)
{
    public static Categories Of(ReadOnlySpan<string> labels, string column)
    {
        var places = new Dictionary<string, int>();
        var codes = new int[labels.Length];
        for (var i = 0; i < codes.Length; i++)
        {
            var label = labels[i] ?? throw MstException.BadData($"Row {i + 1} of {Words.Quote(column)} is missing. Leave the row out.");
            codes[i] = places.TryAdd(label, places.Count) ? places.Count - 1 : places[label];
        }

        return Sorted([.. places.Keys], codes);
    }

    /// <summary>Drops unused levels and sorts the rest: by value if all are numbers, and otherwise as text, whatever the case.</summary>
    /// <param name="levels">In any order.</param>
    /// <param name="codes">Rewritten, and kept by the result.</param>
    public static Categories Sorted(IReadOnlyList<string> levels, int[] codes)
    {
        var used = new bool[levels.Count];
        foreach (var code in codes)
        {
            used[code] = true;
        }

        var order = Enumerable.Range(0, levels.Count).Where(level => used[level]).ToArray();
        var values = new double[levels.Count];
        var numeric = order.All(level => Words.TryParse(levels[level], out values[level]));
        Array.Sort(order, (a, b) =>
            numeric && values[a] != values[b] ? values[a].CompareTo(values[b])
            : string.Compare(levels[a], levels[b], StringComparison.OrdinalIgnoreCase) is not 0 and var byLetters ? byLetters
            : string.CompareOrdinal(levels[a], levels[b]));

        var places = new int[levels.Count];
        for (var place = 0; place < order.Length; place++)
        {
            places[order[place]] = place;
        }

        for (var i = 0; i < codes.Length; i++)
        {
            codes[i] = places[codes[i]];
        }

        return new([.. order.Select(level => levels[level])], ImmutableCollectionsMarshal.AsImmutableArray(codes));
    }

    /// <summary>The level that a user means: the same text, or else the only one that differs in case, padding or number format.</summary>
    public static int Find(IReadOnlyList<string> levels, string wanted)
    {
        var alike = Enumerable.Range(0, levels.Count).Where(level => Alike(levels[level], wanted)).ToList();
        return alike.Count == 1 ? alike[0] : alike.FirstOrDefault(level => levels[level] == wanted, -1);
    }

    public static bool Alike(string a, string b) =>
        a.AsSpan().Trim().Equals(b.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase)
        || (Words.TryParse(a, out var first) && Words.TryParse(b, out var second) && first == second);

    public Categories Rows(int[] rows) => Sorted(Levels, Array.ConvertAll(rows, row => Codes[row]));
}
