using System.Globalization;
using MstInterop.Tables.Files;
using MstInterop.Tables.Rows;

namespace MstInterop.Tables;

/// <summary>
/// A table's row of column names: of the first rows, the one that has most of the columns that are needed.
/// </summary>
/// <param name="Names">The names, with an empty one first where R has left out that of its row names.</param>
/// <param name="Position">The number of rows above it.</param>
/// <param name="Matches">How many of the needed columns it has.</param>
/// <param name="Reading">Opens the file in the way that found it.</param>
internal sealed record Header(string[] Names, int Position, int Matches, Func<RowReader> Reading)
{
    private const int RowsSearched = 200;

    public string Listed => Words.QuotedList(Names.Where(name => name.Length > 0).Select(ColumnNames.OneLine), 60);

    /// <summary>Where no column matches, the widest row that is no comment is the likeliest header.</summary>
    private (int Matches, bool IsNoComment, int Width) Rank => (
        Matches,
        Names is not [['#', _, ..] or "#", ..],
        Matches > 0 ? 0 : Names.Count(name => name.Length > 0 && !Words.TryParse(name, out _)));

    /// <summary>Of the ways to read a file (separators, or sheets), the one whose header fits best.</summary>
    public static Header Find(IEnumerable<Func<RowReader>> readings, string[][] wanted)
    {
        Header? best = null;
        MstException? refusal = null;
        foreach (var reading in readings)
        {
            try
            {
                best = Better(best, Of(reading, wanted));
            }
            catch (MstException error)
            {
                // Under the wrong separator, good quoting looks bad.
                refusal ??= error;
            }

            if (best?.Matches == wanted.Length)
            {
                break;
            }
        }

        var isUsable = best is not null && (best.Matches > 0 || refusal is null);
        return isUsable ? best! : throw refusal ?? Refusal.OfData("The file has no rows.");
    }

    public static Header? Of(Func<RowReader> reading, string[][] wanted)
    {
        using var rows = reading();
        Header? best = null;
        for (var position = 0; position < RowsSearched && rows.MoveNext(); position++)
        {
            var names = rows.Texts();
            var matches = wanted.Count(choices => choices.Any(choice => ColumnNames.Find(names, choice).Count > 0));
            var header = new Header(names, position, matches, reading);
            if (matches == wanted.Length)
            {
                return header with { Names = Aligned(names, rows) };
            }

            best = rows.IsBlankFrom(0) ? best : Better(best, header);
        }

        return best;
    }

    /// <summary>The file, ready to give the rows below the header.</summary>
    public RowReader OpenBelow()
    {
        var rows = Reading();
        rows.SkipTo(Position);
        return rows;
    }

    public bool Has(string name) => ColumnNames.Find(Names, name).Count > 0;

    /// <summary>The place of the first of some names that the table has.</summary>
    public int IndexOf(string[] choices, string option)
    {
        var wanted = choices.FirstOrDefault(Has) ?? throw Absent(choices, option);
        var places = ColumnNames.Find(Names, wanted);
        return places.Count == 1 ? places[0] : throw Refusal.OfData(
            $"The table has {places.Count} columns named {Words.Quote(wanted)}.",
            "Rename all but one.");
    }

    private static Header? Better(Header? best, Header? other) =>
        best is null || other?.Rank.CompareTo(best.Rank) > 0 ? other : best;

    /// <summary>The names, moved to stand above their cells.</summary>
    private static string[] Aligned(string[] names, RowReader rows)
    {
        try
        {
            if (names[0] == "#" && rows.Separator == ' ')
            {
                // NumPy and gnuplot write the header as a comment.
                return rows.MoveNext() && rows.Count == names.Length - 1 ? names[1..] : names;
            }

            return HasRowNames(rows, names.Length) ? ["", .. names] : names;
        }
        catch (MstException)
        {
            // The scan meets the same row, and reports it.
            return names;
        }
    }

    /// <summary>
    /// R's write.table starts each row, but not the header, with a distinct name. Unquoted decimal commas also add a
    /// cell, so between commas the names must be quoted or count the rows.
    /// </summary>
    private static bool HasRowNames(RowReader rows, int width)
    {
        var names = new HashSet<string>();
        var lastIsFilled = false;
        while (names.Count < RowsSearched && rows.Separator is not null && rows.MoveNext() && !rows.IsBlankFrom(0))
        {
            if (rows.StartsWithHash())
            {
                continue;
            }

            var name = rows.Cell(0).Text.ToString();
            var countsRows = name == (names.Count + 1).ToString(CultureInfo.InvariantCulture);
            var isName = rows.Separator != ',' || rows.IsQuoted(0) || countsRows;
            if (rows.Count != width + 1 || !isName || !names.Add(name))
            {
                return false;
            }

            lastIsFilled |= !rows.IsBlankFrom(width);
        }

        return lastIsFilled;
    }

    private MstException Absent(string[] choices, string option)
    {
        var hint = choices.Select(choice => Spelling.Hint(choice, Names)).FirstOrDefault(text => text.Length > 0);
        var seen =
            $"There is no column {string.Join(" or ", choices.Select(Words.Quote))}.{hint} The columns are {Listed}.";
        return Layouts.Recognise(this) is { } layout
            ? Refusal.OfOption($"{seen} {layout}", Layouts.Needed)
            : Refusal.OfOption(
                seen,
                $"Name one with {option}.{(hint is null && Matches < 2 ? $" {Layouts.Needed}" : "")}");
    }
}
