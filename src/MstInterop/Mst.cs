using System.ComponentModel;
using MstInterop.Analysis;

namespace MstInterop;

/// <summary>
/// Cure fractions and the mean survival time of the uncured (MST), after Dobler and Musta, "A two-sample comparison
/// of mean survival times of uncured sub-populations". Every method is safe to call from many threads, and one seed
/// gives one result whatever the order of the rows, the number of threads or the processor's vector width.
/// </summary>
public static class Mst
{
    /// <summary>Compares two or more groups, by Kaplan-Meier or by a mixture cure model for each.</summary>
    /// <param name="data">Subjects with group labels.</param>
    /// <param name="options">What to estimate and how. Null takes the defaults.</param>
    /// <param name="progress">Told the finished share of the resampling, from 0 to 1, on any thread.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MstException">
    /// An option is invalid, there is one group only, or one has no estimate.
    /// </exception>
    public static Comparison Compare(
        SurvivalData data,
        CompareOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var chosen = Choose(data, options);
        return Analyses.Compare(chosen, chosen.Options.ToExecution(progress, cancellationToken));
    }

    /// <summary>Fits one mixture cure model to all subjects, and predicts at each profile.</summary>
    /// <param name="data">Subjects with the covariates that the options name. Their groups are ignored.</param>
    /// <param name="options">The model and the profiles. Null fits a model without covariates.</param>
    /// <param name="progress">Told the finished share of the bootstrap, from 0 to 1, on any thread.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MstException">An option or a covariate is unusable, or there is no fit.</exception>
    public static CureModel Fit(
        SurvivalData data,
        FitOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        options ??= new();
        options.Validate();
        cancellationToken.ThrowIfCancellationRequested();
        return SingleModel.Fit(data, options, options.ToExecution(progress, cancellationToken));
    }

    /// <summary>
    /// Fits every parametric family, with and without cure, to each group, and warns where they disagree.
    /// </summary>
    /// <param name="data">Subjects, with any number of groups or none.</param>
    /// <param name="options">Any covariates, link, penalty and background hazard. Null takes the defaults.</param>
    /// <param name="progress">Told the finished share of the fits, from 0 to 1, on any thread.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MstException">An option or a covariate is unusable, or a group has no fit at all.</exception>
    public static ModelSurvey SurveyModels(
        SurvivalData data,
        SurveyOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(data);
        options ??= new();
        options.Validate();
        cancellationToken.ThrowIfCancellationRequested();
        return Surveys.Of(data, options, options.ToExecution(progress, cancellationToken));
    }

    /// <summary>Runs one analysis for each value of a column. A subgroup that fails does not stop the rest.</summary>
    /// <param name="data">The subjects.</param>
    /// <param name="column">One of their covariates.</param>
    /// <param name="analyse">The analysis, such as <c>part => Mst.Compare(part, options)</c>.</param>
    /// <exception cref="MstException">There is no such column, or every subgroup fails.</exception>
    public static Subgroups By(SurvivalData data, string column, Func<SurvivalData, AnalysisResult> analyse)
    {
        ArgumentNullException.ThrowIfNull(data);
        return SubgroupAnalyses.Of(data, column, analyse);
    }

    /// <summary>The Kaplan-Meier summary and the follow-up diagnostics of each group, with 95% intervals.</summary>
    /// <param name="data">Subjects, with any number of groups or none.</param>
    /// <exception cref="MstException">A group has no events.</exception>
    public static ImmutableArray<GroupSummary> Diagnose(SurvivalData data)
    {
        ArgumentNullException.ThrowIfNull(data);
        return Analyses.Diagnose(data);
    }

    /// <summary>
    /// A comparison as Core's own values, for a statistic or an estimator of your own. It fits no estimator.
    /// </summary>
    /// <param name="data">Subjects with group labels.</param>
    /// <param name="options">The groups, covariates and profiles. Null takes the defaults.</param>
    /// <exception cref="MstException">An option is invalid, or there are not two groups.</exception>
    public static PreparedComparison Prepare(SurvivalData data, CompareOptions? options = null) =>
        new(Choose(data, options));

    /// <summary>The same for the global tests of any number of groups.</summary>
    /// <param name="data">The subjects, with groups.</param>
    /// <param name="options">The options; null takes the defaults.</param>
    /// <exception cref="MstException">An option is invalid, or there is one group only.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static PreparedGroups PrepareGroups(SurvivalData data, CompareOptions? options = null) =>
        new(Choose(data, options));

    /// <summary>Runs a result's analysis again, and lists every value, row and warning that differs.</summary>
    /// <param name="stored">A result, as from <see cref="AnalysisResult.FromJson"/>.</param>
    /// <param name="data">The data that it was of.</param>
    /// <param name="options">The tolerance and the threads. Null takes the defaults.</param>
    /// <param name="progress">Told the finished share of the resampling, from 0 to 1, on any thread.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MstException">The analysis cannot be run on these data.</exception>
    public static Verification Verify(
        AnalysisResult stored,
        SurvivalData data,
        VerifyOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stored);
        options ??= new();
        options.Validate();
        var settings = stored.Settings with { Threads = options.Threads };
        return Verifier.Compare(stored, Verifier.Rerun(settings, data, progress, cancellationToken), options);
    }

    /// <summary>As <see cref="Verify"/>, for every subgroup. A subgroup that is missing or added fails too.</summary>
    /// <param name="stored">The results, as from <see cref="Subgroups.FromJson"/>.</param>
    /// <param name="data">The data of all subgroups.</param>
    /// <param name="options">The tolerance and the threads. Null takes the defaults.</param>
    /// <param name="progress">Told the finished share of each subgroup's resampling, on any thread.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MstException">The data lack the subgroups' column.</exception>
    public static Verification VerifySubgroups(
        Subgroups stored,
        SurvivalData data,
        VerifyOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stored);
        ArgumentNullException.ThrowIfNull(data);
        options ??= new();
        options.Validate();
        return stored is { Column: "", Items: [{ Result: { } only }] }
            ? Verify(only, data, options, progress, cancellationToken)
            : new SubgroupVerifier(stored, options, progress, cancellationToken).Verify(data);
    }

    private static ChosenGroups Choose(SurvivalData data, CompareOptions? options)
    {
        ArgumentNullException.ThrowIfNull(data);
        options ??= new();
        options.Validate();
        return new(data, options);
    }

    /// <summary>
    /// Each group's cure probability and MST, or its survival, at new rows. A stored result gives the estimates by
    /// itself, unless its fit is at a boundary or local, or is a comparison by Cox's model or accelerated failure time
    /// that was stored without curves. Standard errors always need the data, to which it is then fitted again.
    /// </summary>
    /// <param name="result">A model, or a comparison by models.</param>
    /// <param name="rows">A column for each of its variables, or null for its own profiles.</param>
    /// <param name="options">What to predict; null takes the defaults.</param>
    /// <param name="data">The data that it was fitted to, if they are at hand.</param>
    /// <param name="progress">Told the finished share of any bootstrap, from 0 to 1, on any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="MstException">A row does not suit the model, or the data are needed and not its
    /// own.</exception>
    public static Predictions Predict(
        AnalysisResult result,
        IReadOnlyList<Covariate>? rows = null,
        PredictOptions? options = null,
        SurvivalData? data = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(result);
        return new Predicting.Predictor(result, rows, options ?? new(), data).Run(progress, cancellationToken);
    }

    /// <summary>The columns that new rows need for <see cref="Predict"/>.</summary>
    /// <param name="result">A model, or a comparison by models.</param>
    /// <param name="data">Its data, which a result of version 0.1.0 needs.</param>
    /// <exception cref="MstException">It has no models, or the data are needed.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static ImmutableArray<ModelVariable> VariablesOf(AnalysisResult result, SurvivalData? data) =>
        Predicting.Predictor.VariablesOf(result, data);
}
