using MstInterop.Paper;

namespace MstInterop.Validation;

/// <summary>The calibration study with few trials, and its published table against today's settings.</summary>
public class CalibrationTests
{
    private static IEnumerable<Design> Allowed =>
        Design.Singles.Concat(Design.Pairs).Where(design => design.Refusal is null);

    public static TheoryData<string> Broken => [.. AssumptionStudy.Cases.Select(each => each.Name)];

    [Fact]
    public void The_published_table_has_every_allowed_pair_of_options_and_no_other()
    {
        var rows = CalibrationStudy.RowsOf(File.ReadLines(Path.Combine(Needs.Root, CalibrationStudy.Published)));
        Assert.Equal(Allowed.Select(design => design.Name).Order(), rows.Keys.Order());
    }

    [Fact]
    public void Every_option_by_itself_is_allowed() =>
        Assert.All(Design.Singles, design => Assert.Null(design.Refusal));

    /// <summary>
    /// An interval that covers 94% misses 9 of 24 with a chance of 1e-5, so a gross fault in one design shows. Over all
    /// designs the error is 0.3%, so a slight one that many share shows too.
    /// </summary>
    [Fact]
    [Trait("Category", "Slow")]
    public void Every_pair_of_options_covers_the_truth_and_is_seldom_warned_of()
    {
        const int Trials = 24;
        var cells = Allowed.Select(design => new Cell(design).Run(Trials)).ToList();
        Assert.Empty(cells.Where(cell => cell.Coverage.Min(row => row.Share) < 15.5 / Trials)
            .Select(cell => cell.Design.Name));
        Assert.InRange(cells.Average(cell => cell.Coverage.Average(row => row.Share)), 0.93, 0.97);
        Assert.InRange(cells.Average(cell => cell.Warned), 0, 0.1);
    }

    /// <summary>The published share is at most 16%, and 40 trials exceed 35% with a chance of 0.001 then.</summary>
    [Theory]
    [Trait("Category", "Slow")]
    [MemberData(nameof(Broken))]
    public void A_broken_assumption_seldom_gives_a_false_conclusion_without_a_warning(string name) =>
        Assert.InRange(AssumptionStudy.Cases.Single(each => each.Name == name).Run(40).Unwarned, 0, 0.35);
}
