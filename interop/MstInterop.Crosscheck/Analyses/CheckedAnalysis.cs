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
    public TwoSamples Samples =>
        Prepared.Estimator.Extrapolates ? Prepared.Samples : Prepared.Samples.SeenFor(Prepared.Plan.Targets).OrThrow();

    /// <summary>
    /// The same for Kaplan-Meier, which beside such a model is still among those who outlast a landmark.
    /// </summary>
    public TwoSamples OfCurves => Samples.SeenFor(Prepared.Plan.Targets with { Horizon = null }).OrThrow();

    /// <summary>The subjects who outlast any landmark, with time counted from it.</summary>
    public TwoSamples Later =>
        Comparison.Options.Landmark is { } landmark ? Samples.After(landmark).OrThrow() : Samples;

    public Outcome<Fit> Fit(Sample sample) => Prepared.Estimator.Fit(sample, Execution);

    /// <summary>Each group's model; none for Kaplan-Meier.</summary>
    public ImmutableArray<CheckedFit> Fits()
    {
        var samples = Samples;
        CheckedFit Of(ModelFit model, int group) =>
            new(model.Group, model, Prepared.Estimator, group == 0 ? samples.First : samples.Second)
            {
                Targets = Prepared.Plan.Targets,
                Resamples = Prepared.Plan.VarianceOf(samples, group).Resamples,
                Execution = Execution,
            };
        return [.. Comparison.Models.Select(Of)];
    }
}
