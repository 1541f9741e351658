namespace MstInterop.Core;

/// <summary>
/// Averages any fit over a population, by reading it at each subject's covariates: cure = mean p(x), and MST =
/// Σ (1 − p(x)) MST(x) / Σ (1 − p(x)). It is <see cref="MixtureAverage"/> for an estimator that is no known mixture.
/// </summary>
/// <param name="population">The samples to average over.</param>
/// <param name="width">The number of their columns that a profile has.</param>
internal sealed class SubjectAverage(Sample[] population, int width)
{
    /// <summary>Each distinct profile, with the subjects who have it.</summary>
    private readonly ILookup<Contents<double>, int> subjects = population
        .SelectMany(group => Enumerable.Range(0, group.Count).Select(row => ProfileOf(group, row, width)))
        .Index()
        .ToLookup(subject => (Contents<double>)subject.Item, subject => subject.Index, new ByValues());

    /// <summary>The values of <see cref="Linearised"/>.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="shares">Each subject's share of the population.</param>
    /// <param name="targets">Any landmark and horizon.</param>
    public double[] Of(Fit fit, double[] shares, Targets targets)
    {
        var cells = subjects
            .Select(cell => (Profile: (ImmutableArray<double>)cell.Key, Share: cell.Sum(row => shares[row])))
            .Where(cell => cell.Share > 0)
            .ToList();
        var wanted = targets with { Profiles = [.. cells.Select(cell => cell.Profile)], WithCoefficients = false };
        if (fit.Estimate(wanted) is not { Succeeded: true, Value.Profiles: var estimates })
        {
            return Linearised.None(fit.Sample);
        }

        // Those who outlast a landmark and still have the event are the curve's height above its plateau.
        double Height(ImmutableArray<double> profile) =>
            targets.Landmark is { } landmark ? fit.SurvivalAt(profile, landmark) : double.NaN;
        double uncured = 0, area = 0, later = 0, laterArea = 0;
        foreach (var (cell, at) in cells.Zip(estimates))
        {
            var share = cell.Share * (1 - at.Whole.Cure.Value);
            var laterShare = cell.Share * (Height(cell.Profile) - at.Whole.Cure.Value);
            uncured += share;
            area += share == 0 ? 0 : share * at.Whole.Mst.Value;
            later += laterShare;
            laterArea += laterShare == 0 ? 0 : laterShare * (at.Residual?.Value ?? double.NaN);
        }

        return [Math.Max(1 - uncured, 0), area / uncured, laterArea / later, double.NaN];
    }

    private static ImmutableArray<double> ProfileOf(Sample group, int row, int width) =>
        [.. group.Covariates.Take(width).Select(column => column[row])];

    /// <summary>The contents' own hash is their length, which every profile shares.</summary>
    private sealed class ByValues : IEqualityComparer<Contents<double>>
    {
        public bool Equals(Contents<double> x, Contents<double> y) => x.Equals(y);

        public int GetHashCode(Contents<double> obj) => ((ImmutableArray<double>)obj).Aggregate(0, HashCode.Combine);
    }
}
