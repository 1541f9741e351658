using MstInterop.Tables;

namespace MstInterop.Tests.Tables;

/// <summary>Labels that are many, alike, or the codes of other events.</summary>
public class LabelTests : Messy
{
    [Theory]
    [InlineData("III", "III.", true)]
    [InlineData("Stage III", "stage-III", true)]
    [InlineData("site 1", "site_1", true)]
    [InlineData("site 1", "site1", true)]
    [InlineData("Zürich", "Zurich", true)]
    [InlineData("London", "Lodnon", true)]
    [InlineData("female", "femal", true)]
    [InlineData("placebo", "plasebo", true)]
    [InlineData("II", "III", false)]
    [InlineData("Stage IIIA", "Stage IIA", false)]
    [InlineData("StageVIII", "StageVII", false)]
    [InlineData("pair 1001", "pair 1002", false)]
    [InlineData("pair 1-11", "pair 11-1", false)]
    [InlineData("pair 1 11", "pair 11 1", false)]
    [InlineData("dose 1.5", "dose 15", false)]
    [InlineData("dose .5", "dose 5", false)]
    [InlineData("dose -1", "dose 1", false)]
    [InlineData("HER2+", "HER2-", false)]
    [InlineData("ER-", "ER", false)]
    [InlineData("<65", ">65", false)]
    [InlineData("SiteA", "SiteB", false)]
    [InlineData("female", "male", false)]
    public void A_rare_label_is_warned_of_only_if_it_may_be_a_slip(string common, string rare, bool isWarned)
    {
        var table = $"time,status,x\n{string.Concat(Enumerable.Repeat($"1,1,{common}\n", 10))}2,1,{rare}\n";
        var data = Read(table, new() { Group = null, Covariates = ["x"] });
        Assert.Equal(isWarned ? ["similar_labels"] : [], Codes(data));
    }

    [Fact]
    public void Over_10000_matched_pairs_are_compared()
    {
        var rows = Enumerable.Range(0, 20_002)
            .Select(row => $"{row},{1 + (row % 7)},{row % 7 < 4},{row % 2},pair {row / 2}\n");
        var path = Write("pairs.csv", $"who,time,status,group,pair\n{string.Concat(rows)}");
        var ran =
            Ran.Mst("compare", path, "--strata", "pair", "--id", "who", "--permutations", "39", "--format", "json");
        Assert.Equal(10_001, (int)ran.Json["groups"]![0]!["n"]!);
        Assert.Empty(Warnings(ran, "similar_labels"));
    }

    [Theory]
    [InlineData("0", "2", true)]
    [InlineData("alive", "dead", true)]
    [InlineData("0:Censored", "2:Died without relapse", true)]
    [InlineData("alive", "lost and later died", true)]
    [InlineData("0:Alive", "2:Lost to follow-up", false)]
    [InlineData("censored", "withdrew consent", false)]
    [InlineData("0", "end of study", false)]
    [InlineData("2", "2", false)]
    public void Other_codes_may_be_competing_events_unless_all_are_censorings(string one, string other, bool isWarned)
    {
        var data = Read($"time,status\n1,1\n2,{one}\n3,{other}\n", new() { Group = null, EventValue = "1" });
        Assert.Equal(isWarned, Codes(data).Contains("competing_events"));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(30)]
    [InlineData(100_000)]
    public void Whole_sampling_weights_are_not_taken_for_counts(int times)
    {
        var random = new Random(1);
        var options = new TableOptions().For(new CompareOptions { Weights = "w" });
        string Row(int row) => $"{random.Next(times)},{random.Next(2)},{row % 2},{random.Next(1, 9)}\n";
        var table = $"time,status,group,w\n{string.Concat(Enumerable.Range(0, 200).Select(Row))}";
        Assert.Empty(Read(table, options).Warnings);
    }
}
