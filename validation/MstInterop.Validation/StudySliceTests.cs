using MstInterop.Paper;
using MstInterop.Studies;

namespace MstInterop.Validation;

/// <summary>A small seeded slice of each long study.</summary>
public class StudySliceTests
{
    [Theory]
    [InlineData("I.2", 50, 1000)]
    [InlineData("I.9", 100, 1000)]
    [InlineData("II.1", 200, 300)]
    public void Coverage_and_rejection_agree_with_the_independent_rerun(string setting, int size, int repetitions)
    {
        var cells = PublishedCell
            .All.Where(cell =>
                cell.Setting == setting && cell.Sizes.First == size && cell.Rerun.Length > 0 && cell.Measure != "length"
            )
            .ToList();
        var run = Runs.Of(
            cells[0].Scenario,
            cells[0].Sizes,
            repetitions,
            new() { Bootstrap = 100, BootstrapScheme = BootstrapScheme.ByStatus }
        );
        Assert.All(
            cells,
            cell =>
                Assert.False(
                    cell.DiffersFromRerun(cell.Measured(run.Row(cell.Method, cell.Profile)), repetitions),
                    $"{cell}"
                )
        );
    }

    [Fact]
    public void The_small_sample_interval_covers_in_the_hardest_cell_and_stays_short_in_an_easy_one()
    {
        var hard = Runs.Of(Scenarios.BuiltIn("I.2"), (50, 25), 1000, new() { SmallSample = true });
        Assert.InRange(hard.Row(InferenceMethod.SmallSample).Coverage.Value!.Value, 0.90, 1);
        var easy = Runs.Of(Scenarios.BuiltIn("I.5"), (100, 100), 200, new() { SmallSample = true });
        Assert.InRange(
            (
                easy.Row(InferenceMethod.SmallSample).Length.Value / easy.Row(InferenceMethod.Permutation).Length.Value
            )!.Value,
            0.9,
            1.2
        );
    }

    [Fact]
    public void Newton_reaches_EMs_likelihood() =>
        Assert.All(
            Enumerable.Range(0, 100),
            index => Assert.InRange(SolverStudy.Compare(SolverStudy.Generate(index)).Gap, -1e-6, double.MaxValue));

    [Theory]
    [InlineData(6473)]
    [InlineData(6687)]
    public void Complete_separation_by_a_continuous_covariate_levels_off(int index) =>
        Assert.Equal("Boundary", SolverStudy.Compare(SolverStudy.Generate(index)).Outcome);

    [Fact]
    public void The_hazards_test_holds_its_size_and_finds_crossing_hazards()
    {
        Assert.All(
            HazardsStudy.Rejections(HazardsStudy.Proportional(Scenarios.BuiltIn("II.1").First), 2000),
            size => Assert.InRange(size, 0.03, 0.07));
        Assert.InRange(HazardsStudy.Rejections(HazardsStudy.Crossing(2), 200)[1], 0.9, 1);
    }
}
