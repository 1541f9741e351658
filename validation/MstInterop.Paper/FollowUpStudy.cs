using MstInterop.Core;

namespace MstInterop.Paper;

/// <summary>How often the verdict supports a follow-up that is short, and one that is long.</summary>
internal static class FollowUpStudy
{
    public const int Repetitions = 1000;
    public const double Cure = 0.4;

    private static readonly double[] Quantiles = [0.8, 0.9, 0.95, 0.99, 0.999];

    public static TimeLaw[] Laws { get; } =
        [TimeLaw.Weibull(1.2), TimeLaw.Weibull(3), TimeLaw.Lognormal, TimeLaw.Gompertz, TimeLaw.TwoWeibulls];

    public static Page Run() => new Page("The verdict on follow-up")
        .Text(
            $"Per cent of {Words.Count(Repetitions)} groups whose follow-up is `supported`, by the quantile of the "
                + "uncured's times at which it ends. Of the subjects 40% are cured. Fixed censoring is at that end, "
                + "and staggered censoring uniform on the last two thirds before it. The rule was chosen on these five "
                + "laws, with another seed. The two Weibulls are 70% of shape 1.5 and scale 1, and 30% of shape 3 and "
                + "scale 3.5.")
        .Table(Header, Rows(Laws))
        .Text("These laws played no part in choosing it.")
        .Table(Header, Rows([.. TimeLaw.OfFamilies.Where(IsFurther), TimeLaw.Weibull(0.7)]));

    private static bool IsFurther(TimeLaw law) =>
        law.Family is not (LatencyModel.Weibull or LatencyModel.Lognormal or LatencyModel.Gompertz);

    private static string[] Header => ["Law", "Censoring", "n", .. Quantiles.Select(Words.Level)];

    private static IEnumerable<string[]> Rows(TimeLaw[] laws) =>
        from law in laws
        from staggered in (bool[])[false, true]
        from size in (int[])[100, 400]
        let shares = Quantiles.Select(quantile => Supported(new(law, Cure, law.Quantile(quantile), staggered), size))
        select (string[])
        [
            law.Name,
            staggered ? "staggered" : "fixed",
            $"{size}",
            .. shares.Select(share => Page.Share(share)),
        ];

    private static double Supported(Cohort cohort, int size)
    {
        var count = 0;
        bool IsSupported(int index) =>
            FollowUpVerdict.Of(
                cohort.Draw(size, Seed.Of(1).Replicate(index).Stream(0))).Support == FollowUpSupport.Supported;
        new Execution(Environment.ProcessorCount)
            .InOrder(Repetitions, IsSupported, supported => count += supported ? 1 : 0);
        return (double)count / Repetitions;
    }
}
