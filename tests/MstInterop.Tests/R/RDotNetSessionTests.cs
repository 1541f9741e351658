#if WITH_RDOTNET
using MstInterop.R;

namespace MstInterop.Tests.R;

public class RDotNetSessionTests : SessionContract
{
    [SkippableFact]
    public void R_runs_in_this_process() =>
        Assert.Equal(RValue.Integers(Environment.ProcessId), Evaluate("Sys.getpid()"));

    protected override IRSession Open() => new RDotNetSession();
}
#endif
