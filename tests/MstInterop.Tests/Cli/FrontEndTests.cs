namespace MstInterop.Tests.Cli;

/// <summary>What the command offers to the packages that run it.</summary>
public class FrontEndTests : Scratch
{
    /// <summary>JSON does not hold what the figures of permutations and of late events are drawn from.</summary>
    [Theory]
    [InlineData("compare", "--permutations=0 --horizon=1000")]
    [InlineData("compare", "--by=sex")]
    [InlineData("fit", "--variance=sandwich")]
    [InlineData("models", "--where=group=Obs")]
    public void A_stored_result_is_shown_as_it_was(string command, string flag)
    {
        Ran.Mst([command, Colon, .. flag.Split(' '), "--curves", "--output", At("result.json")]);
        var first = Ran.Mst([command, Colon, .. flag.Split(' '), "--report", At("first.html")]);
        var again = Ran.Mst("report", At("result.json"), "--report", At("again.html"));
        Assert.Equal(first.Output, again.Output);
        Assert.Equal(File.ReadAllText(At("first.html")), File.ReadAllText(At("again.html")));
    }

    [Fact]
    public void The_words_are_the_texts_and_name_a_profile_by_its_label()
    {
        string[] command =
            ["fit", Colon, "--covariates=age", "--variance=sandwich", "--at=age=30,.label=\"30, say\""];
        var answer = $"{Ran.Mst([.. command, "--words", "--format=json"]).Json["answer"]}";
        Assert.StartsWith("At 30, say, ", answer);
        Assert.Contains(answer, Ran.Mst(command).Output.ReplaceLineEndings(" "));
    }

    [Fact]
    public void A_table_from_memory_verifies_by_its_numbers_alone()
    {
        var lines = File.ReadAllLines(Colon);
        var quoted = Write("quoted.csv", string.Join('\n', lines).Replace("Obs", "\"Obs\""));
        var changed = Write("changed.csv", string.Join('\n', lines.SkipLast(1)));
        Ran.Mst("compare", Colon, "--permutations=9", "--output", At("file.json"));
        Ran.Mst("compare", quoted, "--permutations=9", "--output", At("memory.json"), "--in-memory");
        Assert.Equal(1, Ran.Mst("verify", At("file.json"), quoted).Code);
        Assert.Equal(0, Ran.Mst("verify", At("file.json"), quoted, "--in-memory").Code);
        Assert.Equal(0, Ran.Mst("verify", At("memory.json"), Colon).Code);
        Assert.Equal(1, Ran.Mst("verify", At("memory.json"), changed).Code);
    }
}
