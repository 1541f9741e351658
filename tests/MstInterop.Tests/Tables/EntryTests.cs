using ClosedXML.Excel;
using MstInterop.Tables;
using static System.FormattableString;

namespace MstInterop.Tests.Tables;

/// <summary>Dates of entry, and start-stop rows.</summary>
public class EntryTests : Messy
{
    private const string Intervals = "id,from,time,status,group,age\n";

    private static readonly TableOptions Delayed = new TableOptions().For(new CompareOptions { Entry = "from" });
    private static readonly TableOptions Dated = Delayed with { Start = "dx", End = "exit" };
    private static readonly TableOptions Joined = Delayed with { Id = "id", Covariates = ["from", "age"] };

    /// <summary>February 2020 has 29 days.</summary>
    [Theory]
    [InlineData("2020-02-01", "2020-03-02", "2020-03-12")]
    [InlineData("01/02/2020", "02/03/2020", "12/03/2020", DateOrder.Dmy)]
    [InlineData("01FEB2020", "02MAR2020", "12MAR2020")]
    [InlineData("20200201", "20200302", "20200312")]
    [InlineData("21946", "21976", "21986")]
    [InlineData("21946", "30", "21986")]
    [InlineData("2020-02-01", "30", "2020-03-12")]
    public void An_entry_is_counted_from_the_start(string start, string entry, string end, DateOrder? order = null)
    {
        var data = Read($"dx,from,exit,status,group\n{start},{entry},{end},1,A\n", Dated with { DateOrder = order });
        Assert.Equal((30, 40), (data.Covariates[0].Numbers[0], data.Times[0]));
    }

    [Fact]
    public void An_entry_shows_the_order_of_all_dates()
    {
        var data = Read("dx,from,exit,status,group\n02/01/2020,02/21/2020,03/02/2020,1,A\n", Dated);
        Assert.Equal((20, 30), (data.Covariates[0].Numbers[0], data.Times[0]));
    }

    [Fact]
    public void The_dates_of_a_workbook_are_entries()
    {
        using var book = new XLWorkbook();
        var start = new DateTime(2020, 2, 1);
        object[][] rows =
            [["dx", "from", "exit", "status", "group"], [start, start.AddDays(30), start.AddDays(40), 1, "A"]];
        book.AddWorksheet("Data").Cell(1, 1).InsertData(rows);
        book.SaveAs(At("dates.xlsx"));
        Assert.Equal(30, SurvivalTable.Read(At("dates.xlsx"), Dated).Covariates[0].Numbers[0]);
    }

    [SkippableFact]
    public void The_dates_of_Stata_are_entries()
    {
        var path = FromR("d$dx <- as.Date('2020-02-01'); d$from <- d$dx + 30; d$exit <- d$dx + 40", "dta");
        Assert.Equal([30.0], SurvivalTable.Read(path, Dated).Covariates[0].Numbers.Distinct());
    }

    [Theory]
    [InlineData("2020-01-31", "is before its start, '2020-02-01'")]
    [InlineData("2020-03-13", "is after its end, '2020-03-12'")]
    [InlineData("soon", "is not a date")]
    public void An_entry_outside_the_follow_up_is_refused(string entry, string cause) => Assert.Contains(
        $"'{entry}' in row 1 (line 2), column 'from', {cause}",
        Refused($"dx,from,exit,status,group\n2020-02-01,{entry},2020-03-12,1,A\n", Dated));

    [Fact]
    public void A_date_of_entry_needs_dates_of_start_and_end() =>
        Assert.Contains("is a date, but the times", Refused("from,time,status,group\n2020-02-01,5,1,A\n", Delayed));

    [Fact]
    public void A_subjects_rows_are_joined_in_any_order()
    {
        const string Rows = "a,4,9,1,A,50\nb,0,2,0,B,60\na,1,2,0,A,50\nc,0,3,1,B,70\na,2,4,0,A,50\nb,2,8,0,B,60\n";
        var data = Read(Intervals + Rows, Joined);
        Assert.Equal([9.0, 8, 3], data.Times.ToArray());
        Assert.Equal([true, false, true], data.Events.ToArray());
        Assert.Equal([0, 1, 1], data.Groups!.Codes.ToArray());
        Assert.Equal([1.0, 0, 0, 50, 60, 70], data.Covariates.SelectMany(column => column.Numbers));
        Assert.Equal(("joined_rows", 6), (data.Source!.Rules.Single().Code, data.Source.RowsRead));
        Assert.Empty(data.Warnings);
    }

    [Theory]
    [InlineData("a,0,2,0,A,50 a,3,9,1,A,50", "a gap, as row 1 (line 2) ends at 2, and row 2 (line 3) starts at 3")]
    [InlineData("a,0,2,0,A,50 a,1,9,1,A,50", "they overlap")]
    [InlineData("a,0,2,0,A,50 a,2,1,1,A,50", "row 2 (line 3) ends before it starts")]
    [InlineData("a,0,2,1,A,50 a,2,9,1,A,50", "row 1 (line 2) has an event, but row 2 (line 3) follows it")]
    [InlineData("a,0,2,0,A,50 a,2,9,1,B,50", "'group' changes")]
    [InlineData("a,0,2,0,A,50 a,2,9,1,A,52", "'age' changes")]
    [InlineData("a,0,2,0,A,50 a,2,4,0,A,50 a,4,9,1,A,", "row 3 (line 4) has a missing value")]
    [InlineData("a,0,2,0,A,50 a,2,4,0,A,50 ,4,9,1,A,50", "row 3 (line 4) has no 'id'")]
    public void Rows_that_cannot_be_joined_are_refused_with_the_cause(string rows, string cause) =>
        Assert.Contains(cause, Refused(Intervals + rows.Replace(' ', '\n'), Joined));

    [Fact]
    public void Joined_rows_give_the_result_of_their_subjects_and_are_verified()
    {
        var subjects = Subjects(new(1), 200, step: 0, lastEntry: 3);
        var whole = Compare(Write("whole.csv", Table(subjects)), "--entry", "from");
        var split = Compare(Write("split.csv", Table(Split(subjects, [1, 2, 4]))), "--entry", "from", "--id", "who");
        Assert.All(["contrasts", "groups"], table => Assert.Equal($"{whole.Json[table]}", $"{split.Json[table]}"));
        Assert.Equal(0, Ran.Mst("verify", Write("result.json", split.Output), At("split.csv")).Code);
    }

    [Theory]
    [InlineData(0, 0, false, 1.0, 2.0, 4.0)]
    [InlineData(0, 0, true, 1.0, 2.0, 4.0)]
    [InlineData(0, 3, false, 2.0)]
    [InlineData(1, 3, false, 2.0, 5.0)]
    [InlineData(1, 0, true, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0)]
    public void Start_stop_rows_are_warned_of(double step, double lastEntry, bool isShuffled, params double[] cuts)
    {
        var random = new Random(1);
        for (var trial = 0; trial < 10; trial++)
        {
            Interval[] rows = [.. Split(Subjects(random, 200, step, lastEntry), cuts)];
            random.Shuffle(isShuffled ? rows : []);
            Assert.Contains("layout", Codes(Read(Table(rows), Delayed)));
        }
    }

    [Fact]
    public void Delayed_entry_is_not_taken_for_start_stop_rows()
    {
        var random = new Random(1);
        Func<Interval, object>[] orders =
            [_ => 0, row => row.Stop, row => (row.Group, row.IsEvent), row => (row.Start, row.Stop)];
        var tables =
            from step in new[] { 0, 0.1, 1, 3 }
            from lastEntry in new[] { 1.5, 5, 15 }
            from count in new[] { 20, 100, 1000 }
            let subjects = Subjects(random, count, step, lastEntry)
            from order in orders
            select Table(subjects.OrderBy(order));
        Assert.All(tables, table => Assert.DoesNotContain("layout", Codes(Read(table, Delayed))));
    }

    /// <summary>Half are cured, and censoring is uniform over 30. Times are multiples of any step.</summary>
    private static List<Interval> Subjects(Random random, int count, double step, double lastEntry)
    {
        double Rounded(double time) => Math.Round(step == 0 ? time : step * Math.Floor(time / step), 4);
        Interval Subject(int who)
        {
            var start = lastEntry * random.NextDouble();
            var relapse = random.Next(2) == 0 ? -3 * Math.Log(random.NextDouble()) : double.PositiveInfinity;
            var censoring = 30 * random.NextDouble();
            var stop = Rounded(start + Math.Min(relapse, censoring) + step);
            return new(who, Rounded(start), stop, relapse < censoring, who % 2);
        }

        return [.. Enumerable.Range(0, count).Select(Subject)];
    }

    private static IEnumerable<Interval> Split(List<Interval> subjects, double[] cuts) => subjects.SelectMany(subject =>
    {
        double[] ends = [subject.Start, .. cuts.Where(cut => subject.Start < cut && cut < subject.Stop), subject.Stop];
        return ends.Zip(ends[1..], (start, stop) =>
            subject with { Start = start, Stop = stop, IsEvent = subject.IsEvent && stop == subject.Stop });
    });

    private static string Table(IEnumerable<Interval> rows) => "who,from,time,status,group\n"
        + string.Concat(rows.Select(row => Invariant($"{row.Who},{row.Start},{row.Stop},{row.IsEvent},{row.Group}\n")));

    private sealed record Interval(int Who, double Start, double Stop, bool IsEvent, int Group);
}
