using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MstInterop.Tables.Cells;

namespace MstInterop.Tables.Columns;

/// <summary>Collects a column of text as its distinct labels and each row's place among them.</summary>
internal sealed class LabelColumn(string name, Findings findings, int most = LabelColumn.MostLabels)
{
    /// <summary>More distinct labels than this means the wrong column, and would fill the memory.</summary>
    public const int MostLabels = 10_000;

    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> places =
        new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly Dictionary<string, int> byDecomposed = [];

    public string Name { get; } = name;

    /// <summary>Where each label was first seen.</summary>
    public List<Spot> Labels { get; } = [];

    public List<int> Codes { get; } = [];

    public string[] Texts => [.. Labels.Select(label => label.Text)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(in Cell cell, Place place) => Codes.Add(Code(cell, place));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Code(in Cell cell, Place place) =>
        places.TryGetValue(cell.Text, out var code) ? code : Learn(cell.At(place, Name));

    public Categories ToCategories() => Categories.FromCodes(Texts, CollectionsMarshal.AsSpan(Codes));

    /// <summary>Describes the first two labels that differ only in case or number format, if there are any.</summary>
    public string? Lookalikes()
    {
        var seen = new Dictionary<string, Spot>(StringComparer.OrdinalIgnoreCase);
        foreach (var label in Labels)
        {
            var key = Words.TryParse(label.Text, out var number)
                ? Words.Exact(number)
                : ColumnNames.OneLine(label.Text);
            key = Accents.Decompose(key);
            if (!seen.TryAdd(key, label))
            {
                var first = $"{Words.Quote(seen[key].Text)} in {seen[key].Place}";
                return $"The labels {first} and {label}, differ only in case or format.";
            }
        }

        return null;
    }

    private int Learn(Spot spot)
    {
        var key = Accents.Decompose(spot.Text);
        if (byDecomposed.TryGetValue(key, out var code))
        {
            // The composed form is the shorter one, and the one that keyboards type.
            findings.Apply(ReadingRules.UnicodeForms);
            Labels[code] =
                spot.Text.Length < Labels[code].Text.Length ? Labels[code] with { Text = spot.Text } : Labels[code];
            return places.Dictionary[spot.Text] = code;
        }

        if (Labels.Count == most)
        {
            throw Refusal.OfData(
                $"The column {Words.Quote(Name)} has more than {Words.Count(most)} different values, such as "
                    + $"{Words.QuotedList(Texts, 4)}. Is it the right column?");
        }

        Labels.Add(spot);
        return places.Dictionary[spot.Text] = byDecomposed[key] = Labels.Count - 1;
    }
}
