using MathNet.Numerics;
using MstInterop.Core;

namespace MstInterop.Paper;

/// <summary>Breaks one assumption at a time, and counts the false conclusions that no warning goes with.</summary>
internal static class AssumptionStudy
{
    private const int Trials = 1000;
    private const double Never = double.PositiveInfinity;

    /// <summary>These warnings say that the estimates or the claim of cure may be wrong.</summary>
    private static readonly string[] Cautions =
    [
        "background_too_high", "poor_fit", "unequal_follow_up", "unequal_visits", "dependent_censoring",
        "nonlinear_covariate", "short_follow_up", "late_entry", "boundary_fit", "beyond_follow_up",
    ];

    private static readonly CompareOptions Plain = new() { Permutations = 0, Threads = 1 };
    private static readonly CompareOptions Weibull =
        Plain with { Model = LatencyModel.Weibull, Variance = VarianceMethod.Information };
    private static readonly CompareOptions Weighted =
        Plain with { Propensity = ["x"], Variance = VarianceMethod.Sandwich };

    private static readonly CompareOptions Averaged =
        Plain with { Covariates = ["x"], Standardize = true, Variance = VarianceMethod.Information };

    public static IEnumerable<Case> Cases =>
    [
        Background(12), Background(4),
        Waves(0.5), Waves(0.2),
        new("Weibull times, `--model lognormal`", "A's interval for the MST misses", "poor_fit", 300,
            Weibull with { Model = LatencyModel.Lognormal },
            (dice, _) => new(dice.Mixture(0.35, 1, 2), dice.Between(10, 25)),
            result => Misses(result.Models[0].Predictions[0].Mst, 2)),
        new("Two waves, unequal follow-up, `--model weibull --horizon auto`", "A test rejects", "unequal_follow_up",
            300, Weibull with { AutoHorizon = true },
            (dice, isFirst) => new(
                dice.Chance(0.75) ? dice.Mixture(0.4, 1.5, 1) : dice.Mixture(0.4, 2, 9),
                isFirst ? dice.Between(10, 20) : dice.Between(2.5, 4)),
            Rejects),
        Visits(1, 0.25), Visits(0.5, 0), Visits(1, 1),
        Censoring(Weighted), Censoring(Averaged),
        Curved(Weighted), Curved(Averaged), Curved(Weighted with { Propensity = ["x", "x^2"] }),
        new("Confounding by x z, `--propensity x,z`", "The test of cure rejects", "nonlinear_covariate", 300,
            Weighted with { Propensity = ["x", "z"] },
            (dice, isFirst) => Confounded(dice, isFirst, (x, z) => 0.8 * x * z),
            result => Rejects(result, Quantity.CureDifference)),
        Trickle(0.03), Trickle(0.01),
        new("A bathtub hazard, 40% cured", "No cure is seen", "short_follow_up", 150, Plain,
            (dice, _) =>
                new(dice.Chance(0.6) ? dice.Mixture(0.4, 0.7, 0.3) : dice.Mixture(0.4, 5, 5), dice.Between(7, 12)),
            result => result.Groups.Any(group => group.Diagnostics.FollowUp == FollowUpSupport.NoCureSeen)),
        new("One law, short follow-up, `--model weibull`", "A test rejects", "boundary_fit", 200, Weibull,
            (dice, _) => new(dice.Mixture(0.4, 1.3, 4.5), dice.Between(1, 4)),
            Rejects),
        new("One group enters from 0.7 to 1, `--landmark 1`", "The test of cure rejects", "late_entry", 200,
            Plain with { Entry = "entry", Landmark = 1 },
            (dice, isFirst) =>
                new(dice.Mixture(0.35, 1.3, 1), dice.Between(6, 9)) { Entry = isFirst ? dice.Between(0.7, 1) : 0 },
            result => Rejects(result, Quantity.CureDifference)),
    ];

    public static Page Run() => new Page("Broken assumptions")
        .Text(
            $"Each row has {Words.Count(Trials)} trials, in which both groups have one law unless the row says "
                + "otherwise. The figures are in per cent. Tests are asymptotic and at 5%, and \"a test\" is that of "
                + "cure or of the MST, so about 10% reject where nothing is wrong. A false conclusion is *unwarned* if "
                + $"the trial has none of {string.Join(", ", Cautions.Select(code => $"`{code}`"))}. Some rows follow "
                + "a warning's advice, and so break nothing. `AssumptionStudy.cs` has the laws.")
        .Table(
            ["Trial", "n a group", "False conclusion", "How often", "Warning", "It fires", "False and unwarned"],
            from each in Cases
            let shares = each.Run(Trials)
            select (string[])
            [
                each.Name, $"{each.Size}", each.Conclusion, Page.Share(shares.False), $"`{each.Code}`",
                Page.Share(shares.Fires), Page.Share(shares.Unwarned),
            ]);

    private static Case Background(int factor) => new(
        $"A background hazard {factor} times too high", "A's interval for cure misses", "background_too_high", 150,
        Weibull with { BackgroundHazard = "background" },
        (dice, _) =>
        {
            var rate = 0.018 * Math.Exp(0.8 * dice.Normal());
            var time = Math.Min(dice.Mixture(0.5, 1.2, 1.5), dice.Weibull(1, 1 / rate));
            return new(time, dice.Between(7, 12)) { Background = factor * rate };
        },
        result => Misses(result.Models[0].Predictions[0].Cure, 0.5));

    private static Case Waves(double late)
    {
        static double Mean(double shape, double scale) =>
            scale * SpecialFunctions.GammaLowerIncomplete(1 + (1 / shape), Math.Pow(3 / scale, shape));
        static double Share(double shape, double scale) => 1 - Math.Exp(-Math.Pow(3 / scale, shape));
        var ofFirst =
            (((1 - late) * Mean(2, 1.1)) + (late * Mean(4, 4))) / (((1 - late) * Share(2, 1.1)) + (late * Share(4, 4)));
        return new(
            $"{Words.Level(late)} of A relapse in a second wave, `--model weibull --horizon 3`",
            "The interval for the difference in MST misses", "poor_fit", 300, Weibull with { Horizon = 3 },
            (dice, isFirst) => new(
                !isFirst ? dice.Mixture(0.4, 2, 2.3)
                : dice.Chance(late) ? dice.Mixture(0.4, 4, 4)
                : dice.Mixture(0.4, 2, 1.1),
                dice.Between(6, 15)),
            result => result.GetPrimary(Quantity.MstDifference) is var row
                && Misses(new() { Lower = row.Lower, Upper = row.Upper }, ofFirst - (Mean(2, 2.3) / Share(2, 2.3))));
    }

    /// <summary>
    /// A visit is up to a twentieth of the period early or late. Without visits, events are seen at once.
    /// </summary>
    private static Case Visits(double first, double second) => new(
        $"Visits every {Words.Number(first)} in A, and {(second == 0 ? "none" : $"every {Words.Number(second)}")} in B",
        "The test of the MST rejects", "unequal_visits", 200, Plain,
        (dice, isFirst) =>
        {
            var (period, time) = (isFirst ? first : second, dice.Mixture(0.4, 1.3, 2));
            var found = period == 0 ? time : period * (Math.Ceiling(time / period) + dice.Between(-0.05, 0.05));
            return new(found, dice.Between(10, 16));
        },
        result => Rejects(result, Quantity.MstDifference));

    private static Case Censoring(CompareOptions options) => new(
        $"A's censoring depends on x, {Flags(options)}", "The test of cure rejects", "dependent_censoring",
        300, options,
        (dice, isFirst) =>
        {
            var subject = Confounded(dice, isFirst, (x, _) => 0.6 * x, strength: 2.5);
            var dropout = isFirst ? dice.Weibull(1, 4 * Math.Exp(-1.2 * subject.X)) : Never;
            return subject with { End = Math.Min(subject.End, dropout) };
        },
        result => Rejects(result, Quantity.CureDifference));

    private static Case Curved(CompareOptions options) => new(
        $"Confounding by x², {Flags(options)}", "The test of cure rejects", "nonlinear_covariate", 300, options,
        (dice, isFirst) => Confounded(dice, isFirst, (x, _) => 0.55 * ((x * x) - 1)),
        result => Rejects(result, Quantity.CureDifference));

    private static Case Trickle(double rate) => new(
        $"After one wave, {Words.Level(rate)} a year relapse for ever", "Both groups are called cured",
        "short_follow_up", 150, Plain,
        (dice, _) => new(Math.Min(dice.Mixture(0.55, 1.5, 1), dice.Weibull(1, 1 / rate)), dice.Between(5, 10)),
        result => result.Contrasts[0].Estimand.IsCure);

    /// <summary>
    /// One function of two normal covariates is the log odds of being in A, and acts on being uncured.
    /// </summary>
    private static Subject Confounded(
        Dice dice, bool isFirst, Func<double, double, double> logOdds, double strength = 1.3)
    {
        double x, z;
        do
        {
            (x, z) = (dice.Normal(), dice.Normal());
        }
        while (dice.Chance(Numerics.Expit(logOdds(x, z))) != isFirst);
        var time = dice.Mixture(Numerics.Expit(-strength * logOdds(x, z)), 1.3, 2);
        return new(time, dice.Between(10, 18)) { X = x, Z = z };
    }

    private static string Flags(CompareOptions options) =>
        options.Standardize ? "`--standardize`" : $"`--propensity {string.Join(',', options.Propensity)}`";

    private static bool Misses(Estimate estimate, double truth) => estimate.Lower > truth || estimate.Upper < truth;

    private static bool Rejects(Comparison result, Quantity quantity) => result.GetPrimary(quantity).PValue < 0.05;

    private static bool Rejects(Comparison result) =>
        Rejects(result, Quantity.CureDifference) || Rejects(result, Quantity.MstDifference);

    internal sealed record Case(
        string Name,
        string Conclusion,
        string Code,
        int Size,
        CompareOptions Options,
        Func<Dice, bool, Subject> Draw,
        Func<Comparison, bool> IsFalse)
    {
        public (double False, double Fires, double Unwarned) Run(int trials)
        {
            var all = new List<(bool IsFalse, string[] Codes)>();
            new Execution(Environment.ProcessorCount).InOrder(trials, Trial, all.Add);
            double Share(Func<(bool IsFalse, string[] Codes), bool> isOne) => (double)all.Count(isOne) / trials;
            return (
                Share(trial => trial.IsFalse),
                Share(trial => trial.Codes.Contains(Code)),
                Share(trial => trial.IsFalse && !trial.Codes.Intersect(Cautions).Any()));
        }

        private (bool, string[]) Trial(int index)
        {
            var dice = new Dice(Seed.Of(1).Replicate(index).Stream(0));
            Subject Entered(bool isFirst) =>
                Draw(dice, isFirst) is var subject && subject.Time > subject.Entry ? subject : Entered(isFirst);
            var data = SurvivalData.FromRecords(
                Enumerable.Range(0, 2 * Size).Select(row => (IsFirst: row < Size, Subject: Entered(row < Size))),
                row => Math.Min(row.Subject.Time, row.Subject.End),
                row => row.Subject.Time < row.Subject.End,
                row => row.IsFirst ? "A" : "B",
                ("x", row => row.Subject.X),
                ("z", row => row.Subject.Z),
                ("entry", row => row.Subject.Entry),
                ("background", row => row.Subject.Background));
            var result = Mst.Compare(data, Options);
            return (IsFalse(result), [.. result.Warnings.Select(warning => warning.Code)]);
        }
    }

    internal sealed record Subject(double Time, double End)
    {
        public double X { get; init; }

        public double Z { get; init; }

        public double Entry { get; init; }

        public double Background { get; init; }
    }

    internal sealed class Dice(RandomStream stream)
    {
        public bool Chance(double share) => stream.Uniform() < share;

        public double Between(double low, double high) => double.Lerp(low, high, stream.Uniform());

        public double Normal() => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, stream.OpenUniform());

        public double Weibull(double shape, double scale) => scale * Math.Pow(stream.Exponential(), 1 / shape);

        public double Mixture(double cure, double shape, double scale) => Chance(cure) ? Never : Weibull(shape, scale);
    }
}
