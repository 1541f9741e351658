using System.Text;
using Apache.Arrow;
using Apache.Arrow.Types;
using ClosedXML.Excel;
using MstInterop.R;
using ParquetSharp.Arrow;
using static MstInterop.Tests.Warnings.Rows;
using static MstInterop.Tests.Warnings.Run;

namespace MstInterop.Tests.Warnings;

/// <summary>The warnings of a file's encoding, and of what it declares or hides.</summary>
internal static class FileCases
{
    private const string Quick = "fit ~/input --variance information";
    private const string NameEncoding = "Name the file's encoding with --encoding, or save it as UTF-8.";

    private const string Declare =
        "Declare a code for no value with --missing, and a column of categories with --factor.";

    public static IEnumerable<WarningCase> All =>
    [
        new(
            "encoding_guessed",
            "a used label is not UTF-8",
            Latin1("Größe"),
            Latin1("Grosse"),
            $"The file is not UTF-8, so windows-1252 was guessed, which gives 'Größe'. {NameEncoding}"),
        new(
            "encoding_guessed",
            "a used label has lost letters",
            Compare("", UsualA, Group("Gr\uFFFDn", Usual)),
            Compare("", UsualA, Group("Grün", Usual)),
            $"'Gr\uFFFDn' has lost letters, so labels may have been pooled. {NameEncoding}"),
        new(
            "option_ignored",
            "--sheet for a Parquet file",
            Parquet("--sheet 1", Digits),
            Workbook("--sheet 1", _ => { }),
            OptionCases.LeaveOut("--sheet", "The file has only one table.")),
        new(
            "option_ignored",
            "--encoding for a workbook",
            Workbook("--encoding utf-8", _ => { }),
            Fit("--encoding utf-8", Usual),
            OptionCases.LeaveOut("--encoding", "The file is not plain text.")),
        new(
            "hidden_data",
            "the sheet is hidden",
            Workbook("--sheet Data", sheet => sheet.Hide()),
            Workbook("--sheet Data", sheet => sheet.Workbook.Worksheet("Notes").Hide()),
            "The sheet 'Data' is hidden in the workbook. Check that it is the one that you mean."),
        new(
            "hidden_data",
            "rows of data are hidden",
            Workbook("", sheet => sheet.Rows(3, 4).Hide()),
            Workbook("", sheet => sheet.Row(30).Hide()),
            "The sheet hides or filters out 2 rows, but all rows were read. Delete those that do not belong, or choose "
                + "rows with --where."),
        new(
            "mixed_dates",
            "a converted date could be swapped, and no text date could",
            Dated("2020-03-04", "25/04/2020"),
            Dated("2020-03-13", "25/04/2020"),
            "The dates mix text, such as '25/04/2020' in row 1 (line 2), column 'to', with converted dates, such as "
                + "'2020-03-04' in row 1 (line 2), column 'from'. A spreadsheet may have swapped day and month in "
                + "those that it converted. Import the source again with its dates as text, or write them all as "
                + "2024-01-31."),
        new(
            "text_as_numbers",
            "a covariate of digits is declared as text",
            Parquet("--incidence x", Digits),
            Parquet("--incidence x --factor x", Digits),
            "The file declares 'x' to be text, but it holds only numbers and was read as such. If they stand for "
                + "categories, say so with --factor."),
        new(
            "time_unit",
            "the times are durations",
            Parquet("--time x", Seconds),
            Parquet("", Seconds),
            "The column 'x' holds durations in seconds, and was read as numbers in that unit. Results are in the same "
                + "unit. For another, convert the column to plain numbers."),
        new(
            "time_zone",
            "an instant's zone is unknown",
            Parquet("--start from --end x", Instants("Nowhere/Town")),
            Parquet("--start from --end x", Instants("+09:00")),
            "The time zone 'Nowhere/Town' of 'x' is unknown, so UTC was used. The time between two "
                + "instants is still right, but not that between an instant and a plain date."),
        new(
            "declared_type",
            "a column has another library's type",
            Parquet("--incidence x --factor x", Digits, extension: "arrow.r.vctrs"),
            Parquet("--incidence x --factor x", Digits, extension: "arrow.json"),
            "The column 'x' has the type 'arrow.r.vctrs'. It was read as stored, without any labels, missing codes or "
                + $"unit. {Declare}"),
        new(
            "declared_type",
            "the notes of pandas cannot be read",
            Noted("{"),
            Noted("""{"columns": []}"""),
            "The file's Arrow or pandas schema cannot be read, so its factors, time zones and units are unknown. Name "
                + "the covariates that hold categories with --factor."),
        new(
            "labelled_numbers",
            "some amounts have labels",
            Labelled(""),
            Labelled("--missing Refused"),
            $"The column 'x' was read as amounts, but some have labels: 99 = 'Refused'. {Declare}")
        {
            NeedsR = true,
        },
    ];

    private static StringArray Digits() => new StringArray.Builder().AppendRange(["1", "2", "1", "2"]).Build();

    private static DurationArray Seconds() =>
        new DurationArray.Builder(DurationType.Second).AppendRange([5L, 6, 7, 8]).Build();

    private static Func<IArrowArray> Instants(string zone) => () =>
        new TimestampArray.Builder(TimeUnit.Microsecond, zone)
            .AppendRange(Enumerable.Range(1, 4).Select(day => DateTimeOffset.UnixEpoch.AddDays(day)))
            .Build();

    private static Run Latin1(string label) => new("compare ~/input --permutations 0")
    {
        Write = path => File.WriteAllText(path, Of(UsualA, Group(label, Usual)), Encoding.Latin1),
    };

    private static Run Dated(string from, string to) => new(
        "fit - --variance information --start from --end to",
        $"from,to,status\n{from},{to},1\n{from},26/05/2020,0");

    private static Run Workbook(string flags, Action<IXLWorksheet> change) => new($"{Quick} {flags}")
    {
        Write = path =>
        {
            using var book = new XLWorkbook();
            var sheet = book.AddWorksheet("Data");
            book.AddWorksheet("Notes");
            sheet.Cell(1, 1).InsertData(Of(UsualA).TrimEnd().Split('\n').Select(line => line.Split(',')));
            change(sheet);
            using var file = File.Create(path);
            book.SaveAs(file);
        },
    };

    /// <summary>Two events and two censorings, which start on the first day of 1970.</summary>
    private static Run Parquet(string flags, Func<IArrowArray> x, string? extension = null) => new($"{Quick} {flags}")
    {
        Write = path =>
        {
            IArrowArray[] columns =
            [
                new Int32Array.Builder().AppendRange([1, 2, 8, 9]).Build(),
                new Int32Array.Builder().AppendRange([1, 1, 0, 0]).Build(),
                new Date32Array.Builder().AppendRange(Enumerable.Repeat(DateTime.UnixEpoch, 4)).Build(),
                x(),
            ];
            Dictionary<string, string> notes = extension is null ? [] : new() { ["ARROW:extension:name"] = extension };
            Apache.Arrow.Field FieldOf(string name, IArrowArray column) =>
                new(name, column.Data.DataType, nullable: true, name == "x" ? notes : null);
            var schema = new Schema("time status from x".Split(' ').Zip(columns, FieldOf), null);
            using var builder = new ArrowWriterPropertiesBuilder();
            using var properties = builder.StoreSchema().Build();
            using var writer = new FileWriter(path, schema, null, properties);
            writer.WriteRecordBatch(new RecordBatch(schema, columns, 4).Clone());
            writer.Close();
        },
    };

    private static Run Noted(string pandas) => new(Quick)
    {
        Write = path =>
        {
            ParquetSharp.Column[] columns =
                [new ParquetSharp.Column<int>("time"), new ParquetSharp.Column<int>("status")];
            var notes = new Dictionary<string, string> { ["pandas"] = pandas };
            using var writer = new ParquetSharp.ParquetFileWriter(path, columns, keyValueMetadata: notes);
            using (var group = writer.AppendRowGroup())
            {
                foreach (var values in (int[][])[[1, 2, 9], [1, 1, 0]])
                {
                    using var column = group.NextColumn().LogicalWriter<int>();
                    column.WriteBatch(values);
                }
            }

            writer.Close();
        },
    };

    private static Run Labelled(string flags) => new($"fit ~/input.rds --variance information --incidence x {flags}")
    {
        Write = path =>
        {
            Needs.R("haven");
            using var session = new RscriptSession();
            session.Evaluate(
                "x <- haven::labelled(c(99, 2:20 %% 5), c(Refused = 99))\n"
                    + "saveRDS(data.frame(time = 1:20, status = rep(1:0, each = 10), x = x), path)",
                RValue.List(("path", RValue.Texts($"{path}.rds"))));
        },
    };
}
