using MstInterop.Core;

namespace MstInterop.Paper;

/// <summary>The estimators that do without proportional hazards, beside Cox's model on the same data.</summary>
internal static class FreeModelStudy
{
    private const int Trials = 1000;
    private const int Resamples = 100;
    private const double Profile = 0.5;

    private static readonly ModelTerms Terms = ModelTerms.Both("x");
    private static readonly int[] Sizes = [150, 600];

    private static readonly World[] Straight =
        [new(TimeLaw.Weibull(1.5), x => x), new(TimeLaw.OfFamilies.First(IsLognormal), x => x)];

    private static readonly World Curved = new(TimeLaw.Weibull(1.5), x => Math.Sin(Math.PI * x));

    public static Page Run() => new Page("Without proportional hazards")
        .Text(
            "A covariate x is uniform from −1 to 1. Its effect e is x, or sin(π x) where it is curved. In group A the "
                + "log odds of being uncured are e, and the times of the uncured are stretched by exp(0.6 e). In B "
                + "they are 0.5 + 0.3 e and 1.3 exp(0.2 e). One subject in ten drops out over the follow-up, which "
                + "ends at the slowest subjects' 99.9% quantile.")
        .Heading("Coverage")
        .Text(
            $"This is the coverage in per cent of the 95% intervals for both differences at x = {Profile}, over "
                + $"{Words.Count(Trials)} trials. Its Monte Carlo error is about 0.7, and a missing interval misses. "
                + $"The accelerated failure time model has {Resamples} bootstrap resamples, the local estimate its "
                + "default bandwidth, and Cox's model the information variance.")
        .Table(
            ["Estimator", "Law", "Effect", "n a group", "Cure", "MST", "Cox: cure", "Cox: MST"],
            from world in Straight.Append(Curved) from size in Sizes select Coverage(world, size))
        .Heading("Convergence")
        .Text(
            $"The accelerated failure time model was fitted to {Words.Count(Trials)} harder samples of group A, "
                + "in which censoring is uniform up to the 99% quantile of the uncured at x = 0. Tied times are "
                + "rounded up to a quarter of the uncured's median.")
        .Table(
            ["Law", "n", "Times", "Converged, %", "Median steps", "Most steps"],
            from world in Straight
            from size in (int[])[30, 60, 150, 600]
            from isTied in (bool[])[false, true]
            select Convergence(world, size, isTied));

    private static bool IsLognormal(TimeLaw law) => law.Family == LatencyModel.Lognormal;

    private static List<T> Each<T>(Func<int, T> trial)
    {
        var all = new List<T>();
        new Execution(Environment.ProcessorCount).InOrder(Trials, trial, all.Add);
        return all;
    }

    private static string[] Coverage(World world, int size)
    {
        var plan = new ContrastPlan
        {
            Quantities = [Quantity.CureDifference, Quantity.MstDifference],
            Targets = new() { Profiles = [[Profile]] },
            Variance = VarianceMethod.Information,
        };
        double[] truths =
        [
            world.Uncured(1, Profile) - world.Uncured(0, Profile),
            world.Law.Mean * (world.Scale(0, Profile) - world.Scale(1, Profile)),
        ];
        var covered = Each(index =>
        {
            ImmutableArray<Sample> groups = [world.Draw(0, size, index), world.Draw(1, size, index)];
            IEnumerable<bool> Covers(Estimator estimator, ContrastPlan own) =>
                Contrasts.Compare(TwoSamples.Of(groups[0], groups[1]).Value, estimator, own) is { Succeeded: true } set
                    ? set.Value.Rows.Select(row => row.Inferred)
                        .Zip(truths, (found, truth) => found.Lower <= truth && truth <= found.Upper)
                    : [false, false];
            var width = new Bandwidth("x", LocalModel.UsualHalfWidth(groups, 0)!.Value);
            var resampled =
                plan with { Variance = VarianceMethod.Bootstrap, Bootstrap = Resamples, Seed = Seed.Of(index) };
            var free = world == Curved
                ? Covers(new LocalModel { Names = ["x"], Bandwidths = [width] }, plan)
                : Covers(new AcceleratedFailureTime(Terms), resampled);
            return free.Concat(Covers(LogisticCox.Estimator(Terms), plan)).ToArray();
        });
        return
        [
            world == Curved ? "`local`" : "`aft`", world.Law.Name, world == Curved ? "curved" : "straight", $"{size}",
            .. Enumerable.Range(0, 4).Select(place => Page.Share(covered.Average(trial => trial[place] ? 1.0 : 0))),
        ];
    }

    private static string[] Convergence(World world, int size, bool isTied)
    {
        var grid = isTied ? world.Law.Quantile(0.5) / 4 : (double?)null;
        var model = new AcceleratedFailureTime(Terms);
        var harder = world with { End = world.Law.Quantile(0.99), Leaving = 1 };
        var fits = Each(index => model.Fit(harder.Draw(0, size, index, grid), Execution.Serial));
        var steps = fits.Where(fit => fit.Succeeded).Select(fit => ((AftFit)fit.Value).Steps).Order().ToList();
        return
        [
            world.Law.Name, $"{size}", isTied ? "tied" : "distinct", Page.Share((double)steps.Count / Trials),
            $"{steps[steps.Count / 2]}", $"{steps[^1]}",
        ];
    }

    private sealed record World(TimeLaw Law, Func<double, double> Effect)
    {
        public double End { get; init; } = Law.Quantile(0.999) * Math.Exp(0.6);

        /// <summary>The share who drop out before the end.</summary>
        public double Leaving { get; init; } = 0.1;

        public double Uncured(int group, double x) => Numerics.Expit(group == 0 ? Effect(x) : 0.5 + (0.3 * Effect(x)));

        public double Scale(int group, double x) =>
            group == 0 ? Math.Exp(0.6 * Effect(x)) : 1.3 * Math.Exp(0.2 * Effect(x));

        public Sample Draw(int group, int size, int index, double? grid = null)
        {
            var stream = Seed.Of(1).Replicate(index).Stream(group);
            var (times, events, x) = (new double[size], new bool[size], new double[size]);
            for (var row = 0; row < size; row++)
            {
                x[row] = (2 * stream.Uniform()) - 1;
                var time = stream.Uniform() < Uncured(group, x[row])
                    ? Scale(group, x[row]) * Law.Quantile(stream.Uniform())
                    : double.PositiveInfinity;
                var censoring = End * Math.Min(1, stream.Uniform() / Leaving);
                (times[row], events[row]) = (Math.Min(time, censoring), time < censoring);
                times[row] = grid * Math.Ceiling((times[row] / grid) ?? 0) ?? times[row];
            }

            return Sample.Create(times, events, [[.. x]]).Value;
        }
    }
}
