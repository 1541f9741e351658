using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MstInterop.Tables;
using MstInterop.Tests.Storage;

namespace MstInterop.Tests.Warnings;

/// <summary>A remedy that is a change of settings is allowed, and once it is taken it is not advised again.</summary>
public class RemedyTests : Scratch
{
    /// <summary>Each is tried alone and with each other, on so few subjects that most warnings fire.</summary>
    private static readonly string[] Designs =
    [
        "weights=weight", "entry=entry", "propensity=age", "strata=site", "covariates=male", "model=loglogistic",
        "covariates=age standardize=true", "incidence=site firth=true", "landmark=9", "horizon=30", "rmst=60",
        "sensitivity=true", "small_sample=true", "groups=A,B,C", "alternative=less", "bootstrap_scheme=by-status",
        "cluster=site", "propensity=age target=first", "model=weibull life_years=20 time_unit=months",
        "model=aft latency=age", "model=local covariates=age",
    ];

    public static TheoryData<string> Cases =>
        [.. WarningCase.All.Where(each => each is { NeedsR: false, Fires.By: null }).Select(each => each.Name)];

    public static TheoryData<int> FirstDesigns => [.. Enumerable.Range(0, Designs.Length)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_remedy_of_each_case_runs_and_is_not_advised_again(string name)
    {
        var pair = WarningCase.All.Single(each => each.Name == name);
        IEnumerable<JsonObject> Changes(Run run, string folder) =>
            from row in run.In(Directory.CreateDirectory(At(folder)).FullName).Json["warnings"]?.AsArray() ?? []
            where $"{row["code"]}" == pair.Code && row["changes"] is not null
            select row["changes"]!.AsObject();

        foreach (var (index, changes) in Changes(pair.Fires, "before").Index())
        {
            var command = changes.Aggregate(pair.Fires.Command, Changed);
            Assert.DoesNotContain($"{changes}", Changes(pair.Fires with { Command = command }, $"{index}")
                .Select(Text));
        }
    }

    [Theory]
    [Trait("Category", "Slow")]
    [MemberData(nameof(FirstDesigns))]
    public void In_every_pair_of_designs_each_remedy_runs_and_no_other_setting_is_advised(int first)
    {
        var read = new TableOptions { Covariates = ["age", "sex", "site", "weight", "entry"], Conditions = ["age<59"] };
        var data = SurvivalTable.Read(StoredJson.TrialFile, read);
        data = data.WithCovariate("male", [.. data.Covariates[1].Factor!.Codes.Select(code => (double)code)]);
        var results =
            Designs[first..].Select(second => Analyse(data, $"{Designs[first]} {second}")).OfType<Comparison>();
        var warnings = results.SelectMany(result => result.Warnings, (result, warning) => (result.Options, warning));
        Assert.NotEmpty(warnings);
        foreach (var (options, warning) in warnings.DistinctBy(pair => (pair.Options, pair.warning.Remedy)))
        {
            // These point to a choice that is the user's: which rows, which profile, which family.
            var named =
                Regex.Matches(warning.Remedy?.Template ?? "", @"\{(\w+)").Select(match => match.Groups[1].Value);
            Assert.Empty(named.Except(["where", "report", "at", "model", "bandwidth"])
                .Except(warning.Changes.Select(each => each.Name)));
            if (!warning.Changes.IsEmpty)
            {
                var again = Mst.Compare(data, options.With(warning.Changes)).Warnings;
                Assert.DoesNotContain(again, each =>
                    each.Code == warning.Code && each.Changes.SequenceEqual(warning.Changes));
            }
        }
    }

    [Theory]
    [InlineData("", "Prefer the small-sample interval (--small-sample), without covariates.")]
    [InlineData("--weights weight", "Read its intervals with care.")]
    [InlineData("--small-sample", "Read its intervals with care.")]
    public void Few_events_are_advised_the_small_sample_interval_only_where_it_is_allowed_and_new(
        string flags, string end)
    {
        var warnings =
            StoredJson.Of($"compare --groups A,B --where age<54 --permutations 0 {flags}".Trim())["warnings"];
        Assert.EndsWith(end, $"{warnings!.AsArray().First(row => $"{row!["code"]}" == "few_events")!["message"]}");
    }

    [Fact]
    public void A_horizon_is_advised_in_place_of_the_settings_that_it_excludes()
    {
        var options = new CompareOptions { Permutations = 0, Sensitivity = true, RmstHorizon = 3000, Landmark = 100 };
        var warning = Mst.Compare(SurvivalTable.Read(Colon), options).Warnings[0];
        Assert.EndsWith("covers (AutoHorizon), in place of Sensitivity and RmstHorizon.", warning.Message);
        Assert.Equal(new() { Permutations = 0, AutoHorizon = true, Landmark = 100 }, options.With(warning.Changes));
    }

    /// <summary>The median follow-up is 6 in A and 20 in B, which has no event between 3 and 6.</summary>
    [Theory]
    [InlineData(1, 6, "horizon=auto")]
    [InlineData(1, 6.5, "horizon=auto rmst=")]
    [InlineData(3, 6, "horizon=auto landmark=")]
    public void A_horizon_is_advised_in_place_of_only_what_it_would_leave_without_an_estimate(
        double landmark, double rmst, string changes)
    {
        var data = Trial.Of("1 2 3 4 5 6+ 6+ 6+", "1 2 3 10 19 20+ 20+").Data;
        var warnings = Mst.Compare(data, new() { Permutations = 0, Landmark = landmark, RmstHorizon = rmst }).Warnings;
        Assert.Equal(changes, Text(warnings.First(warning => warning.Code == "short_follow_up")));
    }

    [Theory]
    [InlineData(null, "rmst=3")]
    [InlineData(2.0, "")]
    public void Without_a_plateau_a_restricted_mean_is_advised_once_and_within_both_groups(double? rmst, string changes)
    {
        var result = Mst.Compare(Trial.Of("1 2 3", "1 2 7").Data, new() { Permutations = 0, RmstHorizon = rmst });
        Assert.Equal(changes, Text(result.Warnings.First(warning => warning.Code == "no_plateau")));
    }

    [Fact]
    public void Confounding_strata_are_advised_as_covariates_where_a_propensity_is_refused()
    {
        var generated = Generated.Of(1).Data;
        var options = Generated.Options() with { Strata = ["site"], Permutations = 1 };
        var uneven = generated.WithFactor(
            "site", [.. Enumerable.Range(0, 230).Select(row => row is < 100 or > 210 ? "n" : "s")]);
        var warning = Mst.Compare(uneven, options).Warnings.Single(each => each.Code == "unequal_allocation");
        Assert.Equal("covariates=z1,z2,site", Text(warning));
        Assert.EndsWith("Adjust for the strata with Covariates.", warning.Message);
    }

    [Fact]
    public void More_permutations_are_not_advised_where_all_were_made()
    {
        var warnings = Mst.Compare(Trial.Of("1 2 9+", "3 5 9+").Data, new() { Permutations = 999 }).Warnings;
        var warning = warnings.Single(each => each.Code == "unbounded_interval");
        Assert.EndsWith(". Use more subjects or a lower level.", warning.Message);
        Assert.Empty(warning.Changes);
    }

    [Fact]
    public void A_pilot_is_advised_nothing_that_a_study_refuses()
    {
        var warnings = StoredJson.Of("power --groups A,B --covariates entry --variance sandwich --repetitions 1");
        Assert.DoesNotContain("standardize", $"{warnings["warnings"]}");
    }

    private static string Text(JsonObject changes) => $"{changes}";

    private static string Text(AnalysisWarning warning) =>
        string.Join(' ', warning.Changes.Select(change => $"{change.Name}={change.Value}"));

    private static string Changed(string command, KeyValuePair<string, JsonNode?> change)
    {
        var flag = $"--{change.Key.Replace('_', '-')}";
        return Regex.Replace(command, $@" {flag}(?![\w-])([ =](?!--)\S+)?", "")
            + (change.Value is null ? "" : $" {flag}={change.Value}");
    }

    /// <summary>Null if the settings exclude each other, or leave these few subjects no estimate.</summary>
    private static Comparison? Analyse(SurvivalData data, string settings)
    {
        var options = new CompareOptions { Groups = ("A", "B"), Bootstrap = 20, InnerBootstrap = 2 }
            .With(settings.Split(' ').Select(each => each.Split('=')).Select(each => new Setting(each[0], each[1])));
        try
        {
            return Mst.Compare(data, options with { Permutations = options.Strata.IsEmpty ? 0 : 59 });
        }
        catch (MstException)
        {
            return null;
        }
    }
}
