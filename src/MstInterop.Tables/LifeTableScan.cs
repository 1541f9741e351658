using System.Text.RegularExpressions;
using MstInterop.Tables.Cells;
using MstInterop.Tables.Columns;
using MstInterop.Tables.Files;

namespace MstInterop.Tables;

/// <summary>
/// Reads a life table: with a column of rates or of probabilities, or with a column of rates for each sex, as the Human
/// Mortality Database has.
/// </summary>
internal sealed partial class LifeTableScan(Header header, Findings findings)
{
    private const string Probability = "qx";

    private static readonly string[] Rates = ["rate", "mx", "hazard", Probability];
    private static readonly string[] Sexes = ["female", "male", "females", "males", "women", "men", "total"];

    public static string[][] Wanted => [["age"], [.. Rates, .. Sexes]];

    /// <summary>All that may be read.</summary>
    public static ImmutableArray<string> Columns => ["age", "year", "sex", "gender", .. Rates, .. Sexes];

    public LifeTable Read()
    {
        var names = Rates.Where(header.Has).Take(1).ToList() is [_] one ? one : [.. Sexes.Where(header.Has)];
        if (!header.Has("age") || names.Count == 0)
        {
            throw Refusal.OfData(
                $"The life table's columns are {header.Listed}.",
                "It needs 'age', and 'rate' or 'qx' or a column of rates for each sex. It may have 'sex' and 'year'.");
        }

        var (keys, numbers, pointIsUsual) = Scan(names);
        var values = numbers.Finish(null, numbers.Proven, pointIsUsual);
        var lines = keys.Zip(values, (key, value) => key with { Rate = value }).ToList();
        return LifeTable.Create(names[0] == Probability ? AsRates(lines) : lines).OrThrow();
    }

    /// <summary>
    /// A probability q is the hazard −log(1 − q). Nobody outlives a last age of q = 1, which is left out.
    /// </summary>
    private static IEnumerable<LifeTableRow> AsRates(List<LifeTableRow> lines)
    {
        var oldest = lines.Max(line => (int?)line.Age);
        return
            from line in lines
            where line.Age < oldest || line.Rate != 1
            select line.Rate < 1 ? line with { Rate = -double.LogP1(-line.Rate) } : throw Refusal.OfData(
                $"The life table's qx at age {line.Age} is {Words.Number(line.Rate)}, but must be a probability below "
                    + "1, and not per 100 or per 1,000.");
    }

    /// <summary>
    /// Such as 40, 110+ or 1-4, of which the first year counts. The database marks a year with + or -.
    /// </summary>
    [GeneratedRegex(@"^([0-9]{1,9})(?:[.,]0+)? ?(?:\+|[-–] ?[0-9]*)?$")]
    private static partial Regex Whole();

    private static int WholeIn(Spot cell) => Whole().Match(cell.Text) is { Success: true } match
        ? int.Parse(match.Groups[1].ValueSpan, provider: null)
        : throw cell.Refuse("is not a whole number of years, as a life table needs.");

    private int? Place(string name) => header.Has(name) ? header.IndexOf([name], "{life_table}") : null;

    private (List<LifeTableRow> Keys, NumberColumn Numbers, bool PointIsUsual) Scan(List<string> names)
    {
        var isWide = !Rates.Contains(names[0]);
        var (age, year, sex) = (Place("age")!.Value, Place("year"), isWide ? null : Place("sex") ?? Place("gender"));
        var places = names.ConvertAll(name => Place(name)!.Value);
        var (keys, numbers) = (new List<LifeTableRow>(), new NumberColumn(names[0], findings));
        using var rows = header.OpenBelow();
        for (var count = 1; rows.MoveNext(); count++)
        {
            RowReader.CheckRows(count);
            var place = new Place(count, rows.Line);
            Spot At(int index) => rows.Cell(index).At(place, header.Names[index]);

            // A year of changed borders comes twice, with - for the old ones.
            if (rows.IsBlankFrom(0) || rows.StartsWithHash() || (year is { } y && At(y).Text.EndsWith('-')))
            {
                continue;
            }

            if (!rows.IsBlankFrom(header.Names.Length) || (rows.Separator == ' ' && rows.Count < header.Names.Length))
            {
                throw Refusal.OfData(
                    $"The life table has {rows.Count} cells in {place}, but {header.Names.Length} columns.");
            }

            var key = new LifeTableRow(
                WholeIn(At(age)), 0, sex is { } s ? At(s).Text : null, year is { } k ? WholeIn(At(k)) : null);
            foreach (var index in places.Where(index => !IsUnknown(At(index), key.Age)))
            {
                keys.Add(numbers.TryAdd(rows.Cell(index), place, isTime: false)
                    ? key with { Sex = isWide ? header.Names[index] : key.Sex }
                    : throw At(index).Refuse("is not a number, as a life table needs."));
            }
        }

        return (keys, numbers, rows.Separator is null or ',' or ' ');
    }

    /// <summary>
    /// A national table has no rate for a great age that nobody reached. The one before it then holds.
    /// </summary>
    private static bool IsUnknown(Spot cell, int age) => age >= 90 && MissingValues.IsMark(cell.Text);
}
