using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace MstInterop.Tests.Tables;

public class DelimitedTests : Scratch
{
    private const string Clean = """
        time,status,group,age
        0.5,1,Bé,41.5
        2.25,1,Bé,60
        3,0,Bé,52
        1200.5,1,Bé,47
        1300,0,Bé,45
        1400,0,Bé,66
        0,1,A,50
        4,1,A,63
        7.75,1,A,39
        9,0,A,58
        1500,0,A,44

        """;

    private static string WithThousandsMarks => Clean
        .Replace("1200.5", "\"1,200.5\"")
        .Replace("1300", "\"1,300\"")
        .Replace("1400", "1 400")
        .Replace("1500", "1.5E+03");

    public static TheoryData<string, byte[]> Variants => new()
    {
        { "byte-order mark", [.. Encoding.UTF8.Preamble, .. Utf8(Clean)] },
        { "UTF-16", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Clean)] },
        { "big-endian UTF-16 without a mark", Encoding.BigEndianUnicode.GetBytes(Clean) },
        { "Windows-1252", Encoding.Latin1.GetBytes(Clean) },
        { "gzip", Gzip(Utf8(Clean)) },
        { "gzip in two members", [.. Gzip(Utf8(Clean[..50])), .. Gzip(Utf8(Clean[50..]))] },
        { "semicolons and decimal commas", Utf8(Clean.Replace(',', ';').Replace('.', ',')) },
        { "tabs", Utf8(Clean.Replace(',', '\t')) },
        { "bars", Utf8(Clean.Replace(',', '|')) },
        { "aligned spaces", Utf8(Cells(cell => cell.PadLeft(9)).Replace(",", "")) },
        { "quoted decimal commas", Utf8(Cells(cell => $"\"{cell.Replace('.', ',')}\"")) },
        { "thousands marks", Utf8(WithThousandsMarks) },
        { "CR LF", Utf8(Clean.Replace("\n", "\r\n")) },
        { "CR, and none at the end", Utf8(Clean.Replace('\n', '\r').TrimEnd()) },
        { "title rows", Utf8($"sep=,\nSurvival time, by group\n\n{Clean}") },
        { "blank rows", Utf8(Clean.Replace("\n", "\n\n,,,\n")) },
        { "header case and padding", Utf8(Clean.Replace("time,status,group,age", " TIME , Status,Group ,AGE")) },
        { "padded cells", Utf8(Cells(cell => $" {cell}  ")) },
        { "a trailing separator", Utf8(Clean.Replace("\n", ",\n")) },
        { "write.csv's row names", Utf8(Lines((line, row) => $"\"{(row == 0 ? "" : row)}\",{line}")) },
        {
            "write.table's row names",
            Utf8(Lines((line, row) => row == 0 ? line : $"\"{2 * row}\",{line}").Replace(',', ' '))
        },
        {
            "an unused column with gaps and line breaks",
            Utf8(Lines((line, row) => line + (row % 3 == 1 ? ",NA" : ",\"a,\n\"\"b\"\"\"")))
        },
        { "a column named event", Utf8(Clean.Replace("status", "event")) },
        { "TRUE and FALSE", Utf8(Events("TRUE", "false")) },
        { "yes and no", Utf8(Events("Yes", "No")) },
        { "event and censored", Utf8(Events("event", "censored")) },
        { "dead and alive", Utf8(Events("Dead", "Alive")) },
    };

    public static TheoryData<string, string, string[]> Refusals => new()
    {
        { Events("2", "1"), "", ["'1' (5 rows), '2' (6 rows)", "--event-value"] },
        { Clean.Replace("status", "CNSR"), "--event CNSR", ["--censor CNSR"] },
        { Clean, "--event-value 2", ["'0' (5 rows), '1' (6 rows)"] },
        { Clean.Replace("2.25", "-2.25"), "", ["'-2.25' in row 2 (line 3), column 'time'"] },
        { Clean.Replace("2.25", "Inf"), "", ["'Inf' in row 2"] },
        { Clean.Replace("2.25", "1e999"), "", ["'1e999' in row 2"] },
        { Clean.Replace("2.25", "2 days"), "", ["'2 days' in row 2"] },
        { Clean.Replace("2.25", "2,25"), "", ["5 cells in row 2"] },
        { Clean.Replace("2.25", "\"2,25\""), "", ["'2,25'", "another decimal mark"] },
        { Clean.Replace("41.5", "5'9\""), "", ["Line 2", "quotation mark"] },
        { "time;status;group\n1.250;1;A\n900;1;B\n", "", ["'1.250'", "--decimal"] },
        { "time,status,group\n\"1,250\",1,A\n900,1,B\n", "", ["'1,250'", "--decimal"] },
        { Clean.Replace("1,A,63", "1,a,63"), "", ["'A'", "'a' in row 8", "case"] },
        { Clean.Replace("1,A,63", "1,a,63"), "--groups A,Bé", ["'a' in row 8"] },
        { Clean.Replace("1,A,63", "1,C,63"), "", ["'A', 'Bé', 'C'", "'C' has 1 row", "--groups"] },
        { Clean.Replace("Bé", "A"), "", ["one group only, 'A'"] },
        { Clean, "--groups A,Z", ["'Z'", "'A', 'Bé'"] },
        { Clean, "--time days", ["'days'", "'time', 'status', 'group', 'age'"] },
        { Clean, "--where age=99", ["No row has '99'"] },
        { Clean.Replace("age", "time"), "", ["2 columns named 'time'"] },
        {
            Clean.Replace("63", "unknown"),
            "--covariates age",
            ["'unknown' in row 8 (line 9), column 'age'", "--factor"]
        },
        { "time,status,group\n", "", ["no rows"] },
        { "", "", ["empty"] },
        { "a,b,status,group\n01/02/2020,03/04/2020,1,A\n", "--start a --end b", ["'01/02/2020'", "--date-order"] },
        { "a,b,status,group\n13/02/2020,03/14/2020,1,A\n", "--start a --end b", ["month first", "day first"] },
        { "a,b,status,group\n2020-03-01,2020-02-01,1,A\n", "--start a --end b", ["row 1", "before its start"] },
        { "time,status,group,PARAMCD\n1,1,A,OS\n2,1,B,PFS\n", "", ["'OS', 'PFS'", "--where PARAMCD="] },
    };

    [Theory]
    [MemberData(nameof(Variants))]
    public void An_ordinary_variant_gives_the_clean_files_numbers(string kind, byte[] file)
    {
        static string Numbers(byte[] bytes)
        {
            var contrasts = Compare(bytes, "--latency age --variance information").Json["contrasts"];
            var groups = Compare(bytes).Json["groups"];
            return $"{contrasts}{groups}";
        }

        Assert.True(Numbers(Utf8(Clean)) == Numbers(file), kind);
    }

    [Theory]
    [MemberData(nameof(Refusals))]
    public void A_bad_or_ambiguous_file_is_refused_by_its_cause(string file, string options, string[] causes) =>
        Compare(Utf8(file), options).IsRefusal(2, causes);

    [Theory]
    [InlineData("time;status;group\n1.250;1;A\n900;1;B\n", "--decimal comma", 1250)]
    [InlineData("time;status;group\n1.250;1;A\n900;1;B\n", "--decimal point", 1.25)]
    [InlineData("time;status;group\n1.250;1;A\n0,5;1;B\n", "", 1250)]
    [InlineData("time,status,group\n1.250,1,A\n900,1,B\n", "", 1.25)]
    [InlineData("time,status,group\n0.30000000000000004,1,A\n900,1,B\n", "", 0.1 + 0.2)]
    [InlineData("time,status,group\n7,2,A\n8,1,A\n9,2,B\n", "--event-value 2", 7)]
    [InlineData("time,status,group\n7,1,10\n8,1,9\n", "", 8)]
    [InlineData("time,status,group\n7,1,a\n8,1,A\n", "--groups a,A", 7)]
    [InlineData(
        "a,b,status,group\n01/02/2020,01/03/2020,1,A\n1/1/2020,2/1/2020,1,B\n",
        "--start a --end b --date-order dmy",
        29)]
    [InlineData("a,b,status,group\n01/02/2020,01/03/2020,1,A\n1/1/2020,2/13/2020,1,B\n", "--start a --end b", 1)]
    [InlineData(
        "a,b,status,group\n01FEB2020,2020-03-01T12:00,1,A\n20200101,\"Jan 5, 2020\",1,B\n",
        "--start a --end b",
        29.5)]
    [InlineData(
        "PARAMCD,TRTP,AVAL,CNSR\nOS,A,5,0\nOS,A,6,2\nPFS,A,1,0\nOS,B,3,0\nOS,B,9,1\n",
        "--time AVAL --censor CNSR --group TRTP --where PARAMCD=OS",
        5)]
    public void The_first_groups_one_event_is_read_at_its_time(string file, string options, double expected) =>
        Assert.Equal(expected, (double)Compare(Utf8(file), options).Json["groups"]![0]!["mst"]!["estimate"]!);

    /// <summary>Room for a large file's numbers is made from a count of its lines, which may be wrong.</summary>
    [Theory]
    [InlineData("\n", "")]
    [InlineData("\r", "\r")]
    [InlineData("\n\n", "\n")]
    public void A_large_file_is_read_whole_however_its_lines_end(string between, string end)
    {
        var rows = Enumerable.Range(0, 70_000).Select(row => $"{row}.25,1,A,-{row}");
        var path = Write("large.csv", string.Join(between, rows.Prepend("time,status,group,x")) + end);
        var data = MstInterop.Tables.SurvivalTable.Read(path, new() { Covariates = ["x"] });
        Assert.Equal(Enumerable.Range(0, 70_000).Select(row => row + 0.25), data.Times);
        Assert.Equal(data.Times.Select(time => 0.25 - time), data.Covariates[0].Numbers);
    }

    [Fact]
    public void Missing_values_drop_their_rows_with_a_warning()
    {
        var result = Compare(Utf8(Clean + "NA,1,A,1\n5,.,A,1\n5,1,#N/A,1\n,1,A,1\n5,1,A,\n")).Json;
        Assert.Equal(16, (int)result["input"]!["rows_read"]!);
        Assert.Equal(12, (int)result["input"]!["rows_used"]!);
        Assert.Matches(@"^4 rows .* row 12 \(line 13\), row 13 .* row 15 ", $"{result["warnings"]![0]!["message"]}");
    }

    [Fact]
    public void A_column_of_all_ones_is_all_events_unless_other_rows_show_a_two()
    {
        var result = Compare(Utf8(Events("1", "1"))).Json;
        Assert.Contains("event '1' (11 rows); censored none", $"{result["input"]!["event_coding"]}");
        Compare(Utf8(Events("1", "1") + "3,2,C,40\n"), "--groups A,Bé").IsRefusal(2, "--event-value");
    }

    [Fact]
    public void An_event_column_named_like_a_censoring_flag_gets_a_warning()
    {
        var result = Compare(Utf8(Clean.Replace("status", "censored")), "--event censored").Json;
        Assert.Equal("event_coding", $"{result["warnings"]![0]!["code"]}");
    }

    [Fact]
    public void A_rare_label_that_the_chosen_groups_leave_out_gets_a_warning()
    {
        var result = Compare(Utf8(Clean + "3,1,Be,40\n"), "--groups A,Bé").Json;
        Assert.Contains("'Be' (1 row)", $"{result["warnings"]![0]!["message"]}");
    }

    [Fact]
    public void A_gzip_file_that_is_cut_off_is_refused() =>
        Compare(Gzip(File.ReadAllBytes(Colon))[..^900]).IsRefusal(2, "cut off");

    [Fact]
    public void Input_past_a_limit_is_refused_by_name()
    {
        var manyColumns = string.Concat(Enumerable.Repeat(",x", 9998));
        Compare(Utf8($"time,status,group{manyColumns}\n")).IsRefusal(2, "10,000 columns");
        Compare(Utf8(Clean + $"1,1,A,{new string('x', (1 << 20) + 1)}\n")).IsRefusal(2, "line 13", "1 MB");
        Compare(Utf8(Clean + $"1,1,A,\"{new string('x', 40 << 20)}")).IsRefusal(2, "1 MB");

        var header = Gzip(Utf8("time,status,group,x\n"));
        var manyRows = Gzip(Utf8(string.Concat(Enumerable.Repeat("1,1,A,1\n", 100_000))));
        Compare([.. header, .. Repeated(manyRows, 201)], "--where x=2").IsRefusal(2, "20 million rows");

        Compare(Repeated(Gzip(new byte[16 << 20]), 129)).IsRefusal(2, "unpacks to", "2 GB");
        using (var sparse = File.Create(At("large.csv")))
        {
            sparse.SetLength((2L << 30) + 1);
        }

        Ran.Mst("compare", At("large.csv")).IsRefusal(2, "2 GB");
    }

    [Property(MaxTest = 600)]
    public void A_mutated_file_gives_a_result_or_a_clear_error(int seed, byte variant, bool adjusted)
    {
        var random = new Random((256 * seed) + variant);
        var bytes = ((byte[])Variants.ElementAt(variant % Variants.Count)[1]).ToList();
        for (var edits = random.Next(1, 5); edits > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            bytes.RemoveRange(at, Math.Min(random.Next(4), bytes.Count - at));
            byte[] inserted = random.Next(4) == 0
                ? [(byte)random.Next(256)]
                : random.GetItems(",;\t \"\r\n.-e019A"u8, random.Next(3));
            bytes.InsertRange(at, inserted);
        }

        var options = adjusted
            ? "--covariates age --bootstrap 20 --permutations 5 --inner-bootstrap 5"
            : "--small-sample";
        var ran = Compare([.. bytes], options);
        var isResult = ran.Code == 0 && ran.Json["contrasts"] is not null;
        var isClearError = ran.Code is 2 or 3 && ran.Error.Replace("\n  mst compare", "").Count('\n') == 1;
        Assert.True(isResult || isClearError, ran.Error);
    }

    private static Ran Compare(byte[] file, string options = "")
    {
        var arguments = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Ran.Mst(file, ["compare", "-", "--format", "json", .. arguments]);
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] Repeated(byte[] bytes, int count) =>
        [.. Enumerable.Repeat(bytes, count).SelectMany(member => member)];

    private static string Lines(Func<string, int, string> change) =>
        string.Join('\n', Clean.TrimEnd().Split('\n').Select(change));

    private static string Cells(Func<string, string> change) =>
        Lines((line, _) => string.Join(',', line.Split(',').Select(change)));

    private static string Events(string yes, string no) =>
        Regex.Replace(Clean, ",([01]),", match => match.Groups[1].Value == "1" ? $",{yes}," : $",{no},");

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
        {
            packer.Write(bytes);
        }

        return packed.ToArray();
    }
}
