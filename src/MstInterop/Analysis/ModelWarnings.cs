using MstInterop.Core;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>The warnings that a model gives.</summary>
internal static class ModelWarnings
{
    public const string FewerCovariates = "If that is many, use fewer covariates.";

    private const string UseLocal = "With at most two numeric covariates, {model=local} assumes no model at all.";

    private const int EventsPerTerm = 5;

    /// <summary>The share of bootstrap resamples that may be at a boundary without a warning.</summary>
    private const double RareBoundary = 0.02;

    public static IEnumerable<AnalysisWarning> Of(ModelFit fit, Fit fitted, ModelDesign design, AnalysisOptions options)
    {
        var sample = fitted.Sample;
        var extrapolates = fitted.Estimator.Extrapolates;
        var name = $"group {Quote(fit.Group)}";
        return
        [
            .. fit.IsAtBoundary ? [OfBoundary(name, fit, design, options)] : Array.Empty<AnalysisWarning>(),
            .. OfSize(name, sample, design.Matrix.Terms),
            .. extrapolates ? ParametricWarnings.Of(fit, sample, options) : [],
            .. OfBootstrap(name, fit, options),
            .. OfHazards(name, fit, options),
            .. LocalEstimates.Warnings(fit, options),
            .. OfProfiles(name, options is FitOptions ? null : fit.Group, design),
        ];
    }

    public static IEnumerable<AnalysisWarning> Of(AnalysisOptions options)
    {
        if (options is { Variance: VarianceMethod.Bootstrap, BootstrapScheme: BootstrapScheme.ByStatus })
        {
            yield return new(
                "by_status_bootstrap",
                "Resampling by status fixes the number of events, so intervals for cure probabilities are too narrow.",
                "Use it only to reproduce smcure.")
            {
                Changes = [new Setting("bootstrap_scheme")],
            };
        }

        if (options is CompareOptions { Variance: VarianceMethod.Information, PermutationCount: > 0 })
        {
            var warning = new AnalysisWarning(
                "information_studentizer",
                "Permuted samples need not follow the model, which the information variance assumes.",
                null);
            var advice = new Advice(
                "Prefer {variance=sandwich} or the bootstrap for a permutation test.",
                "variance",
                "sandwich");
            yield return Advice.For(warning, options, advice);
        }
    }

    public static Advice OrVariance(string method) =>
        new($"If that is many, use fewer covariates or {{variance={method}}}.", "variance", method);

    private static AnalysisWarning OfBoundary(string name, ModelFit fit, ModelDesign design, AnalysisOptions options)
    {
        var extrapolates = Estimators.TraitsOf(options).Extrapolates;
        var unbounded = fit.Coefficients.Where(row => row.Estimate.Value is null).ToList();
        var named = List(unbounded.Select(row => $"{new Term(row.Part, row.Term)}"));
        var inLatency =
            extrapolates ? "one has no events or the law has a hard edge" : "a covariate puts the events in order";
        var nobodyCured =
            extrapolates && fit.Predictions.All(row => row.Cure.Value == 0) ? " The fit has nobody cured." : "";

        // A factor's first level has no term. Where it is separated, the intercept and all the others run away.
        bool RunsAway(string term) => unbounded.Exists(row => (row.Part, row.Term) == (ModelPart.Incidence, term));
        var firstLevels =
            from column in design.Matrix.TermColumns
            where column.Parts is [{ Level: not null }] && RunsAway("(Intercept)")
            group column.Name by column.Parts[0].Variable into terms
            where terms.All(RunsAway) && nobodyCured == ""
            select $" The cause may be {Quote($"{terms.Key.Name}={terms.Key.Factor!.Levels[0]}")}, the level that the "
                + "others are compared with.";
        var isSeparated = unbounded.Exists(row => row.Part == ModelPart.Incidence);
        var penalty =
            new Advice("Add Firth's penalty ({firth}), leave the term out, or merge levels.", "firth", "true");
        var hasOwnPlateau = fit.Model == Name(LatencyModel.Gompertz)
            && unbounded.TrueForAll(row => row.Part == ModelPart.Incidence)
            && fit.Predictions.All(row => row.Cure.StandardError > 0);
        var meaning = hasOwnPlateau
            ? " The law's hazard falls, and its own plateau holds the cured. The cure probability and the MST stand."
            : $"{nobodyCured}{firstLevels.FirstOrDefault()} That happens where a subgroup has all or none cured, or "
                + $"where {inLatency}. MSTs and cure probabilities are limits, or missing where they have none. Those "
                + "that rest on the limit have no interval or test.";
        var warning = new AnalysisWarning(
            "boundary_fit",
            $"In {name} there is no finite estimate of {named}.{meaning}",
            hasOwnPlateau ? "Do not read the incidence's coefficients."
            : extrapolates && !isSeparated ? "Use a simpler family ({model}), leave the term out, or merge levels."
            : "Leave the term out or merge levels.");
        return Advice.For(warning, options, isSeparated && !hasOwnPlateau ? penalty : null);
    }

    private static IEnumerable<AnalysisWarning> OfSize(string name, Sample sample, ModelTerms terms)
    {
        var count = Math.Max(terms.Incidence.Length, terms.Latency.Length);
        if (sample.EventCount >= GroupWarnings.FewEvents && sample.EventCount < EventsPerTerm * count)
        {
            yield return new(
                "few_events",
                $"In {name} there are {sample.EventCount} events for {count} terms, so the model may be overfitted.",
                "Use fewer covariates.");
        }
    }

    private static IEnumerable<AnalysisWarning> OfBootstrap(string name, ModelFit fit, AnalysisOptions options)
    {
        var resamples = $"{Count(fit.BootstrapResamples)} bootstrap resamples";
        if (fit.BootstrapDropped > 0)
        {
            var warning = new AnalysisWarning(
                "resamples_dropped",
                $"In {name}, {Count(fit.BootstrapDropped)} of {resamples} gave no fit, or no finite value at some "
                    + "profile, "
                    + "and were left out there.",
                FewerCovariates);
            var information = options is CompareOptions { PermutationCount: > 0 } ? null : OrVariance("information");
            yield return Advice.For(warning, options, information, OrVariance("sandwich"));
        }

        if (!fit.IsAtBoundary && fit.BootstrapAtBoundary > RareBoundary * fit.BootstrapResamples)
        {
            yield return new(
                "boundary_resamples",
                $"In {name} a coefficient ran to infinity in {Count(fit.BootstrapAtBoundary)} of {resamples}. "
                    + (fit.BootstrapDropped > 0
                        ? "They are left out for that coefficient, and also where they give no limit for a profile."
                        : "They count for the MST and the cure probability, but not for that coefficient."),
                "Do not rely on the coefficients' standard errors.");
        }
    }

    private static IEnumerable<AnalysisWarning> OfHazards(string name, ModelFit fit, AnalysisOptions options)
    {
        foreach (var check in fit.HazardsChecks.Where(check => check.Rejects))
        {
            var warning = new AnalysisWarning(
                "non_proportional_hazards",
                $"In {name} the effect of {Quote(check.Term)} on the hazard of the uncured changes over time "
                    + $"({WarningWords.P(check.AdjustedPValue)}, adjusted for all terms and groups).",
                $"Look at its residuals ({{report}}). {UseLocal}");
            var advice = new Advice("Let the covariates stretch time instead ({model=aft}).", "model", "aft")
                .InPlaceOf(options, "variance");
            yield return Advice.For(warning, options, advice with { Sentence = $"{advice.Sentence} {UseLocal}" });
        }

        if (!fit.IsAtBoundary && fit.HazardsChecks.Any(check => check.PValue is null))
        {
            yield return new(
                "no_test",
                $"In {name} there are too few event times to test proportional hazards.",
                "Judge that assumption from what is known of the disease.");
        }
    }

    /// <param name="name">The group, in words.</param>
    /// <param name="label">Its label, or null if the model is of all rows.</param>
    /// <param name="design">The profiles, and the data.</param>
    private static IEnumerable<AnalysisWarning> OfProfiles(string name, string? label, ModelDesign design)
    {
        var groups = label is null ? null : design.Matrix.Data.Groups;
        var code = groups?.Levels.IndexOf(label!);
        foreach (var (place, variable) in design.Matrix.Variables.Index().Where(each => each.Item.Factor is null))
        {
            // Each search ends at once for a usual value.
            var column = variable.Numbers.Where((_, row) => groups?.Codes[row] == code);
            bool IsInside(double value) => column.Any(other => other <= value) && column.Any(other => other >= value);
            double Value(Profile profile) => (double)profile.Values[place].Value;
            if (design.Profiles.Where(profile => !IsInside(Value(profile))).ToList() is [var first, ..] outside)
            {
                // A label stands for values that mean nothing to the reader, such as those of a spline.
                var values = List(outside.Select(Value).Distinct().Select(value => Number(value)));
                var seen = first.Label is null
                    ? $"A profile sets {Quote(variable.Name)} to {values}, but {name} has values from "
                        + $"{Number(column.Min())} to {Number(column.Max())} only."
                    : $"The profile {first} is outside the range of {name}.";
                yield return new(
                    "extrapolation",
                    $"{seen} There a 95% interval may cover as little as 70%.",
                    "Choose a profile inside the range.");
            }
        }
    }
}
