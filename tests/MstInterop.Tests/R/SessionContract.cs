using MstInterop.R;

namespace MstInterop.Tests.R;

/// <summary>What every back end must do.</summary>
public abstract partial class SessionContract : IDisposable
{
    private const string Awkward = "\"); stop('x') # `é` 日本 \\ \n 😀";

    private IRSession? session;

    private IRSession Session
    {
        get
        {
            Needs.R();
            return session ??= Open();
        }
    }

    public void Dispose()
    {
        session?.Dispose();
        GC.SuppressFinalize(this);
    }

    [SkippableFact]
    public void Vectors_and_data_frames_come_back_unchanged()
    {
        double?[] numbers = [0.1 + 0.2, null, double.NaN, double.NegativeInfinity];
        var frame = RValue.DataFrame(
            (Awkward, RValue.Numbers(numbers)),
            ("i", RValue.Integers(1, null, -7, 0)),
            ("l", RValue.Logicals(true, null, false, true)),
            ("t", RValue.Texts("NA", null, "", Awkward)));
        const string Code = """
            list(frame = d, missing = unname(colSums(is.na(d))), letters = nchar(d$t[4]),
                 none = NULL, empty = character())
            """;
        var answer = (RList)Evaluate(Code, ("d", frame));
        var back = (RList)answer["frame"];
        Assert.True(back.IsDataFrame);
        Assert.Equal(numbers, back.Vector<double?>(Awkward));
        Assert.Equal<int?>([1, null, -7, 0], back.Vector<int?>("i"));
        Assert.Equal<bool?>([true, null, false, true], back.Vector<bool?>("l"));
        Assert.Equal<string?>(["NA", null, "", Awkward], back.Vector<string?>("t"));
        Assert.Equal<double?>([2, 1, 1, 1], answer.Vector<double?>("missing"));
        Assert.Equal(Awkward.EnumerateRunes().Count(), answer.Vector<int?>("letters")[0]);
        Assert.Same(RValue.Null, answer["none"]);
        Assert.Empty(answer.Vector<string?>("empty"));
    }

    [SkippableFact]
    public void Factors_and_dates_come_back_as_text()
    {
        var answer = (RList)Evaluate("data.frame(f = factor(c('b', NA)), d = as.Date(c('2020-02-29', NA)))");
        Assert.Equal<string?>(["b", null], answer.Vector<string?>("f"));
        Assert.Equal<string?>(["2020-02-29", null], answer.Vector<string?>("d"));
    }

    [SkippableFact]
    public void Warnings_are_returned_and_printing_does_no_harm()
    {
        var result = Session.Evaluate("cat('no line end'); warning('first'); warning('second'); 2L");
        Assert.Equal<string>(["first", "second"], result.Warnings);
        Assert.Equal(2, ((RVector<int?>)result.Value).Values[0]);
    }

    [SkippableTheory]
    [InlineData("stop('it broke')", "it broke", false)]
    [InlineData("1 + * 2", "unexpected", false)]
    [InlineData("'\\q'", "escape", false)]
    [InlineData("f <- function() f(); f()", "R reported", false)]
    [InlineData("x <- factor('a'); attr(x, 'levels') <- character(); x", "malformed factor", false)]
    [InlineData("sum", "cannot be returned", false)]
    [InlineData("absentpackage::f()", "install.packages(\"absentpackage\")", true)]
    public void An_error_is_returned_and_the_session_goes_on(string code, string message, bool isMissing)
    {
        var error = Assert.Throws<RException>(() => Evaluate(code));
        Assert.Contains(message, error.Message);
        Assert.Equal(isMissing, error.IsMissingSoftware);
        Assert.Equal(4, Twice(2));
    }

    [SkippableFact]
    public void A_time_out_and_a_cancellation_stop_R_and_the_session_goes_on()
    {
        Assert.Throws<TimeoutException>(() => Session.Evaluate("repeat {}", null, TimeSpan.FromMilliseconds(500)));
        Assert.Equal(4, Twice(2));
        using var stop = new CancellationTokenSource(300);
        RResult Sleep() => Session.Evaluate("repeat Sys.sleep(0.05)", null, null, stop.Token);
        Assert.ThrowsAny<OperationCanceledException>(Sleep);
        Assert.Equal(6, Twice(3));
    }

    [SkippableFact]
    public void Calls_from_many_threads_get_their_own_answers_while_garbage_is_collected()
    {
        Assert.Equal(0, Twice(0));
        Parallel.For(0, 200, new() { MaxDegreeOfParallelism = 4 }, number =>
        {
            GC.Collect(0);
            Assert.Equal(2 * number, Twice(number));
        });
    }

    [SkippableFact]
    public void A_call_leaves_no_variables_behind_and_a_closed_session_refuses()
    {
        Evaluate("kept <- 1");
        Assert.False(((RVector<bool?>)Evaluate("exists('kept')")).Values[0]);
        Session.Dispose();
        Assert.Throws<ObjectDisposedException>(() => Evaluate("1"));
    }

    protected abstract IRSession Open();

    protected RValue Evaluate(string code, params (string, RValue)[] inputs) =>
        Session.Evaluate(code, RValue.List(inputs)).Value;

    protected double? Twice(double number) =>
        ((RVector<double?>)Evaluate("2 * x", ("x", RValue.Numbers(number)))).Values[0];
}
