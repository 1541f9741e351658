namespace MstInterop.R;

/// <summary>A running R. Calls from several threads are taken one at a time.</summary>
public interface IRSession : IDisposable
{
    /// <summary>Evaluates code in a new environment that holds the inputs, and returns its last value.</summary>
    /// <param name="code">R code. Never paste data or names into it; pass them as inputs.</param>
    /// <param name="inputs">The variables that the code sees.</param>
    /// <param name="timeout">The longest that R may take, or null for no limit.</param>
    /// <param name="cancellationToken">Stops R with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="RException">R raised an error, lacks a package, or ended. The session can be used again.</exception>
    /// <exception cref="TimeoutException">The time ran out. The session can be used again.</exception>
    RResult Evaluate(string code, RList? inputs = null, TimeSpan? timeout = null, CancellationToken cancellationToken = default);
}

/// <summary>What R returned.</summary>
/// <param name="Value">The code's last value.</param>
/// <param name="Warnings">The messages of the warnings that it raised.</param>
public sealed record RResult(RValue Value, ImmutableArray<string> Warnings);

/// <summary>R raised an error, or is not installed.</summary>
public sealed class RException : Exception
{
    internal RException(string message, bool isMissingSoftware = false)
        : base(message) => IsMissingSoftware = isMissingSoftware;

    /// <summary>Whether R or one of its packages is missing. The message then says what to install.</summary>
    public bool IsMissingSoftware { get; }

    internal static RException NoR(string detail) =>
        new($"R was not found: {detail}. Install R (on Debian or Ubuntu, apt-get install r-base-core r-cran-survival), and put Rscript on PATH or set R_HOME.", true);
}
