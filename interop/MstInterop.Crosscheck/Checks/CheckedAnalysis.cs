using MstInterop.Core;

namespace MstInterop.Checking;

/// <summary>A comparison, with the samples and plans that it came from.</summary>
internal sealed class CheckedAnalysis
{
    public CheckedAnalysis(SurvivalData data, Comparison comparison, CancellationToken cancellation)
    {
        Comparison = comparison;
        Prepared = Mst.Prepare(data, comparison.Options);
        Execution = comparison.Options.ToExecution(progress: null, cancellation);
        var lacksDetail = comparison.Groups.Any(group => group.Curve.IsEmpty) || comparison.Contrasts.Any(
            contrast => contrast is { Method: InferenceMethod.Permutation, Resampling.Statistics.IsEmpty: true });
        Detailed = lacksDetail ? Mst.Compare(data, comparison.Options, progress: null, cancellation) : comparison;
    }

    /// <summary>The numbers to check.</summary>
    public Comparison Comparison { get; }

    /// <summary>The same, or a rerun if it was stored without its curves and resampled statistics.</summary>
    public Comparison Detailed { get; }

    public PreparedComparison Prepared { get; }

    public Execution Execution { get; }

    /// <summary>The groups as the estimator sees them: cut at any horizon, unless it extrapolates.</summary>
    public TwoSamples Samples => Prepared.Options is { Horizon: { } horizon, IsParametric: false }
        ? Prepared.Samples.Until(horizon).OrThrow()
        : Prepared.Samples;

    /// <summary>The subjects who outlast any landmark, with time counted from it.</summary>
    public TwoSamples Later =>
        Comparison.Options.Landmark is { } landmark ? Samples.After(landmark).OrThrow() : Samples;

    /// <summary>Some of a sample's rows.</summary>
    /// <param name="sample">The sample.</param>
    /// <param name="counts">How often each row is taken.</param>
    public static Sample Rows(Sample sample, IEnumerable<int> counts)
    {
        int[] rows = [.. counts.SelectMany((count, row) => Enumerable.Repeat(row, count))];
        ImmutableArray<T> Gather<T>(ImmutableArray<T> column) =>
            column.IsEmpty ? [] : [.. rows.Select(row => column[row])];
        ImmutableArray<double>[] covariates = [.. sample.Covariates.Select(Gather)];
        var sampling =
            new Sampling { Weights = Gather(sample.Sampling.Weights), Entries = Gather(sample.Sampling.Entries) };
        return Sample.Create(Gather(sample.Times).AsSpan(), Gather(sample.Events).AsSpan(), covariates, sampling)
            .OrThrow();
    }

    public Outcome<Fit> Fit(Sample sample) => Prepared.Estimator.Fit(sample, Execution);

    /// <summary>
    /// Whether a bootstrap refit is at a boundary, where some coefficient has no estimate. One without any value may
    /// instead have failed, which must not pass for a boundary, so a fit afresh decides.
    /// </summary>
    public bool IsAtBoundary(Estimates refit, Sample sample, ImmutableArray<int> counts)
    {
        if (refit.Coefficients.All(double.IsFinite))
        {
            return false;
        }

        return refit.Coefficients.Any(double.IsFinite)
            || Fit(Rows(sample, counts)) is { Succeeded: true, Value.IsAtBoundary: true };
    }
}
