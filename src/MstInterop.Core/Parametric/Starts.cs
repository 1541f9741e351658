namespace MstInterop.Core;

/// <summary>Starting values from the events' own moments and the Kaplan-Meier plateau.</summary>
internal sealed class Starts
{
    private readonly ParametricRows rows;
    private readonly double[] weights;
    private readonly double mean;
    private readonly double spread;
    private readonly double uncured;

    /// <summary>The logarithm of the time under observation per event.</summary>
    private readonly double logExposure;

    public Starts(ParametricRows rows, double[] weights)
    {
        this.rows = rows;
        this.weights = weights;
        var atRisk = Numerics.Sum(weights.AsSpan(0, rows.ExitRows));
        var events = 0.0;
        var survival = 1.0;
        var sum = 0.0;
        var squares = 0.0;
        for (var row = 0; row < weights.Length; row++)
        {
            if (rows.Events[row] && weights[row] > 0)
            {
                var x = rows.LogTimes[row];
                events += weights[row];
                sum += weights[row] * x;
                squares += weights[row] * x * x;
                survival *= 1 - (weights[row] / atRisk);
            }

            atRisk -= weights[row];
        }

        mean = sum / events;
        spread = Math.Max(Math.Sqrt(Math.Max((squares / events) - (mean * mean), 0)), 1e-3);
        uncured = Math.Clamp(1 - survival, 0.01, 0.95);
        logExposure = Math.Log(Numerics.Dot(weights, rows.Times) / events);
    }

    /// <summary>The plateau is the cure fraction, and the events that were seen are all there are.</summary>
    public double[] First => rows.Model.HasCure ? Point(uncured, mean, spread, 0.5) : WithoutCure(0.5);

    /// <summary>Starts near the other maxima that small samples and short follow-up have.</summary>
    public IEnumerable<double[]> Others()
    {
        if (rows.Model.HasCure)
        {
            yield return Point(uncured, mean, spread, 0.5);
            yield return WithoutCure(0.5);
            yield return Point(0.8 * uncured, mean - (0.5 * spread), 0.5 * spread, 0.5);
        }

        if (rows.Model.Family == LatencyModel.Gengamma)
        {
            yield return Point(uncured, mean, spread, 2);
            yield return Point(uncured, mean, spread, -1.5);
            yield return WithoutCure(-1.5);
            yield return Point(0.999, mean + (2 * spread), 1.5 * spread, 0);
        }

        if (rows.Model.Family == LatencyModel.Gompertz)
        {
            yield return FallingHazard();
        }

        // A covariate may explain the same subjects through either part.
        foreach (var column in Enumerable.Range(0, Math.Min(rows.IncidenceColumns, 3)))
        {
            foreach (var slope in (double[])[-3, 3])
            {
                var point = Point(Math.Sqrt(uncured), mean + (0.5 * spread), spread, 0.5);
                point[Jet.Size + column] = slope;
                yield return point;
            }
        }
    }

    /// <summary>
    /// The generalised gamma near its limits of Q: exponential in log time, from the last or the first event.
    /// </summary>
    /// <param name="known">A maximum whose slopes these starts keep, if one was found.</param>
    public IEnumerable<double[]> Edges(double[]? known)
    {
        const double Limit = Ascent.FirstLimit;
        var slopes = known ?? new double[rows.Size];
        var (first, last) = ResidualRange(slopes);
        double[] Edge(double share, double edge, double tail, double skew)
        {
            var point = Point(share, 0, 1, skew);
            var sigma = Math.Max(tail, 1e-3) / Limit;
            slopes.AsSpan(Jet.Size + rows.IncidenceColumns).CopyTo(point.AsSpan(Jet.Size + rows.IncidenceColumns));
            point[Jet.Location] = edge - (3 * sigma / skew);
            point[Jet.Shape] = Math.Log(sigma);
            return point;
        }

        var end = rows.Model.HasCure
            ? last
            : Math.Max(rows.LogTimes[rows.ExitRows - 1], last - ((last - mean) * Math.Log(uncured)));
        return
        [
            Edge(uncured, end, last - mean, Limit),
            Edge(uncured, first, mean - first, -Limit),
            Edge(0.95, first, (last - first) / -Math.Log(1 - uncured), -Limit),
        ];
    }

    /// <summary>The least and the largest log time of an event, less what the latency's slopes add to it.</summary>
    private (double Least, double Most) ResidualRange(double[] point)
    {
        var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
        for (var row = 0; row < weights.Length; row++)
        {
            if (rows.Events[row] && weights[row] > 0)
            {
                var explained = 0.0;
                for (var j = rows.IncidenceColumns; j < rows.Columns.Length; j++)
                {
                    explained += point[Jet.Size + j] * rows.Columns[j][row];
                }

                var residual = rows.LogTimes[row] - explained;
                (least, most) = (Math.Min(least, residual), Math.Max(most, residual));
            }
        }

        return (least, most);
    }

    /// <summary>A Gompertz law that levels off by itself, with hardly anyone cured.</summary>
    private double[] FallingHazard()
    {
        var point = Point(0.95, mean, spread, 0);
        var slope = -Math.Exp(-mean - 0.7);
        point[Jet.Shape] = slope;
        point[Jet.Location] = -slope - Math.Log(slope * Math.Log(1 - uncured));
        return point;
    }

    private double[] WithoutCure(double skew) =>
        Point(0.95, Math.Max(mean, logExposure - 0.5), Math.Max(1.3 * spread, 1), skew);

    /// <summary>The point whose log times have about this mean and standard deviation.</summary>
    private double[] Point(double share, double centre, double deviation, double skew)
    {
        const double Euler = 0.5772;
        var gumbel = deviation / 1.2825;
        var gamma = deviation / Math.Pow(1 + (deviation * deviation), 0.25);
        var skewed = deviation / Math.Sqrt(1 + (0.75 * skew * skew));
        var (location, shape) = rows.Model.Family switch
        {
            LatencyModel.Exponential => (centre + Euler, 0),
            LatencyModel.Weibull => (centre + (Euler * gumbel), Math.Log(gumbel)),
            LatencyModel.Gamma => (centre + (gamma * gamma / 2), Math.Log(gamma)),
            LatencyModel.Lognormal => (centre, Math.Log(deviation)),
            LatencyModel.Loglogistic => (centre, Math.Log(deviation / 1.8138)),
            LatencyModel.Gompertz when gumbel < 0.8 => (centre + Euler + Math.Log(gumbel), (1 / gumbel) - 1),
            LatencyModel.Gompertz => (centre + (Euler * gumbel), 0),
            _ => (centre + (0.6 * skew * skewed), Math.Log(skewed)),
        };

        var point = new double[rows.Size];
        point[Jet.Incidence] = rows.Model.HasCure ? rows.Model.Incidence.PredictorOf(share) : 0;
        point[Jet.Location] = location;
        point[Jet.Shape] = shape;
        point[Jet.Skew] = rows.IsFree(Jet.Skew) ? skew : 0;
        return point;
    }
}
