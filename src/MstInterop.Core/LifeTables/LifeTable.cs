using MstInterop.Core;

namespace MstInterop;

/// <summary>One line of a life table.</summary>
/// <param name="Age">The age in whole years from which it holds.</param>
/// <param name="Rate">The hazard of death, per person and year.</param>
/// <param name="Sex">Any label, or null in a table without sexes.</param>
/// <param name="Year">The calendar year from which it holds, or null in a table without years.</param>
public readonly record struct LifeTableRow(int Age, double Rate, string? Sex = null, int? Year = null);

/// <summary>
/// A population's hazard of death by whole age, and optionally by sex and calendar year. A line holds until the next
/// age or year that is listed, and the last ones hold for ever.
/// </summary>
public sealed record LifeTable
{
    private readonly Contents<string> sexes;
    private readonly Contents<double> rates;
    private readonly Detail<string?> name;

    private LifeTable(List<LifeTableRow> rows)
    {
        var named = rows.Select(row => row.Sex).OfType<string>().Distinct();
        sexes = named.Order(StringComparer.Ordinal).ToImmutableArray();
        (FirstAge, LastAge) = (rows.Min(row => row.Age), rows.Max(row => row.Age));
        (FirstYear, LastYear) = (rows.Min(row => row.Year), rows.Max(row => row.Year));
        var all = new double[Math.Max(Sexes.Length, 1) * YearCount * AgeCount];
        foreach (var line in rows.GroupBy(row => (row.Sex, row.Year)).OrderBy(line => line.Key.Year))
        {
            // Each line also fills the later ages and years, until another takes its place.
            var sex = line.Key.Sex is { } label ? Sexes.IndexOf(label) : 0;
            var start = Start(sex, line.Key.Year ?? 0);
            var own = all.AsSpan(start, AgeCount);
            foreach (var row in line.OrderBy(row => row.Age))
            {
                own[(row.Age - FirstAge)..].Fill(row.Rate);
            }

            for (var later = start + AgeCount; later <= Start(sex, LastYear ?? 0); later += AgeCount)
            {
                own.CopyTo(all.AsSpan(later));
            }
        }

        rates = all.ToImmutableArray();
    }

    /// <summary>What a report calls it, such as the name of its file. It is not part of equality.</summary>
    public string? Name { get => name.Value; init => name = new(value); }

    /// <summary>Its sexes, sorted. None if it holds for everyone.</summary>
    public ImmutableArray<string> Sexes => sexes;

    /// <summary>The youngest age.</summary>
    public int FirstAge { get; }

    /// <summary>The oldest age.</summary>
    public int LastAge { get; }

    /// <summary>The first calendar year, or null if it has none.</summary>
    public int? FirstYear { get; }

    /// <summary>The last calendar year, or null if it has none.</summary>
    public int? LastYear { get; }

    /// <summary>Whether it has more than one year. Only then does a subject need one.</summary>
    public bool HasYears => FirstYear < LastYear;

    /// <summary>A line for each sex, year and age, in that order.</summary>
    public IEnumerable<LifeTableRow> Rows => ((ImmutableArray<double>)rates).Select((rate, place) => new LifeTableRow(
        FirstAge + (place % AgeCount),
        rate,
        Sexes.ElementAtOrDefault(place / AgeCount / YearCount),
        FirstYear + (place / AgeCount % YearCount)));

    private int AgeCount => LastAge - FirstAge + 1;

    private int YearCount => (LastYear - FirstYear + 1) ?? 1;

    /// <summary>A table, unless lines are missing or repeated, or are plainly in another unit.</summary>
    /// <param name="rows">Its lines, in any order.</param>
    public static Outcome<LifeTable> Create(IEnumerable<LifeTableRow> rows)
    {
        List<LifeTableRow> all = [.. rows];
        return LifeTableFaults.Of(all) is { } failure ? failure : new LifeTable(all);
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{(Name is null ? "" : $"{Path.GetFileName(Name)}, ")}ages {FirstAge} to {LastAge}"
        + (HasYears ? $", years {FirstYear} to {LastYear}" : "")
        + (Sexes.IsEmpty ? "" : ", by sex");

    internal double Rate(int sex, int year, int age) =>
        ((ImmutableArray<double>)rates)[Start(sex, year) + Math.Clamp(age - FirstAge, 0, AgeCount - 1)];

    private int Start(int sex, int year) =>
        ((sex * YearCount) + Math.Clamp(year - (FirstYear ?? 0), 0, YearCount - 1)) * AgeCount;
}
