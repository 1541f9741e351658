using MstInterop.Core;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>The warnings of a model whose curve can go on beyond the follow-up.</summary>
internal static class ParametricWarnings
{
    public static IEnumerable<AnalysisWarning> Of(ModelFit fit, Sample sample, AnalysisOptions options)
    {
        var horizon = options.Horizon;
        var share = fit.Predictions.Max(row => row.UncuredBeyondFollowUp);
        var isLaw = Estimators.TraitsOf(options).HasSmoothCurve;
        var name = $"In group {Quote(fit.Group)}";
        if (fit.Predictions.Any(row => row.Mst.IsInfinite))
        {
            var warning = new AnalysisWarning(
                "infinite_mst",
                $"{name} the MST is infinite under the fitted {fit.Model} law: its tail is too heavy to have a mean. "
                    + "It has no contrast.",
                "Try another family ({model}).");
            var limit = FollowUpWarnings.UseHorizon(Censoring.Median(sample), [sample], options);
            var advice = limit is { Changes: [var auto] }
                ? new Advice("Try another family ({model}), or a {horizon}.", auto)
                : null;
            yield return Advice.For(warning, options, advice);
        }
        else if (horizon > sample.Times[^1] * (1 + 1e-9))
        {
            yield return new(
                "extrapolation",
                $"{name} follow-up ends at {options.Time(sample.Times[^1])}. From there to the horizon the curve is "
                    + $"the {fit.Model} {(isLaw ? "law" : "model")}'s.",
                "See how other families differ ({model}).");
        }
        else if (horizon is null && !isLaw && share > 0)
        {
            yield return new(
                "beyond_follow_up",
                $"{name} the curve at {fit.Predictions.First(row => row.UncuredBeyondFollowUp == share).At} reaches "
                    + $"beyond the end of follow-up, with {Percent(share)} of the uncured. That part of its MST rests "
                    + "on the time ratios alone.",
                "Choose a profile with earlier events ({at}), or a horizon within the follow-up.");
        }
        else if (horizon is null && share > Limits.FarBeyondFollowUp)
        {
            yield return new(
                "beyond_follow_up",
                $"{name} the {fit.Model} model places {Percent(share)} of the uncured beyond the end of follow-up, so "
                    + "the MST and the cure fraction rest on the family.",
                "See how other families differ ({model}).");
        }

        foreach (var warning in OfTimes(fit.Group, sample))
        {
            yield return warning;
        }
    }

    public static IEnumerable<AnalysisWarning> OfLifeYears(ImmutableArray<Sample> groups, AnalysisOptions options)
    {
        var end = groups.Max(group => group.Times[^1]);
        if (options is { LifeTable: null, LifeYears: { } until } && until > end)
        {
            yield return new(
                "no_life_table",
                $"The life-years run to {options.Time(until)}, beyond the follow-up, and take the cured never to die. "
                    + "They are then too high.",
                "Give the general population's mortality with {life_table}.");
        }

        // A number of years that is read as days or months ends long before the follow-up does.
        if (TimeUnits.PerYear(options.TimeUnit) is > 1 and var perYear && options.LifeYears is { } time
            && time < end / 2 && time <= Limits.Age)
        {
            yield return new(
                "time_unit",
                $"The life-years run to {Number(time)} {options.TimeUnit} only, well within the follow-up.",
                $"For {Number(time)} years, give {{life_years={Exact(time * perYear)}}}.")
            {
                Changes = [new Setting("life_years", Exact(time * perYear))],
            };
        }
    }

    public static IEnumerable<AnalysisWarning> OfTimes(string group, Sample sample)
    {
        var zeros = sample.Times.TakeWhile(time => time == 0).Count();
        if (sample.Events.AsSpan(0, zeros).Count(true) is > 0 and var events && zeros < sample.Count)
        {
            yield return new(
                "event_at_zero",
                $"Group {Quote(group)} has {Count(events, "event")} at time 0, where most families have no density. "
                    + $"The fit places them at {Number(sample.Times[zeros] / 2)}, half the first time above 0.",
                "If they are many, or the times are coarse, give them times of your own.");
        }
    }
}
