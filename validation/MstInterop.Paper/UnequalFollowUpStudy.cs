using MstInterop.Core;

namespace MstInterop.Paper;

/// <summary>
/// Two groups with one law, of which one is followed briefly: false rejections, and what guards against them.
/// </summary>
internal static class UnequalFollowUpStudy
{
    public static Page Run() => new Page("Unequal follow-up")
        .Text(
            "Both groups have the same law, as in [the verdict's study](follow-up.md). One is followed to the "
                + "uncured's 99.9% quantile, and the other to the quantile shown. Per cent of "
                + $"{Words.Count(FollowUpStudy.Repetitions)} "
                + "studies, with asymptotic tests at 5%. *Unwarned* counts the rejections for the MST that carry "
                + "neither `short_follow_up` nor `unequal_follow_up`. The last two columns are the size with "
                + "`--horizon auto`.")
        .Table(
            ["Law", "Censoring", "n a group", "Quantile", "Rejected", "`unequal_follow_up`", "Unwarned", "MST", "Cure"],
            from law in FollowUpStudy.Laws
            from staggered in (bool[])[false, true]
            from size in (int[])[100, 400]
            from quantile in (double[])[0.8, 0.9, 0.97, 0.999]
            select Row(law, staggered, size, quantile));

    private static string[] Row(TimeLaw law, bool staggered, int size, double quantile)
    {
        var longer = new Cohort(law, FollowUpStudy.Cure, law.Quantile(0.999), staggered);
        var shorter = longer with { End = law.Quantile(quantile) };
        bool[] Trial(Seed seed)
        {
            var samples = TwoSamples.Of(longer.Draw(size, seed.Stream(0)), shorter.Draw(size, seed.Stream(1))).Value;
            var rejects = Rejects(samples, null)[0];
            var isUnequal = UnequalFollowUp.Of(samples) is not null;
            var isUnwarned = rejects && !isUnequal && IsSupported(samples.First) && IsSupported(samples.Second);
            return
            [
                rejects,
                isUnequal,
                isUnwarned,
                .. Rejects(samples, Censoring.CommonHorizon(samples.First, samples.Second)),
            ];
        }

        var shares = Runs.Shares(FollowUpStudy.Repetitions, Trial);
        return [law.Name, staggered ? "staggered" : "fixed", $"{size}", Words.Level(quantile), .. shares];
    }

    private static bool IsSupported(Sample sample) => FollowUpVerdict.Of(sample).Support == FollowUpSupport.Supported;

    /// <summary>For the MST, and for cure.</summary>
    private static bool[] Rejects(TwoSamples samples, double? horizon)
    {
        var compared =
            Contrasts.Compare(samples, KaplanMeier.Estimator, new() { Targets = new() { Horizon = horizon } });
        return [.. compared.Value.Rows.Take(2).Select(row => row.Inferred.PValue < 0.05)];
    }
}
