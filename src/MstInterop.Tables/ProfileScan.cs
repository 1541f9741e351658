using MstInterop.Tables.Cells;
using MstInterop.Tables.Columns;
using MstInterop.Tables.Files;

namespace MstInterop.Tables;

/// <summary>Reads a table whose rows are profiles, or new subjects.</summary>
internal static class ProfileScan
{
    public static ImmutableArray<Profile> Read(Header header, IReadOnlyList<Covariate> covariates, Findings findings)
    {
        // Beside a column of another name, one that is absent may be misspelt, and must not take its typical value.
        var present = covariates.Where(covariate => header.Has(covariate.Name)).ToList();
        var absent = covariates.Except(present).Select(covariate => covariate.Name).ToList();
        if (absent.Count > 0 && present.Count < header.Names.Count(name => name.Length > 0))
        {
            throw Refusal.OfData(
                $"The profiles have no column {Words.Quote(absent[0])}.{Spelling.Hint(absent[0], header.Names)} "
                    + $"Their columns are {header.Listed}.",
                "Give every covariate a column, or remove those that are no covariates.");
        }

        var (read, count) = Columns(header, present.ConvertAll(each => (each.Name, each.Factor is not null)), findings);
        Profile Row(int row) => read.Aggregate(Profile.Typical, (profile, column) => column.Factor is { } factor
            ? profile.With(column.Name, factor.Levels[factor.Codes[row]])
            : profile.With(column.Name, column.Numbers[row]));
        return [.. Enumerable.Range(0, count).Select(Row)];
    }

    public static (List<Covariate> Columns, int Count) Columns(
        Header header,
        List<(string Name, bool IsFactor)> wanted,
        Findings findings)
    {
        var places = wanted.ConvertAll(column => header.IndexOf([column.Name], "{covariates}"));
        var columns = wanted.ConvertAll(column => new CovariateColumn(column.Name, column.IsFactor, findings));
        using var rows = header.OpenBelow();
        var count = 0;
        while (rows.MoveNext())
        {
            if (!rows.IsBlankFrom(0))
            {
                RowReader.CheckRows(++count);
                Add(rows, new(count, rows.Line), header, places, columns);
            }
        }

        var proven = columns.Select(column => column.Numbers.Proven).FirstOrDefault(mark => mark is not null);
        var read = columns.ConvertAll(
            column => column.Finish(numbers => numbers.Finish(null, proven, rows.Separator is null or ',')));
        return count > 0 ? (read, count) : throw Refusal.OfData("The table of profiles has no rows.");
    }

    private static void Add(RowReader rows, Place place, Header header, List<int> places, List<CovariateColumn> columns)
    {
        if (!rows.IsBlankFrom(header.Names.Length))
        {
            throw Refusal.OfData($"The profile in {place} has more cells than the header.");
        }

        foreach (var (index, column) in places.Zip(columns))
        {
            var cell = rows.Cell(index);
            if (cell.Text.IsEmpty || cell.Value is Unreadable)
            {
                throw Refusal.OfData($"The profile in {place} has no value for {Words.Quote(header.Names[index])}.");
            }

            column.Add(cell, place);
        }
    }
}
