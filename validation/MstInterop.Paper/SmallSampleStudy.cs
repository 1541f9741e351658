using MstInterop.Core;
using MstInterop.Core.Simulation;

namespace MstInterop.Paper;

/// <summary>The small-sample interval beside the paper's two: where it was tuned, and where it was not.</summary>
internal static class SmallSampleStudy
{
    private const string Method =
        "4,000 repetitions (Monte Carlo error 0.3 at 95), 499 permutations, 1,999 draws, seed 1. Coverage of 95% "
            + "intervals for the difference in MST is in per cent. "
        + "Length is the small-sample interval's mean length over the permutation interval's.";

    public static Page OnPaper() =>
        Table(
            new Page("The small-sample interval in the paper's settings").Text(
                $"The method's constants were chosen on these 36 cells. {Method}"),
            from scenario in PaperSettings.All
            where scenario.Covariates.IsEmpty
            from sizes in new[] { (50, 25), (100, 100), (200, 100), (200, 200) }
            select scenario with
            {
                Sizes = sizes,
            });

    public static Page HeldOut()
    {
        static Arm Group(double cure, Law latency, Law censoring) => new(Arm.IncidenceOf(cure), latency, censoring);
        static Law Uniform(double end) => new(Family.Uniform, 0, end);
        Law wide = new(Family.Lognormal, 0, 1),
            narrow = new(Family.Lognormal, 0.3, 0.5),
            skewed = new(Family.Gamma, 0.7, 0.7),
            peaked = new(Family.Gamma, 3, 2),
            late = new(Family.Gamma, 0.5, 0.5),
            wider = new(Family.Lognormal, 0, 1.4),
            rate = new(Family.Exponential, 0.25);
        Scenario[] scenarios =
        [
            new(
                "Log-normal, σ 1 against 0.5; uniform censoring",
                Group(0.4, wide, Uniform(14)),
                Group(0.3, narrow, Uniform(8)))
            {
                Sizes = (60, 60),
            },
            new("Gamma, shape 3 against 0.7; exponential censoring", Group(0.3, peaked, rate), Group(0.5, skewed, rate))
            {
                Sizes = (80, 40),
            },
            new("Gamma, shape 3; uniform censoring", Group(0.5, peaked, Uniform(7)), Group(0.25, peaked, Uniform(10)))
            {
                Sizes = (120, 120),
            },
            new(
                "Log-normal against gamma; times tied on a grid of 0.5",
                Group(0.35, narrow, rate) with
                {
                    VisitInterval = 0.5,
                },
                Group(0.45, skewed, Uniform(9)) with
                {
                    VisitInterval = 0.5,
                })
            {
                Sizes = (70, 50),
            },
            new("Log-normal, σ 1; very unequal sizes", Group(0.3, wide, Uniform(15)), Group(0.5, wide, rate))
            {
                Sizes = (200, 30),
            },
            new(
                "Gamma, shape 0.7; small first group, ties on a grid of 0.25",
                Group(0.5, skewed, Uniform(7)) with
                {
                    VisitInterval = 0.25,
                },
                Group(0.2, skewed, Uniform(12)) with
                {
                    VisitInterval = 0.25,
                })
            {
                Sizes = (25, 100),
            },
            new(
                "Late relapses: gamma, shape 0.5, against shape 3",
                Group(0.5, late, Uniform(12)),
                Group(0.4, peaked, Uniform(12)))
            {
                Sizes = (100, 100),
            },
            new(
                "Late relapses: log-normal, σ 1.4, in both",
                Group(0.4, wider, Uniform(40)),
                Group(0.6, wider, Uniform(40)))
            {
                Sizes = (150, 50),
            },
        ];
        return Table(
            new Page("The small-sample interval in new scenarios").Text(
                $"These eight scenarios played no part in choosing the method. {Method}"),
            scenarios)
            .Text("One group's MST, with 40% cured and staggered censoring up to the uncured's 99.9% quantile:")
            .Table(
                ["Law", "n", "Plain", "Small sample"],
                from law in (TimeLaw[])
                [
                    TimeLaw.Weibull(0.7),
                    TimeLaw.Exponential,
                    TimeLaw.Lognormal,
                    TimeLaw.TwoWeibulls,
                ]
                from size in (int[])[30, 100]
                select OneGroup(law, size));
    }

    private static string[] OneGroup(TimeLaw law, int size)
    {
        const int Repetitions = 1000;
        var cohort = new Cohort(law, 0.4, law.Quantile(0.999), Staggered: true);
        var mean = law.Mean;
        var plain = 0.0;
        var small = 0.0;
        double Covers(Inferred interval) => interval.Lower <= mean && mean <= interval.Upper ? 1.0 / Repetitions : 0;
        for (var index = 0; index < Repetitions; index++)
        {
            var seed = Seed.Of(1).Replicate(index);
            var sample = cohort.Draw(size, seed.Stream(0));
            plain += Covers(Hypothesis.Default.OfTime(KaplanMeier.Fit(sample).Value.Mst));
            small += Covers(SmallSampleInterval.OfGroup(sample, Hypothesis.Default, seed).Value);
        }

        return [law.Name, $"{size}", Page.Share(plain), Page.Share(small)];
    }

    private static Page Table(Page page, IEnumerable<Scenario> scenarios) => page.Table(
        ["Scenario", "Sizes", "Asymptotic", "Permutation", "Small sample", "Length", "Failed"],
        scenarios.Select(scenario =>
        {
            var run = Runs.Of(scenario, scenario.Sizes, 4000, new() { SmallSample = true });
            var small = run.Row(InferenceMethod.SmallSample);
            return (string[])
            [
                scenario.Name,
                $"{scenario.Sizes.First}/{scenario.Sizes.Second}",
                .. Enum.GetValues<InferenceMethod>().Select(method => Page.Share(run.Row(method).Coverage.Value)),
                $"{small.Length.Value / run.Row(InferenceMethod.Permutation).Length.Value:F2}",
                $"{small.Failed}",
            ];
        }));
}
