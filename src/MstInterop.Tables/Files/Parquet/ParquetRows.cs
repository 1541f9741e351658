using MstInterop.Tables.Cells;

namespace MstInterop.Tables.Files.Parquet;

/// <summary>A Parquet file's rows. Only the columns that may be needed are unpacked, a page at a time.</summary>
internal sealed class ParquetRows : RowReader
{
    private readonly TypedRows rows;

    /// <summary>The columns that the user's options name, and not those that only look like identifiers.</summary>
    private readonly List<ColumnReader> named = [];

    /// <summary>The user's column of identifiers. Unreadable cells do no harm in a look-alike.</summary>
    private readonly (int Place, string Name)? id;

    private ParquetRows(InputFile file, Footer footer, ILookup<string?, Declaration> declared, TableOptions options)
    {
        var names = footer.Columns.Select(column => column.Name.Trim()).ToArray();
        var wanted = options.Wanted
            .Select(choices => choices.Select(name => ColumnNames.Find(names, name)).FirstOrDefault(Any) ?? [])
            .SelectMany(places => places)
            .ToHashSet();
        InputFile.CheckSize(wanted.Sum(place => footer.UnpackedSize(footer.Columns[place])), "unpacks to");
        id = options.Id is { } given && ColumnNames.Find(names, given) is [var found] ? (found, names[found]) : null;

        var readers = new List<(int Place, ColumnReader Reader)>();
        foreach (var (place, column) in footer.Columns.Index().Where(pair => options.MayUse(pair.Item.Name)))
        {
            var reader = new ColumnReader(column, declared[column.Name].FirstOrDefault() ?? new());
            readers.Add((place, reader));
            if (wanted.Contains(place))
            {
                named.Add(reader);
            }
        }

        rows = new(Rows(file, footer, readers), []);
    }

    public override int Count => rows.Count;

    public override int Line => 0;

    /// <summary>Reads the footer once, for every pass over the rows.</summary>
    public static Func<RowReader> Load(InputFile file, TableOptions options, Findings findings)
    {
        using var stream = file.Open();
        var footer = Footer.Read(stream);
        CheckColumns(footer.Columns.Count);
        CheckRows(footer.Rows);
        var declared = Declaration.AllOf(footer, findings);
        return () => new ParquetRows(file, footer, declared, options);
    }

    public override bool MoveNext() => rows.MoveNext();

    public override Cell Cell(int index)
    {
        var cell = rows.Cell(index);
        return index == id?.Place && cell.Value is Unreadable(var reason, var remedy)
            ? throw Refusal.OfData($"A cell in column {Words.Quote(id.Value.Name)} {reason}", remedy)
            : cell;
    }

    public override void Report(Findings findings) => named.ForEach(column => column.Report(findings));

    public override void Dispose() => rows.Dispose();

    private static bool Any(List<int> places) => places.Count > 0;

    private static IEnumerable<object?[]> Rows(
        InputFile file,
        Footer footer,
        List<(int Place, ColumnReader Reader)> readers)
    {
        yield return [.. footer.Columns.Select(column => column.Name)];

        using var stream = file.Open();
        var cells = new object?[footer.Columns.Count];
        foreach (var group in footer.Groups)
        {
            var chunks = readers.Select(column => (column.Place, Cells: column.Reader.Open(stream, group))).ToArray();
            for (var row = 0; row < group.Rows; row++)
            {
                foreach (var (place, chunk) in chunks)
                {
                    cells[place] = chunk.Next();
                }

                yield return cells;
            }
        }
    }
}
