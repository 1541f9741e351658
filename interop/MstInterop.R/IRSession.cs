namespace MstInterop.R;

/// <summary>A running R. Calls from several threads are taken one at a time.</summary>
public interface IRSession : IDisposable
{
    /// <summary>Evaluates code in a new environment that holds the inputs, and returns its last value.</summary>
    /// <param name="code">R code. Never paste data or names into it; pass them as inputs.</param>
    /// <param name="inputs">The variables that the code sees.</param>
    /// <param name="timeout">The longest that R may take, or null for no limit.</param>
    /// <param name="cancellationToken">Stops R with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="RException">
    /// R raised an error, lacks a package, or ended. The session can be used again.
    /// </exception>
    /// <exception cref="TimeoutException">The time ran out. The session can be used again.</exception>
    RResult Evaluate(
        string code,
        RList? inputs = null,
        TimeSpan? timeout = null,
        CancellationToken cancellationToken = default);
}
