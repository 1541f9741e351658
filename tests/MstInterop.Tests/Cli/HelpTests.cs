using System.Diagnostics;
using System.Text.RegularExpressions;

namespace MstInterop.Tests.Cli;

public class HelpTests : Scratch
{
    public static TheoryData<string> Commands =>
    [
        "", "compare", "fit", "models", "predict", "report", "crosscheck", "crosscheck fit", "verify", "selftest",
        "simulate", "merge", "power", "completion",
    ];

    [Theory]
    [MemberData(nameof(Commands))]
    public void The_short_help_fits_a_screen_and_has_two_examples_with_real_options(string command)
    {
        var lines = Help(command, "-h");
        Assert.InRange(lines.Length, 5, 40);
        var examples = lines.SkipWhile(line => line != "Examples:").Skip(1).TakeWhile(line => line != "").ToList();
        Assert.Equal(2, examples.Count);
        foreach (var example in examples.Where(line => line.StartsWith("  mst ", StringComparison.Ordinal)))
        {
            var known = Help(example.Split(' ')[3], "--help").Select(line => line.Trim().Split(' ')[0]);
            Assert.Empty(Regex.Matches(example, "--[a-z-]+").Select(flag => flag.Value).Except(known));
        }
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void The_whole_help_keeps_within_100_columns_and_describes_every_option(string command)
    {
        var lines = Help(command, "--help");
        Assert.All(lines, line => Assert.InRange(line.Length, 0, 100));
        var entries = string.Join('\n', lines).Split("\n  --").Skip(1);
        Assert.All(entries, entry => Assert.Matches(@"^\S+( \S+)?( {2,}|\n {30})[A-Z]", entry));
    }

    [Theory]
    [InlineData("mst co", "compare completion")]
    [InlineData("mst crosscheck f", "fit")]
    [InlineData("mst compare data.csv --ho", "--horizon")]
    [InlineData("mst compare data.csv --model log", "lognormal loglogistic")]
    [InlineData("mst fit data.csv  --format ", "text json csv")]
    [InlineData("mst compare data.csv --horizon ", "auto")]
    [InlineData("mst compare data.csv --output ", "")]
    [InlineData("mst fit data.csv --rm", "")]
    public void Completion_offers_what_may_come_next(string typed, string candidates) =>
        Assert.Equal(candidates, Ran.Mst("completion", "zsh", $"--line={typed}").Output.Trim().Replace('\n', ' '));

    [SkippableFact]
    public void The_script_for_bash_completes_a_line_without_running_it()
    {
        Skip.If(OperatingSystem.IsWindows());
        var mst = Ran.MstProcess();
        var script = $$"""
            mst() { "$PROGRAM" {{string.Join(' ', mst.ArgumentList.Select(word => $"'{word}'"))}} "$@"; }
            {{Ran.Mst("completion", "bash").Output}}
            COMP_LINE='mst compare $(>made) --link p' COMP_POINT=99
            _mst
            echo "${COMPREPLY[@]}"
            """;
        var start = new ProcessStartInfo("bash", ["-c", script]) { WorkingDirectory = Folder };
        start.Environment["PROGRAM"] = mst.FileName;
        Assert.Equal("probit\n", Ran.Process(start).Output);
        Assert.False(File.Exists(At("made")));
    }

    [Fact]
    public void One_error_names_all_missing_columns_and_its_command_works()
    {
        var refused = Ran.Mst("compare", Needs.Example("adtte.csv"), "--where", "PARAMCD=OS", "--event", "dead");
        refused.IsRefusal(2, "no column 'time', no column 'dead' and no column 'group'");
        Assert.EndsWith("--where PARAMCD=OS --time AVAL --censor CNSR --group TRTP\n", refused.Error);
        var proposed = refused.Error.Split('\n')[1].Split(' ', StringSplitOptions.RemoveEmptyEntries)[^8..];
        Assert.Equal(0, Ran.Mst(["compare", Needs.Example("adtte.csv"), .. proposed]).Code);
    }

    [Fact]
    public void Missing_covariates_are_named_together_and_a_proposed_name_stays_text()
    {
        Ran.Mst("compare", Needs.Example("colon.csv"), "--covariates", "agee,stage")
            .IsRefusal(2, "no column 'agee' (did you mean 'age'?) and no column 'stage'");
        Ran.Mst("days $(x),event,arm\n1,1,a\n2,0,b\n3,1,b\n"u8.ToArray(), "compare", "-")
            .IsRefusal(2, "mst compare - --time 'days $(x)' --group arm");
    }

    private static string[] Help(string command, string flag) =>
        Ran.Mst([.. command.Split(' ', StringSplitOptions.RemoveEmptyEntries), flag]).Output.TrimEnd().Split('\n');
}
