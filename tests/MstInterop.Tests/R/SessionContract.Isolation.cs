using MstInterop.R;

namespace MstInterop.Tests.R;

public abstract partial class SessionContract
{
    [SkippableTheory]
    [InlineData("")]
    [InlineData("stop('it broke')")]
    public void Isolated_code_sees_no_globals_or_options_and_the_users_code_keeps_them(string ending)
    {
        const string Probe = "list(rev(1:2), sort(c(2.5, 1)), format(0.5))";
        Evaluate("""
            assign("rev", function(x) "mine", globalenv())
            sort.numeric <<- function(x, ...) "mine too"
            lockBinding("rev", globalenv())
            options(OutDec = ",")
            """);
        try
        {
            RValue Isolated() => Session.EvaluateIsolated($"{ending}\n{Probe}").Value;
            if (ending.Length > 0)
            {
                Assert.Throws<RException>(Isolated);
            }
            else
            {
                RValue[] plain = [RValue.Integers(2, 1), RValue.Numbers(1, 2.5), RValue.Texts("0.5")];
                Assert.Equal(RValue.UnnamedList(plain), Isolated());
            }

            RValue[] mine = [RValue.Texts("mine"), RValue.Texts("mine too"), RValue.Texts("0,5")];
            Assert.Equal(RValue.UnnamedList(mine), Evaluate(Probe));
            Assert.Equal(RValue.Logicals(true), Evaluate("bindingIsLocked('rev', globalenv())"));
        }
        finally
        {
            Evaluate("rm(rev, sort.numeric, envir = globalenv()); options(OutDec = '.')");
        }
    }
}
