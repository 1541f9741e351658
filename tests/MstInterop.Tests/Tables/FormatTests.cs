using System.Globalization;
using ClosedXML.Excel;
using MstInterop.R;
using Parquet;
using Parquet.Schema;

namespace MstInterop.Tests.Tables;

/// <summary>Each binary format holds the example's rows, and must give its numbers.</summary>
public class FormatTests : Scratch
{
    private static readonly string[][] Rows = [.. File.ReadLines(Colon).Select(line => line.Split(','))];

    [Fact]
    public void Excel_with_a_title_dates_and_several_sheets()
    {
        using (var book = new XLWorkbook())
        {
            book.AddWorksheet("Notes").Cell(1, 1).Value = "Nothing here";
            var sheet = book.AddWorksheet("Data");
            sheet.Cell(1, 1).Value = "Colon trial";
            sheet.Cell(3, 1).InsertData(new[] { Rows[0].Concat(["from", "to"]).ToArray() });
            sheet.Cell(4, 1).InsertData(Rows[1..].Select(ExcelRowWithDates));
            book.SaveAs(At("one.xlsx"));
            sheet.CopyTo("Again");
            book.SaveAs(At("two.xlsx"));
        }

        HasTheExamplesNumbers(At("one.xlsx"));
        HasTheExamplesNumbers(At("two.xlsx"), "--sheet", "again", "--start", "from", "--end", "to");
        Ran.Mst("compare", At("two.xlsx")).IsRefusal(2, "'Data', 'Again'", "--sheet");
        Ran.Mst("compare", At("two.xlsx"), "--sheet", "4").IsRefusal(2, "'Notes', 'Data', 'Again'");
        IsRefusedWhenDamaged(At("one.xlsx"));
    }

    [Fact]
    public void Excel_97()
    {
        // The fixture holds 1 2 6 9+ and 1.5 2.5 9+.
        var result = Ran.Mst("compare", Fixture("small.xls"), "--format", "json").Json;
        Close.To(3 - 2, (double?)result["contrasts"]![0]!["estimate"]);
    }

    [Fact]
    public async Task Parquet_in_two_row_groups()
    {
        var time = new DataField<int>("time");
        var status = new DataField<bool>("status");
        var group = new DataField<string>("group");
        var nodes = new DataField<double?>("nodes");
        var schema = new ParquetSchema(time, status, group, nodes);
        await using (var file = File.Create(At("colon.parquet")))
        {
            await using var writer = await ParquetWriter.CreateAsync(schema, file);
            foreach (var rows in Rows[1..].Chunk(400))
            {
                using var part = writer.CreateRowGroup();
                await part.WriteAsync<int>(time, rows.Select(row => (int)Number(row[0])!).ToArray().AsMemory());
                await part.WriteAsync<bool>(status, rows.Select(row => row[1] == "1").ToArray().AsMemory());
                await part.WriteAsync(group, [.. rows.Select(row => row[2])]);
                ReadOnlyMemory<double?> nodeCounts = rows.Select(row => Number(row[6])).ToArray();
                await part.WriteAsync<double>(nodes, nodeCounts);
            }
        }

        HasTheExamplesNumbers(At("colon.parquet"));
        IsRefusedWhenDamaged(At("colon.parquet"));
    }

    [SkippableTheory]
    [InlineData("rds", "d$group <- factor(d$group); saveRDS(d, path)")]
    [InlineData("rda", "other <- 1; save(d, other, file = path, compress = 'xz')")]
    [InlineData("xpt", "haven::write_xpt(d, path, name = 'colon')")]
    [InlineData("sas7bdat", "haven::write_sas(d, path)")]
    [InlineData("dta", "haven::write_dta(transform(d, group = factor(group)), path)")]
    [InlineData(
        "sav",
        "d$status <- haven::labelled(d$status, c(Free = 0L, Recurred = 1L)); haven::write_sav(d, path)")]
    public void Formats_that_R_reads(string extension, string save)
    {
        Needs.R(save.Contains("haven") ? "haven" : null);
        var path = At($"it's \"a\" file.{extension}");
        using var session = new RscriptSession();
        var variables = RValue.List(("source", RValue.Texts(Colon)), ("path", RValue.Texts(path)));
        session.Evaluate($"d <- read.csv(source); {save}; NULL", variables);
        HasTheExamplesNumbers(path);
        Ran.Mst("compare", Write($"bad.{extension}", "\0\0\0 not such a file")).IsRefusal(2);
    }

    private static double? Number(string cell) =>
        double.TryParse(cell, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static object? ExcelValue(string cell) => cell == "NA" ? null : Number(cell) ?? (object)cell;

    /// <summary>The row's cells, and then two dates that are its time apart.</summary>
    private static object?[] ExcelRowWithDates(string[] row)
    {
        var start = new DateTime(1985, 1, 2);
        var end = start.AddDays(Number(row[0])!.Value);
        return [.. row.Select(ExcelValue), start, end];
    }

    private static void HasTheExamplesNumbers(string path, params string[] options)
    {
        string[] model = ["--covariates", "nodes", "--variance", "information", "--format", "json"];
        string Numbers(params string[] input) => $"{Ran.Mst(["compare", .. input, .. model]).Json["contrasts"]}";
        Assert.Equal(Numbers(Colon), Numbers([path, .. options]));
    }

    private static void IsRefusedWhenDamaged(string path) =>
        Ran.Mst(File.ReadAllBytes(path)[..^700], "compare", "-").IsRefusal(2, "damaged");
}
