using MstInterop.Core;
using MstInterop.Core.Lanes;

namespace MstInterop.Tests.Core;

/// <summary>
/// The links, Firth's penalty and the parametric likelihoods, against their plain twins at every width.
/// </summary>
public class ModelKernelTests
{
    private static readonly VectorWidth[] Widths = Enum.GetValues<VectorWidth>();

    public static TheoryData<LatencyModel> Families => [.. ParametricModel.Families];

    public static TheoryData<IncidenceLink> Links => [.. Enum.GetValues<IncidenceLink>()];

    [Theory]
    [MemberData(nameof(Links))]
    public void The_shares_are_the_plain_ones_far_into_both_tails(IncidenceLink link)
    {
        double[] predictors = [.. Enumerable.Range(-60, 120).Select(step => Math.Sinh(step / 14.0))];
        var shares = new LaneShares<Lanes256>(link, predictors.Length);
        shares.Compute(predictors);
        foreach (var (row, predictor) in predictors.Index())
        {
            var (uncured, cured) = new IncidenceModel(link).LogShares(predictor);
            double[] expected = [uncured.Value, uncured.First, uncured.Second, cured.Value, cured.First, cured.Second];

            // The plain probit's hazard is a ratio of two exponentials, and its second derivative a difference: each
            // multiplies the rounding by z².
            var tolerance = 1e-14 + (2e-16 * Math.Pow(Math.Min(Math.Abs(predictor), 20), 4));
            AreClose(expected, [.. expected.Select((_, column) => shares.Sheet[column][row])], tolerance);
        }
    }

    [Theory]
    [MemberData(nameof(Links))]
    public void The_penalty_is_the_plain_one(IncidenceLink link)
    {
        var random = new Random(1);
        foreach (var (rows, width) in new[] { (9, 0), (30, 1), (512, 4), (1100, 7) })
        {
            double[] Drawn(int count) => [.. Enumerable.Range(0, count).Select(_ => (2 * random.NextDouble()) - 1)];
            double[][] columns = [.. Enumerable.Range(0, width).Select(_ => Drawn(rows))];
            double[] weights = [.. Enumerable.Range(0, rows).Select(_ => random.Next(3))];
            var point = Drawn(width + 1);
            double[] All(double value, double[] gradient, double[] hessian) =>
                [value, .. gradient, .. hessian.Where((_, place) => place % (width + 1) <= place / (width + 1))];
            var plain = new PlainFirthPenalty(new(link), columns);
            var found = Array.ConvertAll(Widths, vectors =>
            {
                var penalty = FirthPenalty.For(link, columns, rows, vectors);
                return All(penalty.Evaluate(point, weights, withHessian: true), penalty.Gradient, penalty.Hessian);
            });
            AreClose(All(plain.Evaluate(point, weights), plain.Gradient, plain.Hessian), found[0], 1e-11);
            Assert.All(found, each => Assert.Equal(found[0], each));
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void A_likelihood_is_the_sum_of_its_plain_rows(LatencyModel family)
    {
        var random = new Random(2);
        double[] skews = [0, 0.1, -0.25, 0.3, -0.6, 1, 2.5, -8, 40];
        for (var index = 0; index < 72; index++)
        {
            var rows = RowsOf(family, index, random);
            int[] counts = [.. rows.RowOf.Select(_ => random.Next(3))];
            double[] point =
                [.. Enumerable.Range(0, rows.Size).Select(j => rows.IsFree(j) ? (2 * random.NextDouble()) - 1 : 0)];
            point[Jet.Skew] = rows.IsFree(Jet.Skew) ? skews[index % skews.Length] : 0;
            point[Jet.Shape] *= family == LatencyModel.Gamma ? 2 : 1;
            var found = Array.ConvertAll(Widths, width =>
            {
                var (likelihood, at) = (ParametricLikelihood.For(rows, width), new Evaluation(rows.Size));
                point.CopyTo(at.Point, 0);
                likelihood.Load(counts);
                likelihood.Evaluate(at);
                return Free(rows, at);
            });
            AreClose(Free(rows, Plain(rows, counts, point)), found[0], 1e-9);
            Assert.All(found, each => Assert.Equal(found[0], each));
        }
    }

    private static ParametricRows RowsOf(LatencyModel family, int index, Random random)
    {
        var size = new[] { 7, 40, 700 }[index % 3];
        ImmutableArray<double> Column(Func<double, double> of) =>
            [.. Enumerable.Range(0, size).Select(_ => of(random.NextDouble()))];
        var hasCure = index % 5 != 0;
        var model =
            new ParametricModel(
                family, new ModelTerms(["x", "z"], hasCure && index % 2 == 0 ? [0, 1] : [], index % 4 < 2 ? [1] : []))
            {
                HasCure = hasCure,
                HasBackground = index % 7 < 2,
                Link = (IncidenceLink)(index / 3 % 3),
            };
        ImmutableArray<double>[] columns = [Column(u => u), Column(u => u * u), Column(u => Math.Max(u - 0.2, 0))];
        bool[] events = [.. Enumerable.Range(0, size).Select(row => row == 0 || random.Next(2) == 0)];
        var sample =
            Sample.Create(Column(u => -Math.Log(u)).AsSpan(), events, [.. columns[..(model.HasBackground ? 3 : 2)]]);
        return ParametricRows.Of(model, sample.Value).Value;
    }

    private static Evaluation Plain(ParametricRows rows, int[] counts, double[] point)
    {
        var (at, weights, plain) =
            (new Evaluation(rows.Size), new double[rows.Weights.Length], new RowLikelihood(rows, point));
        rows.Weigh(counts, weights);
        foreach (var (row, weight) in weights.Index().Where(pair => pair.Item != 0))
        {
            var jet = plain.Of(row);
            int Variable(int j) => j < Jet.Size ? j : rows.VariableOf(j - Jet.Size);
            double Factor(int j) => j < Jet.Size ? 1 : rows.Columns[j - Jet.Size][row];
            at.LogLikelihood += weight * jet.Value;
            for (var j = 0; j < rows.Size; j++)
            {
                at.Gradient[j] += weight * Factor(j) * jet.Gradient[Variable(j)];
                for (var k = 0; k <= j; k++)
                {
                    at.Information[(j * rows.Size) + k] -= weight * Factor(
                        j) * Factor(k) * jet.Row(Variable(j))[Variable(k)];
                }
            }
        }

        return at;
    }

    private static double[] Free(ParametricRows rows, Evaluation at)
    {
        var free = Enumerable.Range(0, rows.Size).Where(rows.IsFree).ToList();
        return
        [
            at.LogLikelihood,
            .. free.Select(j => at.Gradient[j]),
            .. from j in free from k in free where k <= j select at.Information[(j * rows.Size) + k],
        ];
    }

    private static void AreClose(double[] expected, double[] found, double tolerance) => Assert.All(
        expected.Zip(found),
        pair => Assert.Equal(pair.First, pair.Second, tolerance * Math.Max(1, Math.Abs(pair.First))));
}
