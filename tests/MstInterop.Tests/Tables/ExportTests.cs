using System.IO.Compression;

namespace MstInterop.Tests.Tables;

/// <summary>Text as registries and other programs export it.</summary>
public class ExportTests : Messy
{
    private static string Clean => string.Join('\n', CleanLines);

    [Theory]
    [InlineData("registry-missing-marks.csv")]
    [InlineData("two-event-codes.csv", "--event-value", "1,2")]
    [InlineData("two-event-codes.csv", "--event-value", "1", "--event-value", "2")]
    [InlineData("hash-lines.txt", "--time", "OS_MONTHS", "--event", "OS_STATUS", "--group", "ARM")]
    [InlineData("hash-lines.txt", "--time=OS_MONTHS", "--event=OS_STATUS", "--group=ARM", "--event-value=1:DECEASED")]
    [InlineData("nfd-once.csv")]
    [InlineData("group-named-NA.csv", "--groups", "NA,EU")]
    [InlineData("zipped.csv.zip")]
    [InlineData("prefixed-cnsr.csv", "--censor", "OS_CNSR")]
    [InlineData("clean.csv", "--event-value", "1,0")]
    public void An_export_is_read(string file, params string[] options) => IsClean(Compare(Untidy(file), options));

    [Theory]
    [InlineData("repeated-subjects.csv", "repeated_subjects", "only 24 different values of 'USUBJID'")]
    [InlineData("prefixed-cnsr.csv", "event_coding", "--censor OS_CNSR", "--event", "OS_CNSR")]
    [InlineData("only-censored-dropped.csv", "dropped_not_by_chance", "cure fraction is then too low")]
    [InlineData("cp1251.csv", "encoding_guessed", "--encoding")]
    [InlineData("two-event-codes.csv", "value_not_found", "'3'", "--event-value", "1,3")]
    [InlineData("clean.csv", "option_ignored", "--date-order", "--date-order", "dmy")]
    public void A_doubt_is_warned_of(string file, string code, string words, params string[] options) =>
        Warns(Compare(Untidy(file), options), code, words);

    [Fact]
    public void A_named_encoding_is_no_guess() =>
        Assert.Empty(Warnings(Compare(Untidy("cp1251.csv"), "--encoding", "windows-1251"), "encoding_guessed"));

    [Fact]
    public void A_comment_is_not_listed_as_the_columns() =>
        Compare(Untidy("hash-lines-with-prose.txt")).IsRefusal(2, "columns are 'PATIENT_ID', 'OS_MONTHS'");

    [Theory]
    [InlineData("# a 5\" tumour, by time, status, group\n\n# more\n", "\n# the end, at last, and, more")]
    [InlineData("#", "")]
    [InlineData("# ", "\n#1,1,A")]
    public void Comments_are_skipped_unless_they_hold_the_header(string before, string after) =>
        IsClean(Compare(Write("c.csv", before + Clean + after)));

    [Fact]
    public void NumPys_header_is_read() => IsClean(Compare(Write("c.txt", "# " + Clean.Replace(',', ' '))));

    [Fact]
    public void Lines_count_from_the_top_of_the_file() =>
        Assert.Contains("row 1 (line 4)", Refused("# one\r\n# two\r\ntime,status\r\nx,1"));

    [Fact]
    public void Subjects_numbered_with_a_hash_are_data() =>
        Assert.Equal([3.0, 4.0], Read("#,time,status\n#1,3,1\n#2,4,0").Times.ToArray());

    [Theory]
    [InlineData("Việt", "Vie\u0323\u0302t")]
    [InlineData("Việt", "Viê\u0323t")]
    [InlineData("Новый", "Новыи\u0306")]
    [InlineData("군", "\u1100\u116E\u11AB")]
    [InlineData("ボ", "ホ\u3099")]
    public void The_Unicode_forms_of_a_label_are_one(string composed, string other) =>
        Assert.Equal(
            [composed],
            Read($"time,status,group\n1,1,{other}\n2,1,{composed}", new()).Groups!.Levels.ToArray());

    [Fact]
    public void Further_missing_codes_hold_everywhere_or_in_one_column()
    {
        const string Table = "time,status,age\n99,1,50\n5,1,99\n6,0,-9.0\n7,?,60\n8,1,61";
        double[] Times(params string[] missing) =>
            [.. Read(Table, new() { Group = null, Covariates = ["age"], Missing = [.. missing] }).Times];
        Assert.Equal([8], Times("99,-9", "?"));
        Assert.Equal([99, 6, 8], Times("age=99", "?"));
    }

    [Fact]
    public void Nan_is_no_level()
    {
        var data = Read("time,status,x\n1,1,a\n2,1,nan\n3,0,b", new() { Group = null, Covariates = ["x"] });
        Assert.Equal(["a", "b"], data.Covariates[0].Factor!.Levels.ToArray());
    }

    [Fact]
    public void An_unknown_status_that_counts_as_censored_is_warned_of() => Assert.Equal(
        ["event_coding"],
        Codes(Read("time,status\n1,Dead\n2,Alive\n3,Not Reported", new() { Group = null, EventValue = "Dead" })));

    [Theory]
    [InlineData("patient_id", true)]
    [InlineData("Subject No.", true)]
    [InlineData("case_submitter_id", true)]
    [InlineData("SampleID", true)]
    [InlineData("SITEID", false)]
    [InlineData("centre_id", false)]
    [InlineData("fluid", false)]
    public void Repeats_are_sought_in_columns_named_like_identifiers(string name, bool warns) => Assert.Equal(
        warns,
        Codes(Read($"{name},time,status\na,1,1\nb,2,1\nc,3,0\nc,4,0")).Contains("repeated_subjects"));

    [Fact]
    public void Repeats_in_a_named_identifier_are_refused_among_the_rows_that_are_used()
    {
        Compare(Untidy("repeated-subjects.csv"), "--id", "usubjid").IsRefusal(2, "'S01' is repeated");
        const string Table = "who,time,status,visit\na,1,1,1\na,2,1,2\nb,3,0,2";
        Assert.Equal(2, Read(Table, new() { Group = null, Id = "who", Conditions = ["visit=2"] }).Count);
    }

    [Fact]
    public void Prisms_layout_is_named_with_the_one_that_is_needed() =>
        Compare(Write("prism.csv", "Days,Control,Treated\n3,1,\n4,0,\n5,,1\n6,,0"))
            .IsRefusal(2, "GraphPad Prism", "one row for each subject");

    [Fact]
    public void A_column_of_counts_is_warned_of() => Assert.Equal(["layout"], Codes(Read("time,status,Freq\n1,1,3")));

    [Fact]
    public void Zeros_after_a_gzip_file_are_padding() =>
        Assert.Equal(Difference(Compare(Untidy("base.csv"))), Difference(Compare(Untidy("zero-padded.csv.gz"))));

    [Fact]
    public void Of_several_zipped_tables_one_must_be_chosen()
    {
        using (var zip = ZipFile.Open(At("two.zip"), ZipArchiveMode.Create))
        {
            zip.CreateEntryFromFile(Untidy("base.csv"), "data/base.csv");
            zip.CreateEntryFromFile(Untidy("merged-cells.xlsx"), "data/merged.xlsx");
        }

        Compare(At("two.zip")).IsRefusal(2, "'data/base.csv', 'data/merged.xlsx'", "--sheet");
        IsClean(Compare(At("two.zip"), "--sheet", "merged.xlsx"));
    }

    [Fact]
    public void A_changed_byte_in_a_zip_file_is_found()
    {
        using (var zip = ZipFile.Open(At("one.zip"), ZipArchiveMode.Create))
        {
            zip.CreateEntryFromFile(Untidy("clean.csv"), "clean.csv", CompressionLevel.NoCompression);
        }

        var bytes = File.ReadAllBytes(At("one.zip"));
        bytes[bytes.AsSpan().IndexOf("\n2,"u8) + 1] = (byte)'3';
        Ran.Mst(bytes, "compare", "-").IsRefusal(2, "damaged");
    }
}
