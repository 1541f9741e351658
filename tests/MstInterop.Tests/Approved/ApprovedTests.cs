using System.Text.RegularExpressions;

namespace MstInterop.Tests.Approved;

/// <summary>Every word and number that a reader sees, against files that were read beside their JSON.</summary>
public class ApprovedTests : Scratch
{
    [Theory]
    [MemberData(nameof(Cases.Names), MemberType = typeof(Cases))]
    public void The_outputs_are_the_approved_ones(string name)
    {
        var run = Cases.Named(name);
        var text = run.Run(run.Also.HasFlag(Also.Page) ? ["--report", At("page.html")] : []).Output;
        List<string> blocks = [$"$ mst {run.Command}", .. Prose.Blocks(text)];
        if (run.Also.HasFlag(Also.Details))
        {
            text = run.Run("--details").Output;
            string Shortened(string block) =>
                blocks.Contains(block) && block.Contains('\n') ? $"{block.Split('\n')[0]} [as above]" : block;
            blocks = [.. blocks, "==== With --details", .. Prose.Blocks(text).Select(Shortened)];
        }

        if (run.Also.HasFlag(Also.Page))
        {
            var words = new PageWords(text).Of(File.ReadAllText(At("page.html")));
            blocks = [.. blocks, "==== The page", string.Join('\n', words)];
        }

        Approval.Check($"{name}.txt", WithoutFolders(string.Join("\n\n", blocks)).Split('\n'));
        Assert.DoesNotMatch($"(?m)^(?!mst ).{{{Prose.ScreenWidth + 1}}}", text);
        if (run.Also.HasFlag(Also.Csv))
        {
            Approval.Check($"{name}.csv", CsvCells.Of(run.Run("--format", "csv").Output));
        }
    }

    [Fact]
    public void Every_approved_file_has_a_case() =>
        Assert.Empty(Directory.GetFiles(Approval.Folder).Select(Path.GetFileName)
            .Except([.. Cases.Files, .. RefusalTests.Files, .. PrintedTests.Files]));

    [Fact]
    public void Every_shared_sentence_is_in_an_approved_file()
    {
        var texts = string.Concat(Directory.GetFiles(Approval.Folder).Select(File.ReadAllText));
        Assert.All(Prose.Shared, shared => Assert.Contains(shared[0], texts));
    }

    [Fact]
    public void A_mismatch_lists_the_lines_that_changed() => Assert.Equal(
        ["   2 - b", "   2 + B", "   4 + d"],
        Approval.Changes(["a", "b", "c"], ["a", "B", "c", "d"], string.Equals));

    [Theory]
    [InlineData("mst,1.2346", true)]
    [InlineData("mst,1.235", false)]
    [InlineData("cure,1.2345", false)]
    [InlineData("mst,1.2345,", false)]
    public void Only_the_last_digit_of_a_CSV_number_may_differ(string found, bool isSame) =>
        Assert.Equal(isSame, Approval.HaveSameCells("mst,1.2345", found));

    /// <summary>A study's command has its scenario as it was typed, in quotes if the folder needs them.</summary>
    private static string WithoutFolders(string text) =>
        Regex.Replace(text, $@"'?{Regex.Escape(Needs.Root)}\S*[/\\]([\w.-]+)'?", "$1");
}
