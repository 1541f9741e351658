namespace MstInterop.Tests.Cli;

/// <summary>An output option does what it seems to, or says that it does not.</summary>
public class OutputOptionTests : Scratch
{
    private static readonly string[] Study = ["simulate", "--setting", "I.1"];

    [Theory]
    [InlineData("--report", "x.pdf", "--report FILE.html")]
    [InlineData("--report", "x.json", "--output writes JSON")]
    [InlineData("--output", "x.XLSX", ".csv")]
    [InlineData("--output", "x.json.gz", "compress")]
    [InlineData("--output", "x.html", "--report")]
    [InlineData("--output", "x.tsv", ".csv")]
    [InlineData("--script", "x.rds", ".R")]
    [InlineData("--plots", "x.png", "folder")]
    public void A_name_that_promises_another_format_is_refused(string option, string name, string remedy)
    {
        Ran.Mst("crosscheck", "absent.csv", option, At(name)).IsRefusal(2, name, remedy);
        Assert.Empty(Directory.GetFileSystemEntries(Folder));
    }

    [Fact]
    public void Generated_data_are_csv_only() =>
        Ran.Mst([.. Study, "--write-data", At("x.parquet")]).IsRefusal(2, ".csv");

    [Theory]
    [InlineData("x.json", "", "{", false)]
    [InlineData("x.v2", "", "Simulation", false)]
    [InlineData("x.txt", "--format=json", "{", false)]
    [InlineData("x.csv", "--format=json", "{", true)]
    [InlineData("x.json", "--format=text", "Simulation", true)]
    [InlineData("x.csv", "--shard=1/2", "{", true)]
    public void A_chosen_format_wins_over_the_name(string name, string option, string start, bool warns)
    {
        var options = option.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var ran = Ran.Mst([.. Study, "--repetitions=2", "--output", At(name), .. options]);
        Assert.StartsWith(start, File.ReadAllText(At(name)));
        Assert.Equal(warns, ran.Error.Contains("misleading_name"));
    }

    [Theory]
    [InlineData("--curves", true)]
    [InlineData("--curves --format=csv", true)]
    [InlineData("--curves --format=json", false)]
    [InlineData("--time-unit=days --format=json", true)]
    [InlineData("--time-unit=days --report=-", false)]
    public void The_result_names_an_option_that_nothing_shows(string options, bool warns)
    {
        var ran = Ran.Mst(["compare", Colon, "--permutations=0", .. options.Split(' ')]);
        Assert.Equal((0, warns), (ran.Code, ran.Output.Contains("option_ignored")));
    }

    [Theory]
    [InlineData("--write-data=-", "--format=json")]
    [InlineData("--write-data=-", "--output=unused.xlsx")]
    [InlineData("--write-data=-", "--shard=1/2")]
    [InlineData("--write-data=-", "--resume")]
    [InlineData("--write-data=-", "--checkpoint=unused")]
    [InlineData("--write-data=-", "--repetitions=5")]
    [InlineData("--shard=1/500", "--format=csv")]
    [InlineData("--shard=1/500", "--variance=bootstrap")]
    public void Without_a_result_the_warning_goes_to_standard_error(string mode, string option)
    {
        var without = Ran.Mst([.. Study, mode]);
        var ran = Ran.Mst([.. Study, mode, option]);
        Assert.Equal((0, without.Output, ""), (ran.Code, ran.Output, without.Error));
        Assert.Matches($"option_ignored: .* Leave out {option.Split('=')[0]},", ran.Error);
    }
}
