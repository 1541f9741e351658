using MstInterop.Core;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>Places subjects in a life table.</summary>
internal static class LifeTables
{
    private static readonly string[] Men = ["m", "male", "males", "man", "men", "boy", "masculine"];
    private static readonly string[] Women = ["f", "female", "females", "w", "woman", "women", "girl", "feminine"];

    public static void Validate(AnalysisOptions options)
    {
        Refusal.Require(options.Smr is > 0 and <= 1000, "The mortality ratio must be above 0, and at most 1,000.");
        Refusal.Require(
            options.LifeYears is null or (> 0 and <= 1e100),
            "Life-years must end at a finite time above 0.");
        Refusal.Require(
            options.Discount is >= 0 and < 1,
            $"The discount is {Number(options.Discount)}, but must be a yearly share from 0 to below 1.",
            "For 3.5%, give {discount=0.035}.");
        Refusal.Require(
            options is { LifeTable: null, Discount: 0 } || TimeUnits.PerYear(options.TimeUnit) is not null,
            $"A {(options.LifeTable is null ? "discount" : "life table")} goes by years, but the unit of the times is "
                + $"{(options.TimeUnit is { } unit ? Quote(unit) : "not given")}.",
            "Give {time_unit} as days, weeks, months or years.");
        Refusal.Require(
            options.LifeYears is null || Estimands.OutlastingOf(options) is null,
            "Life-years count from time 0, but under delayed entry all is among those who outlast the landmark.",
            "Use either {life_years} or {landmark}.");
    }

    public static Mortality? MortalityOf(AnalysisOptions options) =>
        options.LifeTable is { } table ? new(table, TimeUnits.PerYear(options.TimeUnit)!.Value, options.Smr) : null;

    /// <summary>Each subject's place among the table's sexes, age and year, as three columns.</summary>
    public static ImmutableArray<ImmutableArray<double>> Starts(SurvivalData data, AnalysisOptions options)
    {
        var (table, match) = (options.LifeTable!, options.Match);
        ImmutableArray<double> none = [.. new double[data.Count]];
        return
        [
            table.Sexes.IsEmpty ? none : Sexes(Column(data, match.Sex, "sex"), table, match),
            Ages(data, Numbers(Column(data, match.Age, "age"), "ages"), options),
            table.HasYears ? Years(Numbers(Column(data, match.Year, "year"), "years"), table) : none,
        ];
    }

    /// <summary>Each subject's population hazard at exit.</summary>
    public static ImmutableArray<double> AtExits(
        Mortality mortality,
        ImmutableArray<ImmutableArray<double>> starts,
        ImmutableArray<double> times) =>
        [.. times.Select((time, row) =>
            mortality.Hazard(new((int)starts[0][row], starts[1][row], starts[2][row]), time))];

    private static Covariate Column(SurvivalData data, string name, string role) =>
        Labels.Find([.. data.Covariates.Select(column => column.Name)], name) is >= 0 and var place
            ? data.Column(data.Covariates[place].Name)
            : throw Refusal.OfOption(
                $"The life table needs each subject's {role}, but there is no covariate {Quote(name)}.",
                "Name its column with {match}.");

    private static Covariate Numbers(Covariate column, string role) => column.Factor is not { } factor
        ? column
        : throw Refusal.OfData(
            $"The {role} {Quote(column.Name)} must be numbers, not labels such as {Quote(factor.Levels[^1])}.");

    private static ImmutableArray<double> Ages(SurvivalData data, Covariate column, AnalysisOptions options)
    {
        var (ages, first) = (column.Numbers, options.LifeTable!.FirstAge);
        if (ages.Max() > Limits.Age)
        {
            throw Refusal.OfData(
                $"{Quote(column.Name)} holds the age {Number(ages.Max())}, but a life table needs ages in years.",
                "If they are in days, divide them by 365.25.");
        }

        if (ages.Min() < first)
        {
            throw Refusal.OfData(
                $"{Quote(column.Name)} holds the age {Number(ages.Min())}, but the life table starts at {first}.",
                "Give ages in years that are not centred, and a table that covers them.");
        }

        var perYear = TimeUnits.PerYear(options.TimeUnit)!.Value;
        var (age, time) = ages.Zip(data.Times).MaxBy(subject => subject.First + (subject.Second / perYear));
        return age + (time / perYear) <= Limits.Age ? ages : throw Refusal.OfData(
            $"A subject of age {Number(age)} is followed for {Number(time)} {options.TimeUnit}, and so to an age that "
                + "nobody reaches.",
            "Check {time_unit}, and that the times do not count from birth.");
    }

    private static ImmutableArray<double> Years(Covariate column, LifeTable table)
    {
        var (first, last) = (column.Numbers.Min(), column.Numbers.Max());
        if (first < Limits.FirstYear || last > Limits.LastYear)
        {
            throw Refusal.OfData(
                $"{Quote(column.Name)} holds {Exact(last > Limits.LastYear ? last : first)}, which is no calendar "
                    + "year.",
                "Give years of four digits, or dates such as 2024-01-31.");
        }

        return first >= table.FirstYear ? column.Numbers : throw Refusal.OfData(
            $"{Quote(column.Name)} holds the year {Math.Floor(first)}, but the life table starts in {table.FirstYear}.",
            "Give a table that covers it, or one without years.");
    }

    private static ImmutableArray<double> Sexes(Covariate column, LifeTable table, LifeTableMatch match)
    {
        var labels = Categories.Of(column);
        static string Usual(string label) =>
            label.Trim().ToLowerInvariant() is var word && Men.Contains(word) ? "male"
        : Women.Contains(word) ? "female"
        : word;
        string[] known = [.. table.Sexes.Select(Usual)];
        double Place(string label)
        {
            bool Is(string? code) => code is not null && Labels.Alike(code, label);
            var meant = Is(match.Male) ? "male" : Is(match.Female) ? "female" : Usual(label);
            return Labels.Find(known, meant) is >= 0 and var place ? place : throw Refusal.OfData(
                $"{Quote(column.Name)} holds {Quote(label)}, but the life table's sexes are {QuotedList(table.Sexes)}.",
                "Spell them alike, or say what the codes mean, as in {match} male=1,female=0.");
        }

        Refusal.Require(match.Male is null || match.Male != match.Female, "Men and women have the same code.");
        var places = ImmutableArray.CreateRange(labels.Levels, Place);
        return ImmutableArray.CreateRange(labels.Codes, code => places[code]);
    }
}
