using System.Runtime.InteropServices;
using MstInterop.Core.Samples;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>The warnings that a logistic-Cox model gives.</summary>
internal static class ModelWarnings
{
    private const int EventsPerTerm = 5;

    public static IEnumerable<AnalysisWarning> Of(ModelFit fit, Sample sample, ModelSpecification model)
    {
        var name = $"group {Quote(fit.Group)}";
        if (fit.IsAtBoundary)
        {
            var unbounded = Enumerable.Range(0, model.Terms.Count).Where(c => fit.Coefficients[c].Estimate.Value is null).Select(model.Terms.Describe);
            yield return AnalysisWarning.Of(
                "boundary_fit",
                $"In {name} there is no finite estimate of: {List(unbounded)}. In the incidence this is separation (a subgroup with all or none cured); in the latency, a monotone likelihood. "
                + "MSTs and cure probabilities are limits, or missing where they have none, and their intervals are not reliable. Leave the term out or merge levels.");
        }

        var terms = Math.Max(model.Terms.Incidence.Length, model.Terms.Latency.Length);
        if (sample.EventCount >= GroupWarnings.FewEvents && sample.EventCount < EventsPerTerm * terms)
        {
            yield return AnalysisWarning.Of("few_events", $"In {name} there are {sample.EventCount} events for {terms} terms, so the model may be overfitted. Use fewer covariates.");
        }

        if (fit.BootstrapDropped > 0)
        {
            yield return AnalysisWarning.Of(
                "resamples_dropped",
                $"In {name}, {Count(fit.BootstrapDropped)} of {Count(fit.BootstrapResamples)} bootstrap resamples gave no usable fit and were left out. If that is many, use fewer covariates or --variance information.");
        }

        if (!fit.IsAtBoundary && fit.BootstrapAtBoundary > 0.02 * fit.BootstrapResamples)
        {
            yield return AnalysisWarning.Of(
                "boundary_resamples",
                $"In {name} a coefficient ran to infinity in {Count(fit.BootstrapAtBoundary)} of {Count(fit.BootstrapResamples)} bootstrap resamples. "
                + "They count for the MST and the cure probability, but not for that coefficient, so do not rely on the coefficients' standard errors.");
        }

        foreach (var check in fit.HazardsChecks.Where(check => check.Rejects))
        {
            yield return AnalysisWarning.Of(
                "non_proportional_hazards",
                $"In {name} the effect of {Quote(check.Term)} on the hazard of the uncured changes over time (p {PValue(check.PValue)}, not adjusted for the number of terms). "
                + "Look at its residuals (--report), and consider comparing within its levels (--where).");
        }

        if (!fit.IsAtBoundary && fit.HazardsChecks.Any(check => check.PValue is null))
        {
            yield return AnalysisWarning.Of("no_test", $"In {name} there are too few event times to test proportional hazards. Judge that assumption from what is known of the disease.");
        }

        for (var j = 0; j < model.Terms.Names.Length; j++)
        {
            var column = ImmutableCollectionsMarshal.AsArray(sample.Covariates[j])!;
            var (least, most) = (column.Min(), column.Max());
            var outside = model.Targets.Profiles.Select(row => row[j]).Where(value => value < least || value > most).Distinct().ToList();
            if (outside.Count > 0)
            {
                yield return AnalysisWarning.Of(
                    "extrapolation",
                    $"A profile sets {Quote(model.Terms.Names[j])} to {List(outside.Select(value => Number(value)))}, but {name} has values from {Number(least)} to {Number(most)} only. "
                    + "There a 95% interval may cover as little as 70%. Choose a profile inside the range.");
            }
        }
    }

    public static IEnumerable<AnalysisWarning> Of(AnalysisOptions options)
    {
        if (options is { Variance: VarianceMethod.Bootstrap, BootstrapScheme: BootstrapScheme.ByStatus })
        {
            yield return AnalysisWarning.Of("by_status_bootstrap", "Resampling by status fixes the number of events, so intervals for cure probabilities are too narrow. Use it only to reproduce smcure.");
        }

        if (options is CompareOptions { Variance: VarianceMethod.Information, PermutationCount: > 0 })
        {
            yield return AnalysisWarning.Of("information_studentizer", "Permuted samples need not follow the model, which the information variance assumes. Prefer --variance sandwich or the bootstrap for a permutation test.");
        }
    }
}
