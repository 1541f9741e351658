using System.Text.Json.Nodes;
using MstInterop.Core;
using MstInterop.Core.Simulation;

namespace MstInterop.Studies;

/// <summary>Where a study's samples come from, how they are fitted, and what is true there.</summary>
internal sealed record Population
{
    /// <summary>Its name in reports.</summary>
    public required string Name { get; init; }

    /// <summary>What a stored study keeps of it.</summary>
    public required JsonObject Description { get; init; }

    /// <summary>The data's columns, the estimator and the profiles, as a comparison would have them.</summary>
    public required PreparedComparison Analysis { get; init; }

    /// <summary>At each profile.</summary>
    public required ImmutableArray<TrueDifferences> Truth { get; init; }

    /// <summary>The truth at any horizon, if each replicate chooses its own. A pilot's is chosen once.</summary>
    public Func<double, Outcome<ImmutableArray<TrueDifferences>>>? TruthUntil { get; init; }

    public required Func<ImmutableArray<AssumedGroup>> Assumed { get; init; }

    public required (int First, int Second) Sizes { get; init; }

    public Alternative Alternative { get; init; }

    public required Func<(int First, int Second), Seed, Outcome<DrawnGroups>> Draw { get; init; }

    /// <summary>What to know about the data behind it.</summary>
    public ImmutableArray<AnalysisWarning> Warnings { get; init; } = [];

    public static Population Of(Scenario scenario, CompareOptions options)
    {
        Refusal.Require(
            options is { IsAdjusted: false, At: [], Groups: null, GroupList: [], Control: null },
            "A scenario brings its own groups, covariates and profiles.");
        Refusal.Require(
            options.BackgroundHazard is null,
            "A scenario has no background.",
            "Leave out {background_hazard}.");
        Profile Named(ImmutableArray<double> values) =>
            scenario
                .Covariates.Zip(values)
                .Aggregate(Profile.Typical, (profile, pair) => profile.With(pair.First, pair.Second));

        // Each replicate finds its own automatic horizon. This is the one that they tend to.
        scenario.Check().ThrowIfAny();
        var horizon = options.AutoHorizon
            ? Math.Min(scenario.First.FollowedBy(0.5), scenario.Second.FollowedBy(0.5))
            : options.Horizon;
        Refusal.Require(
            Estimators.TraitsOf(options).Extrapolates
                || !(horizon > Math.Min(scenario.First.FollowedBy(0), scenario.Second.FollowedBy(0))),
            "The horizon is beyond the scenario's follow-up.",
            "Choose an earlier {horizon}, or a parametric {model}.");
        var truth = (horizon is { } until ? scenario.TruthUntil(until) : scenario.Truth()).OrThrow();
        var named = options with
        {
            Horizon = horizon,
            AutoHorizon = false,
            Covariates = scenario.Covariates,
            At = scenario.Covariates.IsEmpty ? [] : [.. scenario.Profiles.Select(Named)],
        };
        return new()
        {
            Name = scenario.Name,
            Description = Scenarios.Write(scenario),
            Analysis = Mst.Prepare(ShapeOf(scenario), named),
            Truth = scenario.Covariates.IsEmpty ? truth[..1] : truth,
            TruthUntil = options.AutoHorizon ? scenario.TruthUntil : null,
            Assumed = () =>
                [
                    AssumedGroup.Of("1", scenario.First, scenario.Profiles[0]),
                    AssumedGroup.Of("2", scenario.Second, scenario.Profiles[0]),
                ],
            Sizes = scenario.Sizes,
            Alternative = scenario.Alternative,
            Draw = (sizes, seed) => (scenario with { Sizes = sizes }).Draw(seed),
        };
    }

    /// <summary>
    /// A pilot study's subjects, drawn with replacement within each group. Its estimates are then the truth.
    /// </summary>
    public static Population OfPilot(SurvivalData data, CompareOptions options)
    {
        var analysis = Mst.Prepare(data, options);
        var quick = options with { Permutations = 0, Variance = VarianceMethod.Information, SmallSample = false };
        var pilot = Mst.Compare(data, quick);
        var atBoundary = new Failure(
            FailureKind.NotConverged,
            "The pilot's model has no finite estimate at some profile.",
            new("Use fewer covariates, or another {model}."));
        double Estimate(Quantity quantity, int profile) =>
            pilot.GetContrast(quantity, profile: profile).Estimate ?? throw new MstException(atBoundary);
        TrueDifferences At(int profile) =>
            new(Estimate(Quantity.MstDifference, profile), Estimate(Quantity.CureDifference, profile));

        var (first, second) = analysis.Labels;
        var caution = new AnalysisWarning(
            "pilot",
            "The pilot's differences are taken as true, although they are uncertain.",
            "Check the plan against a scenario with the smallest difference that matters.");
        return new()
        {
            Name = $"pilot data, {first} minus {second}",
            Description = new()
            {
                ["pilot_sha256"] = data.Source?.Sha256,
                ["pilot_file"] = data.Source?.File,
                ["pilot_settings"] = JsonNode.Parse(data.Source?.Settings ?? "{}"),
                ["groups"] = new JsonArray(first, second),
            },
            Assumed = () =>
                [AssumedGroup.Of(first, analysis.Samples.First), AssumedGroup.Of(second, analysis.Samples.Second)],
            Analysis = analysis,
            Truth = [.. Enumerable.Range(0, analysis.Plan.Targets.Profiles.Length).Select(At)],
            Sizes = (analysis.Samples.First.Count, analysis.Samples.Second.Count),
            Draw = (sizes, seed) => DrawnGroups.FromPilot(analysis.Samples, sizes, seed),
            Warnings = [.. pilot.Warnings.Except(pilot.Options.Warnings()).Select(ForStudy), caution],
        };
    }

    /// <summary>A comparison's warning, without a remedy that a study would refuse.</summary>
    private static AnalysisWarning ForStudy(AnalysisWarning warning) =>
        warning.Changes.All(change => SettingValues.Named(change.Name)!.TakenBy.HasFlag(Takers.Pilot))
            ? warning
            : warning with { Remedy = null, Changes = [] };

    /// <summary>
    /// Two stand-in rows with a scenario's columns, so that the facade chooses the estimator for it too.
    /// </summary>
    private static SurvivalData ShapeOf(Scenario scenario) => SurvivalData.FromColumns(
        [0, 0],
        [true, true],
        Categories.FromCodes(["1", "2"], [0, 1]),
        scenario.Covariates.Select(name => new Covariate(name, [0, 0])));
}
