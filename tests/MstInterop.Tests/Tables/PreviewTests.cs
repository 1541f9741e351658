using MstInterop.Tables;

namespace MstInterop.Tests.Tables;

public class PreviewTests : Scratch
{
    [Theory]
    [InlineData("id,futime,fustat,rx|1,5,1,a|2,6,0,b|3,7,1,b", "futime,fustat,1,rx")]
    [
        InlineData(
            "A title|Arm;OS months;OS_event;sex|a;1,5;Dead;m|b;2;Alive;f|b;3;Alive;f", "OS months,OS_event,Dead,Arm"),
    ]
    [InlineData("TRTP\tAVAL\tCNSR|a\t1\t0|b\t2\t1|b\t3\t2", "AVAL,CNSR,0,TRTP")]
    [InlineData("time status|\"r1\" 4 2|\"r2\" 5 1|\"r3\" 6 1", "time,status,2,")]
    [InlineData("in,out,death,x|2020-01-01,2021-01-01,yes,1|2020-01-02,2021-02-01,no,2", "in out,death,yes,")]
    [InlineData("a,b|1,2|3,4", ",,,")]
    public void The_roles_are_guessed_from_names_and_values(string table, string expected)
    {
        var guess = SurvivalTable.Preview(Write("table.csv", table.Replace('|', '\n'))).Guess;
        var time = guess.Time ?? $"{guess.Start} {guess.End}".Trim();
        Assert.Equal(expected, $"{time},{guess.Event},{guess.EventValue},{guess.Group}");
    }

    [Fact]
    public void A_rare_value_is_counted_to_the_last_row_unless_that_is_beyond_the_limit()
    {
        var path =
            Write(
                "table.csv", string.Join('\n', Enumerable.Range(1, 99)
                    .Select(row => $"{row},0").Prepend("t,d").Append("100,NA").Append("101,9")));
        var preview = SurvivalTable.Preview(path);
        Assert.Equal((101, true), (preview.Rows, preview.IsPlainCsv));
        Assert.Equal(["1", "2", "3", "4", "5", "6"], preview.Columns[0].Cells.ToArray());
        Assert.Empty(preview.Columns[0].Values);
        Assert.Equal([("0", 99, false), ("9", 1, false)], preview.Columns[1].Values.ToArray());
        Assert.Equal(11, SurvivalTable.Preview(path, mostRows: 10).Rows);
    }

    [Theory]
    [InlineData("parquet/codec-zstd.parquet")]
    [InlineData("small.xls")]
    public void A_typed_file_has_cells_in_every_column(string name)
    {
        var preview = SurvivalTable.Preview(Fixture(name));
        Assert.Equal(SurvivalTable.Read(Fixture(name)).Source!.RowsRead, preview.Rows);
        Assert.Equal(("time", "status", "group"), (preview.Guess.Time, preview.Guess.Event, preview.Guess.Group));
    }
}
