extern alias cli;

using System.Xml.Linq;

namespace MstInterop.Tests.Cli;

/// <summary>What differs on Windows, as far as any system can test it. The script .ci/platforms has the rest.</summary>
public class PlatformTests : Scratch
{
    [Theory]
    [InlineData("age,sex", "age,sex", "age,sex")]
    [InlineData("age<70 & it's", "\"age<70 & it's\"", "\"age<70 & it's\"")]
    [InlineData(@"C:\a b\c.csv", @"""C:\a b\c.csv""", @"""C:\a b\c.csv""")]
    [InlineData("\"a,b\",c", "'\"a,b\",c'", "\"\"\"a,b\"\",c\"")]
    [InlineData("$a's %b%", @"'$a'\''s %b%'", "\"$a's \"^%\"b\"^%\"\"")]
    [InlineData(@"plots\", @"'plots\'", @"""plots\\""")]
    public void An_argument_is_quoted_alike_for_all_shells_where_it_can_be(string text, string sh, string cmd)
    {
        Assert.Equal(sh, cli::MstInterop.Words.ForShell(text, isWindows: false));
        Assert.Equal(cmd, cli::MstInterop.Words.ForShell(text, isWindows: true));
    }

    [Fact]
    public void Merge_expands_a_pattern()
    {
        string[] study = ["simulate", "--setting=I.1", "--repetitions=4", "--permutations=0"];
        Ran.Mst([.. study, "--shard=1/2", "--output", At("s1.json")]);
        Ran.Mst([.. study, "--shard=2/2", "--output", At("s2.json")]);
        Assert.Equal(Ran.Mst(study).Output, Ran.Mst("merge", At("s*.json")).Output);
        Ran.Mst("merge", At("t*.json")).IsRefusal(2, "No file matches");
    }

    [Fact]
    public void A_zipped_files_name_may_be_in_the_code_page_of_DOS() =>
        Ran.Mst("compare", Fixture("messy/dos-names.zip")).IsRefusal(2, "'données.csv', 'other.csv'");

    [Fact]
    public void Every_library_that_is_shipped_has_its_notice()
    {
        var notices = File.ReadAllText(Path.Combine(Needs.Root, "THIRD-PARTY-NOTICES.txt"));
        var shipped = Directory.GetFiles(Path.Combine(Needs.Root, "src"), "*.csproj", SearchOption.AllDirectories)
            .SelectMany(path => XElement.Load(path).Descendants("PackageReference"))
            .Select(reference => (string)reference.Attribute("Include")!);
        Assert.All(shipped, name => Assert.Contains(name, notices));
    }
}
