using System.Text.Json.Nodes;
using MstInterop.Core.Simulation;

namespace MstInterop.Studies;

/// <summary>The stored form of scenarios. An unknown field is an error, so that a misspelt one cannot change a study silently.</summary>
internal static class ScenarioJson
{
    public static Scenario BuiltIn(string name) => PaperSettings.All.FirstOrDefault(scenario => scenario.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw MstException.BadOption($"There is no setting {Words.Quote(name)}. The paper's are {Words.List(PaperSettings.All.Select(scenario => scenario.Name))}.");

    public static JsonObject Write(Scenario scenario) => new()
    {
        ["schema"] = Release.Schema,
        ["name"] = scenario.Name,
        ["sizes"] = new JsonArray(scenario.Sizes.First, scenario.Sizes.Second),
        ["alternative"] = Words.Name(scenario.Alternative, '-'),
        ["covariates"] = Json.Array(scenario.Covariates, name => name),
        ["at"] = Json.Array(scenario.Profiles, Write),
        ["groups"] = Json.Array([scenario.First, scenario.Second], arm => new JsonObject
        {
            // JSON has no infinity, which is the intercept when nobody is cured.
            [double.IsFinite(arm.Incidence[0]) ? "incidence" : "cure"] = double.IsFinite(arm.Incidence[0]) ? Write(arm.Incidence) : 0,
            ["latency"] = Write(arm.Latency),
            ["log_hazard_ratios"] = Write(arm.LogHazardRatios),
            ["covariates"] = Json.Array(arm.Covariates, Write),
            ["censoring"] = Write(arm.Censoring),
            ["truncation"] = arm.Truncation,
            ["follow_up"] = arm.FollowUp,
            ["visit_interval"] = arm.VisitInterval,
        }),
    };

    public static Scenario Read(JsonObject root)
    {
        Only(root, "schema", "name", "sizes", "alternative", "covariates", "at", "groups");
        ImmutableArray<string> covariates = [.. root["covariates"]?.AsArray().Select(covariate => $"{covariate}") ?? []];
        var groups = root.Need("groups").AsArray().OfType<JsonObject>().ToList();
        Require(groups.Count == 2, root, "groups", "hold two groups");
        Require(covariates.Length <= Limits.Terms && covariates.Distinct().Count() == covariates.Length, root, "covariates", $"be distinct names, within the limit of {Limits.Terms} model terms");
        var scenario = new Scenario((string?)root["name"] ?? "scenario", ReadArm(groups[0], covariates.Length), ReadArm(groups[1], covariates.Length)) { Covariates = covariates };
        Require(covariates.IsEmpty || root["at"] is JsonArray { Count: > 0 }, root, "at", "list the profiles to compare at");
        var sizes = root["sizes"] is null ? [scenario.Sizes.First, scenario.Sizes.Second] : Numbers(root["sizes"], 2, "sizes");
        Require(sizes.All(double.IsInteger), root, "sizes", "be whole numbers");
        return scenario with
        {
            Sizes = ((int)sizes[0], (int)sizes[1]),
            Alternative = root["alternative"]?.Choice<Alternative>('-') ?? Alternative.TwoSided,
            Profiles = covariates.IsEmpty ? [[]] : [.. root.Need("at").AsArray().Select(profile => Numbers(profile, covariates.Length, "at"))],
        };
    }

    private static JsonArray Write(ImmutableArray<double> values) => Json.Array(values, value => value);

    private static JsonObject? Write(Law? law) => law is null ? null : new(
        Law.ParameterNames(law.Family).Zip([law.First, law.Second], (name, value) => KeyValuePair.Create<string, JsonNode?>(name, value)).Prepend(new("distribution", Words.Name(law.Family))));

    private static Arm ReadArm(JsonObject group, int covariates)
    {
        Only(group, "cure", "incidence", "latency", "log_hazard_ratios", "covariates", "censoring", "truncation", "follow_up", "visit_interval");
        double? Optional(string name) => group[name]?.Number(name);
        Require(group["cure"] is null != group["incidence"] is null, group, "cure", "be given, or else 'incidence'");
        Require(Optional("cure") is null or (>= 0 and < 1), group, "cure", "be at least 0 and below 1");
        Require(Optional("truncation") is null or (> 0 and < 1), group, "truncation", "lie between 0 and 1");
        Require(Optional("follow_up") is null or (> 0 and < 1e15), group, "follow_up", "be above 0 and below 1e15");
        ImmutableArray<double> zeros = [.. new double[covariates]];
        var arm = new Arm(
            Optional("cure") is { } cure ? [.. Arm.IncidenceOf(cure), .. zeros] : Numbers(group["incidence"], covariates + 1, "incidence"),
            ReadLaw(group.Need("latency"), ofTimes: true),
            group["censoring"] is { } censoring ? ReadLaw(censoring, ofTimes: true) : null)
        {
            LogHazardRatios = group["log_hazard_ratios"] is { } ratios ? Numbers(ratios, covariates, "log_hazard_ratios") : zeros,
            Covariates = [.. group["covariates"]?.AsArray().OfType<JsonNode>().Select(law => ReadLaw(law, ofTimes: false)) ?? []],
            FollowUp = Optional("follow_up"),
            VisitInterval = Optional("visit_interval"),
        };
        arm = arm with { Truncation = Optional("truncation") ?? arm.Truncation };
        Require(arm.Covariates.Length == covariates, group, "covariates", $"give a distribution for each of the {covariates} covariates");
        Require(arm.LatestEvent is > 1e-15 and < 1e15, group, "latency", "give times between 1e-15 and 1e15");
        Require(!(arm.VisitInterval < arm.LatestEvent / 1e6), group, "visit_interval", "be at least a millionth of the latest event time");
        return arm;
    }

    private static Law ReadLaw(JsonNode node, bool ofTimes)
    {
        var family = node.Need("distribution").Choice<Family>();
        var names = Law.ParameterNames(family);
        Only(node.AsObject(), ["distribution", .. names]);
        var law = new Law(family, node.Need(names[0]).Number(names[0]), names.Length > 1 ? node.Need(names[1]).Number(names[1]) : 0);
        Require(law.IsValid, node, string.Join("' and '", names), "be in the distribution's range");
        Require(!ofTimes || law.IsOfTimes, node, "distribution", "be one of continuous times of 0 or more");
        return law;
    }

    private static ImmutableArray<double> Numbers(JsonNode? node, int count, string name) => node is JsonArray array && array.Count == count
        ? [.. array.Select(value => value.Number(name))]
        : throw new FormatException($"'{node?.GetPath() ?? name}' must be a list of {Words.Count(count, "number")}");

    private static void Only(JsonObject node, params string[] known)
    {
        if (node.Select(field => field.Key).Except(known).FirstOrDefault() is { } unknown)
        {
            throw new FormatException($"'{node.GetPath()}' has the unknown field {Words.Quote(unknown)}. It may have {string.Join(", ", known)}");
        }
    }

    private static void Require(bool condition, JsonNode parent, string name, string expectation)
    {
        if (!condition)
        {
            throw new FormatException($"'{parent.GetPath()}.{name}' must {expectation}");
        }
    }
}
