using MstInterop.R;

namespace MstInterop.Tests.R;

/// <summary>One R for all the tests of a class, as starting it takes longer than most of them.</summary>
public sealed class SharedR : IDisposable
{
    private readonly Lazy<IRSession> session = new(() => new RscriptSession());

    public IRSession Session
    {
        get
        {
            Needs.R("survival");
            return session.Value;
        }
    }

    public void Dispose()
    {
        if (session.IsValueCreated)
        {
            session.Value.Dispose();
        }
    }
}
