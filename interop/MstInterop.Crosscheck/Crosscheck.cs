using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using MstInterop.R;

namespace MstInterop;

/// <summary>
/// Repeats an analysis in R, which needs the survival package and uses smcure if it is installed. R computes the
/// estimates from the rows, repeats the first resamples from our random draws, and recomputes resampled p-values,
/// limits and standard errors from the values of all our resamples.
/// </summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their second parameter.")]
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
        CancellationToken cancellationToken = default) =>
        Run(data, (AnalysisOptions?)options ?? new CompareOptions(), r, timeout, progress, cancellationToken);

    /// <summary>Runs the analysis that the options are for, in .NET and in R.</summary>
    /// <param name="data">The subjects.</param>
    /// <param name="options">
    /// <see cref="FitOptions"/>, <see cref="SurveyOptions"/> or <see cref="CompareOptions"/>.
    /// </param>
    /// <param name="r">The R to use. It is left open.</param>
    /// <param name="timeout">The longest that R may take, or null for no limit.</param>
    /// <param name="progress">Told the finished share, on any thread. R's work is the second half, in one step.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MstException">The analysis is refused.</exception>
    /// <exception cref="RException">R or survival is missing, or R raised an error.</exception>
    /// <exception cref="TimeoutException">The time ran out.</exception>
    public static CrosscheckResult Run(
        SurvivalData data,
        AnalysisOptions options,
        IRSession r,
        TimeSpan? timeout = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(r);
        var analysis = Analyse(data, options, new FirstHalf(progress), cancellationToken);
        var result = Prepare(data, analysis, cancellationToken).Run(r, timeout, cancellationToken);
        progress?.Report(1);
        return result;
    }

    /// <summary>Runs that analysis for each value of a column, in .NET and in R.</summary>
    /// <param name="data">The subjects.</param>
    /// <param name="column">One of their covariates.</param>
    /// <param name="options">The options of a comparison, a model or a survey.</param>
    /// <param name="r">The R to use. It is left open.</param>
    /// <param name="timeout">The longest that R may take, or null for no limit.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MstException">There is no such column, or every subgroup fails.</exception>
    /// <exception cref="RException">R or survival is missing, or R raised an error.</exception>
    /// <exception cref="TimeoutException">The time ran out.</exception>
    public static CrosscheckResult Run(
        SurvivalData data,
        string column,
        AnalysisOptions options,
        IRSession r,
        TimeSpan? timeout = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(r);
        var subgroups = Mst.By(data, column, part => Analyse(part, options, null, cancellationToken));
        return Prepare(data, subgroups, cancellationToken).Run(r, timeout, cancellationToken);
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
        return new(data, comparison, cancellationToken);
    }

    /// <summary>The same for any result: a model, a survey of models or a comparison.</summary>
    /// <param name="data">The data that it was of.</param>
    /// <param name="result">The numbers to check.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MstException">The result's options do not fit the data.</exception>
    public static PreparedCrosscheck Prepare(
        SurvivalData data,
        AnalysisResult result,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(result);
        return new(data, result, cancellationToken);
    }

    /// <summary>The same for subgroups. One that has no result is listed as not checked.</summary>
    /// <param name="data">The data of all subgroups.</param>
    /// <param name="subgroups">The numbers to check.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MstException">The data have other subgroups, or the options do not fit them.</exception>
    [OverloadResolutionPriority(-1)]
    public static PreparedCrosscheck Prepare(
        SurvivalData data,
        Subgroups subgroups,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(subgroups);
        return subgroups is { Column: "", Items: [{ Result: { } alone }] }
            ? new(data, alone, cancellationToken)
            : new(data, subgroups, cancellationToken);
    }

    private static AnalysisResult Analyse(
        SurvivalData data,
        AnalysisOptions options,
        IProgress<double>? progress,
        CancellationToken cancellation) => options switch
        {
            CompareOptions compare => Mst.Compare(data, compare, progress, cancellation),
            FitOptions fit => Mst.Fit(data, fit, progress, cancellation),
            SurveyOptions survey => Mst.SurveyModels(data, survey, progress, cancellation),
            _ => throw new ArgumentNullException(nameof(options)),
        };

    private sealed class FirstHalf(IProgress<double>? whole) : IProgress<double>
    {
        public void Report(double value) => whole?.Report(value / 2);
    }
}
