using System.Data;
using System.Text.Json.Nodes;
using MstInterop.Tests.Estimating;
using MstInterop.Tests.Storage;

namespace MstInterop.Tests.Approved;

/// <summary>The whole message of each refusal in .NET, beside the nearest input that is accepted.</summary>
public class RefusalTests
{
    public static readonly string[] Files =
        ["refused-data.txt", "refused-options.txt", "refused-pairs.txt", "refused-results.txt"];

    private const string Accepted = "Accepted.";

    private static readonly SurvivalData Small = Trial.Of("1 2 4 8 9+", "2 3 5 9+ 9+").Data
        .WithCovariate("x", [1, 5, 3, 4, 2, 7, 1, 6, 2, 4])
        .WithCovariate("signed", [1, 0, -2.5, 4, 2, 7, 1, 6, 2, 4])
        .WithCovariate("inA", [1, 1, 1, 1, 1, 0, 0, 0, 0, 0])
        .WithCovariate("zero", new double[10])
        .WithFactor("site", [.. "nsnsnsnsns".Select(level => $"{level}")]);

    private static readonly CompareOptions Plain = new() { Permutations = 0 };
    private static readonly CompareOptions Cox = new() { Latency = ["x"], Variance = VarianceMethod.Information };
    private static readonly CompareOptions Weibull = Cox with { Model = LatencyModel.Weibull };

    private readonly List<string> lines = [];

    [Fact]
    public void Of_data()
    {
        Try("Too few groups", () => Small.WithGroups(["A"]));
        Try("A missing group", () => SurvivalData.Create([1, 2], [true, true]).WithGroups(["A", null!]));
        Try("Too few values", () => Small.WithCovariate("y", [1]));
        Try("Too few levels", () => Small.WithFactor("y", ["a"]));
        Try("A name twice", () => Small.WithCovariate("x", new double[10]));
        Try("A level twice", () => Categories.FromCodes(["a", "a"], [0]));
        Try("A code past the levels", () => Categories.FromCodes(["a", "b"], [2]));
        Try("An event of 2", () => Read("time", "code"));
        Try("A time that is text", () => Read("name", "status"));
        Try("A misspelt column", () => Read("tme", "status"));
        Try("No groups", () => Mst.Compare(SurvivalData.Create([1], [true])));
        Try("One group", () => Mst.Compare(Sized(3)));
        Try("20 groups", () => Mst.Compare(Sized([.. Enumerable.Repeat(2, 20)]), Plain with { Control = "1" }));
        Try("21 groups", () => Mst.Compare(Sized([.. Enumerable.Repeat(2, 21)]), Plain));
        Try("A third group of one", () => Mst.Compare(Sized(3, 3, 1), Plain));
        Try("A third group of one, named", () =>
            Mst.Compare(Sized(3, 3, 1), Plain with { GroupList = ["0", "1", "2"] }));
        Try("A second group of one", () => Mst.Compare(Sized(3, 1), Plain));
        Try("A third group of a twentieth", () => Mst.Compare(Sized(40, 3, 2), Plain));
        Try("A third group of more", () => Mst.Compare(Sized(39, 3, 2), Plain));
        Try("No events", () => Mst.Compare(Trial.Of("1 2", "1+ 2+").Data, Plain with { Horizon = 1.5 }));
        Try("No events by the horizon", () => Mst.Compare(Small, Plain with { Horizon = 1.5 }));
        Try("No events after the landmark", () => Mst.Compare(Small, Plain with { Landmark = 5 }));
        Try("Negative weights", () => Mst.Compare(Small, Plain with { Weights = "signed" }));
        Try("No weight at all", () => Mst.Compare(Small, Plain with { Weights = "zero" }));
        Try("No weight in a group", () => Mst.Compare(Small, Plain with { Weights = "inA" }));
        Try("Entries that are text", () => Mst.Compare(Small, Plain with { Entry = "site" }));
        Try("Late entries", () => Mst.Compare(Small, Plain with { Entry = "x" }));
        Try("A negative hazard", () => Mst.Compare(Small, Weibull with { BackgroundHazard = "signed" }));
        Try("No family fits", () => Mst.SurveyModels(Small, new() { Latency = ["inA"] }));
        Try("No subgroup has a result", () => Mst.By(Small, "inA", part => Mst.Compare(part)));
        Try("10,000 subgroups", () => Mst.By(Numbered(10_000), "id", _ => new Comparison()));
        Try("10,001 subgroups", () => Mst.By(Numbered(10_001), "id", _ => new Comparison()));
        Approval.Check("refused-data.txt", lines);
    }

    [Fact]
    public void Of_options()
    {
        void Compare(string name, CompareOptions options) => Try(name, () => Mst.Compare(Small, options));
        Compare("A misspelt group", Plain with { Groups = ("A", "Bb") });
        Compare("One group twice", Plain with { Groups = ("A", "A") });
        Compare("A group twice among three", Plain with { GroupList = ["B", "A", "A"] });
        Compare("One group", Plain with { GroupList = ["A"] });
        Compare("Groups both ways", Plain with { Groups = ("A", "B"), GroupList = ["A", "B"] });
        Compare("No threads", Plain with { Threads = 0 });
        Compare("An unknown variance", Plain with { Variance = (VarianceMethod)9 });
        Compare("An unknown model", Plain with { Model = (LatencyModel)99 });
        Compare("An unknown link", Cox with { Link = (IncidenceLink)9 });
        Compare("The hazard as a covariate", Weibull with { BackgroundHazard = "X" });
        Compare("Nothing to standardize", Plain with { Standardize = true });
        Compare("Strata without a test", Plain with { Strata = ["site"] });
        Compare("A late time of 0", Plain with { LateTime = 0 });
        Compare("An infinite late time", Plain with { LateTime = double.PositiveInfinity });
        Compare("A misspelt covariate", Cox with { Latency = ["sit"] });
        Compare("A profile without covariates", Plain with { At = [Profile.Typical] });
        Compare("A misspelt profile", Cox with { Latency = ["site"], At = [Profile.Typical.With("sit", "n")] });
        Compare("An unknown level", Cox with { Latency = ["site"], At = [Profile.Typical.With("site", "w")] });
        Compare("A word for a number", Cox with { At = [Profile.Typical.With("x", "high")] });
        Compare("A huge number", Cox with { At = [Profile.Typical.With("x", -1e300)] });
        Try("No covariates at all", () => Mst.Fit(Sized(3), new() { Covariates = ["x"] }));
        Try("A profile of no model", () => Mst.Fit(Small, new() { At = [Profile.Typical.With("x", 1)] }));
        Try("A fit with no threads", () => Mst.Fit(Small, new() { Threads = 0 }));
        Try("A survey with no threads", () => Mst.SurveyModels(Small, new() { Threads = 0 }));
        Try("A survey of one family", () => Mst.SurveyModels(Small, new() { Model = LatencyModel.Gamma }));
        Try("A survey at two profiles", () =>
            Mst.SurveyModels(Small, new() { At = [Profile.Typical, Profile.Typical] }));
        Try("Models of a comparison", () => new PreparedModels(Small, Plain));
        Try("Models with no threads", () => new PreparedModels(Small, new FitOptions { Threads = 0 }));
        Try("A setting of another kind", () => new FitOptions().With(new Setting("rmst", "3")));
        Try("A setting without text", () => Plain.With(new Setting("estimator", "mine")));
        Approval.Check("refused-options.txt", lines);
    }

    /// <summary>A pair that is not listed is accepted, or is refused as one of its settings is alone.</summary>
    [Fact]
    public void Of_every_pair_of_settings()
    {
        string[] settings =
        [
            "covariates=x", "incidence=x", "latency=x", "model=weibull", "estimator", "link=probit", "firth=true",
            "background_hazard=h", "weights=w", "entry=e", "variance=information", "variance=sandwich",
            "bootstrap_scheme=by-status", "landmark=1", "horizon=5", "horizon=auto", "groups=A,B", "groups=A,B,C",
            "propensity=x", "standardize=true", "strata=s", "permutations=9", "permutations=0", "alternative=less",
            "rmst=6", "utility=1,1", "small_sample=true", "sensitivity=true", "late_time=9",
            "covariates=x firth=true", "covariates=x standardize=true", "landmark=1 sensitivity=true",
        ];
        static CompareOptions Changed(CompareOptions options, string setting) =>
            setting.Split('=') is [var name, var value]
            ? options.With(new Setting(name, value))
            : options with { Estimator = new Stratified() };
        static string Verdict(string given) =>
            Outcome(given.Split(' ').Aggregate(new CompareOptions(), Changed).Validate);

        var refused =
            from first in settings.Index()
            from second in settings[first.Index..]
            let given = second == first.Item ? second : $"{first.Item} {second}"
            let verdict = Verdict(given)
            where verdict != Accepted
                && (given == second || (verdict != Verdict(first.Item) && verdict != Verdict(second)))
            group given by verdict;
        Approval.Check(
            "refused-pairs.txt", refused.SelectMany(pairs => new[] { pairs.Key, $"  {string.Join("; ", pairs)}" }));
    }

    [Fact]
    public void Of_results()
    {
        var result = Mst.Compare(Small, Plain);
        var model = Mst.Fit(Small, new() { Variance = VarianceMethod.Information });
        var survey = Mst.SurveyModels(Generated.Of(1, 40).Data).ToJsonObject();
        var subgroups = Mst.By(Small, "site", part => Mst.Compare(part, Plain));
        void Edited(string name, JsonNode root, Action<JsonNode> edit) =>
            Try(name, () => AnalysisResult.FromJson($"{root.Edited(edit)}"));

        Try("A contrast not asked for", () =>
            result.GetContrast(Quantity.RmstDifference, InferenceMethod.SmallSample, 1));
        Try("Nothing standardized", () => result.GetStandardized(Quantity.CureDifference));
        Try("A contrast of three groups", () => Mst.Compare(Sized(3, 3, 3), Plain).GetPrimary(Quantity.MstRatio));
        Try("A stored model's prediction", () => CureModel.FromJson(model.ToJson()).Predict([]));
        Try("A model as a comparison", () => Comparison.FromJson(model.ToJson()));
        Try("A comparison as a model", () => CureModel.FromJson(result.ToJson()));
        Try("A comparison as a survey", () => ModelSurvey.FromJson(result.ToJson(), "mine.json"));
        Try("A comparison as a verification", () => Verification.FromJson(result.ToJson()));
        Try("Subgroups as one result", () => AnalysisResult.FromJson(subgroups.ToJson()));
        Try("No subgroups", () => Subgroups.FromJson($"{subgroups.ToJsonObject().Edited(Cleared("subgroups"))}"));
        Edited("No groups", result.ToJsonObject(), Cleared("groups"));
        Edited("One group", result.ToJsonObject(), root => root.At("groups").AsArray().RemoveAt(0));
        Edited("No model", model.ToJsonObject(), Cleared("models"));
        Edited("One weight", result.ToJsonObject(), root => root.At("settings")["utility"] = new JsonArray(1));
        Edited("A survey without one prediction", survey, root => root.At("predictions").AsArray().RemoveAt(0));
        Edited("A survey without one group's models", survey, root => root.At("groups/0")["label"] = "C");
        Try("A negative tolerance", () => Mst.Verify(result, Small, new() { Tolerance = -1 }));
        Try("A tolerance of 0", () => Mst.Verify(result, Small, new() { Tolerance = 0 }));
        Try("An infinite tolerance", () => Mst.VerifySubgroups(subgroups, Small, new() { Tolerance = 1 / 0.0 }));
        var outside =
            Comparison.FromJson(Mst.Compare(Small, new() { Estimator = new Stratified(), Bootstrap = 9 }).ToJson());
        Try("An estimator that was not stored", () => Mst.Verify(outside, Small));
        Approval.Check("refused-results.txt", lines);
    }

    private static Action<JsonNode> Cleared(string table) => root => root.At(table).AsArray().Clear();

    /// <summary>Groups 0, 1 and so on of these sizes, with events at 1, 2 and so on.</summary>
    private static SurvivalData Sized(params int[] sizes) => SurvivalData.FromRecords(
        sizes.SelectMany((size, group) => Enumerable.Range(1, size).Select(time => (Time: time, Group: group))),
        row => row.Time,
        _ => true,
        row => $"{row.Group}");

    private static SurvivalData Numbered(int count) =>
        Sized(count).WithCovariate("id", [.. Enumerable.Range(0, count).Select(id => (double)id)]);

    private static SurvivalData Read(string time, string isEvent)
    {
        using var table = new DataTable();
        table.Columns.AddRange(
            [new("time", typeof(sbyte)), new("status", typeof(bool)), new("code", typeof(int)), new("name")]);
        table.Rows.Add(1, true, 1, "first");
        table.Rows.Add(2, false, 2, "second");
        return SurvivalData.FromReader(table.CreateDataReader(), time, isEvent);
    }

    private static string Outcome(Action call)
    {
        try
        {
            call();
            return Accepted;
        }
        catch (MstException error)
        {
            return $"{error.Kind}: {error.Message}";
        }
    }

    private void Try(string name, Func<object> call) => lines.AddRange([name, $"  {Outcome(() => call())}"]);
}
