using MstInterop.Core;

namespace MstInterop.Analysis;

/// <summary>The sensitivity analysis of a comparison.</summary>
internal static class TippingPoints
{
    private const int CurveSteps = 100;

    public static ImmutableArray<TippingPoint> Of(
        PreparedComparison prepared,
        ContrastSet compared,
        ImmutableArray<Profile> profiles)
    {
        var options = prepared.Options;
        var last = prepared.Samples.Pooled.Times[^1];
        var time = options.LateTime ?? (LateEvents.UsualDelay * last);
        Refusal.Require(
            time >= prepared.Samples.Pooled.LastEvent,
            $"The late events' time {Words.Number(time)} is before the last event that was seen.",
            "Choose a later {late_time}.");

        var points = new List<TippingPoint>();
        for (var profile = 0; profile < compared.First.Estimates.Profiles.Length; profile++)
        {
            CureEstimates Of(FittedGroup group) =>
                Clustering.Of(prepared.Fitted).Within(group.Estimates.Profiles[profile], group.Fit.Sample).Whole;
            var whole = new LateEvents(
                Of(compared.First),
                Of(compared.Second),
                time,
                prepared.Plan.Hypothesis.Within(prepared.Fitted),
                prepared.Estimator.CureScale);
            var row = new TippingPoint { At = profiles.ElementAtOrDefault(profile), LateTime = time };
            void Add(Quantity quantity, LateEvents late)
            {
                var correlation = compared.Rows.First(contrast => contrast.Quantity == quantity).Correlation;
                late = late with { Correlation = correlation };
                points.AddRange(InEachGroup(row with { Quantity = quantity }, late, whole, prepared));
            }

            if (ForMeanTime(whole, prepared) is { } later)
            {
                Add(Quantity.MstDifference, later);
            }

            Add(Quantity.CureDifference, whole);
        }

        return [.. points];
    }

    /// <summary>After a landmark only plain Kaplan-Meier gives the cure fraction and the time left together.</summary>
    private static LateEvents? ForMeanTime(LateEvents whole, PreparedComparison prepared)
    {
        if (prepared.Options.Landmark is not { } landmark)
        {
            return whole;
        }

        CureEstimates After(Sample sample) => sample.After(landmark).Bind(KaplanMeier.Fit).OrThrow().Estimates;
        return prepared.Options is not { UsesModel: false, HasPropensity: false, Cluster: null } ? null : whole with
        {
            First = After(prepared.Samples.First),
            Second = After(prepared.Samples.Second),
            Time = whole.Time - landmark,
        };
    }

    /// <summary>A difference that has no interval has no conclusion to change.</summary>
    private static IEnumerable<TippingPoint> InEachGroup(
        TippingPoint row,
        LateEvents late,
        LateEvents whole,
        PreparedComparison prepared)
    {
        string[] labels = [prepared.Labels.First, prepared.Labels.Second];
        int Outlasting(Sample group) => group.SeenFor(prepared.Options.Targets).OrThrow().Count;
        double[] cured =
        [
            whole.First.Cure.Value * Outlasting(prepared.Samples.First),
            whole.Second.Cure.Value * Outlasting(prepared.Samples.Second),
        ];
        TippingPoint In(int group)
        {
            Inferred At(double share) => late.Contrast(row.Quantity, group, share);
            string? Higher(double share) => late.Conclusion(row.Quantity, At(share)) switch
            {
                0 => null,
                var sign => labels[sign > 0 ? 0 : 1],
            };

            var tipping = late.TippingShare(row.Quantity, group);
            return row with
            {
                Group = labels[group],
                Share = tipping,
                Events = tipping * cured[group],
                HigherBefore = Higher(0),
                HigherAfter = Higher(tipping ?? 0),
                LazyCurve = () => Curve(At),
            };
        }

        return late.Contrast(row.Quantity, 0, 0).Lower is null ? [] : [In(0), In(1)];
    }

    private static ImmutableArray<TippingStep> Curve(Func<double, Inferred> at) =>
    [
        .. from step in Enumerable.Range(0, CurveSteps + 1)
           let share = Math.Pow((double)step / CurveSteps, 2)
           let inferred = at(share)
           select new TippingStep(
               share,
               inferred.Estimate,
               Estimate.Finite(inferred.Lower),
               Estimate.Finite(inferred.Upper)),
    ];
}
