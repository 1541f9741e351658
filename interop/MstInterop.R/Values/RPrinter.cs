using System.Globalization;

namespace MstInterop.R;

/// <summary>Values as text for people: a vector on one line, a matrix or data frame as a grid.</summary>
internal static class RPrinter
{
    /// <summary>The most elements, rows or columns that are shown.</summary>
    private const int Shown = 20;

    public static string Print(RValue? value) => value switch
    {
        RVector<double?> numbers => PrintVector("numeric", numbers),
        RVector<int?> integers => PrintVector("integer", integers),
        RVector<bool?> logicals => PrintVector("logical", logicals),
        RVector<string?> { IsFactor: true } factor => PrintFactor(factor),
        RVector<string?> texts => PrintVector("character", texts),
        RList { IsDataFrame: true } frame => PrintFrame(frame),
        RList list => PrintList(list),
        _ => "NULL",
    };

    public static string Listed(IEnumerable<string?> texts, string separator = ", ") =>
        string.Join(separator, CutShort(texts.Select(Element)));

    public static string Element(object? element) => element switch
    {
        null => "NA",
        true => "TRUE",
        false => "FALSE",
        double.PositiveInfinity => "Inf",
        double.NegativeInfinity => "-Inf",
        string text => $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"").ReplaceLineEndings("\\n")}\"",
        _ => string.Create(CultureInfo.InvariantCulture, $"{element}"),
    };

    private static string PrintFactor(RVector<string?> factor) => factor.IsOrdered
        ? PrintVector("ordered factor", factor, $" with levels {Listed(factor.Levels, " < ")}")
        : PrintVector("factor", factor, $" with levels {Listed(factor.Levels)}");

    private static string PrintVector<T>(string type, RVector<T> vector, string levels = "")
    {
        var heading = Heading(vector.IsTable ? $"{type} table" : type, vector);
        if (vector.Dimensions is [var rows, var columns])
        {
            return heading + levels + Grid(vector, rows, columns, (row, column) => Element(vector[row, column]));
        }

        var elements = vector.Values.Select((element, index) => Named(vector, index, Element(element)));
        return $"{heading} [{string.Join(", ", CutShort(elements))}]{levels}";
    }

    private static string PrintList(RList list)
    {
        var items = list.Items.Select((item, index) => Named(list, index, Print(item.Value)));
        var lines = CutShort(items).Select(item => $"\n{item}".Replace("\n", "\n  "));
        return (list.Length == 0 ? "empty list" : Heading("list", list)) + string.Concat(lines);
    }

    private static string PrintFrame(RList frame)
    {
        var grid = Grid(frame, frame.RowCount, frame.Length, (row, column) => Cell(frame.Items[column].Value, row));
        return $"data frame {frame.RowCount} x {frame.Length}{grid}";
    }

    private static string Cell(RValue column, int row) => column switch
    {
        RList => "<list>",
        { Dimensions.Length: > 1 } => "<matrix>",
        _ when row >= column.Length => "",
        RVector<double?> numbers => Element(numbers.Values[row]),
        RVector<int?> integers => Element(integers.Values[row]),
        RVector<bool?> logicals => Element(logicals.Values[row]),
        RVector<string?> texts => Element(texts.Values[row]),
        _ => "",
    };

    private static string Heading(string type, RValue value)
    {
        var extents = value.Dimensions.IsEmpty ? "" : $" {string.Join(" x ", value.Dimensions)}";
        var titles = value.DimensionTitles.All(string.IsNullOrEmpty)
            ? ""
            : $" ({string.Join(" x ", value.DimensionTitles)})";
        return type + extents + titles;
    }

    private static string Named(RValue value, int index, string text) =>
        value.Names.ElementAtOrDefault(index) is { Length: > 0 } name ? $"{name} = {text}" : text;

    /// <summary>The lines of a grid, each after a line break.</summary>
    private static string Grid(RValue value, int rows, int columns, Func<int, int, string> cell)
    {
        var shownRows = Enumerable.Range(0, Math.Min(rows, Shown)).ToList();
        var rowNames = value.RowNames;
        List<string[]> grid = [Aligned("", shownRows.Select(row => Label(rowNames, row)))];
        for (var column = 0; column < Math.Min(columns, Shown); column++)
        {
            grid.Add(Aligned(Label(value.ColumnNames, column), shownRows.Select(row => cell(row, column))));
        }

        var moreColumns = columns > Shown ? " ..." : "";
        var moreRows = rows > Shown ? "\n..." : "";
        string Line(int line) => $"\n{string.Join(' ', grid.Select(cells => cells[line]))}{moreColumns}";
        return string.Concat(Enumerable.Range(0, shownRows.Count + 1).Select(Line)) + moreRows;
    }

    /// <summary>A row's or column's name, or else its number from 1, as R shows it.</summary>
    private static string Label(ImmutableArray<string?> names, int index) =>
        index < names.Length ? names[index] ?? "NA" : Element(index + 1);

    private static string[] Aligned(string heading, IEnumerable<string> cells)
    {
        string[] all = [heading, .. cells];
        var width = all.Max(text => text.Length);
        return [.. all.Select(text => text.PadLeft(width))];
    }

    private static IEnumerable<string> CutShort(IEnumerable<string> texts) =>
        texts.Take(Shown + 1).Select((text, index) => index < Shown ? text : "...");
}
