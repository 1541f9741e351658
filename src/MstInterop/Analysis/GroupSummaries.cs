using MstInterop.Core;

namespace MstInterop.Analysis;

/// <summary>Builds a group's Kaplan-Meier summary, diagnostics and curve.</summary>
internal static class GroupSummaries
{
    /// <param name="label">The group's label.</param>
    /// <param name="sample">
    /// All that was seen of it. Its estimates are cut at any horizon, and its diagnostics are not.
    /// </param>
    /// <param name="options">The options, with any horizon filled in.</param>
    /// <param name="execution">How to run the fits and draws.</param>
    public static GroupSummary Of(string label, Sample sample, AnalysisOptions options, Execution execution) =>
        OfEach([label], [sample], options, execution)[0];

    /// <summary>The groups' follow-up is judged side by side, as its fits are most of the work.</summary>
    public static ImmutableArray<GroupSummary> OfEach(
        ImmutableArray<string> labels,
        ImmutableArray<Sample> samples,
        AnalysisOptions options,
        Execution execution)
    {
        var quiet = execution.Quiet();
        var seen = labels.Zip(samples, (label, sample) => SeenWithEvents(label, sample, options)).ToList();
        var hasBackground = options.IsRelative;
        var verdicts = new List<FollowUpVerdict>();
        quiet.InOrder(
            samples.Length,
            group => FollowUpVerdict.Of(samples[group], hasBackground, quiet.Inner()),
            verdicts.Add);
        GroupSummary Summary(int group) =>
            Summarise(labels[group], samples[group], seen[group], verdicts[group], options, quiet);
        return [.. quiet.ForGroups(samples, Summary)];
    }

    public static GroupSummary With(this GroupSummary group, ProfileEstimates estimates, Hypothesis interval) =>
        group with
        {
            Cure = Estimate.Of(interval.OfProbability(estimates.Whole.Cure, KaplanMeier.Estimator.CureScale)),
            Mst = Estimate.Of(interval.OfTime(estimates.Whole.Mst)),
            EventShare = estimates.EventShare is { } share ? Estimate.Of(interval.OfEventShare(share)) : null,
        };

    /// <summary>
    /// The group as Kaplan-Meier sees it. Beside a model that extrapolates, the horizon may lie beyond all of it.
    /// </summary>
    public static Sample Seen(string label, Sample sample, AnalysisOptions options)
    {
        var isBeyond = options.Horizon >= sample.Times[^1] && Estimators.TraitsOf(options).Extrapolates;
        var cut = sample.SeenFor(isBeyond ? options.Targets with { Horizon = null } : options.Targets);
        return cut.Succeeded ? cut.Value : throw MstException.InGroup(label, cut.Failure);
    }

    private static Sample SeenWithEvents(string label, Sample sample, AnalysisOptions options)
    {
        CheckEvents(label, sample, options.Landmark);
        var seen = Seen(label, sample, options);
        CheckEvents(label, seen, options.Landmark);
        return seen;
    }

    private static GroupSummary Summarise(
        string label,
        Sample sample,
        Sample seen,
        FollowUpVerdict verdict,
        AnalysisOptions options,
        Execution execution)
    {
        var outcome = KaplanMeier.Fit(seen);
        var fit = outcome.Succeeded ? outcome.Value : throw MstException.InGroup(label, outcome.Failure);
        var interval = options.Interval.Within(seen);
        var smallSample = options is CompareOptions { SmallSample: true }
            ? Estimate.Of(SmallSampleInterval.OfGroup(seen, interval, Seed.Of(options.Seed), execution).OrThrow())
            : null;
        var summary = new GroupSummary
        {
            Label = label,
            Count = seen.Count,
            Events = seen.CountOfInterest,
            CompetingEvents = fit.EventShare is null ? null : seen.EventCount - seen.CountOfInterest,
            Clusters = Clustering.Of(seen).Count is > 0 and var clusters ? clusters : null,
            EffectiveSize = seen.Sampling.Weights.IsEmpty ? null : seen.EffectiveSize,
            MedianTime = fit.UncuredMedian,
            SmallSampleMst = smallSample,
            Diagnostics = DiagnosticsOf(sample, fit, verdict),
            LateEvents = verdict.LateEvents,
            LazyCurve = () => fit.Points(interval),
        };
        return summary.With(new(fit.Estimates) { EventShare = fit.EventShare }, interval);
    }

    private static void CheckEvents(string label, Sample sample, double? landmark)
    {
        static MstException NoEvents(string seen, string remedy) => new(new(FailureKind.NoEvents, seen, new(remedy)));
        var name = $"Group {Words.Quote(label)}";
        var events = sample.Sampling.Competing.IsEmpty ? "events" : "events of interest";
        if (sample.LastOfInterest is not { } last)
        {
            throw NoEvents(
                $"{name} has no {events}, so nothing can be said of its uncured.", "Check the event coding.");
        }

        if (last <= landmark)
        {
            throw NoEvents(
                $"{name} has no {events} after the landmark; its last is at {Words.Number(last)}.",
                "Choose an earlier landmark.");
        }
    }

    private static Diagnostics DiagnosticsOf(Sample sample, KaplanMeierFit fit, FollowUpVerdict verdict)
    {
        var ofSeen = fit.FollowUp();
        var followUp = ReferenceEquals(fit.Sample, sample) ? ofSeen : KaplanMeier.Fit(sample).OrThrow().FollowUp();
        var trimmedMst = ofSeen.Trimmed?.Mst.Value;
        return new()
        {
            CensoredShare = 1 - ((double)fit.Sample.EventCount / fit.Sample.Count),
            LastEvent = followUp.LastEvent,
            Plateau = followUp.Plateau,
            PlateauLength = followUp.LastTime - followUp.LastEvent,
            MallerZhou = followUp.MallerZhou,
            MedianFollowUp = Censoring.Median(sample),
            FollowUp = verdict.Support,
            FollowUpModel = verdict.Model is { } model ? Words.Name(model) : null,
            RemainingUncured = verdict.Remaining,
            CureWithoutLastEvent = ofSeen.Trimmed?.Cure.Value,
            MstWithoutLastEvent = trimmedMst,
            IsTailSensitive =
                trimmedMst is not { } trimmed || Math.Abs(trimmed - fit.Mst.Value) > fit.Mst.StandardError,
        };
    }
}
