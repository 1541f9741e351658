using System.Globalization;
using MstInterop.Tables.Files;

namespace MstInterop.Tables;

/// <summary>
/// A table's row of column names: of the first rows, the one that has most of the columns that are needed.
/// </summary>
/// <param name="Names">The names, with an empty one first where R has left out that of its row names.</param>
/// <param name="Position">The number of rows above it.</param>
/// <param name="Matches">How many of the needed columns it has.</param>
internal sealed record Header(string[] Names, int Position, int Matches)
{
    private const int RowsSearched = 200;

    /// <summary>Of the ways to read a file (separators, or sheets), the one whose header fits best.</summary>
    public static (Func<RowReader> Reading, Header Header) Find(
        IEnumerable<Func<RowReader>> readings,
        string[][] wanted)
    {
        (Func<RowReader> Reading, Header Header)? best = null;
        MstException? refusal = null;
        foreach (var reading in readings)
        {
            try
            {
                if (
                    Of(reading, wanted) is { } header
                    && (best is null || header.Rank.CompareTo(best.Value.Header.Rank) > 0))
                {
                    best = (reading, header);
                }
            }
            catch (MstException error)
            {
                // Under the wrong separator, good quoting looks bad.
                refusal ??= error;
            }

            if (best?.Header.Matches == wanted.Length)
            {
                break;
            }
        }

        return best is { } found && (found.Header.Matches > 0 || refusal is null)
            ? found
            : throw refusal ?? Refusal.OfData("The file has no rows.");
    }

    public static Header? Of(Func<RowReader> reading, string[][] wanted)
    {
        using var rows = reading();
        Header? best = null;
        for (var position = 0; position < RowsSearched && best?.Matches != wanted.Length && rows.MoveNext(); position++)
        {
            string[] names = [.. Enumerable.Range(0, rows.Count).Select(index => rows.Cell(index).ToString())];
            var header = new Header(
                names,
                position,
                wanted.Count(choices => choices.Any(choice => names.Any(name => Same(name, choice)))));
            best = !rows.IsBlankFrom(0) && (best is null || header.Rank.CompareTo(best.Rank) > 0) ? header : best;
        }

        return best?.Matches == wanted.Length && HasRowNames(rows, best.Names.Length)
            ? best with
            {
                Names = ["", .. best.Names],
            }
            : best;
    }

    /// <summary>Where no column matches, the widest row is the likeliest header to show in the error.</summary>
    private (int Matches, int Width) Rank =>
        (Matches, Matches > 0 ? 0 : Names.Count(name => name.Length > 0 && !Words.TryParse(name, out _)));

    public bool Has(string name) => Names.Any(candidate => Same(candidate, name));

    /// <summary>The place of the first of some names that the table has.</summary>
    public int IndexOf(string[] choices, string option)
    {
        var wanted =
            choices.FirstOrDefault(Has)
            ?? throw Refusal.OfOption(
                $"There is no column {string.Join(" or ", choices.Select(Words.Quote))}. The columns are "
                    + $"{Words.QuotedList(Names.Where(name => name.Length > 0), 60)}.",
                $"Name one with {option}.");
        var alike = Enumerable.Range(0, Names.Length).Where(index => Same(Names[index], wanted)).ToList();
        var exact = alike.Count > 1 ? alike.FindAll(index => Names[index] == wanted) : alike;
        return exact.Count == 1
            ? exact[0]
            : throw Refusal.OfData(
                $"The table has {alike.Count} columns named {Words.Quote(wanted)}. Rename all but one.");
    }

    private static bool Same(string name, string wanted) =>
        name.AsSpan().Equals(wanted.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// R's write.table starts each row, but not the header, with a distinct name. Unquoted decimal commas also add a
    /// cell, so between commas the names must be quoted or count the rows.
    /// </summary>
    private static bool HasRowNames(RowReader rows, int width)
    {
        var names = new HashSet<string>();
        var lastIsFilled = false;
        try
        {
            while (names.Count < RowsSearched && rows.Separator is not null && rows.MoveNext() && !rows.IsBlankFrom(0))
            {
                var name = rows.Cell(0).ToString();
                var isName =
                    rows.Separator != ','
                    || rows.IsQuoted(0)
                    || name == (names.Count + 1).ToString(CultureInfo.InvariantCulture);
                if (rows.Count != width + 1 || !isName || !names.Add(name))
                {
                    return false;
                }

                lastIsFilled |= !rows.IsBlankFrom(width);
            }
        }
        catch (MstException)
        {
            // The scan meets the same row, and reports it.
            return false;
        }

        return lastIsFilled;
    }
}
