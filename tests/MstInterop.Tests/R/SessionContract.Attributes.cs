using MstInterop.R;

namespace MstInterop.Tests.R;

// Names, dimensions, row names and factors, in both directions.
public abstract partial class SessionContract
{
    [SkippableFact]
    public void The_coxph_table_is_read_by_row_and_column()
    {
        Needs.R("survival");

        // With u = exp(b), the partial likelihood is u / (2u + 1) * 1 / (u + 1), and largest at u = 1 / sqrt(2).
        var data = RValue.DataFrame(("time", RValue.Numbers(1, 2, 3)), ("x", RValue.Numbers(1, 0, 1)));
        var table = CoxTable("time", "x", data);
        var u = Math.Sqrt(0.5);
        var information = (2 * u / Math.Pow((2 * u) + 1, 2)) + (u / Math.Pow(u + 1, 2));
        Assert.Equal(Math.Log(u), table["x", "coef"]!.Value, 1e-7);
        Assert.Equal(u, table["x", 1]!.Value, 1e-7);
        Assert.Equal(1 / Math.Sqrt(information), table[0, "se(coef)"]!.Value, 1e-7);
    }

    [SkippableFact]
    public void A_coxph_table_of_two_terms_keeps_its_shape()
    {
        Needs.R("survival");
        var table = CoxTable("time, status", "age + sex", Evaluate("survival::lung"));
        Assert.Equal<int>([2, 5], table.Dimensions);
        Assert.Equal<string?>(["age", "sex"], table.RowNames);
        Assert.Equal<string?>(["coef", "exp(coef)", "se(coef)", "z", "Pr(>|z|)"], table.ColumnNames);
        Assert.Equal(0.017045, table["age", "coef"]!.Value, 1e-6);
        Assert.Equal(-0.513219, table["sex", "coef"]!.Value, 1e-6);
        Assert.Equal(0.167458, table["sex", "se(coef)"]!.Value, 1e-6);
        Assert.Equal(table.Values[5], table[1, 2]);
    }

    [SkippableTheory]
    [InlineData("c(a = 1, 2, a = NA)")]
    [InlineData("setNames(1:3, c('é', NA, ''))")]
    [InlineData("c(a = TRUE)[0]")]
    [InlineData("matrix(letters[1:6], 2)")]
    [InlineData("matrix(1:4, 2, dimnames = list(NULL, NULL))")]
    [InlineData("matrix(0, 0, 2, dimnames = list(NULL, c('a', 'b')))")]
    [InlineData("matrix(1:2, 2, dimnames = list(c(p = 'a', q = 'b'), NULL))")]
    [InlineData("setNames(matrix(1:4, 2), letters[1:4])")]
    [InlineData("matrix(list(1, 'a', NULL, TRUE), 2, dimnames = list(c('a', 'b'), NULL))")]
    [InlineData("tapply(1:4, c('a', 'b', 'a', 'b'), sum)")]
    [InlineData("tapply(1:4, c('a', 'b', 'a', 'b'), range)")]
    [InlineData("table(c('a', NA), useNA = 'ifany')")]
    [InlineData("table(character())")]
    [InlineData("Titanic")]
    [InlineData("factor(c(p = 'NA', q = NA), c('z', 'NA'))")]
    [InlineData("factor(NA)")]
    [InlineData("factor(character(), 'a', ordered = TRUE)")]
    [InlineData("structure(c(1L, 2L, NA), levels = c('a', NA), class = 'factor')")]
    [InlineData("structure(factor(1:4), dim = c(2L, 2L))")]
    [InlineData("iris")]
    [InlineData("head(esoph)")]
    [InlineData("mtcars")]
    [InlineData("iris[c(51, 2), ]")]
    [InlineData("iris[0, ]")]
    [InlineData("iris[, 0]")]
    [InlineData("mtcars[, 0]")]
    [InlineData("data.frame()")]
    [InlineData("data.frame(a = 1:2, row.names = c('1', '2'))")]
    [InlineData("aggregate(mpg ~ cyl, mtcars, range)")]
    [InlineData("local({ d <- data.frame(a = 1:2); d$b <- iris[1:2, ]; d$c <- list(1, 'x'); d })")]
    [InlineData("list()")]
    [InlineData("list(1, list(a = NULL, 2), NULL)")]
    [InlineData("setNames(list(1, 2), c(NA, ''))")]
    [Trait("Category", "Slow")]
    public void A_value_from_R_goes_back_identical(string code)
    {
        var value = Evaluate(code);
        AssertIdentical(code, value);
        Assert.Equal(value, Evaluate("x", ("x", value)));
    }

    [SkippableFact]
    public void Vectors_and_arrays_built_in_dotnet_are_those_of_R()
    {
        AssertIdentical("c(a = 1, b = NA)", RValue.Numbers(1, null).WithNames("a", "b"));
        var matrix = RValue.Integers(1, 2, 3, 4, 5, 6).WithDimensions(2, 3);
        AssertIdentical("matrix(1:6, 2)", matrix);
        AssertIdentical("matrix(1:6, 2, dimnames = list(c('a', 'b'), NULL))", matrix.WithDimNames(["a", "b"], null));
        AssertIdentical("matrix(1:6, 2, dimnames = list(r = NULL, c = NULL))", matrix.WithDimensionTitles("r", "c"));
        AssertIdentical("array(1:6, c(1, 2, 3))", matrix.WithDimensions(1, 2, 3));
        AssertIdentical("array(1:6, 6, list(letters[1:6]))", matrix.WithDimensions(6).WithNames(Letters("abcdef")));
        var counts = RValue.Integers(2, 1).WithNames("a", "b").AsTable().WithDimensionTitles("arm");
        AssertIdentical("table(arm = c('a', 'b', 'a'))", counts);
    }

    [SkippableFact]
    public void Factors_built_in_dotnet_are_those_of_R()
    {
        AssertIdentical("factor(c('b', NA), c('c', 'b'))", RValue.Factor(["b", null], ["c", "b"]));
        AssertIdentical("ordered('b', c('c', 'b'))", RValue.Factor(["b"], ["c", "b"], ordered: true));
        AssertIdentical("addNA(factor(c('b', NA)))", RValue.Factor(["b", null], ["b", null]));
    }

    [SkippableFact]
    public void Lists_and_data_frames_built_in_dotnet_are_those_of_R()
    {
        var list = RValue.UnnamedList(RValue.Numbers(1), RValue.Null);
        AssertIdentical("list(1, NULL)", list);
        AssertIdentical("matrix(list(1, NULL), 1)", list.WithDimensions(1, 2));
        AssertIdentical("setNames(list(1), '')", RValue.List(("", RValue.Numbers(1))));
        var frame = RValue.DataFrame(("a", RValue.Integers(3, 1)));
        AssertIdentical("data.frame(a = c(3L, 1L))", frame);
        AssertIdentical("data.frame(a = c(3L, 1L))", frame.WithRowNames("p", "q").WithRowNumbers(1, 2));
        AssertIdentical("data.frame(a = c(3L, 1L), row.names = c('p', 'q'))", frame.WithRowNames("p", "q"));
        AssertIdentical("data.frame(a = 1:3)[c(3, 1), , drop = FALSE]", frame.WithRowNumbers(3, 1));
    }

    [SkippableFact]
    public void A_factor_is_its_labels_with_its_levels()
    {
        var factor = Assert.IsType<RVector<string?>>(Evaluate("ordered(c('high', NA), c('low', 'high'))"));
        Assert.Equal<string?>(["high", null], factor.Values);
        Assert.Equal<string?>(["low", "high"], factor.Levels);
        Assert.True(factor is { IsFactor: true, IsOrdered: true });
        Assert.True(Evaluate("factor('a')") is RVector<string?> { IsFactor: true, IsOrdered: false });
        Assert.True(Evaluate("'a'") is RVector<string?> { IsFactor: false, Levels: [] });
    }

    [SkippableFact]
    public void A_table_is_read_by_its_labels()
    {
        var titanic = (RVector<double?>)Evaluate("Titanic");
        Assert.True(titanic.IsTable);
        Assert.Equal<string?>(["Class", "Sex", "Age", "Survived"], titanic.DimensionTitles);
        Assert.Equal<string?>(["Child", "Adult"], titanic.DimNames[2]);
        Assert.Equal(670, titanic.At("Crew", "Male", "Adult", "No"));
        Assert.Equal(140, titanic.At(0, 1, 1, 1));
        Assert.Equal(14, ((RVector<int?>)Evaluate("table(mtcars$cyl)"))["8"]);
    }

    [SkippableTheory]
    [InlineData("iris", 150)]
    [InlineData("iris[1, ]", 1)]
    [InlineData("iris[, 0]", 150)]
    public void Automatic_row_names_stay_automatic(string code, int rows)
    {
        var frame = (RList)Evaluate(code);
        Assert.True(frame is { HasAutomaticRowNames: true, RowNames: [] });
        Assert.Equal(rows, frame.RowCount);

        // R gives the number of rows a minus sign if their names are automatic.
        Assert.Equal(RValue.Integers(-rows), Evaluate(".row_names_info(x)", ("x", frame)));
    }

    [SkippableFact]
    public void Other_row_names_are_read_as_text()
    {
        Assert.True(Evaluate("iris[c(51, 2), ]") is RList { HasAutomaticRowNames: false, RowNames: ["51", "2"] });
        Assert.Equal("Mazda RX4", Evaluate("mtcars").RowNames[0]);
    }

    [SkippableTheory]
    [InlineData("as.Date(c(a = '2020-02-29'))", "2020-02-29")]
    [InlineData("as.POSIXct(c(a = '2020-02-29 10:30'), 'UTC')", "2020-02-29T10:30:00")]
    [InlineData("as.POSIXlt(c(a = '2020-02-29 10:30'), 'UTC')", "2020-02-29T10:30:00")]
    public void A_date_is_text_and_keeps_its_name(string code, string text) =>
        Assert.Equal(RValue.Texts(text).WithNames("a"), Evaluate(code));

    [SkippableTheory]
    [InlineData("scale(matrix(1:3))", "matrix(c(-1, 0, 1))")]
    [InlineData("xtabs(~ cyl, mtcars)", "table(cyl = mtcars$cyl)")]
    [InlineData("structure(iris, class = c('mine', 'data.frame'), note = sum)", "iris")]
    [InlineData("structure(1:2, levels = c('a', 'b'))", "1:2")]
    [InlineData("iconv('é', 'UTF-8', 'latin1')", "'é'")]
    public void Other_attributes_are_dropped(string code, string plain) => AssertIdentical(plain, Evaluate(code));

    [SkippableFact]
    public void R_refuses_columns_that_differ_in_length()
    {
        var ragged = RValue.DataFrame(("a", RValue.Integers(1, 2)), ("b", RValue.Integers(1)));
        Assert.Contains("differ in length", Assert.Throws<RException>(() => Evaluate("x", ("x", ragged))).Message);
    }

    private static IEnumerable<string> Letters(string letters) => letters.Select(char.ToString);

    private RVector<double?> CoxTable(string response, string terms, RValue data)
    {
        var code = $"summary(survival::coxph(survival::Surv({response}) ~ {terms}, d))$coefficients";
        return (RVector<double?>)Evaluate(code, ("d", data));
    }

    /// <summary>R finds the value identical to that of the code, and .NET finds them equal.</summary>
    private void AssertIdentical(string code, RValue value)
    {
        Assert.Equal(RValue.Logicals(true), Evaluate($"identical(given, {code})", ("given", value)));
        Assert.Equal(Evaluate(code), value);
    }
}
