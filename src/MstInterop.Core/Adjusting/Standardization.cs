namespace MstInterop.Core;

/// <summary>
/// Two groups' models, each averaged over the covariates of both: cure = 1 − mean π(x), and MST = Σ π(x) MST(z) / Σ
/// π(x).
/// Every variance allows for those covariates being a sample, which the groups share.
/// </summary>
/// <param name="first">The first group's fit of a Cox or a parametric model.</param>
/// <param name="second">The second group's, by the same estimator.</param>
public sealed class Standardization(Fit first, Fit second) : Adjustment(first.Sample, second.Sample)
{
    private protected override Outcome<Fit[]> Fits(Targets targets)
    {
        var isAlike = first.Estimator == second.Estimator && Sampling.Join(first.Sample, second.Sample) is not null;
        var asked = targets with { Profiles = [] };
        var failure = Failure.UnlessOption(
            isAlike && first.AsMixture(targets) is not null,
            "Standardizing needs two fits of one Cox or parametric model.")
            ?? Failure.UnlessOption(targets.RestrictedTo is null, "A restricted mean is not standardized.")
            ?? first.Check(asked)
            ?? second.Check(asked);
        return failure is null ? new[] { first, second } : failure;
    }

    private protected override Linearised Linearise(Fit fit, int place, Targets targets, bool isRobust)
    {
        var average = new MixtureAverage(fit.AsMixture(targets)!, Everyone, Shares(null));
        var values = average.Values;
        var influences = new double[Linearised.Size][];
        var ofModel = new ModelError[Linearised.Size];
        foreach (var quantity in Enumerable.Range(0, values.Length).Where(at => double.IsFinite(values[at])))
        {
            (influences[quantity], ofModel[quantity]) = average.ErrorOf(quantity);
            var own = influences[quantity].AsSpan(RowsOf(place));
            foreach (var (row, share) in (isRobust ? ofModel[quantity].Influence() : []).Index())
            {
                own[row] += share;
            }
        }

        return new(
            values,
            influences,
            isRobust ? null : (a, b) => Numerics.Dot(ofModel[a].Gradient, ofModel[b].Solved));
    }

    private protected override Func<int[], double[]> NewReader(Fit[] fits, Targets targets, Execution execution)
    {
        var refitters = Array.ConvertAll(fits, fit => fit.NewMixtureRefitter(targets, execution));
        return counts =>
        {
            var shares = Shares(counts);
            double[] Of(int group) => refitters[group](counts[RowsOf(PlaceOf(group))]) is { } mixture
                ? new MixtureAverage(mixture, Everyone, shares).Values
                : Linearised.None;
            return [.. Of(0), .. Of(1)];
        };
    }

    private double[] Shares(int[]? counts)
    {
        var given = Everyone[0].Sampling.Weights.AddRange(Everyone[1].Sampling.Weights);
        double[] weights =
            [.. Enumerable.Range(0, Count).Select(i => (counts?[i] ?? 1) * (given.IsEmpty ? 1 : given[i]))];
        var total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }
}
