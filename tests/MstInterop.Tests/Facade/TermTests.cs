using MstInterop.Tables;

namespace MstInterop.Tests.Facade;

/// <summary>Terms such as age^2, log(age) and age:sex among the covariates.</summary>
public class TermTests : Scratch
{
    private static readonly SurvivalData Data =
        SurvivalTable.Read(Colon, new() { Covariates = ["age", "sex", "extent"] });
    private static readonly CompareOptions Quick = new() { Variance = VarianceMethod.Sandwich };

    private static readonly SurvivalData WithFactors = Data
        .WithFactor("who", [.. Data.Covariates[1].Numbers.Select(sex => sex == 1 ? "m" : "f")])
        .WithFactor("far", [.. Data.Covariates[2].Numbers.Select(extent => extent < 3 ? "no" : "yes")]);

    [Theory]
    [InlineData("age^2", 3600)]
    [InlineData(" age ^ 0.5", 7.745966692414834)]
    [InlineData("age^-1", 1.0 / 60)]
    [InlineData("I(age^3)", 216000)]
    [InlineData("(age-50)^2", 100)]
    [InlineData("log(age)", 4.0943445622221)]
    [InlineData("log10(age + 40)", 2)]
    [InlineData("log2(age+4)^2", 36)]
    [InlineData("sqrt(AGE+21)", 9)]
    [InlineData("age:extent", 180)]
    [InlineData("age^2:sqrt(extent+1):extent", 21600)]
    public void A_term_is_worked_out_from_a_profile_in_the_users_own_variables(string term, double value)
    {
        var at = Profile.Typical.With("age", 60).With("extent", 3);
        var prepared = Mst.Prepare(Data, new() { Covariates = ["extent", term], At = [at] });
        Close.To(value, prepared.Plan.Targets.Profiles[0][1]);
        Assert.Equal(["extent", "age"], prepared.Options.At[0].Values.Select(pair => pair.Key));
        Assert.Equal(["extent", term], prepared.Terms.Names.AsEnumerable());
    }

    [Theory]
    [InlineData("covariates")]
    [InlineData("incidence")]
    [InlineData("latency")]
    [InlineData("propensity")]
    public void In_every_list_a_term_gives_the_result_of_a_column_that_holds_it(string list)
    {
        var data = Data.WithCovariate("square", [.. Data.Covariates[0].Numbers.Select(age => age * age)]);
        var at = Profile.Typical.With("age", 50);
        IEnumerable<double?> Run(string term, Profile profile) => Mst
            .Compare(
                data, Quick.With(new Setting(list, $"age,{term}")) with { At = list == "propensity" ? [] : [profile] })
            .Contrasts.SelectMany(row => new[] { row.Estimate, row.StandardError });
        Assert.Equal(Run("square", at.With("square", 2500)), Run("age^2", at));
    }

    [Fact]
    public void The_typical_profile_is_the_mean_of_the_variable_and_not_of_the_term()
    {
        var prepared = Mst.Prepare(Data, new() { Covariates = ["log(age)"] });
        Close.To(Math.Log(Data.Covariates[0].Numbers.Average()), prepared.Plan.Targets.Profiles[0][0]);
    }

    /// <summary>The columns are those of R's model.matrix.</summary>
    [Theory]
    [InlineData("age,who,age:who", "age who=m age:who=m")]
    [InlineData("age:who", "age:who=f age:who=m")]
    [InlineData("far,who,who:far", "far=yes who=m who=m:far=yes")]
    [InlineData("far,who:far", "far=yes who=m:far=no who=m:far=yes")]
    public void A_factor_in_a_product_has_the_columns_that_R_gives_it(string terms, string columns) => Assert.Equal(
        columns.Split(' '),
        Mst.Prepare(WithFactors, new() { Covariates = [.. terms.Split(',')] }).Terms.Names);

    [Fact]
    public void A_product_with_a_factor_is_the_number_within_its_level()
    {
        var prepared = Mst.Prepare(WithFactors, new() { Covariates = ["age", "age:who"] });
        Assert.Equal(Data.Covariates[0]
            .Numbers.Zip(Data.Covariates[1].Numbers, (age, sex) => age * sex), prepared.Columns()[1]);
    }

    [Theory]
    [InlineData("age^2", "age^2 = 7")]
    [InlineData("a:b", "a:b = 1")]
    [InlineData("log(a:b)", "a:b = 1")]
    [InlineData("Weight (kg)^2", "Weight (kg) = 70")]
    [InlineData("age,Age^3,a:b:age", "age = 50, a:b = 1")]
    public void In_a_file_a_column_with_that_exact_name_wins(string terms, string profile)
    {
        var rows = Enumerable.Range(0, 80).Select(row =>
            $"{row + 1},{(row < 50 ? 1 : 0)},{48 + (row % 5)},{6.5 + (row % 2)},"
            + $"{0.25 + (row % 4 / 2.0)},{69 + (row / 4 % 2 * 2)}");
        var file = Write("odd.csv", $"time,status,age,age^2,a:b,Weight (kg)\n{string.Join('\n', rows)}");
        Assert.Contains($"At {profile},", Ran.Mst("fit", file, "--latency", terms, "--variance=information").Output);
    }

    [Theory]
    [InlineData("--covariates log(agee)", "no column 'agee'. Did you mean 'age'?")]
    [InlineData("--covariates age*sex", "Write 'age:sex' for the product")]
    [InlineData("--covariates cos(age)", "no column 'cos(age)'")]
    [InlineData("--covariates log(sex)", "'log(sex)' is not a finite number in 312 rows, such as where sex = 0")]
    [InlineData("--covariates sex^2 --factor sex", "needs numbers, but 'sex' holds categories")]
    [InlineData("--covariates log(age) --at age=0", "'log(age)' is not a finite number at age = 0")]
    [InlineData("--covariates age,age^2 --at age^2=4", "'age^2', which is not in the model")]
    public void A_term_that_cannot_be_worked_out_is_refused_with_the_cause(string flags, string cause) =>
        Ran.Mst(["compare", Colon, .. flags.Split(' ')]).IsRefusal(2, cause);

    [Fact]
    public void A_result_with_terms_warns_in_the_variables_reads_profiles_from_a_file_and_verifies()
    {
        string[] flags = ["--covariates", "log(age),sex,age:sex", "--factor", "sex", "--variance", "information"];
        var json =
            Ran.Mst(["compare", Colon, .. flags, "--at-file", Write("at.csv", "age,sex\n99,1\n"), "--format=json"]);
        Assert.Contains("A profile sets 'age' to 99", json.Output.Replace("\\u0027", "'"));
        Assert.Equal(0, Ran.Mst("verify", Write("stored.json", json.Output), Colon).Code);
    }
}
