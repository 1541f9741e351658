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
        ];
        return Table(
            new Page("The small-sample interval in new scenarios").Text(
                $"These six scenarios played no part in choosing the method. {Method}"),
            scenarios);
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
