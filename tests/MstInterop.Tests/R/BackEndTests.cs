using MstInterop.R;

namespace MstInterop.Tests.R;

/// <summary>What a back end is built on, and how the tests choose one.</summary>
public class BackEndTests
{
    [Theory]
    [InlineData(new byte[0])]
    [InlineData(new byte[] { 5, 0, 0, 0, 255, 255, 255, 127 })]
    [InlineData(new byte[] { 9, 0, 0, 0, 0, 0, 0, 0 })]
    public void Bytes_that_are_no_response_are_refused(byte[] bytes) =>
        Assert.Contains("damaged", Assert.Throws<RException>(() => RProtocol.DecodeResponse(bytes)).Message);

    [SkippableFact]
    public void Rscript_is_the_default_and_no_other_engine_falls_back_to_it()
    {
        Needs.R();
        using var byDefault = Needs.OpenREngine(null);
        Assert.IsType<RscriptSession>(byDefault);
        Assert.Throws<InvalidOperationException>(() => Needs.OpenREngine("rserve"));
#if WITH_RDOTNET
        using var inProcess = Needs.OpenREngine("rdotnet");
        Assert.IsType<RDotNetSession>(inProcess);
#else
        var error = Assert.Throws<InvalidOperationException>(() => Needs.OpenREngine("rdotnet"));
        Assert.Contains("-p:WithRDotNet=true", error.Message);
#endif
    }
}
