using System.Text.Json.Nodes;
using MstInterop.Core.Simulation;

namespace MstInterop.Studies;

/// <summary>The paper's scenarios by name, and the stored form of any.</summary>
public static class Scenarios
{
    /// <summary>One of the paper's settings.</summary>
    /// <param name="name">I.1 to I.9, or II.1 to II.3.</param>
    /// <exception cref="MstException">There is none of that name.</exception>
    public static Scenario BuiltIn(string name)
    {
        var names = PaperSettings.All.Select(scenario => scenario.Name);
        return PaperSettings.All.FirstOrDefault(scenario =>
                scenario.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw Refusal.OfOption($"There is no setting {Words.Quote(name)}. The paper's are {Words.List(names)}.");
    }

    /// <summary>Reads a scenario. An unknown field is an error, so that a misspelt one cannot change a study.</summary>
    /// <param name="json">Its text.</param>
    /// <param name="name">Its file's name, for messages.</param>
    /// <exception cref="MstException">A field is missing, unknown or out of range.</exception>
    public static Scenario FromJson(string json, string? name = null) => Json.Read(json, "scenario", name, Read);

    /// <summary>A scenario as <see cref="FromJson"/> reads it.</summary>
    /// <param name="scenario">The scenario.</param>
    /// <exception cref="MstException">A field is out of range.</exception>
    public static string ToJson(this Scenario scenario) => Json.Text(Write(scenario));

    internal static JsonObject Write(Scenario scenario)
    {
        scenario.Check().ThrowIfAny();
        return new()
        {
            ["schema"] = Release.Schema,
            ["name"] = scenario.Name,
            ["sizes"] = new JsonArray(scenario.Sizes.First, scenario.Sizes.Second),
            ["alternative"] = Words.Name(scenario.Alternative, '-'),
            ["covariates"] = Json.Array(scenario.Covariates, name => name),
            ["at"] = Json.Array(scenario.Profiles, Write),
            ["groups"] = Json.Array([scenario.First, scenario.Second], Write),
        };
    }

    /// <summary>Two whole numbers.</summary>
    internal static (int First, int Second) ReadSizes(JsonNode parent)
    {
        var sizes = Numbers(parent.Need("sizes"));
        Require(sizes.Length == 2 && sizes.All(double.IsInteger), parent, "sizes", "be a list of 2 whole numbers");
        return ((int)sizes[0], (int)sizes[1]);
    }

    private static JsonArray Write(ImmutableArray<double> values) => Json.Array(values, value => value);

    private static JsonObject Write(Arm arm)
    {
        // JSON has no infinity, which is the intercept when nobody is cured.
        var cures = double.IsFinite(arm.Incidence[0]);
        return new()
        {
            [cures ? "incidence" : "cure"] = cures ? Write(arm.Incidence) : 0,
            ["latency"] = Write(arm.Latency),
            ["log_hazard_ratios"] = Write(arm.LogHazardRatios),
            ["covariates"] = Json.Array(arm.Covariates, Write),
            ["censoring"] = arm.Censoring is { } censoring ? Write(censoring) : null,
            ["truncation"] = arm.Truncation,
            ["follow_up"] = arm.FollowUp,
            ["visit_interval"] = arm.VisitInterval,
        };
    }

    private static JsonObject Write(Law law)
    {
        var parameters = Law.ParameterNames(law.Family).Zip<string, JsonNode?>([law.First, law.Second]);
        return Json.Object([("distribution", Words.Name(law.Family)), .. parameters]);
    }

    private static Scenario Read(JsonObject root)
    {
        Only(root, "schema", "name", "sizes", "alternative", "covariates", "at", "groups");
        var covariates = root.Texts("covariates");
        var arms = root.List("groups", group => ReadArm(group.AsObject(), covariates.Length));
        Require(arms.Length == 2, root, "groups", "hold two groups");
        var scenario = new Scenario(root.OptionalText("name") ?? "scenario", arms[0], arms[1])
        {
            Covariates = covariates,
        };
        scenario = scenario with
        {
            Sizes = root["sizes"] is null ? scenario.Sizes : ReadSizes(root),
            Alternative = root["alternative"] is null
                ? Alternative.TwoSided
                : root.Choice<Alternative>("alternative", '-'),
            Profiles = covariates.IsEmpty ? scenario.Profiles : root.List("at", Numbers),
        };
        return scenario.Check() is { } failure ? throw new FormatException(failure.Message) : scenario;
    }

    private static Arm ReadArm(JsonObject group, int covariates)
    {
        Only(
            group,
            [
                "cure",
                "incidence",
                "latency",
                "log_hazard_ratios",
                "covariates",
                "censoring",
                "truncation",
                "follow_up",
                "visit_interval",
            ]);
        var cure = group.OptionalNumber("cure");
        Require(cure is null != group["incidence"] is null, group, "cure", "be given, or else 'incidence'");
        ImmutableArray<double> zeros = [.. new double[covariates]];
        var incidence = cure is { } share ? [.. Arm.IncidenceOf(share), .. zeros] : Numbers(group.Need("incidence"));
        var arm = new Arm(incidence, ReadLaw(group.Need("latency")));
        return arm with
        {
            Censoring = group["censoring"] is { } censoring ? ReadLaw(censoring) : null,
            LogHazardRatios = group["log_hazard_ratios"] is { } ratios ? Numbers(ratios) : zeros,
            Covariates = group.List("covariates", ReadLaw),
            Truncation = group.OptionalNumber("truncation") ?? arm.Truncation,
            FollowUp = group.OptionalNumber("follow_up"),
            VisitInterval = group.OptionalNumber("visit_interval"),
        };
    }

    private static Law ReadLaw(JsonNode node)
    {
        var family = node.Choice<Family>("distribution");
        var names = Law.ParameterNames(family);
        Only(node.AsObject(), ["distribution", .. names]);
        return new(family, node.Number(names[0]), names.Length > 1 ? node.Number(names[1]) : 0);
    }

    private static ImmutableArray<double> Numbers(JsonNode node) => node is JsonArray array
        ? [.. array.Select(value => value.AsNumber(node.GetPath()))]
        : throw new FormatException($"'{node.GetPath()}' must be a list of numbers");

    private static void Only(JsonObject node, params string[] known)
    {
        if (node.Select(field => field.Key).Except(known).FirstOrDefault() is { } unknown)
        {
            throw new FormatException(
                $"'{node.GetPath()}' has the unknown field {Words.Quote(unknown)}. It may have "
                    + $"{string.Join(", ", known)}"
            );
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
