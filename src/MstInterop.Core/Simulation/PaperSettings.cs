using System.ComponentModel;

namespace MstInterop.Core.Simulation;

/// <summary>The simulation settings of Dobler and Musta: nine in Part I and three in Part II.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class PaperSettings
{
    /// <summary>I.1 to I.9, then II.1 to II.3.</summary>
    public static ImmutableArray<Scenario> All { get; } = [.. PartOne(), .. PartTwo()];

    private static IEnumerable<Scenario> PartOne()
    {
        static Arm Group(double cure, Law latency, double censoring) =>
            new(Arm.IncidenceOf(cure), latency, Exponential(censoring));
        var weibull = Weibull(0.75, 1.5);
        (Arm First, Arm Second)[] settings =
        [
            (Group(0.4, weibull, 0.3), Group(0.4, weibull, 0.3)),
            (Group(0.2, weibull, 0.25), Group(0.6, weibull, 0.5)),
            (Group(0.6, weibull, 0.3), Group(0.2, weibull, 0.1)),
            (Group(0.4, Weibull(0.75, 1), 0.2), Group(0.4, Gompertz(0.327), 0.15)),
            (Group(0.4, Gompertz(0.1), 0.3), Group(0.4, Gompertz(0.5), 0.1)),
            (Group(0.4, Gompertz(0.5), 0.1), Group(0.4, Gompertz(0.1), 0.3)),
            (Group(0.6, Gompertz(0.08), 0.2), Group(0.2, Gompertz(0.1), 0.15)),
            (Group(0.3, Gompertz(0.08), 0.1), Group(0.2, Gompertz(0.1), 0.1)),
            (Group(0.4, Gompertz(0.08), 0.1), Group(0.4, Weibull(2, 0.28), 0.1)),
        ];
        return settings.Select((arms, index) => new Scenario($"I.{index + 1}", arms.First, arms.Second)
        {
            Alternative = Alternative.Greater,
        });
    }

    private static Scenario[] PartTwo()
    {
        var standard = new Law(Family.Normal, 0, 1);
        var shared = new Arm([0, 0.5, 0.8], Weibull(0.75, 1.5), Exponential(0.4))
        {
            LogHazardRatios = [0.3, 0.5],
            Covariates = [standard, new(Family.Bernoulli, 0.4)],
        };
        var shifted = new Arm([0.1, 1, 0.6], Weibull(0.75, 2), Exponential(0.2))
        {
            LogHazardRatios = [0.3 + Math.Log(0.75), 0.5],
            Covariates = [new(Family.Normal, 1, 1), new(Family.Bernoulli, 0.6)],
        };
        var one = new Scenario("II.1", shared, shifted)
        {
            Covariates = ["z1", "z2"],
            Sizes = (200, 100),
            Profiles = [[0, 1], [-1, 0], [1, 0], [1, 1], [2, 1], [4, 0], [-4, 0], [-3, 1]],
        };

        // The paper names γ₂ twice in setting 2. This value gives the censoring that it states.
        var slow = new Arm([0.8, -1, 1], Gompertz(0.1), Exponential(0.1))
        {
            LogHazardRatios = [-0.6, 0.5],
            Covariates = [standard, new(Family.Uniform, -1, 1)],
        };
        var two = one with
        {
            Name = "II.2",
            First = slow,
            Second = slow with
            {
                Latency = Gompertz(0.3),
                Censoring = Exponential(0.2),
                LogHazardRatios = [-0.05, 0.4],
            },
            Profiles =
            [
                [-2, 0], [-1.85, 0.8], [-2.16, -0.8], [0, 0], [1, 0.5], [-1, -0.5],
                [-3, 0.5], [-6, 0], [2, 0], [-1.5, 0], [-2.5, 0],
            ],
        };
        return [one, two, one with { Name = "II.3", Second = shared }];
    }

    private static Law Weibull(double shape, double rate) => new(Family.Weibull, shape, rate);

    private static Law Gompertz(double rate) => new(Family.Gompertz, 1, rate);

    private static Law Exponential(double rate) => new(Family.Exponential, rate);
}
