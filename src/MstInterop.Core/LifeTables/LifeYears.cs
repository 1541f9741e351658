using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>
/// The life-years of some subjects at one point of a parametric model: their mean of ∫ S* (1 − π + π S), discounted.
/// The law S is read at a few of their locations only.
/// </summary>
internal sealed class LifeYears
{
    private readonly ParametricRows rows;
    private readonly double[] point;
    private readonly Lifetime lifetime;

    // Without covariates, one subject stands for all.
    private readonly double[] shares;
    private readonly Dual[] uncured;
    private readonly Interpolation grid;

    public LifeYears(ParametricRows rows, double[] point, Lifetime lifetime)
    {
        (this.rows, this.point, this.lifetime) = (rows, point, lifetime);
        shares = lifetime.Width == 0 ? [1] : lifetime.Shares;
        Dual Uncured(double predictor) =>
            rows.Model.HasCure ? rows.Model.Incidence.LogShares(predictor).Uncured.Exp() : new(1, 0, 0);
        uncured = Array.ConvertAll(Predict(..FirstLatency), Uncured);
        grid = new(Predict(FirstLatency..), ParametricMixture.SmoothnessAt(rows.Model.Family, point));
    }

    public double Value
    {
        get
        {
            var lost = Lost(point);
            return shares.Select((share, i) => share * (WeightsOf(i).Sum() - (uncured[i].Value * lost[i]))).Sum();
        }
    }

    private int FirstLatency => rows.Model.Terms.FirstLatency;

    /// <summary>The derivative by every parameter. The subjects and their S* are taken as fixed.</summary>
    public double[] Gradient()
    {
        const double Step = ParametricQuantities.Step;
        double[] Slopes(int variable)
        {
            double[] Moved(double by) =>
                Lost([.. point.Select((value, place) => place == variable ? value + by : value)]);
            return !rows.IsFree(variable)
                ? []
                : [.. Moved(-Step).Zip(Moved(Step)).Select(
                    (lost, i) => shares[i] * uncured[i].Value * (lost.First - lost.Second) / (2 * Step))];
        }

        double[] byIncidence = [.. Lost(point).Select((lost, i) => -shares[i] * uncured[i].First * lost)];
        var byLocation = Slopes(Jet.Location);
        var ofTerms = new double[rows.Model.Terms.Count];
        rows.Design.Project(lifetime.Everyone, byIncidence, ..FirstLatency, ofTerms);
        rows.Design.Project(lifetime.Everyone, byLocation, FirstLatency.., ofTerms);
        return [ofTerms[0], byLocation.Sum(), Slopes(Jet.Shape).Sum(), Slopes(Jet.Skew).Sum(), .. ofTerms[1..]];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ImmutableArray<LifePoint> Curve()
    {
        var times = lifetime.Grid;
        var failed = Failed(point, times);
        var lost = new double[times.Length];
        var own = new double[times.Length];
        for (var i = 0; i < shares.Length; i++)
        {
            var expected = lifetime.Width == 0 ? lifetime.Expected : lifetime.ExpectedOf(i);
            grid.Blend(i, failed, own);
            for (var k = 0; k < times.Length; k++)
            {
                lost[k] += shares[i] * uncured[i].Value * expected[k] * own[k];
            }
        }

        return [.. lifetime.Expected.Select((expected, k) =>
            new LifePoint(times[k], Math.Max(expected - lost[k], 0), expected, Math.Exp(-lifetime.Force * times[k])))];
    }

    private double[] WeightsOf(int subject) => lifetime.Weights[lifetime.Width == 0 ? 0 : lifetime.StartOf[subject]];

    private double[] Predict(Range part)
    {
        var predictors = new double[shares.Length];
        rows.Design.Predict(lifetime.Everyone, [point[Jet.Incidence], .. point[Jet.Size..]], part, predictors);
        return predictors;
    }

    /// <summary>For each node of the locations, 1 − S at some times.</summary>
    private double[][] Failed(double[] at, double[] times)
    {
        var law = LatencyLaw.Of(rows.Model.Family, at[Jet.Shape], at[Jet.Skew]);
        return Array.ConvertAll(
            grid.Nodes,
            node => Array.ConvertAll(times, time => 1 - law.Survival(time / rows.Unit, at[Jet.Location] + node)));
    }

    /// <summary>What each subject would lose by being uncured: ∫ S* (1 − S), discounted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Lost(double[] at)
    {
        var failed = Failed(at, lifetime.Times);
        var lost = new double[shares.Length];
        for (var i = 0; i < lost.Length; i++)
        {
            lost[i] = grid.Dot(i, WeightsOf(i), failed);
        }

        return lost;
    }
}
