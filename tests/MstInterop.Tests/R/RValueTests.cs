using MstInterop.R;

namespace MstInterop.Tests.R;

/// <summary>Building, comparing and printing values, which needs no R.</summary>
public class RValueTests
{
    private static RVector<int?> Four => RValue.Integers(1, 2, 3, 40);

    private static RVector<int?> Matrix => Four.WithDimensions(2, 2).WithDimNames(["a", "b"], ["x", "y"]);

    private static RList Frame => RValue.DataFrame(("n", RValue.Numbers(0.5, null)), ("t", RValue.Texts("a", "b")));

    [Fact]
    public void Inconsistent_names_and_dimensions_are_refused()
    {
        AssertRefused("Expected 4 names, one for each element, but got 1", () => Four.WithNames("a"));
        AssertRefused("2 x 3 hold 6 elements, not 4", () => Four.WithDimensions(2, 3));
        AssertRefused("hold 4294967296 elements, not 0", () => RValue.Integers().WithDimensions(65536, 65536));
        AssertRefused("none below 0", () => Four.WithDimensions(-2, -2));
        AssertRefused("at least one dimension", () => RValue.Integers(1).WithDimensions());
        AssertRefused("Call WithDimensions first", () => Four.WithDimNames(["a"]));
        AssertRefused("Expected 2 sets of names", () => Matrix.WithDimNames(["a", "b"]));
        AssertRefused("Expected 2 names along dimension 1, but got 1", () => Matrix.WithDimNames(null, ["x"]));
        AssertRefused("Expected 2 titles", () => Matrix.WithDimensionTitles("arm"));
    }

    [Fact]
    public void Inconsistent_factors_and_row_names_are_refused()
    {
        AssertRefused("'c' is not one of the levels \"a\", \"b\"", () => RValue.Factor(["a", "c"], ["a", "b"]));
        AssertRefused("level \"a\" occurs twice", () => RValue.Factor([], ["a", "a"]));
        AssertRefused("Expected 2 row names", () => Frame.WithRowNames("p"));
        AssertRefused("row name 7 occurs twice", () => Frame.WithRowNumbers(7, 7));
        AssertRefused("cannot be NA", () => Frame.WithRowNames("p", null!));
        Assert.Throws<InvalidOperationException>(() => RValue.List().WithRowNames("p"));
        Assert.Throws<InvalidOperationException>(() => Frame.WithDimensions(2));
        Assert.Throws<InvalidOperationException>(RValue.Factor([], []).AsTable);
    }

    [Fact]
    public void A_lookup_that_misses_says_what_there_is()
    {
        Assert.Contains("\"x\", \"y\"", Assert.Throws<KeyNotFoundException>(() => Matrix["a", "z"]).Message);
        Assert.Contains("no names", Assert.Throws<KeyNotFoundException>(() => Four["a"]).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => Matrix[2, 0]);
        Assert.Throws<ArgumentOutOfRangeException>(() => Matrix[-1, 1]);
        Assert.Throws<ArgumentException>(() => Four[0, 0]);
    }

    [Fact]
    public void Values_are_equal_if_their_type_elements_and_attributes_are()
    {
        var copies = DistinctValues();
        foreach (var (index, value) in DistinctValues().Index())
        {
            Assert.Same(copies[index], Assert.Single(copies, copy => copy == value));
            Assert.Equal(copies[index].GetHashCode(), value.GetHashCode());
        }
    }

    [Fact]
    public void Results_are_equal_if_their_values_and_warnings_are()
    {
        var result = new RResult(Matrix, ["careful"]);
        Assert.Equal(new RResult(Matrix, ["careful"]), result);
        Assert.Equal(new RResult(Matrix, ["careful"]).GetHashCode(), result.GetHashCode());
        Assert.NotEqual(result with { Warnings = ["other"] }, result);
        Assert.NotEqual(result with { Value = Four }, result);
    }

    [Fact]
    public void A_vector_prints_on_one_line()
    {
        var numbers = RValue.Numbers(0.5, null, double.NegativeInfinity).WithNames("a", "", "c");
        Assert.Equal("numeric [a = 0.5, NA, c = -Inf]", numbers.ToString());
        var factor = RValue.Factor(["b"], ["a", "b"], ordered: true);
        Assert.Equal("""ordered factor ["b"] with levels "a" < "b" """.TrimEnd(), factor.ToString());
        Assert.EndsWith("19, 20, ...]", RValue.Integers(Enumerable.Range(1, 1000).Cast<int?>()).ToString());
    }

    [Fact]
    public void A_result_prints_its_grids_and_warnings()
    {
        var result = new RResult(RValue.List(("m", Matrix), ("d", Frame), ("none", RValue.Null)), ["careful"]);
        const string Expected = """
            list
              m = integer 2 x 2
                x  y
              a 1  3
              b 2 40
              d = data frame 2 x 2
                  n   t
              1 0.5 "a"
              2  NA "b"
              none = NULL
            Warning: careful
            """;
        Assert.Equal(Expected, result.ToString());
    }

    private static RValue[] DistinctValues() =>
    [
        RValue.Null,
        RValue.Numbers(),
        RValue.Integers(),
        RValue.UnnamedList(),
        RValue.Numbers(double.NaN),
        RValue.Numbers([null]),
        Four,
        Four.WithNames("a", "b", "c", "d"),
        Four.WithDimensions(2, 2),
        Matrix,
        Matrix.AsTable(),
        Matrix.WithDimensionTitles("r", "c"),
        RValue.Texts("a"),
        RValue.Factor(["a"], ["a", "b"]),
        RValue.Factor(["a"], ["b", "a"]),
        RValue.Factor(["a"], ["a", "b"], ordered: true),
        Frame,
        Frame.WithRowNames("1", "2"),
        RValue.List(Frame.Items),
    ];

    private static void AssertRefused(string message, Func<RValue> build) =>
        Assert.Contains(message, Assert.Throws<ArgumentException>(build).Message);
}
