using MstInterop.R;

namespace MstInterop.Tests.R;

public class RscriptSessionTests : SessionContract
{
    [SkippableFact]
    public void One_process_serves_every_call_and_is_replaced_if_it_ends()
    {
        int? Process() => ((RVector<int?>)Evaluate("Sys.getpid()")).Values[0];
        Assert.Equal(Process(), Process());
        var error = Assert.Throws<RException>(() => Evaluate("message('last words'); quit(status = 1)"));
        Assert.Contains("last words", error.Message);
        Assert.Equal(4, Twice(2));
    }

    [Fact]
    public void A_missing_R_says_what_to_install()
    {
        var error = Assert.Throws<RException>(() => new RscriptSession("no-such-rscript"));
        Assert.Contains("Install R", error.Message);
    }

    protected override IRSession Open() => new RscriptSession();
}
