using MstInterop.Core.Samples;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>The warnings that the contrasts give, among them the reason for each missing value.</summary>
internal static class ContrastWarnings
{
    public static IEnumerable<AnalysisWarning> Of(List<Contrast> contrasts, TwoSamples samples, CompareOptions options)
    {
        var untested = contrasts.FindAll(contrast => contrast.PValue is null);
        if (untested.Count > 0)
        {
            yield return AnalysisWarning.Of(
                "no_test",
                $"There is no test of: {Names(untested)}. A test needs a standard error above 0 and usable resamples; Klein's needs both cure fractions above 0, and a ratio both means. Use the other rows.");
        }

        var unbounded = contrasts.FindAll(contrast => contrast.PValue is not null && IsUnbounded(contrast, options.Alternative));
        if (unbounded.Count > 0)
        {
            yield return AnalysisWarning.Of(
                "unbounded_interval",
                $"There are too few usable resamples to reject anything at the {Level(options.Level)} level, so these intervals are unbounded: {Names(unbounded)}. Use more permutations, more subjects or a lower level.");
        }

        if (options.Alternative != Alternative.TwoSided)
        {
            yield return AnalysisWarning.Of("one_sided", $"The alternative is one-sided, so the intervals have no {(options.Alternative == Alternative.Greater ? "upper" : "lower")} limit but the quantity's own. Use two-sided for both limits.");
        }

        if (contrasts.MaxBy(contrast => contrast.Resampling?.Dropped ?? 0)?.Resampling is { Dropped: > 0 } worst)
        {
            yield return AnalysisWarning.Of(
                "resamples_dropped",
                $"Up to {Count(worst.Dropped)} of {Count(worst.Resamples)} permutations gave no statistic (a group without events or a fit, or a standard error of 0) and were left out. "
                + "The test stays exact for exchangeable groups; if many were dropped, read the interval with care.");
        }

        var followed = Math.Min(FollowedUntil(samples.First), FollowedUntil(samples.Second));
        if (options.RmstHorizon > followed)
        {
            yield return AnalysisWarning.Of("extrapolation", $"The restricted mean runs to {Number(options.RmstHorizon)}, but one group's follow-up ends at {Number(followed)}; its curve is taken as flat from there. Choose an earlier horizon.");
        }

        if (options.Landmark is { } landmark)
        {
            var events = Math.Min(samples.First.After(landmark).EventCount, samples.Second.After(landmark).EventCount);
            if (events < GroupWarnings.FewEvents)
            {
                yield return AnalysisWarning.Of("few_events", $"One group has {Count(events, "event")} only after the landmark, so intervals may be too narrow. Choose an earlier landmark.");
            }
        }
    }

    /// <summary>A curve that has reached 0 is known for ever.</summary>
    private static double FollowedUntil(Sample sample) => sample.Events[^1] ? double.PositiveInfinity : sample.Times[^1];

    private static bool IsUnbounded(Contrast contrast, Alternative alternative) =>
        (contrast.Lower is null && alternative != Alternative.Less) || (contrast.Upper is null && alternative != Alternative.Greater);

    private static string Names(List<Contrast> contrasts) => List(contrasts.Select(contrast => $"{Name(contrast.Quantity)} ({Name(contrast.Method)})").Distinct());
}
