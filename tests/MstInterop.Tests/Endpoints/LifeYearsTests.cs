using MstInterop.R;
using MstInterop.Tables;
using static System.FormattableString;

namespace MstInterop.Tests.Endpoints;

public class LifeYearsTests : Scratch
{
    /// <summary>
    /// Women have 0.01 until the age of 62, and then 0.03, or 0.05 from 2003. Men have twice as much.
    /// </summary>
    private const string Steps = """
        age,year,female,male
        0,2000,0.01,0.02
        62,2000,0.03,0.06
        0,2003,0.01,0.02
        62,2003,0.05,0.1
        """;

    private static readonly SurvivalData Data = Mixtures.Of(3, size: 150);

    private static readonly CompareOptions Exponential = new()
    {
        Model = LatencyModel.Exponential,
        Variance = VarianceMethod.Information,
        TimeUnit = "years",
        LifeYears = 30,
    };

    [Theory]
    [InlineData(0, 1, 0)]
    [InlineData(0.02, 1, 0)]
    [InlineData(0.01, 2.5, 0.035)]
    public void Under_a_flat_table_they_have_a_closed_form(double rate, double smr, double discount)
    {
        var options = Exponential with { Discount = discount };
        var flat = options with { LifeTable = LifeTable.Create([new(0, rate)]).Value, Smr = smr };
        var result = Mst.Compare(Data, rate == 0 ? options : flat with { Match = new() { Age = "z1" } });
        var given = Data.WithCovariate("flat", [.. Data.Times.Select(_ => rate * smr)]);
        var byHand = Mst.Compare(given, Exponential with { LifeYears = null, BackgroundHazard = "flat" });
        static double Area(double hazard) => hazard == 0 ? 30 : (1 - Math.Exp(-30 * hazard)) / hazard;
        var force = (rate * smr) + Math.Log(1 + discount);
        Assert.All(byHand.Models.Zip(result.Models), pair =>
        {
            var (cure, mst) = (pair.First.Predictions[0].Cure.Value, pair.First.Predictions[0].Mst.Value!.Value);
            Close.To((cure * Area(force)) + ((1 - cure) * Area(force + (1 / mst))), pair.Second.LifeYears!.Value, 1e-8);
        });
    }

    /// <summary>From 60.5 in the middle of 2000, 62 comes after 1.5 years, and 2003 a year later.</summary>
    [Theory]
    [InlineData("F", "2000.5", "", 1)]
    [InlineData("Female", "2000-07-02", "", 1)]
    [InlineData("m", "2000.5", "", 2)]
    [InlineData("MALE", "2000.5", "", 2)]
    [InlineData("1", "2000.5", "--match male=1,female=2", 2)]
    [InlineData("1", "2000.5", "--match male=0,female=1 --smr 1.5", 1.5)]
    public void A_subject_moves_through_the_table_of_its_sex(string sex, string year, string flags, double times)
    {
        Assert.Equal(0, Fit($"60.5,{sex},{year}", $"--time-unit years --life-years 10 --plots {Folder} {flags}").Code);
        var lines = File.ReadAllLines(At("life-years.csv")).Select(line => line.Split(',')).ToList();
        var expected = double.Parse(lines[^1][Array.IndexOf(lines[0], "expected_survival")], null);
        Close.To(Math.Exp(-times * ((1.5 * 0.01) + 0.03 + (7.5 * 0.05))), expected, 1e-9);
    }

    [Theory]
    [InlineData("22000,F,2001", "--time-unit years", "divide them by 365.25")]
    [InlineData("-2,F,2001", "--time-unit years", "not centred")]
    [InlineData("125,F,2001", "--time-unit years", "an age that nobody reaches")]
    [InlineData("60,1,2001", "--time-unit years", "holds '1', but the life table's sexes are")]
    [InlineData("60,F,1999", "--time-unit years", "the life table starts in 2000")]
    [InlineData("60,F,11323", "--time-unit years", "no calendar year")]
    [InlineData("60,F,2001", "", "--time-unit as days, weeks, months or years")]
    [InlineData("60,F,2001", "--time-unit cycles", "'cycles'")]
    [InlineData("60,F,2001", "--time-unit years --life-years 9 --discount 3.5", "--discount 0.035")]
    [InlineData("60,F,2001", "--time-unit years --smr 0", "mortality ratio")]
    [InlineData("60,F,2001", "--time-unit years --background-hazard age", "both give the population's hazard")]
    public void What_does_not_suit_the_table_is_refused(string cells, string flags, string cause) =>
        Fit(cells, flags).IsRefusal(2, cause);

    [Fact]
    public void The_unit_of_the_times_only_scales_them()
    {
        var table = SurvivalTable.ReadLifeTable(Needs.Example("invented-life-table.csv"));
        Contrast In(string unit, double perYear)
        {
            var data = Mixtures.Of(3, size: 150, unit: perYear);
            var options = Exponential with { TimeUnit = unit, LifeYears = 30 * perYear, Discount = 0.03 };
            return Mst.Compare(
                data.WithFactor("sex", [.. data.Times.Select((_, row) => row % 2 == 0 ? "M" : "F")]),
                options with { LifeTable = table, Match = new() { Age = "z1" }, Covariates = ["z2"] })
                .GetContrast(Quantity.LifeYearsDifference);
        }

        var (years, days) = (In("years", 1), In("days", 365.25));
        Close.To(365.25 * years.Estimate, days.Estimate, 1e-7);
        Close.To(365.25 * years.StandardError, days.StandardError, 1e-6);
    }

    [Fact]
    public void A_stored_result_verifies_without_the_tables_file()
    {
        var stored = Fit("60,F,2001", "--time-unit years --life-years 20 --discount 0.03 --format json");
        File.Delete(At("table.csv"));
        Assert.Equal(0, Ran.Mst("verify", Write("result.json", stored.Output), At("trial.csv")).Code);
    }

    /// <summary>Expected values are from an independent implementation in R.</summary>
    [SkippableTheory]
    [InlineData(0, new[] { 13.60767, 0.55997, 11.21591, 0.57842 })]
    [InlineData(0.035, new[] { 9.53168, 0.35853, 8.00978, 0.36799 })]
    public void The_tabulated_answers_for_deaths_in_the_colon_trial(double discount, double[] expected)
    {
        Needs.R("survival");
        using var session = Needs.OpenR();
        const string Code = """
            d <- subset(survival::colon, etype == 2 & rx != "Lev")
            d <- transform(d, time = time / 365.25, group = rx, sex = ifelse(sex == 1, "M", "F"), year = 1985)
            utils::write.csv(d, paths[1], row.names = FALSE)
            rates <- survival::survexp.us
            utils::write.csv(cbind(expand.grid(dimnames(rates)), rate = 365.25 * c(rates)), paths[2], row.names = FALSE)
            """;
        session.EvaluateIsolated(Code, RValue.List(("paths", RValue.Texts(At("trial.csv"), At("table.csv")))));
        var table = SurvivalTable.ReadLifeTable(At("table.csv"));
        var result = Mst.Compare(
            SurvivalTable.Read(At("trial.csv"), new() { Covariates = ["age", "sex", "year"] }),
            Exponential with { Model = LatencyModel.Weibull, LifeTable = table, Discount = discount });
        var found = result.Models.SelectMany(fit => new[] { fit.LifeYears!.Value, fit.LifeYears.StandardError });
        Assert.All(expected.Zip(found), pair => Assert.Equal(pair.First, pair.Second!.Value, 1e-5));
        Assert.Equal(-392.422739, result.Models[0].LogLikelihood, 1e-6);
        Assert.Equal(0.287207, result.Models[0].LifeCurve[^1].Expected, 1e-6);
    }

    /// <summary>Every subject has the same cells of age, sex and year.</summary>
    private Ran Fit(string cells, string flags)
    {
        var rows = Data.Times.Zip(Data.Events, (time, isEvent) => Invariant($"{time},{(isEvent ? 1 : 0)},{cells}"));
        return Ran.Mst(
        [
            "fit", Write("trial.csv", string.Join('\n', rows.Prepend("time,status,age,sex,year"))), "--model=weibull",
            "--variance=information", "--life-table", Write("table.csv", Steps),
            .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);
    }
}
