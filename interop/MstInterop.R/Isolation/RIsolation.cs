using System.ComponentModel;

namespace MstInterop.R;

/// <summary>
/// Runs R code out of reach of a profile and of earlier code in the session. The code sees its inputs and base R, and
/// names the rest with <c>::</c>. While it runs, global functions are put aside, the options that change results have
/// R's defaults, and the character set is UTF-8. The library paths stay the user's.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class RIsolation
{
    private static readonly string Runner = RSource.InBase("isolation.R");

    /// <summary>As <see cref="IRSession.Evaluate"/>, but in isolation.</summary>
    /// <param name="session">The R to use. Its globals, options and locale are put back afterwards.</param>
    /// <param name="code">R code. Never paste data or names into it; pass them as inputs.</param>
    /// <param name="inputs">The variables that the code sees.</param>
    /// <param name="timeout">The longest that R may take, or null for no limit.</param>
    /// <param name="cancellationToken">Stops R with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="RException">R raised an error, lacks a package, or ended.</exception>
    /// <exception cref="TimeoutException">The time ran out.</exception>
    public static RResult EvaluateIsolated(
        this IRSession session,
        string code,
        RList? inputs = null,
        TimeSpan? timeout = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(session);
        var packed = RValue.List(("inputs", inputs ?? RValue.List()));
        return session.Evaluate($"{Runner}({Quoted(code)}, inputs)", packed, timeout, cancellationToken);
    }

    /// <summary>One R expression, for a script, that runs some code in isolation and has its last value.</summary>
    /// <param name="code">R code that needs no inputs.</param>
    public static string Wrap(string code) => $"{Runner}({Quoted(code)})";

    private static string Quoted(string code) => $"base::quote({{\n{code}\n}})";
}
