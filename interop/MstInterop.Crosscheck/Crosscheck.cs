using MstInterop.R;

namespace MstInterop;

/// <summary>
/// Repeats a comparison in R, which needs the survival package and uses smcure if it is installed. R computes the
/// estimates from the rows, repeats the first resamples from our random draws, and recomputes resampled p-values,
/// limits and standard errors from the values of all our resamples.
/// </summary>
public static class Crosscheck
{
    /// <summary>Compares groups in .NET and in R.</summary>
    /// <param name="data">Subjects with group labels.</param>
    /// <param name="options">What to estimate and how. Null takes the defaults.</param>
    /// <param name="r">The R to use. It is left open.</param>
    /// <param name="timeout">The longest that R may take, or null for no limit.</param>
    /// <param name="progress">Told the finished share, on any thread. R's work is the second half, in one step.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MstException">The comparison is refused, as by <see cref="Mst.Compare"/>.</exception>
    /// <exception cref="RException">R or survival is missing, or R raised an error.</exception>
    /// <exception cref="TimeoutException">The time ran out.</exception>
    public static CrosscheckResult Run(
        SurvivalData data,
        CompareOptions? options,
        IRSession r,
        TimeSpan? timeout = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(r);
        var comparison = Mst.Compare(data, options, new FirstHalf(progress), cancellationToken);
        var result = Prepare(data, comparison, cancellationToken).Run(r, timeout, cancellationToken);
        progress?.Report(1);
        return result;
    }

    /// <summary>Gathers what R needs to check an existing comparison. This step needs no R.</summary>
    /// <param name="data">The data that the comparison was of.</param>
    /// <param name="comparison">
    /// The numbers to check. A stored one lacks its resampled statistics, so those come from running it again.
    /// </param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MstException">The comparison's options do not fit the data.</exception>
    public static PreparedCrosscheck Prepare(
        SurvivalData data,
        Comparison comparison,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(comparison);
        cancellationToken.ThrowIfCancellationRequested();
        return new(data, comparison, cancellationToken);
    }

    private sealed class FirstHalf(IProgress<double>? whole) : IProgress<double>
    {
        public void Report(double value) => whole?.Report(value / 2);
    }
}
