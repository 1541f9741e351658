using System.Diagnostics;
using static MstInterop.Tests.Storage.StoredJson;

namespace MstInterop.Tests.Storage;

public class VersionTests
{
    private static readonly string[] Stamp = Ran.Process(Ran.MstProcess("--version")).Output.Trim().Split('+');

    private static string? Commit => Stamp.ElementAtOrDefault(1);

    [Fact]
    public void The_command_has_the_version_of_the_R_package()
    {
        var description = File.ReadLines(Path.Combine(Needs.Root, "interop", "r", "mstinterop", "DESCRIPTION"));
        Assert.Contains($"Version: {Stamp[0]}", description);
    }

    [SkippableFact]
    public void A_build_from_a_checkout_names_a_commit_of_it()
    {
        Skip.IfNot(Path.Exists(Path.Combine(Needs.Root, ".git")), "This is no checkout");
        var git = Needs.Program("git", "git.exe");
        var asked = new ProcessStartInfo(git, ["-C", Needs.Root, "cat-file", "-t", $"{Commit}"]);
        Assert.Equal("commit", Ran.Process(asked).Output.Trim());
    }

    [Theory]
    [InlineData("compare --permutations 0 FILE")]
    [InlineData("fit --by sex --variance sandwich FILE")]
    [InlineData("simulate --setting I.1 --repetitions 2")]
    [InlineData("power --setting I.1 --sizes 20,20 --repetitions 2 --permutations 0")]
    [InlineData("power --groups A,B --sizes 20,20 --repetitions 2 --permutations 0 FILE")]
    public void Every_format_names_the_version_and_the_commit(string command)
    {
        Ran As(string format) =>
            Ran.Mst([.. command.Split(' ').Select(word => word == "FILE" ? TrialFile : word), "--format", format]);
        Assert.Equal((Stamp[0], Commit), ((string?)As("json").Json["version"], (string?)As("json").Json["commit"]));
        var name = Commit is null ? Stamp[0] : $"{Stamp[0]}+{Commit[..7]}";
        Assert.Contains($"mst {name},", As("text").Output.Replace('\n', ' '));
        var csv = As("csv").Output.Split('\n');
        Assert.Contains(",version,seed,commit", csv[0]);
        Assert.Contains($",{Stamp[0]},1,{Commit}", csv[1]);
    }
}
