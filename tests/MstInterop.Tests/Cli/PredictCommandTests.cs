using System.Text.Json.Nodes;

namespace MstInterop.Tests.Cli;

/// <summary>A prediction at a new row is what the fit would have given with that row as a profile.</summary>
public class PredictCommandTests : Scratch
{
    private const string Profiles = "--at age=35,site=2 --at age=80,site=3";

    public static TheoryData<string> Fits =>
    [
        "fit --landmark 365 --variance information",
        "fit --link cloglog --firth --horizon 1500 --bootstrap 20",
        "fit --model weibull --landmark 365 --bootstrap 20",
        "fit --model gengamma --link probit --variance sandwich",
        "fit --model gamma --horizon 2000 --variance information",
        "fit --model loglogistic --variance information --level 0.8",
        "fit --model aft --bootstrap 5",
        "compare --curves --bootstrap 20",
        "compare --model lognormal --bootstrap 20 --groups Obs,Lev+5FU",
    ];

    /// <summary>The example, with four sites of one size.</summary>
    private string Data => Write("colon.csv", string.Join(
        '\n',
        File.ReadLines(Colon).Select((line, row) => $"{line},{(row == 0 ? "site" : 1 + (row % 4))}")));

    private string Rows => Write("rows.csv", "note,site,age\nyoung,2,35\nold,3,80\n");

    [Theory]
    [MemberData(nameof(Fits))]
    public void The_stored_fit_gives_the_estimates_and_with_its_data_their_errors(string command)
    {
        var expected = Store($"{command} {Profiles}", "profiled.json")["predictions"]!.AsArray();
        Store(command);
        var (alone, whole) = (Predict(Rows), Predict(Rows, "--data", Data));
        Assert.Equal(expected.Count, whole.Count);
        foreach (var (known, bare, full) in expected.Zip(alone, whole))
        {
            Assert.Equal($"{known!["group"]}", $"{bare!["group"]}");
            Assert.Null(bare["cure_std_error"]);
            foreach (var name in new[] { "cure", "mst", "mean_residual" }.Where(name => known[name] is not null))
            {
                IsNear(known[name]!["estimate"], bare[name]);
                IsNear(known[name]!["estimate"], full![name]);
                IsNear(known[name]!["std_error"], full[$"{name}_std_error"]);
                IsNear(known[name]!["conf_low"], full[$"{name}_conf_low"]);
                IsNear(known[name]!["conf_high"], full[$"{name}_conf_high"]);
            }
        }
    }

    /// <summary>A parametric model's share without an event by a horizon is its survival there.</summary>
    [Theory]
    [InlineData("--variance information")]
    [InlineData("--bootstrap 20")]
    public void Survival_has_the_interval_of_the_share_at_that_horizon(string variance)
    {
        var command = $"fit --model weibull {variance} --horizon 4000";
        var known = Store($"{command} {Profiles}")["predictions"]![1]!["cure"]!;
        var found = Predict(Rows, "--data", Data, "--times", "100,4000")[3]!;
        IsNear(known["estimate"], found["survival"]);
        IsNear(known["std_error"], found["survival_std_error"]);
        IsNear(known["conf_low"], found["survival_conf_low"]);
    }

    /// <summary>Without covariates, and with nobody censored before the last event, that is a binomial share.</summary>
    [Fact]
    public void Coxs_survival_has_nearly_the_binomial_error()
    {
        var lines = Enumerable.Range(1, 400).Select(row => row <= 240 ? $"{row},1" : "1000,0");
        var data = Write("data.csv", string.Join('\n', lines.Prepend("time,status")));
        Ran.Mst("fit", data, "--variance=information", "--output", At("fit.json"));
        var found = Predict("--data", data, "--times", "100")[0]!;
        Assert.Equal(0.75, (double)found["survival"]!, 0.002);
        Assert.Equal(Math.Sqrt(0.75 * 0.25 / 400), (double)found["survival_std_error"]!, 1e-4);
    }

    [Theory]
    [InlineData("cox")]
    [InlineData("weibull")]
    [InlineData("aft")]
    public void Survival_at_each_rows_own_time_is_on_its_curve(string model)
    {
        var curves = Store($"fit --model {model} --bootstrap 2 {Profiles}", "profiled.json")["predictions"]!;
        JsonNode Point(int row, string field) => curves[row]!["curve"]![field]![40 + row]!;
        Store($"fit --model {model} --bootstrap 2");
        var rows = Write("rows.csv", $"age,site,t\n35,2,{Point(0, "time")}\n80,3,{Point(1, "time")}\n");
        var found = Predict(rows, "--time-column", "t");
        Assert.All([0, 1], row => IsNear(Point(row, "survival"), found[row]!["survival"]));
    }

    [Theory]
    [InlineData("age\n50", "", "no column 'site'")]
    [InlineData("age,site\n50,9", "", "its levels are")]
    [InlineData("age,site\nold,2", "", "'old'")]
    [InlineData("age,site\n50,2\n,2", "", "'age'")]
    [InlineData("age,site\n50,2", "--times=-1", "0 or more")]
    [InlineData("age,site\n50,2", "--times=2001", "beyond its horizon")]
    [InlineData("age,site\n50,2", "--level=0.9", "Give --data")]
    public void What_cannot_be_predicted_is_refused(string rows, string flag, string cause)
    {
        Store("fit --variance information --horizon 2000");
        Ran.Mst(["predict", At("fit.json"), Write("rows.csv", rows), .. Words(flag)]).IsRefusal(2, cause);
    }

    [Fact]
    public void A_fit_at_a_boundary_predicts_from_its_data()
    {
        const string Command = "fit --incidence extent --factor extent --where group=Obs --variance sandwich";
        var expected = Store($"{Command} {Profiles}")["predictions"]![1]!["mst"]!;
        Ran.Mst("predict", At("fit.json")).IsRefusal(2, "at a boundary", "Give --data");
        IsNear(expected["estimate"], Predict("--data", Data, "--no-errors")[1]!["mst"]);
    }

    [Fact]
    public void Other_data_and_a_result_without_a_model_are_refused()
    {
        Store("fit --variance information");
        var fewer = Write("fewer.csv", string.Join('\n', File.ReadLines(Data).Take(500)));
        Ran.Mst("predict", At("fit.json"), "--data", fewer).IsRefusal(2, "do not give the stored fit");
        Ran.Mst("compare", Data, "--permutations=0", "--output", At("plain.json"));
        Ran.Mst("predict", At("plain.json")).IsRefusal(2, "one model for each group");
    }

    /// <summary>With one factor, each coefficient of another reference is a difference of the former ones.</summary>
    [Fact]
    public void A_reference_level_changes_the_coefficients_and_no_prediction()
    {
        Dictionary<string, double> Latency(JsonNode result) => result["coefficients"]!.AsArray()
            .Where(row => $"{row!["part"]}" == "latency")
            .ToDictionary(row => $"{row!["term"]}", row => (double)row!["estimate"]!);
        var sorted = Store($"fit --variance information {Profiles}", "sorted.json");
        var other = Store($"fit --variance information {Profiles} --reference site=3");
        Assert.Equal(Latency(sorted)["site=4"] - Latency(sorted)["site=3"], Latency(other)["site=4"], 1e-6);
        Assert.DoesNotContain("site=3", Latency(other).Keys);
        IsNear(sorted["predictions"]![0]!["mst"]!["estimate"], Predict(Rows)[0]!["mst"]);
        Assert.Equal(0, Ran.Mst("verify", At("fit.json"), Data).Code);
        Ran.Mst("fit", Data, "--covariates=sex", "--reference=sex=2").IsRefusal(2, "its levels are '0', '1'");
    }

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static void IsNear(JsonNode? expected, JsonNode? found) =>
        Assert.Equal((double)expected!, (double)found!, 1e-6 * Math.Abs((double)expected!));

    private JsonNode Store(string command, string name = "fit.json")
    {
        var ran = Ran.Mst([.. Words(command), Data, "--covariates=age,site", "--factor=site", "--format=json"]);
        Write(name, ran.Output);
        return ran.Json;
    }

    private JsonArray Predict(params string[] arguments) =>
        Ran.Mst(["predict", At("fit.json"), .. arguments, "--format=json"]).Json["predictions"]!.AsArray();
}
