using System.Text.Json.Nodes;
using MstInterop.Core.Simulation;
using MstInterop.Reports.Analyses;
using MstInterop.Reports.Layout;
using MstInterop.Reports.Origins;
using MstInterop.Studies;
using static MstInterop.Words;

namespace MstInterop.Reports.Studies;

/// <summary>All that a study assumes: where its subjects come from, and how each replicate is analysed.</summary>
internal sealed class StudyAssumptions(StudySettings settings, string version, string? commit, ReportOptions options)
{
    private readonly JsonNode population = JsonNode.Parse(settings.Population)!;

    public bool IsOfPilot => population.AsObject().ContainsKey("pilot_sha256");

    /// <summary>A scenario has no file's hash, as it is stored whole.</summary>
    public Origin Origin => new(
        population.OptionalText("pilot_file"),
        population.OptionalText("pilot_sha256"),
        population["pilot_settings"] ?? new JsonObject(),
        version,
        settings.Seed)
    {
        Commit = commit,
    };

    public string OriginLine =>
        IsOfPilot ? Origin.Line("drawn with replacement within each group") : $"{Origin.Run}.";

    public string Analysis
    {
        get
        {
            var model = new FitOptions { Model = settings.Model, Link = settings.Link, Firth = settings.Firth };
            var usesModel = ModelWords.IsChosen(model) || HasCovariates;
            var variance = settings.Variance == VarianceMethod.Bootstrap
                ? $"{Count(settings.Bootstrap)} {Name(settings.BootstrapScheme, '-')} bootstrap resamples"
                    + (settings.Permutations > 0 ? $" ({Count(settings.InnerBootstrap)} in each permutation)" : "")
                : $"the {Name(settings.Variance)} variance";
            var sides = settings.Alternative == Alternative.TwoSided
                ? "two-sided"
                : $"one-sided ({Name(settings.Alternative)})";
            var method = usesModel ? $"the {Estimators.TraitsOf(model).Title} model, with {variance}" : "Kaplan-Meier";
            string?[] sentences =
            [
                $"The groups are compared by {method}.",
                .. ModelWords.Notes(model),
                settings.Horizon is { } horizon
                    ? $"The horizon is {(settings.AutoHorizon ? "automatic, near " : "")}{Time(horizon)}."
                    : null,
                $"Tests are {sides} at {Level(Math.Round(1 - settings.Level, 12))}, "
                    + $"with {Count(settings.Permutations, "permutation")}.",
                "Subjects are independent, and so is their censoring.",
            ];
            return string.Join(' ', sentences.OfType<string>());
        }
    }

    /// <summary>Whether the rows are at profiles.</summary>
    public required bool HasCovariates { get; init; }

    /// <summary>The columns that every row of a CSV table ends with.</summary>
    public JsonObject ToColumns()
    {
        var columns = IsOfPilot
            ? Origin.ToColumns()
            : new() { ["scenario"] = settings.Name, ["version"] = version, ["seed"] = settings.Seed };
        columns["commit"] = commit;
        columns["horizon"] = settings.Horizon;
        return columns;
    }

    public Section Table(ImmutableArray<AssumedGroup> groups)
    {
        var scenario = IsOfPilot ? null : Scenarios.FromJson(settings.Population);
        var at = scenario is { Covariates.IsEmpty: false } ? ", at the first profile" : "";
        string[] labels = IsOfPilot ? [.. population.Texts("groups")] : ["Group 1", "Group 2"];
        string[][] truths = groups.IsEmpty ? [] :
        [
            [$"Cure fraction{at}", .. groups.Select(group => Percent(group.Cure))],
            [$"MST of the uncured{at}", .. groups.Select(group => Time(group.Mst))],
        ];
        return new("Assumptions", [["", .. labels], .. truths, .. scenario is null ? [] : Rows(scenario)], Analysis);
    }

    /// <summary>A scenario is given whole, so that the page is enough to repeat the study.</summary>
    public Section Record() => IsOfPilot
        ? new("What was analysed", [["Item", "Value"], .. Origin.ToRows()])
        : new("What was analysed", [], $"The scenario: {Json.Text(population)}");

    private static string Described(Law? law)
    {
        if (law is null)
        {
            return "none";
        }

        double[] values = [law.First, law.Second];
        var parameters = Law.ParameterNames(law.Family).Zip(values, (name, value) => $"{name} {Number(value)}");
        return $"{Name(law.Family)} ({string.Join(", ", parameters)})";
    }

    private string Time(double time) => $"{Number(time)} {options.TimeUnit}".TrimEnd();

    private IEnumerable<string[]> Rows(Scenario scenario)
    {
        string[] Row(string name, Func<Arm, string> cell) => [name, cell(scenario.First), cell(scenario.Second)];
        yield return Row("Times of the uncured", arm => Described(arm.Latency));
        yield return Row("Those times end at their quantile", arm => Level(arm.Truncation));
        yield return Row("Censoring", arm => Described(arm.Censoring));
        yield return Row("End of follow-up", arm => Time(arm.FollowedBy(0)));
        yield return Row("Visits", arm => arm.VisitInterval is { } step ? $"every {Time(step)}" : "continuous");
        yield return Row(
            "Log odds of being uncured",
            arm => double.IsFinite(arm.Incidence[0]) ? Number(arm.Incidence[0]) : "nobody is cured");
        foreach (var (j, name) in scenario.Covariates.Index())
        {
            yield return Row(name, arm => Described(arm.Covariates[j]));
            yield return Row($"{name}: log odds ratio of being uncured", arm => Number(arm.Incidence[j + 1]));
            yield return Row($"{name}: log hazard ratio", arm => Number(arm.LogHazardRatios[j]));
        }
    }
}
