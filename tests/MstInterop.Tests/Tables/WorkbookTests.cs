using ClosedXML.Excel;

namespace MstInterop.Tests.Tables;

/// <summary>A sheet is read as a person sees it.</summary>
public class WorkbookTests : Messy
{
    [Fact]
    public void A_hidden_sheet_is_read_only_by_name()
    {
        var path = Untidy("hidden-only-match.xlsx");
        Compare(path).IsRefusal(2, "hidden", "'Final' has 'days', 'status', 'group'");
        Warns(Compare(path, "--sheet", "old"), "hidden_data", "'old'");
    }

    [Fact]
    public void The_sheet_is_named()
    {
        var path = Untidy("hidden-only-match.xlsx");
        Assert.Contains(".xlsx, 'Final'", Ran.Mst("compare", path, "--time", "days").Output);
        Assert.Equal("Final", $"{Compare(path, "--time", "days").Json["input"]!["sheet"]}");
    }

    [Fact]
    public void A_merged_cell_holds_for_its_rows() => IsClean(Compare(Untidy("merged-cells.xlsx")));

    [Fact]
    public void A_line_break_in_a_name_is_a_space() =>
        IsClean(Compare(Untidy("wrapped-header.xlsx"), "--time", "Follow-up (months)"));

    [Fact]
    public void A_formatted_empty_cell_is_no_column() =>
        Assert.Equal(Difference(Compare(Untidy("base.csv"))), Difference(Compare(Untidy("styled-last-column.xlsx"))));

    [Fact]
    public void A_formula_without_a_result_is_named() =>
        Compare(Untidy("uncached-formulas.xlsx")).IsRefusal(2, "formula", "row 1");

    [Theory]
    [InlineData]
    [InlineData("--date-order", "dmy")]
    public void Half_converted_dates_are_refused(params string[] options) =>
        Compare(Untidy("half-converted-dates.xlsx"), ["--start", "start", "--end", "end", .. options])
            .IsRefusal(2, "mix text", "swapped day and month");

    [Fact]
    public void Hidden_rows_are_read_with_a_warning()
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet("Data");
        sheet.Cell(1, 1).InsertData(CleanLines.Select(line => line.Split(',')));
        sheet.Row(5).Hide();
        book.SaveAs(At("hidden.xlsx"));
        var ran = Compare(At("hidden.xlsx"));
        IsClean(ran);
        Warns(ran, "hidden_data", "1 row");
    }
}
