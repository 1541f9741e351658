using System.Text.Json;
using MstInterop.Reports;
using MstInterop.Tables;

namespace MstInterop.Tests.Storage;

/// <summary>Results and options go to JSON and back, and compare by content.</summary>
public class StorageTests : Scratch
{
    private static readonly CompareOptions Everything = Generated.Options(VarianceMethod.Bootstrap) with
    {
        Groups = ("B", "A"),
        Latency = ["site"],
        At = [Profile.Typical.With("z1", 0.5).With("site", "2"), Profile.Typical],
        Permutations = 9,
        Landmark = 0.5,
        RmstHorizon = 2,
        Utility = new(5, 1),
        Alternative = Alternative.Less,
        Seed = long.MinValue + 1,
        Threads = 1,
    };

    private static readonly SurvivalData Data =
        Generated.Of(1).Data.WithFactor("site", [.. Enumerable.Range(0, 230).Select(row => $"{row % 3}")]);

    public static TheoryData<string> Kinds =>
        ["adjusted", "model", "file", "no plateau", "boundary", "three groups", "survey"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_result_comes_back_from_its_JSON(string kind)
    {
        var result = ResultOf(kind);
        foreach (var curves in new[] { false, true })
        {
            var back = AnalysisResult.FromJson(result.ToJson(curves));
            Assert.Equal(result, back);
            Assert.Equal(result.GetHashCode(), back.GetHashCode());
            Assert.Equal(result.ToJson(curves), back.ToJson(curves: true));
            Assert.Equal(result.ToText() + result.ToCsv(), back.ToText() + back.ToCsv());
            Assert.Equal(curves, back.ToHtml().Contains("Number at risk"));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_result_comes_back_whole_from_System_Text_Json(string kind)
    {
        var result = ResultOf(kind);
        foreach (var style in new[] { JsonSerializerOptions.Default, JsonSerializerOptions.Web })
        {
            var json = JsonSerializer.Serialize(result, result.GetType(), style);
            var back = (AnalysisResult)JsonSerializer.Deserialize(json, result.GetType(), style)!;
            Assert.Equal(result, back);
            Assert.Equal(result.ToHtml(), back.ToHtml());
        }
    }

    [Fact]
    public void Each_pair_of_a_stored_comparison_has_its_own_groups_models_and_rows()
    {
        var pair = Comparison.FromJson(ResultOf("three groups").ToJson()).Pairs[1];
        Assert.Equal(["A", "C"], pair.Groups.Select(group => group.Label));
        Assert.Equal(["A", "C"], pair.Models.Select(model => model.Group));
        Assert.Equal([("A", "C")], pair.BreakEvens.Select(row => (row.Group1, row.Group2)));
        Assert.Equal([("A", "C")], pair.Sensitivity.Select(row => (row.Group1, row.Group2)).Distinct());
    }

    [Fact]
    public void Options_come_back_from_System_Text_Json()
    {
        static void RoundTrip<T>(T options)
        {
            Assert.Equal(options, JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(options)));
            var web = JsonSerializerOptions.Web;
            Assert.Equal(options, JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(options, web), web));
        }

        RoundTrip(Everything);
        RoundTrip(new CompareOptions());
        RoundTrip(new FitOptions { Incidence = ["a"], At = [Profile.Typical.With("a", 1e-300)] });
        RoundTrip(
            new TableOptions
            {
                Groups = ("a", "b"),
                Where = [("sex", "1")],
                Covariates = ["x"],
                Factors = ["x"],
            });
        RoundTrip(new MstInterop.Studies.StudyOptions { Sizes = (3, 4), Analysis = Everything });
        RoundTrip(MstInterop.Studies.Scenarios.BuiltIn("II.1"));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<CompareOptions>("""{"Groups": {}}"""));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<FitOptions>("""{"At": [{"age": 1}]}"""));
    }

    [Fact]
    public void Results_are_equal_by_content_whatever_the_threads()
    {
        var result = Mst.Compare(Data, Everything);
        Assert.True(result == Mst.Compare(Data, Everything with { Threads = 2, Latency = ["site"] }));
        Assert.NotEqual(result, Mst.Compare(Data, Everything with { Seed = 2 }) with { Options = result.Options });
        Assert.NotEqual(Everything, Everything with { Latency = ["other"] });
    }

    [Theory]
    [InlineData(VarianceMethod.Bootstrap)]
    [InlineData(VarianceMethod.Sandwich)]
    public void Predicting_gives_what_fitting_at_those_profiles_would(VarianceMethod variance)
    {
        var options = new FitOptions
        {
            Covariates = ["z1", "site"],
            Variance = variance,
            Bootstrap = 100,
            Landmark = 1,
        };
        Assert.Equal(Mst.Fit(Data, options with { At = Everything.At }), Mst.Fit(Data, options).Predict(Everything.At));
    }

    private static AnalysisResult ResultOf(string kind) => kind switch
    {
        "adjusted" => Mst.Compare(Data, Everything),
        "model" => Mst.Fit(Data, new() { Covariates = ["z1", "site"], Bootstrap = 20, Landmark = 1 }),
        "file" => Mst.Compare(
            SurvivalTable.Read(Colon, new() { Where = [("sex", "1")], Covariates = ["nodes"] }),
            new() { SmallSample = true, Permutations = 99, Utility = new(900, 1) }),
        "three groups" => Mst.Compare(
            SurvivalTable.Read(StoredJson.TrialFile, new() { Covariates = ["age"], Missing = ["age=60"] }),
            new() { Latency = ["age"], Variance = VarianceMethod.Sandwich, Sensitivity = true, Utility = new(9, 1) }),
        "survey" => Mst.SurveyModels(Generated.Of(1, 40).Data),
        "no plateau" => Mst.Compare(Trial.Of("1 2 3", "2 2").Data),
        _ => Mst.Compare(Generated.Of(1).With(subject => subject with { IsEvent = true }).Data, Generated.Options()),
    };
}
