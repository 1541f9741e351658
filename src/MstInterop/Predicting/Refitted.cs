using MstInterop.Analysis;
using MstInterop.Core;

namespace MstInterop.Predicting;

/// <summary>A result's models, fitted to their data again.</summary>
internal static class Refitted
{
    private const double Tolerance = 1e-4;

    /// <summary>Each group's estimates at some targets, with the resamples that the result had.</summary>
    public static ImmutableArray<FittedGroup> Of(
        AnalysisResult result,
        AnalysisOptions options,
        SurvivalData data,
        Targets targets,
        Execution execution)
    {
        ImmutableArray<string> labels = [.. result.Groups.Select(group => group.Label)];
        var groups = options is CompareOptions compare
            ? Compared(Mst.PrepareGroups(data, compare), labels, targets, execution)
            : [Single(new(data, options), targets, execution)];
        foreach (var (group, model, summary) in groups.Zip(result.Models, result.Groups))
        {
            var sample = group.Fit.Sample;
            var isSame = group.Estimates.Coefficients.Length == model.Coefficients.Length
                && (options.Landmark is not null || sample.Count == summary.Count)
                && group.Estimates.Coefficients.Zip(model.Coefficients, IsNear).All(isNear => isNear);
            if (!isSame)
            {
                throw Refusal.OfData(
                    $"These data do not give the stored fit of group {Words.Quote(model.Group)}.",
                    "Give the data that it was fitted to.");
            }
        }

        return groups;
    }

    private static bool IsNear(double found, Coefficient stored) => stored.Estimate is not { Value: { } value } estimate
        || Math.Abs(found - value) <= Tolerance * (Math.Abs(value) + (estimate.StandardError ?? 1));

    private static FittedGroup Single(PreparedModels prepared, Targets targets, Execution execution)
    {
        var estimator = prepared.Estimators[0];
        var fit = estimator.Fit(estimator.Extrapolates ? prepared.Samples[0] : prepared.Seen(0), execution).OrThrow();
        return new(fit, fit.Estimate(targets, prepared.Variance, execution).OrThrow());
    }

    private static ImmutableArray<FittedGroup> Compared(
        PreparedGroups prepared,
        ImmutableArray<string> labels,
        Targets targets,
        Execution execution)
    {
        var plan = prepared.Plan with
        {
            Targets = targets,
            Quantities = [Quantity.CureDifference],
            Permutations = 0,
            Utility = null,
        };
        if (prepared.Samples.Groups is not [var first, var second])
        {
            return GlobalTests.Run(prepared.Samples, prepared.Estimator, plan, execution).InGroups(labels).Groups;
        }

        var both = Contrasts.Compare(TwoSamples.Of(first, second).OrThrow(), prepared.Estimator, plan, execution);
        return [both.InGroups(labels).First, both.Value.Second];
    }
}
