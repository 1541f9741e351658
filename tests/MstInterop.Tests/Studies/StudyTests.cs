using System.Text.Json;
using MstInterop.Core.Simulation;
using MstInterop.Studies;

namespace MstInterop.Tests.Studies;

/// <summary>Studies as a library. The command's tests cover the numbers.</summary>
public class StudyTests
{
    private static readonly Scenario Cures = new("cures", ArmOf(0.6), ArmOf(0.3)) { Sizes = (30, 30) };
    private static readonly StudyOptions Quick = new() { Repetitions = 60, Analysis = new() { Permutations = 39 } };

    public static TheoryData<StudyOptions, string> Unusable => new()
    {
        { new() { Analysis = new() { Landmark = 1 } }, "Leave out Landmark" },
        { new() { Analysis = new() { RmstHorizon = 1 } }, "Leave out RmstHorizon" },
        { new() { Analysis = new() { Covariates = ["age"] } }, "its own groups, covariates" },
        { new() { Analysis = new() { Alternative = Alternative.Less } }, "study's own options" },
        { new() { Repetitions = 0 }, "repetitions" },
        { new() { Sizes = (1, 9) }, "2 subjects" },
    };

    [Theory]
    [MemberData(nameof(Unusable))]
    public void What_a_study_cannot_use_is_refused_by_name(StudyOptions options, string cause) =>
        Assert.Contains(cause, Assert.Throws<MstException>(() => Study.Of(Cures, options)).Message);

    [Fact]
    public void Shards_that_went_through_JSON_merge_to_the_whole_result()
    {
        var study = Study.Of(Cures, Quick);
        (string, Shard) Part(int index) => ($"{index}", Shard.FromJson(study.Run(study.Start(index, 3)).ToJson()));
        var whole = study.Simulate();
        Assert.Equal(whole, Shard.Merge([Part(2), Part(3), Part(1)]));
        Close.To(0.3, whole.GetRow(Quantity.CureDifference, InferenceMethod.Permutation).Contrast.Truth);
        Assert.Throws<MstException>(() => Part(1).Item2.ToResult());
        Assert.Throws<MstException>(() => Study.Of(Cures).Run(study.Start()));
    }

    [Fact]
    public void Results_and_scenarios_come_back_from_JSON()
    {
        var adjusted = Study.Of(
            Scenarios.BuiltIn("II.1"),
            Quick with
            {
                Analysis = new() { Variance = VarianceMethod.Sandwich },
            });
        var simulated = adjusted.Simulate();
        var sizes = Study.Of(Cures, Quick).SizesFor(0.8, maxSize: 100);
        Assert.Null(sizes.GetAnswer(Quantity.MstDifference).Sizes);
        Assert.Contains("raise MaxSize", Assert.Single(sizes.Warnings).Message);

        Assert.Equal(simulated, StudyResult.FromJson(simulated.ToJson()));
        Assert.Equal(sizes, PowerResult.FromJson(sizes.ToJson()));
        Assert.Equal(simulated, JsonSerializer.Deserialize<StudyResult>(JsonSerializer.Serialize(simulated)));
        Assert.Equal(sizes, JsonSerializer.Deserialize<PowerResult>(JsonSerializer.Serialize(sizes)));
        Assert.All(PaperSettings.All, scenario => Assert.Equal(scenario, Scenarios.FromJson(scenario.ToJson())));
    }

    private static Arm ArmOf(double cure) => new(Arm.IncidenceOf(cure), new(Family.Exponential, 1));
}
