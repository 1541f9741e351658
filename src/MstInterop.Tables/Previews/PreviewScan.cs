using MstInterop.Tables.Cells;
using MstInterop.Tables.Columns;

namespace MstInterop.Tables.Previews;

/// <summary>Reads the first cells of every column, and counts the values of those that have few.</summary>
internal static class PreviewScan
{
    private const int RowsShown = 6;
    private const int RowsSampled = 50;
    private const int MostValues = 12;

    public static TablePreview Read(Header header, Findings findings, int mostRows)
    {
        var samples = Array.ConvertAll(header.Names, _ => new List<string>());
        var counts = Array.ConvertAll(header.Names, _ => new Dictionary<string, int>());
        using var rows = header.OpenBelow();
        var count = 0;
        while (count <= mostRows && rows.MoveNext())
        {
            if (rows.IsBlankFrom(0))
            {
                continue;
            }

            count++;
            for (var place = 0; place < counts.Length; place++)
            {
                if (count <= RowsSampled)
                {
                    samples[place].Add(rows.Cell(place).Text.ToString());
                }

                if (counts[place].Count <= MostValues && rows.Cell(place).Text is var text
                    && !MissingValues.IsMark(text))
                {
                    var tally = counts[place].GetAlternateLookup<ReadOnlySpan<char>>();
                    tally[text] = tally.TryGetValue(text, out var before) ? before + 1 : 1;
                }
            }
        }

        ImmutableArray<PreviewColumn> columns =
            [.. header.Names.Zip(samples, counts).Where(column => column.First != "").Select(Column)];
        return new()
        {
            Columns = columns,
            Rows = count,
            IsPlainCsv =
                rows.Separator == ',' && header.Position == 0 && findings is { GuessedEncoding: null, Sheet: null },
            Guess = ColumnGuess.Of(columns),
        };
    }

    private static PreviewColumn Column((string Name, List<string> Sample, Dictionary<string, int> Counts) column)
    {
        var (name, sample, counts) = column;
        var known = sample.FindAll(text => !MissingValues.IsMark(text));
        var isNumeric = known.Count > 0 && known.TrueForAll(text => NumberText.TryParse(text, out _));

        // R's survival package reads a status of 1 and 2 in the same way.
        var flagsCensoring = EventWords.NamesCensoring(name);
        var isOneOrTwo = !flagsCensoring && counts.Count == 2 && counts.ContainsKey("1") && counts.ContainsKey("2");
        bool IsEvent(string text) =>
            isOneOrTwo ? text == "2" : (EventWords.OfCode(text, flagsCensoring) ?? EventWords.OfLabel(text)) == true;
        var values = counts.Count > MostValues ? [] : counts;
        return new()
        {
            Name = name,
            Cells = [.. sample.Take(RowsShown)],
            Values = [.. values.OrderBy(pair => pair.Key, StringComparer.Ordinal)
                .Select(pair => (pair.Key, pair.Value, IsEvent(pair.Key)))],
            IsNumeric = isNumeric,
            IsDate = !isNumeric && known is [var first, ..] && first.Any(char.IsDigit)
                && (DateText.Clear(first) ?? DateText.InOrder(first, DateOrder.Dmy)
                ?? DateText.InOrder(first, DateOrder.Mdy)) is not null,
        };
    }
}
