using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MstInterop.Tables.Columns;

/// <summary>Collects a column of text as its distinct labels and each row's place among them.</summary>
internal sealed class LabelColumn
{
    /// <summary>More distinct labels than this means the wrong column, and would fill the memory.</summary>
    private const int MostLabels = 10_000;

    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> places = new Dictionary<string, int>(
        StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();
    private readonly int most;

    public LabelColumn(string name, int most = MostLabels)
    {
        Name = name;
        this.most = most;
    }

    public string Name { get; }

    /// <summary>Where each label was first seen.</summary>
    public List<Cell> Labels { get; } = [];

    public List<int> Codes { get; } = [];

    public string[] Texts => [.. Labels.Select(label => label.Text)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<char> text, Place place) => Codes.Add(Code(text, place));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Code(ReadOnlySpan<char> text, Place place)
    {
        if (places.TryGetValue(text, out var code))
        {
            return code;
        }

        if (Labels.Count == most)
        {
            throw Refusal.OfData(
                $"The column {Words.Quote(Name)} has more than {Words.Count(most)} different values, such as "
                    + $"{Words.QuotedList(Texts, 4)}. Is it the right column?");
        }

        Labels.Add(new(place, Name, text.ToString()));
        return places.Dictionary[Labels[^1].Text] = Labels.Count - 1;
    }

    public Categories ToCategories() => Categories.FromCodes(Texts, CollectionsMarshal.AsSpan(Codes));

    /// <summary>Describes the first two labels that differ only in case or number format, if there are any.</summary>
    public string? Lookalikes()
    {
        var seen = new Dictionary<string, Cell>(StringComparer.OrdinalIgnoreCase);
        foreach (var label in Labels)
        {
            var key = Words.TryParse(label.Text, out var number) ? Words.Exact(number) : label.Text;
            if (!seen.TryAdd(key, label))
            {
                var first = $"{Words.Quote(seen[key].Text)} in {seen[key].Place}";
                return $"The labels {first} and {label}, differ only in case or format.";
            }
        }

        return null;
    }
}
