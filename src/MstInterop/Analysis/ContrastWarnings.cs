using MstInterop.Core;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>The warnings that the contrasts give, among them the reason for each missing value.</summary>
internal static class ContrastWarnings
{
    public static IEnumerable<AnalysisWarning> Of(
        ImmutableArray<Contrast> contrasts,
        TwoSamples samples,
        CompareOptions options) => [.. OfTests(contrasts, options), .. OfTimes(samples, options)];

    public static IEnumerable<AnalysisWarning> Of(CompareOptions options)
    {
        if (options.Alternative != Alternative.TwoSided)
        {
            var side = options.Alternative == Alternative.Greater ? "upper" : "lower";
            yield return new(
                "one_sided",
                $"The alternative is one-sided, so the intervals have no {side} limit but the quantity's own.",
                "Use two-sided for both limits.")
            {
                Changes = [new Setting("alternative", "two-sided")],
            };
        }
    }

    public static IEnumerable<AnalysisWarning> Of(ImmutableArray<GlobalTest> tests)
    {
        var untested = tests.Where(test => test.PValue is null).Select(test => test.Quantity.InWords()).Distinct();
        if (List(untested) is [_, ..] names)
        {
            yield return new(
                "no_test",
                $"There is no test over all groups of {names}. Such a test needs a finite estimate and a standard "
                    + "error above 0 in every group.",
                "Use the comparisons of two groups.");
        }

        if (tests.MaxBy(test => test.Resampling?.Dropped ?? 0)?.Resampling is { Dropped: > 0 } worst)
        {
            yield return new(
                "resamples_dropped",
                $"Up to {Count(worst.Dropped)} of {Count(worst.Resamples)} permutations gave no global statistic, and "
                    + "were left out. The test stays exact for exchangeable groups.",
                null);
        }
    }

    private static IEnumerable<AnalysisWarning> OfTests(ImmutableArray<Contrast> contrasts, CompareOptions options)
    {
        var mayBeInfinite = Estimators.TraitsOf(options).HasSmoothCurve;
        if (Names(contrasts.Where(contrast => contrast.PValue is null)) is [_, ..] untested)
        {
            yield return new(
                "no_test",
                $"There is no test of {untested}. A test needs a standard error above 0 and usable resamples. "
                    + "The test of cure also needs both cure fractions above 0, and that of a ratio both means."
                    + (mayBeInfinite ? " An infinite MST has no test." : "")
                    + (options.UsesModel ? " An estimate that rests on a fit's boundary has no test." : ""),
                "Use the other rows.");
        }

        if (Names(contrasts.Where(contrast => IsUnbounded(contrast, options.Alternative))) is [_, ..] unbounded)
        {
            var warning = new AnalysisWarning(
                "unbounded_interval",
                $"There are too few usable resamples to reject anything at the {Level(options.Level)} level, "
                    + $"so these intervals are unbounded: {unbounded}.",
                "Use more subjects or a lower level.");
            var isExact = contrasts.Any(contrast => contrast.Resampling is { Exact: true });
            var advice = new Advice(
                "Use more permutations, more subjects or a lower level.",
                "permutations",
                "9999");
            yield return Advice.For(warning, options, !isExact && options.Permutations < 9999 ? advice : null);
        }

        if (contrasts.MaxBy(contrast => contrast.Resampling?.Dropped ?? 0)?.Resampling is { Dropped: > 0 } worst)
        {
            yield return new(
                "resamples_dropped",
                $"Up to {Count(worst.Dropped)} of {Count(worst.Resamples)} permutations gave no statistic (a group "
                    + $"without events or a fit, {(mayBeInfinite ? "an infinite MST, " : "")}"
                    + "or a standard error of 0) and were left out. "
                    + "The test stays exact for exchangeable groups.",
                "If many were dropped, read the interval with care.");
        }
    }

    private static IEnumerable<AnalysisWarning> OfTimes(TwoSamples samples, CompareOptions options)
    {
        var followed = Math.Min(FollowedUntil(samples.First), FollowedUntil(samples.Second));
        if (options.RmstHorizon > followed)
        {
            yield return new(
                "extrapolation",
                $"The restricted mean runs to {options.Time(options.RmstHorizon)}, but one group's follow-up ends at "
                    + $"{options.Time(followed)}; its curve is taken as flat from there.",
                "Choose an earlier horizon.")
            {
                Changes = [new Setting("rmst", Exact(followed))],
            };
        }

        if (options.Landmark is { } landmark)
        {
            var later = samples.After(landmark).OrThrow();
            var events = Math.Min(later.First.CountOfInterest, later.Second.CountOfInterest);
            if (events < GroupWarnings.FewEvents)
            {
                yield return new(
                    "few_events",
                    $"One group has only {Count(events, "event")} after the landmark, so intervals may be too narrow.",
                    "Choose an earlier landmark.");
            }
        }
    }

    /// <summary>A curve that has reached 0 is known for ever.</summary>
    private static double FollowedUntil(Sample sample) =>
        sample.Events[^1] ? double.PositiveInfinity : sample.Times[^1];

    private static bool IsUnbounded(Contrast contrast, Alternative alternative)
    {
        var lacksLower = contrast.Lower is null && alternative != Alternative.Less;
        var lacksUpper = contrast.Upper is null && alternative != Alternative.Greater;
        return contrast.PValue is not null && (lacksLower || lacksUpper);
    }

    private static string Names(IEnumerable<Contrast> contrasts) =>
        List(contrasts.Select(contrast => $"{contrast.Quantity.InWords()} ({Name(contrast.Method, '-')})").Distinct());
}
