using MstInterop.Core;

namespace MstInterop.Analysis;

/// <summary>Runs Core on named columns, and puts the parts of a result together.</summary>
internal static class Analyses
{
    /// <summary>The label of the one group of data that are analysed without groups.</summary>
    public const string Everyone = "all";

    public static Comparison Compare(PreparedComparison prepared, Execution execution)
    {
        var options = prepared.Options;
        var groups = prepared.Each((label, sample) => GroupSummaries.Of(label, sample, options));
        var compared = prepared.Run(prepared.Estimator, prepared.Plan, execution);
        ImmutableArray<Contrast> contrasts = [.. ContrastsOf(compared, options.At), .. Unadjusted(prepared, execution)];

        FittedGroup[] fitted = options.IsAdjusted ? [compared.First, compared.Second] : [];
        var models = fitted.Zip(groups, (fit, group) => ModelFits.Of(group.Label, fit, prepared.Design, options))
            .ToImmutableArray();
        return new()
        {
            Options = options,
            Source = prepared.Rows.Source,
            Groups = groups,
            Models = models,
            Contrasts = contrasts,
            BreakEvens = options.Utility is null ? [] : BreakEvens(compared, groups, options.At),
            Warnings =
            [
                .. prepared.Rows.Warnings,
                .. options.Warnings(),
                .. groups.SelectMany(GroupWarnings.Of),
                .. models.SelectMany((model, g) => ModelWarnings.Of(model, fitted[g].Fit.Sample, prepared.Design)),
                .. options.IsAdjusted ? ModelWarnings.Of(options) : [],
                .. ContrastWarnings.Of(contrasts, prepared.Samples, options),
            ],
        };
    }

    public static ImmutableArray<GroupSummary> Diagnose(SurvivalData data)
    {
        var groups = data.Groups ?? Categories.FromCodes([Everyone], new int[data.Count]);
        var samples = Sample.ByGroup(data.Times.AsSpan(), data.Events.AsSpan(), groups.Codes).OrThrow();
        return [.. groups.Levels.Zip(samples, (label, sample) => GroupSummaries.Of(label, sample, new FitOptions()))];
    }

    public static Execution Quiet(this Execution execution) => execution with { Progress = null };

    /// <summary>What Kaplan-Meier compares beside a model.</summary>
    private static ImmutableArray<Contrast> Unadjusted(PreparedComparison prepared, Execution execution) =>
        prepared.UnadjustedPlan is { } plan
            ? ContrastsOf(prepared.Run(KaplanMeier.Estimator, plan, execution.Quiet()), [])
            : [];

    /// <param name="compared">Core's rows.</param>
    /// <param name="profiles">What their profiles' numbers stand for; none without covariates.</param>
    private static ImmutableArray<Contrast> ContrastsOf(ContrastSet compared, ImmutableArray<Profile> profiles) =>
        ImmutableArray.CreateRange(compared.Rows, row => new Contrast
        {
            Quantity = row.Quantity,
            Method = row.Method,
            At = profiles.ElementAtOrDefault(row.Profile),
            First = row.First,
            Second = row.Second,
            Estimate = row.Inferred.Estimate,
            StandardError = row.Inferred.StandardError,
            Statistic = Estimate.Finite(row.Inferred.Statistic),
            PValue = row.Inferred.PValue,
            Lower = Estimate.Finite(row.Inferred.Lower),
            Upper = Estimate.Finite(row.Inferred.Upper),
            Resampling = row.Inferred.Resampling,
        });

    private static ImmutableArray<BreakEven> BreakEvens(
        ContrastSet compared,
        ImmutableArray<GroupSummary> groups,
        ImmutableArray<Profile> profiles)
    {
        BreakEven At(ProfileEstimates first, int profile)
        {
            var (ratio, preference) = CureEstimates.BreakEven(
                first.Whole,
                compared.Second.Estimates.Profiles[profile].Whole);
            var preferred = preference > 0 ? groups[0].Label : groups[1].Label;
            return new()
            {
                At = profiles.ElementAtOrDefault(profile),
                Ratio = ratio,
                Preferred = preference == 0 ? null : preferred,
            };
        }

        return [.. compared.First.Estimates.Profiles.Select(At)];
    }
}
