using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;

namespace MstInterop.Tests.Cli;

public class StudyCommandTests : Scratch
{
    private static readonly string[] Study =
    [
        "simulate",
        "--setting",
        "I.2",
        "--sizes",
        "12,6",
        "--repetitions",
        "100",
        "--permutations",
        "39",
        "--format",
        "json",
    ];

    [Theory]
    [InlineData("I.2", "12,6")]
    [InlineData("II.1", "40,30")]
    public void Shards_merge_to_exactly_the_unsharded_result(string setting, string sizes)
    {
        string[] study =
        [
            "simulate",
            "--setting",
            setting,
            "--sizes",
            sizes,
            "--repetitions",
            "50",
            "--bootstrap",
            "10",
            "--format",
            "json",
        ];
        var shards = new[] { 3, 1, 2 }.Select(index => Shard(index, 3, study)).ToArray();
        Assert.Equal(
            Ran.Mst([.. study, "--threads", "1"]).Output,
            Ran.Mst(["merge", .. shards, "--format", "json"]).Output);
    }

    [Fact]
    public void Merge_refuses_a_missing_repeated_cut_off_or_foreign_shard_by_name()
    {
        var first = Shard(1, 3, Study);
        var second = Shard(2, 3, Study);
        var third = Shard(3, 3, Study);
        Ran.Mst("merge", first, third).IsRefusal(2, "2/3 is missing");
        Ran.Mst("merge", first, second, third, Write("copy", File.ReadAllText(second)))
            .IsRefusal(2, "copy' repeats shard 2/3");
        Ran.Mst("merge", first, second, Write("cut", File.ReadAllText(third)[..^40])).IsRefusal(2, "cut' is cut off");
        Ran.Mst(
                "merge",
                first,
                second,
                Write("early", File.ReadAllText(third).Replace("\"repetitions\": 100", "\"repetitions\": 200")))
            .IsRefusal(2, "early' is from another study", "repetitions");
        Ran.Mst("merge", Shard(1, 3, [.. Study, "--seed", "2"]), second, third)
            .IsRefusal(2, "1-3.json' is from another study", "seed");
    }

    [Fact]
    public void A_killed_study_resumes_to_the_same_result()
    {
        string[] study = ["simulate", "--setting", "I.1", "--repetitions", "20000", "--output", At("result.json")];
        var checkpoint = At("result.json.checkpoint");
        int Done() => File.Exists(checkpoint) ? (int)JsonNode.Parse(File.ReadAllText(checkpoint))!["done"]! : 0;
        Ran.Process(Ran.MstProcess([.. study, "--threads", "1"]), process =>
        {
            while (Done() == 0 && !process.WaitForExit(20))
            {
            }

            process.Kill();
        });
        Assert.InRange(Done(), 1, 19_999);
        Ran.Mst("merge", checkpoint).IsRefusal(2, "cut off");
        Ran.Mst(study).IsRefusal(2, "--resume");
        Ran.Mst([.. study, "--resume", "--seed", "2"]).IsRefusal(2, "another study");
        Assert.Equal(0, Ran.Mst([.. study, "--resume"]).Code);
        Assert.Equal(Ran.Mst([.. study[..^2], "--format", "json"]).Output, File.ReadAllText(At("result.json")));
        Assert.False(File.Exists(checkpoint));
    }

    [Fact]
    public void Failed_replicates_are_counted()
    {
        // Each of two subjects is cured with probability 1/2, so a group has no event with probability 1/4.
        var scenario = Write(
            "half.json",
            """{"sizes": [2, 50], "groups": [GROUP, GROUP]}""".Replace(
                "GROUP",
                """{"cure": 0.5, "latency": {"distribution": "exponential", "rate": 1}}"""));
        var result = Ran.Mst(
            "simulate",
            "--scenario",
            scenario,
            "--repetitions",
            "2000",
            "--permutations",
            "0",
            "--format",
            "json").Json;
        Assert.InRange((int)result["failed"]!, 500 - 78, 500 + 78);
        Assert.Equal("replicates_failed", $"{result["warnings"]![0]!["code"]}");
    }

    [Fact]
    public void The_written_data_set_is_the_first_replicate()
    {
        string[] study = ["simulate", "--setting", "I.9", "--repetitions", "1"];
        Ran.Mst([.. study, "--write-data", At("data.csv")]);
        var row = Ran.Mst([.. study, "--format", "json"]).Json["results"]![0]!;
        Close.To(
            (double)row["truth"]! + (double)row["bias"]!,
            (double?)Ran.Mst("compare", At("data.csv"), "--format", "json").Json["contrasts"]![0]!["estimate"]);
    }

    [Theory]
    [InlineData("\"cure\": 0.3", "\"cure\": 1.3", "groups[0].cure")]
    [InlineData("\"cure\": 0.3", "\"cured\": 0.3", "unknown field 'cured'")]
    [InlineData("weibull", "pareto", "weibull, gompertz")]
    [InlineData("\"shape\": 1.5", "\"shape\": \"x\"", "must be a number")]
    [InlineData("\"shape\": 1.5", "\"shape\": -1", "range")]
    public void A_bad_scenario_is_refused_by_its_field(string from, string to, string cause) =>
        Ran.Mst(
                "simulate",
                "--scenario",
                Write("bad.json", File.ReadAllText(Needs.Example("scenario.json")).Replace(from, to)))
            .IsRefusal(2, "bad.json", cause);

    [Fact]
    public void Without_censoring_the_size_for_a_cure_test_is_that_for_two_proportions()
    {
        var group = """{"cure": CURE, "latency": {"distribution": "exponential", "rate": 1}}""";
        var scenario = Write(
            "cures.json",
            $$"""{"groups": [{{group.Replace("CURE", "0.6")}}, {{group.Replace("CURE", "0.4")}}]}""");
        var result = Ran.Mst(
            "power",
            "--scenario",
            scenario,
            "--power",
            "0.8",
            "--permutations",
            "0",
            "--repetitions",
            "4000",
            "--format",
            "json",
            "--plots",
            Folder).Json;
        var expected =
            Math.Pow((Normal.InvCDF(0, 1, 0.975) * Math.Sqrt(0.5)) + (Normal.InvCDF(0, 1, 0.8) * Math.Sqrt(0.48)), 2)
            / 0.04;
        Close.To(expected, (int?)result["results"]![1]!["n1"], 0.1);
        Assert.Null(result["results"]![0]!["n1"]);
        Assert.Equal("power_not_reached", $"{result["warnings"]![0]!["code"]}");
        Assert.StartsWith("<svg", File.ReadAllText(At("power.svg")));
    }

    [Fact]
    public void The_power_from_a_pilot_is_that_of_its_statistic()
    {
        // At a quarter of the size, the statistic is normal about half the pilot's.
        var pilot = Ran.Mst("compare", Colon, "--format", "json").Json["contrasts"]!
            .AsArray()
            .First(row => $"{row!["quantity"]}" == "cure_difference")!;
        var result = Ran.Mst("power", Colon, "--sizes", "76,79", "--permutations", "0", "--format", "json").Json;
        Close.To(
            Normal.CDF(0, 1, ((double)pilot["statistic"]! / 2) - 1.96),
            (double?)result["results"]![1]!["power"],
            0.06,
            1);
        Assert.Equal(12, result["curve"]!.AsArray().Count);
    }

    private string Shard(int index, int count, string[] study)
    {
        Assert.Equal(
            0,
            Ran.Mst([.. study, "--shard", $"{index}/{count}", "--output", At($"{index}-{count}.json")]).Code);
        return At($"{index}-{count}.json");
    }
}
