using MstInterop.Core;
using MstInterop.Core.Lanes;

namespace MstInterop.Tests.Core;

/// <summary>The vector kernels against their plain twins, at every width.</summary>
public class KernelTests
{
    private static readonly VectorWidth[] Widths = Enum.GetValues<VectorWidth>();

    [Theory]
    [InlineData(double.NaN, 1)]
    [InlineData(1, double.NaN)]
    [InlineData(0.0, -0.0)]
    [InlineData(2, -3)]
    public void The_larger_and_the_smaller_are_defined_for_NaN_and_zeros(double a, double b)
    {
        void Check<TLanes>()
            where TLanes : struct, ILanes<TLanes>
        {
            var lanes = new double[2 * TLanes.Count];
            TLanes.Store(TLanes.Max(TLanes.Of(a), TLanes.Of(b)), ref lanes[0], 0);
            TLanes.Store(TLanes.Min(TLanes.Of(a), TLanes.Of(b)), ref lanes[0], TLanes.Count);
            Assert.Equal($"{(a > b ? a : b)} {(a < b ? a : b)}", $"{lanes[0]} {lanes[^1]}");
        }

        Check<Lanes128>();
        Check<Lanes256>();
        Check<Lanes512>();
    }

    [Property(MaxTest = 40)]
    public void Cross_products_are_the_plain_sums(int seed)
    {
        var random = new Random(seed);
        var size = random.Next(1, 18);
        var split = random.Next(size + 1);
        var length = 8 * random.Next(5);
        double[] Column() => [.. Enumerable.Range(0, 40).Select(_ => random.NextDouble() - 0.5)];
        double[][] columns = [.. Enumerable.Range(0, size).Select(_ => Column())];
        var weights = Column()[..length];
        double[] Lower<TLanes>()
            where TLanes : struct, ILanes<TLanes>
        {
            var matrix = new double[size * size];
            var products = new CrossProducts<TLanes>(32);
            foreach (var block in new[] { (..split, ..split), (split.., ..split), (split.., split..) })
            {
                products.Add(columns, 3, weights, block, -1, matrix);
            }

            return [.. matrix.Where((_, place) => place % size <= place / size)];
        }

        var expected =
            from a in Enumerable.Range(0, size)
            from b in Enumerable.Range(0, a + 1)
            select -weights.Select((weight, i) => weight * columns[a][3 + i] * columns[b][3 + i]).Sum();
        Assert.All(expected.Zip(Lower<Lanes512>()), pair => Close.To(pair.First, pair.Second, 1e-14, 1));
        Assert.Equal(Lower<Lanes512>(), Lower<Lanes256>());
        Assert.Equal(Lower<Lanes512>(), Lower<Lanes128>());
    }

    [Property(MaxTest = 20)]
    public void Draws_in_lanes_are_the_plain_draws(int seed, bool tied, bool large)
    {
        var curves = new CurveDraws(Generated.Of(seed, large ? 3000 : 300, tied ? 0.5 : null).Samples.First);
        var drawn = Widths.Select(width => curves.Draw(11, Seed.Of(seed), new(2) { Width = width })).ToList();
        Assert.All(drawn, each => Assert.Equal(drawn[0].Lows.Concat(drawn[0].Highs), each.Lows.Concat(each.Highs)));
        for (var index = 0; index < 11; index++)
        {
            var (low, high) = curves.Draw(Seed.Of(seed).Stream(index));
            Close.To(low, drawn[0].Lows[index], 1e-12);
            Close.To(high, drawn[0].Highs[index], 1e-12);
        }
    }

    [Property(MaxTest = 20)]
    public void Refits_in_lanes_are_the_solvers_own(int seed, bool tied, bool small, bool weighted)
    {
        var plain = Generated.Of(seed, small ? 40 : 150, tied ? 0.5 : null).Samples.First;
        var sampling = new Sampling { Weights = weighted ? [.. plain.Times.Select((_, row) => 1.0 + (row % 3))] : [] };
        var sample = plain.With(plain.Covariates, sampling);
        var fit = (LogisticCoxFit)LogisticCox.Fit(sample, ModelTerms.Both("z1", "z2")).Value;
        var layout = new QuantityLayout(fit, new() { Profiles = [[0.5, -0.5]], Landmark = 0.2 });
        double[] Read(Solution solution)
        {
            var values = new double[layout.Slots.Length];
            fit.NewReader(layout.Targets).Read(solution, layout.Slots, values);
            return values;
        }

        var refits = new Refits(fit, Execution.Serial);
        var draws = new BootstrapDraws(sample, BootstrapScheme.Plain, Seed.Of(seed));
        var lanes = new LaneRefitter<Lanes256>(fit, refits.Exposures, draws);
        var solver = new NewtonSolver(fit.Design, Execution.Serial);
        var inLanes = 0;
        foreach (var index in Enumerable.Range(0, 24).Reverse())
        {
            if (lanes.Refit(index) is not { } solution)
            {
                continue;
            }

            inLanes++;
            var expected = Read(refits.Refit(solver, draws.Counts(index))!.Value);
            Assert.Equal(expected, Read(solution), (a, b) => a.Equals(b) || Math.Abs(a - b) < 3e-7 * (1 + Math.Abs(a)));
        }

        Assert.InRange(inLanes, small ? 0 : 12, 24);
    }

    [Theory]
    [InlineData(300, 13)]
    [InlineData(2500, 3)]
    public void Refits_that_reuse_their_information_equal_fresh_fits(int size, int covariates)
    {
        var sample = Widened(Generated.Of(1, size).Samples.First, covariates);
        var terms = ModelTerms.Both([.. Enumerable.Range(0, covariates).Select(j => $"z{j}")]);
        var targets = new Targets { Profiles = [[.. new double[covariates]]] };
        var plan = new BootstrapPlan(3, Seed.Of(1));
        var fit = LogisticCox.Fit(sample, terms).Value;
        var each = Widths.Select(width => fit.Resamples(targets, plan, new(1) { Width = width }).Value).ToList();
        Assert.All(each, resamples => Assert.Equal(each[0].AsEnumerable(), resamples));
        foreach (var (index, refit) in each[0].Index())
        {
            var resample = new BootstrapDraws(sample, plan.Scheme, plan.Seed).Resample(index);
            var fresh = LogisticCox.Fit(resample, terms).Value.Estimate(targets).Value;
            Close.To(fresh.Profiles[0].Whole.Mst.Value, refit.Profiles[0].Whole.Mst.Value, 1e-7);
            Assert.All(fresh.Coefficients.Zip(refit.Coefficients), pair => Close.To(pair.First, pair.Second, 1e-7, 1));
        }
    }

    [Fact]
    public void A_design_that_is_fetched_by_blocks_gives_the_same_bits()
    {
        // Columns that no term uses make the design too large to hold.
        var sample = Generated.Of(1, 12_000).Samples.First;
        object[] Results(int covariates)
        {
            var terms = new ModelTerms([.. Enumerable.Range(0, covariates).Select(j => $"z{j}")], [0, 1], [1]);
            var fit = LogisticCox.Fit(Widened(sample, covariates), terms).Value;
            var targets = new Targets { Profiles = [[.. new double[covariates]]] };
            VariancePlan[] variances = [VariancePlan.Sandwich, VariancePlan.Bootstrap(new(2, Seed.Of(1)))];
            return [.. fit.TestHazards(), .. variances.Select(variance => fit.Estimate(targets, variance).Value)];
        }

        Assert.Equal(Results(2), Results(90));
    }

    [Fact]
    public void Many_times_are_sorted_like_few()
    {
        var random = new Random(1);
        double Time() => Math.Round(Math.Exp(40 * (random.NextDouble() - 0.5)), random.Next(12));
        double[] times = [-0.0, 1e100, double.Epsilon, .. Enumerable.Range(0, 30_000).Select(_ => Time())];
        var (sorted, order) = TimeSort.Of(times);
        Assert.Equal(times.Order(), sorted);
        Assert.Equal(sorted, order.Select(row => times[row]));
        Assert.Equal(times.Length, order.Distinct().Count());
    }

    /// <summary>The same subjects with further covariates of noise.</summary>
    private static Sample Widened(Sample sample, int covariates)
    {
        var random = new Random(1);
        var noise = Enumerable.Range(2, covariates - 2)
            .Select(_ => ImmutableArray.CreateRange(sample.Times, _ => random.NextDouble()));
        return sample.With([.. sample.Covariates, .. noise], sample.Sampling);
    }
}
