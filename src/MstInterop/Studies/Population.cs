using System.Text.Json.Nodes;
using MstInterop.Analysis;
using MstInterop.Core.Resampling;
using MstInterop.Core.Samples;
using MstInterop.Core.Simulation;

namespace MstInterop.Studies;

/// <summary>Where a study's samples come from, and what is true there.</summary>
/// <param name="Name">Its name in reports.</param>
/// <param name="Description">What a stored study keeps of it.</param>
/// <param name="Model">The model to fit, or null without covariates.</param>
/// <param name="Truth">The true value of a difference, by quantity and profile.</param>
/// <param name="DrawGroup">Draws subjects of group 0 or 1.</param>
internal sealed record Population(string Name, JsonObject Description, ModelSpecification? Model, Func<Quantity, int, double> Truth, Func<int, int, RandomStream, IEnumerable<Subject>> DrawGroup)
{
    public static Population Of(Scenario scenario)
    {
        ImmutableArray<int> columns = [.. Enumerable.Range(0, scenario.Covariates.Length)];
        var profiles = scenario.Profiles.Select(values => scenario.Covariates.Zip(values).Aggregate(Profile.Typical, (profile, pair) => profile.With(pair.First, pair.Second)));
        double True(Arm arm, Quantity quantity, int profile) =>
            quantity == Quantity.CureDifference ? arm.Cure(scenario.Profiles[profile].AsSpan()) : arm.Mst(scenario.Profiles[profile].AsSpan());
        return new(
            scenario.Name,
            ScenarioJson.Write(scenario),
            columns.IsEmpty ? null : new(new(scenario.Covariates, columns, columns), [.. profiles], new(scenario.Profiles)),
            (quantity, profile) => True(scenario.First, quantity, profile) - True(scenario.Second, quantity, profile),
            (group, count, stream) => (group == 0 ? scenario.First : scenario.Second).Draw(count, stream));
    }

    /// <summary>A pilot study's subjects, drawn with replacement within each group. Its estimates are then the truth.</summary>
    public static Population Of(SurvivalData data, Comparison pilot)
    {
        var options = pilot.Options;
        var (first, second, samples, design) = PreparedGroups.Of(data, options);
        return new(
            $"pilot data, {first} minus {second}",
            new() { ["pilot_sha256"] = data.Source?.Sha256, ["groups"] = new JsonArray(first, second) },
            options.IsAdjusted ? ModelSpecification.Of(design, options, samples.Pooled) : null,
            (quantity, profile) => pilot.GetContrast(quantity, profile: profile).Estimate
                ?? throw new MstException(FailureKind.NotConverged, "The pilot's model is at a boundary and has no estimate at some profile. Use fewer covariates."),
            (group, count, stream) => Resample(group == 0 ? samples.First : samples.Second, count, stream))
        {
            Warnings = [.. pilot.Warnings, AnalysisWarning.Of("pilot", "The pilot's differences are taken as true, although they are uncertain. Check the plan against a scenario with the smallest difference that matters.")],
        };
    }

    /// <summary>What to know about the data behind it.</summary>
    public ImmutableArray<AnalysisWarning> Warnings { get; init; } = [];

    /// <summary>The first group's subjects, then the second's.</summary>
    public Subject[] Draw((int First, int Second) sizes, Seed seed) => [.. DrawGroup(0, sizes.First, seed.Stream(0)), .. DrawGroup(1, sizes.Second, seed.Stream(1))];

    public TwoSamples DrawSamples((int First, int Second) sizes, Seed seed)
    {
        var subjects = Draw(sizes, seed);
        var inFirst = new bool[subjects.Length];
        inFirst.AsSpan(0, sizes.First).Fill(true);
        return TwoSamples.Of(
            Array.ConvertAll(subjects, subject => subject.Time),
            Array.ConvertAll(subjects, subject => subject.IsEvent),
            inFirst,
            [.. subjects[0].Covariates.Select((_, j) => subjects.Select(subject => subject.Covariates[j]).ToImmutableArray())]);
    }

    private static IEnumerable<Subject> Resample(Sample sample, int count, RandomStream stream)
    {
        for (var i = 0; i < count; i++)
        {
            var row = stream.Below(sample.Count);
            yield return new(sample.Times[row], sample.Events[row], [.. sample.Covariates.Select(column => column[row])]);
        }
    }
}
