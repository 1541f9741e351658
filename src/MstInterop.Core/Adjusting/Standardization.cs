namespace MstInterop.Core;

/// <summary>
/// Two groups' models, each averaged over the covariates of both: cure = 1 − mean π(x), and MST = Σ π(x) MST(z) / Σ
/// π(x).
/// Every variance allows for those covariates being a sample, which the groups share.
/// </summary>
/// <param name="first">The first group's fit. Any but a Cox or a parametric model's needs the bootstrap.</param>
/// <param name="second">The second group's, by the same estimator.</param>
public sealed class Standardization(Fit first, Fit second) : Adjustment(first.Sample, second.Sample)
{
    /// <summary>For a fit that is no known mixture.</summary>
    private SubjectAverage BySubject => field ??= new(Everyone, first.ProfileLength);

    private protected override Outcome<Fit[]> Fits(Targets targets, VarianceMethod variance)
    {
        var isAlike = first.Estimator == second.Estimator
            && Sampling.Join(first.Sample, second.Sample) is not null
            && first.Sample.Sampling.ClusterRange == second.Sample.Sampling.ClusterRange;
        var asked = targets with { Profiles = [] };
        var failure = Failure.UnlessOption(isAlike, "Standardizing needs two fits of one estimator.")
            ?? Failure.UnlessOption(
                variance == VarianceMethod.Bootstrap || first.AsMixture(targets) is not null,
                $"The estimator '{first.Estimator.Name}' is standardized with the bootstrap only.")
            ?? Failure.UnlessOption(targets.RestrictedTo is null, "A restricted mean is not standardized.")
            ?? first.Check(asked)
            ?? second.Check(asked);
        return failure is null ? new[] { first, second } : failure;
    }

    private protected override Linearised Linearise(Fit fit, int place, Targets targets, bool isRobust)
    {
        if (fit.AsMixture(targets) is not { } mixture)
        {
            return new(BySubject.Of(fit, Shares(null), targets), []);
        }

        var average = new MixtureAverage(mixture, Everyone, Shares(null), targets);
        var values = average.Values;
        var influences = new double[values.Length][];
        var ofModel = new ModelError[values.Length];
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
        var readers = Array.ConvertAll(fits, fit => NewRefitter(fit, targets, execution));
        return counts =>
        {
            var shares = Shares(counts);
            double[] Of(int group) =>
                readers[group](counts[RowsOf(PlaceOf(group))], shares) ?? Linearised.None(Everyone[0]);
            return [.. Of(0), .. Of(1)];
        };
    }

    /// <summary>For one thread: the averages of a refit, from its own group's counts and everyone's shares.</summary>
    private Func<int[], double[], double[]?> NewRefitter(Fit fit, Targets targets, Execution execution)
    {
        if (fit.NewMixtureRefitter(targets, execution) is { } refit)
        {
            return (counts, shares) =>
                refit(counts) is { } mixture ? new MixtureAverage(mixture, Everyone, shares, targets).Values : null;
        }

        return (counts, shares) =>
            fit.Estimator.Fit(fit.Sample.Repeated(counts), execution) is { Succeeded: true } again
            ? BySubject.Of(again.Value, shares, targets)
            : null;
    }

    private double[] Shares(int[]? counts)
    {
        var shares = new double[Count];
        var given = Everyone[0].Sampling.Weights.AddRange(Everyone[1].Sampling.Weights);
        for (var i = 0; i < shares.Length; i++)
        {
            shares[i] = (counts?[i] ?? 1) * (given.IsEmpty ? 1 : given[i]);
        }

        var each = 1 / Numerics.Sum(shares);
        foreach (ref var share in shares.AsSpan())
        {
            share *= each;
        }

        return shares;
    }
}
