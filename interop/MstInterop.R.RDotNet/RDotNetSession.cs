namespace MstInterop.R;

/// <summary>
/// R inside this process, through R.NET. A process has one R, so all sessions share it and its global variables, and
/// it lives until the process ends. A crash in R ends the process. <see cref="RStartup"/> says which profile it runs.
/// </summary>
public sealed class RDotNetSession : IRSession
{
    private static readonly Lazy<EmbeddedR> Shared = new(() => new());

    private readonly EmbeddedR engine = Shared.Value;
    private bool disposed;

    /// <inheritdoc/>
    /// <remarks>R is stopped by an interrupt, which compiled code heeds only when it next checks for one.</remarks>
    public RResult Evaluate(
        string code,
        RList? inputs = null,
        TimeSpan? timeout = null,
        CancellationToken cancellationToken = default)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        var request = RProtocol.EncodeRequest(code, inputs);
        return engine.Startup.DecodeResponse(engine.Answer(request, timeout, cancellationToken));
    }

    /// <summary>Closes this session. R cannot be started twice in a process, so it keeps running.</summary>
    public void Dispose() => disposed = true;
}
