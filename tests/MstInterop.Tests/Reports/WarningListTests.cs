using MstInterop.Reports;

namespace MstInterop.Tests.Reports;

/// <summary>In text and on the page, the gravest warning is first, and one thing is said once for all groups.</summary>
public class WarningListTests
{
    private static readonly Comparison Two = Mst.Compare(Trial.Of("1 2 9+", "3 4 9+").Data);

    [Fact]
    public void The_gravest_warning_is_first_and_one_that_only_informs_is_last()
    {
        string[] codes = ["one_sided", "some_new_code", "few_events", "poor_fit", "background_too_high"];
        var result = Two with { Warnings = [.. codes.Select(code => new AnalysisWarning(code, "Seen.", null))] };
        Assert.All(
            [result.ToText(), result.ToHtml()],
            output =>
                Assert.Equal(codes.Reverse(), codes.OrderBy(code => output.IndexOf(code, StringComparison.Ordinal))));
    }

    [Theory]
    [InlineData("Group 'A' is odd.", "Group 'B' is odd.", "Each group is odd. Mend it.")]
    [InlineData("In group 'A', 8 of 9.", "In group 'B', 7.5 of 9.", "In each group, 8 (A) and 7.5 (B) of 9. Mend it.")]
    [InlineData("Group 'A' is odd.", "Group 'B' is even.", "Group 'A' is odd.|Group 'B' is even. Mend it.")]
    [InlineData("In group 'A', 'x 1'.", "In group 'B', 'x 2'.", "In group 'A', 'x 1'.|In group 'B', 'x 2'. Mend it.")]
    [InlineData("Group 'A' has 1.", "Group 'A' has 2.", "Group 'A' has 1.|Group 'A' has 2. Mend it.")]
    public void Only_warnings_that_differ_in_their_group_and_figures_become_one(
        string first, string second, string items)
    {
        var result = Two with { Warnings = [new("odd", first, "Mend it."), new("odd", second, "Mend it.")] };
        var lines = result.ToText().Split('\n').Where(line => line.StartsWith("- odd: ", StringComparison.Ordinal));
        Assert.Equal(items.Split('|'), lines.Select(line => line["- odd: ".Length..]));
        Assert.Equal(items.Split('|').Length, result.ToHtml().Split("<code>odd</code>").Length - 1);
    }

    [Fact]
    public void Some_of_several_groups_are_named()
    {
        var result =
            Mst.Compare(new Trial([.. Trial.Of("1 2 9+", "3 4 9+").Rows, new(2, true, "C"), new(9, false, "C")]).Data);
        result =
            result with { Warnings = [new("odd", "Group 'A' is odd.", null), new("odd", "Group 'C' is odd.", null)] };
        Assert.Contains("- odd: Each of groups 'A' and 'C' is odd.\n", result.ToText());
    }
}
