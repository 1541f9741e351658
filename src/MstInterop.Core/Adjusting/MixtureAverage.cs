using System.Runtime.Intrinsics;

namespace MstInterop.Core;

/// <summary>
/// One group's model averaged over a population: cure = 1 − mean π, and MST = Σ π MST(z) / Σ π. The latency is read at
/// a few nodes, so the cost is that of the subjects plus that of the event times.
/// </summary>
internal sealed class MixtureAverage
{
    private readonly Mixture mixture;
    private readonly Sample[] population;
    private readonly double[] shares;
    private readonly double? outlasting;
    private readonly double[] uncured;
    private readonly Interpolation grid;
    private readonly Vector256<double>[] atNodes;
    private readonly double[] nodeWeights;

    /// <summary>The population's mean of π times <see cref="Mixture.Latency"/>.</summary>
    private readonly Vector256<double> mean;

    /// <param name="mixture">The model.</param>
    /// <param name="population">The samples to average over.</param>
    /// <param name="shares">Each of their subjects' share of the whole.</param>
    /// <param name="targets">Say whether all is among those who outlast the landmark.</param>
    public MixtureAverage(Mixture mixture, Sample[] population, double[] shares, Targets targets)
    {
        outlasting = targets.Outlasting;
        this.mixture = mixture;
        this.population = population;
        this.shares = shares;
        uncured = Predict(..FirstLatency);
        grid = new(Predict(FirstLatency..), mixture.Smoothness);
        atNodes = Array.ConvertAll(grid.Nodes, mixture.Latency);
        var (weights, incidence) = (new double[shares.Length], mixture.Design.Incidence);
        for (var i = 0; i < weights.Length; i++)
        {
            uncured[i] = mixture.HasCure && shares[i] != 0 ? incidence.ShareAt(uncured[i]) : 1;
            weights[i] = shares[i] * uncured[i];
        }

        nodeWeights = grid.Gather(weights);
        for (var node = 0; node < atNodes.Length; node++)
        {
            mean += nodeWeights[node] * atNodes[node];
        }
    }

    public double[] Values => outlasting is { } start
        ? [Cure / Outlast, start + MeanTime(Mixture.LaterArea), MeanTime(Mixture.LaterArea), double.NaN]
        : [Cure, MeanTime(Mixture.Area), MeanTime(Mixture.LaterArea), double.NaN];

    private double Cure => Math.Max(1 - mean[Mixture.Share], 0);

    /// <summary>The share who outlast the landmark.</summary>
    private double Outlast => Cure + mean[Mixture.LaterShare];

    private int FirstLatency => mixture.Design.Terms.FirstLatency;

    private Vector256<double>[] Slopes => field ??= Array.ConvertAll(grid.Nodes, node =>
    {
        var step = Mixture.Step * mixture.Smoothness;
        return (mixture.Latency(node + step) - mixture.Latency(node - step)) / (2 * step);
    });

    /// <summary>The error of one of <see cref="Values"/>: from the subjects' covariates, and from the model.</summary>
    public (double[] OfCovariates, ModelError OfModel) ErrorOf(int place)
    {
        var combination = place switch
        {
            Linearised.Cure when outlasting is null => Vector256<double>.Zero.WithElement(Mixture.Share, -1),
            Linearised.Cure => Vector256<double>.Zero
                .WithElement(Mixture.Share, -mean[Mixture.LaterShare])
                .WithElement(Mixture.LaterShare, -Cure) / (Outlast * Outlast),
            Linearised.Mst when outlasting is null => OfRatio(Mixture.Area),
            _ => OfRatio(Mixture.LaterArea),
        };
        double[] AtSubjects(Vector256<double>[] values) =>
            grid.Spread(Array.ConvertAll(values, value => Mixture.Combine(combination, value)));

        var values = AtSubjects(atNodes);
        var slopes = AtSubjects(Slopes);
        var gradient = new double[mixture.Coefficients.Length];
        var rises = Array.ConvertAll(
            Predict(..FirstLatency),
            predictor => mixture.HasCure ? mixture.Design.Incidence.LogShares(predictor).Uncured.Exp().First : 0);
        Project([.. shares.Select((share, i) => share * rises[i] * values[i])], ..FirstLatency, gradient);
        Project([.. shares.Select((share, i) => share * uncured[i] * slopes[i])], FirstLatency.., gradient);
        var centre = Mixture.Combine(combination, mean);
        return (
            [.. shares.Select((share, i) => share * ((uncured[i] * values[i]) - centre))],
            mixture.ErrorOf(gradient, grid.Nodes, nodeWeights, combination));
    }

    /// <summary>Each area follows its share.</summary>
    private double MeanTime(int area) =>
        atNodes.Any(value => double.IsInfinity(value[area])) ? double.PositiveInfinity : mean[area] / mean[area - 1];

    private Vector256<double> OfRatio(int area) =>
        Vector256<double>.Zero.WithElement(area, 1).WithElement(area - 1, -MeanTime(area)) / mean[area - 1];

    private double[] Predict(Range part)
    {
        var predictors = new double[shares.Length];
        foreach (var (sample, rows) in Parts())
        {
            mixture.Design.Predict(sample, mixture.Coefficients, part, predictors.AsSpan(rows));
        }

        return predictors;
    }

    private void Project(double[] values, Range part, double[] sums)
    {
        foreach (var (sample, rows) in Parts())
        {
            mixture.Design.Project(sample, values.AsSpan(rows), part, sums);
        }
    }

    private IEnumerable<(Sample Sample, Range Rows)> Parts()
    {
        var end = 0;
        return population.Select(sample => (sample, end..(end += sample.Count)));
    }
}
