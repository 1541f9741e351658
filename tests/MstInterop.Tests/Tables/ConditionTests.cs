using MstInterop.Tables;

namespace MstInterop.Tests.Tables;

public class ConditionTests : Messy
{
    private const string Table = """
        time,status,age,stage,site,age>65,entered,dose
        1,1,9,I,"Rome, IT",no,2020-01-30,"1,200"
        2,1,50,II,Rome,no,2020-01-31 14:00,900.5
        3,0,65,III,IT,no,2020-02-01,"2,500"
        4,1,70,ii,Oslo,yes,2021-01-01,10
        5,0,NA,NA,Oslo,NA,NA,NA
        """;

    [Theory]
    [InlineData("1 2", "age<65")]
    [InlineData("1 2 3", "age <= 65")]
    [InlineData("4", "age>65")]
    [InlineData("3 4", "age>=65")]
    [InlineData("1 3 4", "age!=50.0")]
    [InlineData("2", "age==50")]
    [InlineData("2 3", "age>9", "age<70")]
    [InlineData("2 3 4", "stage=II,III")]
    [InlineData("1", "stage!=II,III")]
    [InlineData("1 2 3 4", "stage!=NA")]
    [InlineData("5", "stage=NA")]
    [InlineData("1", "site=Rome, IT")]
    [InlineData("1 4 5", "site=\"Rome, IT\",Oslo")]
    [InlineData("4", "age>65=yes")]
    [InlineData("1 2", "entered<=2020-01-31")]
    [InlineData("1 3", "dose>1000")]
    public void A_condition_keeps_its_rows(string times, params string[] conditions)
    {
        var data = Read(Table, Where(conditions));
        Assert.Equal(times, string.Join(' ', data.Times));
    }

    [Theory]
    [InlineData("'stage=I' and 'stage=II' exclude each other", "stage=I", "stage=II")]
    [InlineData("'age<10' and 'site=Oslo' exclude each other", "age<10", "status=1", "site=Oslo")]
    [InlineData("no row meets them all", "time=1,2", "time=2,3", "time=1,3")]
    [InlineData("No row has 'Olso' in the column 'site'. Did you mean 'Oslo'?", "site=Rome,Olso")]
    [InlineData("No row meets 'age>80'", "age>80")]
    [InlineData("'I' in row 1 (line 2), column 'stage', is not a number", "stage>1")]
    [InlineData("no clear number or date", "stage>II")]
    [InlineData("no clear number or date", "dose>1,000")]
    [InlineData("has no operator", "stage")]
    public void A_condition_that_cannot_be_met_says_why(string words, params string[] conditions) =>
        Assert.Contains(words, Refused(Table, Where(conditions)));

    [Theory]
    [InlineData("rows_dropped", "age>0")]
    [InlineData("value_not_found", "site!=Olso")]
    public void A_condition_that_may_not_do_what_was_meant_is_warned_of(string code, string condition) =>
        Assert.Equal([code], Codes(Read(Table, Where(condition))));

    [Fact]
    public void Endpoints_are_not_pooled_by_a_list() => Assert.Contains(
        "several endpoints",
        Refused("time,status,PARAMCD\n1,1,OS\n2,1,PFS", Where("PARAMCD=OS,PFS")));

    [Fact]
    public void The_new_options_are_stored_for_verify()
    {
        string[] options = ["--where", "time>2", "--missing", "time=40", "--event-value", "1,2"];
        var stored = Write("stored.json", Compare(Untidy("two-event-codes.csv"), options).Output);
        Assert.Equal(0, Ran.Mst("verify", stored, Untidy("two-event-codes.csv")).Code);
    }

    private static TableOptions Where(params string[] conditions) =>
        new() { Group = null, Conditions = [.. conditions] };
}
