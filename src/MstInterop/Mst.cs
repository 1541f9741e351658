using MstInterop.Analysis;

namespace MstInterop;

/// <summary>
/// Cure fractions and the mean survival time of the uncured (MST), after Dobler and Musta, "A two-sample comparison
/// of mean survival times of uncured sub-populations". Every method is safe to call from many threads, and one seed
/// gives one result whatever the order of the rows, the number of threads or the processor's vector width.
/// </summary>
public static class Mst
{
    /// <summary>Compares two groups, by Kaplan-Meier or, if the options name covariates, by a logistic-Cox model for each.</summary>
    /// <param name="data">Subjects with group labels.</param>
    /// <param name="options">What to estimate and how. Null takes the defaults.</param>
    /// <param name="progress">Told the finished share of the resampling, from 0 to 1, on any thread.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MstException">An option is invalid, there are not two groups, or a group allows no estimate.</exception>
    public static Comparison Compare(SurvivalData data, CompareOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        Check(data, options, cancellationToken);
        return Analyses.Compare(data, options, options.Execution(progress, cancellationToken));
    }

    /// <summary>Fits one logistic-Cox mixture cure model to all subjects, whatever their group, and predicts at each profile.</summary>
    /// <param name="data">Subjects with the covariates that the options name.</param>
    /// <param name="options">The model and the profiles. Null fits a model without covariates.</param>
    /// <param name="progress">Told the finished share of the bootstrap, from 0 to 1, on any thread.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MstException">An option is invalid, a covariate is degenerate, there are no events, or the fit does not converge.</exception>
    public static CureModel Fit(SurvivalData data, FitOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        options ??= new();
        Check(data, options, cancellationToken);
        return Analyses.Fit(data, options, options.Execution(progress, cancellationToken));
    }

    /// <summary>The Kaplan-Meier summary and the follow-up diagnostics of each group, however many there are, with 95% intervals.</summary>
    /// <param name="data">Subjects, with or without group labels.</param>
    /// <exception cref="MstException">A group has no events.</exception>
    public static ImmutableArray<GroupSummary> Diagnose(SurvivalData data)
    {
        ArgumentNullException.ThrowIfNull(data);
        return Analyses.Diagnose(data);
    }

    private static void Check(SurvivalData data, AnalysisOptions options, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(data);
        options.Check();
        cancellationToken.ThrowIfCancellationRequested();
    }
}
