using System.Text.Json.Nodes;
using MstInterop.Reports;
using MstInterop.Studies;
using static MstInterop.Tests.Storage.StoredJson;

namespace MstInterop.Tests.Storage;

/// <summary>What each release stored, by store.sh, still opens, verifies, merges and resumes.</summary>
public class ReleasedFilesTests : Scratch
{
    private const string First = "2e484c4";

    public static TheoryData<string> Analyses => [.. OfAnalyses];

    public static TheoryData<string> Studies => [.. Named("study-*").Where(path => !path.Contains("checkpoint"))];

    public static TheoryData<string> Others =>
        [.. Named("*").Where(path => path.Contains('/')).Except(OfAnalyses)];

    public static TheoryData<string> Checkpoints => [.. Named("checkpoint")];

    public static TheoryData<string> Powers => [.. Named("power-*")];

    private static string[] OfAnalyses => [.. Named("compare-*"), .. Named("fit-*"), .. Named("models-*")];

    [Theory]
    [MemberData(nameof(Analyses))]
    public void A_released_analysis_opens_whole_and_is_shown(string path)
    {
        var stored = Subgroups.FromJson($"{Read(path)}");
        var results = stored.Items.Select(item => item.Result).OfType<AnalysisResult>().ToList();
        IsKeptIn(Read(path), JsonNode.Parse(stored.Column == "" ? results[0].ToJson(true) : stored.ToJson(true)));
        Assert.All(results, result => Assert.Contains("mst 0.1.0, seed", result.ToText().Replace('\n', ' ')));
        Assert.All(results, result => Assert.Contains("MstInterop 0.1.0<", result.ToHtml()));
    }

    [Theory]
    [MemberData(nameof(Analyses))]
    public void A_released_analysis_verifies_but_for_what_was_corrected(string path)
    {
        var ran = Ran.Mst("verify", Path.Combine(Released, path), TrialFile, "--format", "json");
        var (places, correction) = path switch
        {
            $"{First}/compare-small-sample.json" =>
                (@"^contrasts\[mst_difference, small_sample\]\.(p_value|conf_)", "The small-sample"),
            "32394ca/compare-strata.json" => (@"^contrasts\[\w+, permutation\]\.conf_", "Within unbalanced strata"),
            "32394ca/models-plain.json" => (@"^(predictions|models)\[\w, gompertz", "Those on the plateau"),
            "32394ca/compare-gompertz.json" => (@"\.(std_error|statistic|p_value|conf_\w+|dropped)$", "In a resample"),
            _ => (null, null),
        };
        Assert.Equal(places is null ? 0 : 1, ran.Code);
        Assert.All(ran.Json.Paths("moved"), moved => Assert.Matches(places!, moved));
        Assert.All(ran.Json["moved"]!.AsArray(), row => Assert.StartsWith(correction, $"{row!["correction"]}"));
    }

    [Fact]
    public void A_released_analysis_verifies_after_this_release_has_written_it_again()
    {
        var again = AnalysisResult.FromJson($"{Read($"{First}/compare-cox.json")}").ToJson();
        var ran = Ran.Mst("verify", Write("again.json", again), TrialFile);
        Assert.True(ran.Code == 0, ran.Output);
    }

    [Theory]
    [MemberData(nameof(Others))]
    public void Every_other_released_file_opens_whole(string path)
    {
        var text = $"{Read(path)}";
        var again = (string?)Read(path)["command"] switch
        {
            "simulate" => StudyResult.FromJson(text).ToJson(),
            "power" => PowerResult.FromJson(text).ToJson(),
            "crosscheck" => CrosscheckResult.FromJson(text).ToJson(),
            "verify" => Verification.FromJson(text).ToJson(),
            _ => Shard.FromJson(text).ToJson(),
        };
        IsKeptIn(Read(path), JsonNode.Parse(again));
    }

    [Theory]
    [MemberData(nameof(Studies))]
    public void Released_shards_merge_to_the_released_study(string path)
    {
        var merged = Ran.Mst("merge", ShardOf(path, 1), ShardOf(path, 2), "--format", "json").Json;
        IsKeptIn(Read(path)["results"], merged["results"]);
        Assert.Equal(IsUncorrected(path), $"{merged["warnings"]}".Contains("corrected_since"));
    }

    [Theory]
    [MemberData(nameof(Studies))]
    public void A_released_shard_merges_with_a_new_one_of_its_stored_scenario(string path)
    {
        Assert.Equal(0, Ran.Mst(["simulate", .. Flags(path), "--shard", "2/2", "--output", At("2.json")]).Code);
        var merged = Ran.Mst("merge", At("2.json"), ShardOf(path, 1), "--format", "json");
        if (IsUncorrected(path))
        {
            merged.IsRefusal(2, "its small-sample interval, which has been corrected, differs");
        }
        else
        {
            IsKeptIn(Read(path)["results"], merged.Json["results"], 1e-6);
        }
    }

    [Theory]
    [MemberData(nameof(Checkpoints))]
    public void A_released_checkpoint_resumes_to_the_released_study(string path)
    {
        Assert.InRange((int)Read(path)["done"]!, 1, 2999);
        var checkpoint = Write("checkpoint.json", $"{Read(path)}");
        var ran = Ran.Mst(["simulate", .. Flags(path), "--checkpoint", checkpoint, "--resume", "--format", "json"]);
        IsKeptIn(Read(path.Replace("checkpoint", "study-checkpoint"))["results"], ran.Json["results"], 1e-9);
    }

    [Fact]
    public void A_resumed_shard_is_this_releases_and_a_later_releases_is_not_mixed_in()
    {
        var released = Read("32394ca/shard-plain-1.json");
        var scenario = Scenarios.FromJson($"{released.At("settings/scenario")}");
        var options = new StudyOptions { Sizes = (40, 40), Repetitions = 12, Analysis = new() { Permutations = 49 } };
        var unfinished = Shard.FromJson($"{released.Edited(root => root["shards"] = 1)}");
        Assert.Equal("0.1.0", unfinished.Version);
        Assert.Equal(new StudyResult().Version, Study.Of(scenario, options).Run(unfinished).Version);

        var later = Write("later.json", $"{released.Edited(root => root["version"] = "99.0.0")}");
        Ran.Mst("merge", ShardOf("32394ca/study-plain.json", 2), later).IsRefusal(2, "version of mst differs");
    }

    [Theory]
    [MemberData(nameof(Powers))]
    public void A_released_power_comes_out_the_same(string path)
    {
        string[] source = path.Contains("pilot") ? [TrialFile, "--groups", "A,B"] : [];
        var again = Ran.Mst(["power", .. source, .. Flags(path).Skip(source.Length == 0 ? 0 : 2), "--format", "json"]);
        IsKeptIn(Read(path)["results"], again.Json["results"], 1e-9);
    }

    private static IEnumerable<string> Named(string pattern) => Directory
        .GetFiles(Released, $"{pattern}.json", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(Released, path).Replace('\\', '/'))
        .Order();

    private static bool IsUncorrected(string study) => study == $"{First}/study-small-sample.json";

    private static string ShardOf(string study, int index) =>
        Path.Combine(Released, study.Replace("study-", "shard-").Replace(".json", $"-{index}.json"));

    /// <summary>The flags that repeat a stored study, the first two of which give its scenario.</summary>
    private string[] Flags(string path)
    {
        var settings = Read(path)["settings"]!;
        string[] valued = ["repetitions", "permutations", "model", "horizon", "variance"];
        return
        [
            "--scenario", Write("scenario.json", $"{settings["scenario"]}"),
            $"--sizes={string.Join(',', settings["sizes"]!.AsArray())}",
            .. valued.Where(name => settings[name] is not null).Select(name => $"--{name}={settings[name]}"),
            .. (bool)settings["small_sample"]! ? ["--small-sample"] : Array.Empty<string>(),
        ];
    }
}
