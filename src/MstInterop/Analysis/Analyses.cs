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
        var groups = prepared.Each((label, sample) => GroupSummaries.Of(label, sample, options, execution.Quiet()));
        var compared = prepared.Run(prepared.Estimator, prepared.Plan, execution);
        ImmutableArray<Contrast> contrasts = [.. ContrastsOf(compared, options.At), .. Unadjusted(prepared, execution)];

        FittedGroup[] both = [compared.First, compared.Second];
        GroupSummary Judged(GroupSummary group, int g) =>
            TailChecks.Judged(group, both[g], prepared.Design.Targets, options.At, execution.Quiet());
        groups = options is { UsesModel: false, Landmark: null } ? groups : [.. groups.Select(Judged)];

        var fitted = options.UsesModel ? both : [];
        var models = ModelFits.WithAdjustedChecks(
            [.. fitted.Zip(groups, (fit, group) => ModelFits.Of(group.Label, fit, prepared.Design, options))]);
        var seen =
            options.Horizon is { } horizon ? prepared.Samples.Until(horizon).Or(prepared.Samples) : prepared.Samples;
        List<AnalysisWarning> ofFollowUp =
            [
                .. groups.SelectMany(group => FollowUpWarnings.Of(group, options)),
                .. FollowUpWarnings.OfBoth(prepared, seen),
            ];
        var wantsSensitivity = options.Sensitivity || options.LateTime is not null || ofFollowUp.Count > 0;
        return new()
        {
            Options = options,
            Source = prepared.Rows.Source,
            Groups = groups,
            Models = models,
            Contrasts = contrasts,
            BreakEvens = options.Utility is null ? [] : BreakEvens(compared, groups, options.At),
            Sensitivity = wantsSensitivity && options.Horizon is null ? TippingPoints.Of(prepared, compared) : [],
            Warnings =
            [
                .. prepared.Rows.Warnings,
                .. options.Warnings(),
                .. ofFollowUp,
                .. groups.SelectMany(group => GroupWarnings.Of(group, options)),
                .. models.SelectMany((model, g) => ModelWarnings.Of(model, fitted[g].Fit, prepared.Design)),
                .. options.UsesModel ? ModelWarnings.Of(options) : [],
                .. ContrastWarnings.Of(contrasts, seen, options),
            ],
        };
    }

    public static ImmutableArray<GroupSummary> Diagnose(SurvivalData data)
    {
        var groups = data.Groups ?? Categories.FromCodes([Everyone], new int[data.Count]);
        var samples = Sample.ByGroup(data.Times.AsSpan(), data.Events.AsSpan(), groups.Codes).OrThrow();
        GroupSummary Of(string label, Sample sample) =>
            GroupSummaries.Of(label, sample, new FitOptions(), Execution.Serial);
        return [.. groups.Levels.Zip(samples, Of)];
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
        CureEstimates First(int profile) => compared.First.Estimates.Profiles[profile].Whole;
        CureEstimates Second(int profile) => compared.Second.Estimates.Profiles[profile].Whole;
        bool HasUtility(int profile) => !double.IsInfinity(First(profile).Mst.Value + Second(profile).Mst.Value);
        BreakEven At(int profile)
        {
            var (ratio, preference) = CureEstimates.BreakEven(First(profile), Second(profile));
            var preferred = preference > 0 ? groups[0].Label : groups[1].Label;
            return new()
            {
                At = profiles.ElementAtOrDefault(profile),
                Ratio = ratio,
                Preferred = preference == 0 ? null : preferred,
            };
        }

        return [.. Enumerable.Range(0, compared.First.Estimates.Profiles.Length).Where(HasUtility).Select(At)];
    }
}
