using MathNet.Numerics;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace MstInterop.Core;

/// <summary>
/// Compares a fit's expected events with the observed ones, in bins of time and on the plateau. Beside a
/// background hazard both are excess events, and a death counts for its probability of being one.
/// </summary>
internal sealed class BinnedEvents(ParametricRows rows, double[] point)
{
    private const int MostBins = 8;
    private const int LeastInBin = 5;

    private readonly LatencyLaw law = LatencyLaw.Of(rows.Model.Family, point[Jet.Shape], point[Jet.Skew]);

    /// <summary>Null if there are too few events, or distinct times, for the law's parameters.</summary>
    public FitTest? Test()
    {
        var events = Events();
        var edges = Edges(events);

        // The plateau starts at an event and holds none, so its deviance has two degrees of freedom.
        var freedom = edges.Length + 2 - Enumerable.Range(0, Jet.Size).Count(rows.IsFree);
        if (freedom < 3)
        {
            return null;
        }

        var expected = Expected(edges);
        var observed = new double[expected.Length];
        var squares = new double[expected.Length];
        var bin = 0;
        foreach (var each in events)
        {
            bin += each.Time > edges[bin] ? 1 : 0;
            observed[bin] += each.Count;
            squares[bin] += each.Squares;
        }

        // Counts that are sums of weights vary by Σ w² / Σ w times Poisson's variance. The plateau has its neighbour's.
        double Dispersion(int place) => observed[place] > 0 ? squares[place] / observed[place] : Dispersion(place - 1);
        double[] limits = [0, .. edges.Select(edge => edge * rows.Unit), AsArray(rows.Design.Sample.Times)!.Max()];
        var bins = expected
            .Select((count, place) => new Stretch(limits[place], limits[place + 1], observed[place], count))
            .Select((stretch, place) => (Stretch: stretch, Deviance: stretch.Deviance / Dispersion(place)))
            .ToList();
        var deviance = Math.Max(bins.Sum(each => each.Deviance), 0);
        var pValue = SpecialFunctions.GammaUpperRegularized(freedom / 2.0, deviance / 2);
        return new(deviance, freedom, pValue, bins.MaxBy(each => each.Deviance).Stretch);
    }

    /// <summary>
    /// The cumulative hazard of all rows before the first edge, between the edges, and after the last. An entry's row
    /// has a negative weight, which takes away what came before it.
    /// </summary>
    public double[] Expected(double[] edges)
    {
        var expected = new double[edges.Length + 1];
        double[]? shared = rows.Columns.Length == 0 ? Array.ConvertAll(edges, edge => Hazard(0, edge)) : null;
        for (var row = 0; row < rows.Times.Length; row++)
        {
            var (bin, before) = (0, 0.0);
            for (; bin < edges.Length && edges[bin] < rows.Times[row]; bin++)
            {
                var upToEdge = shared?[bin] ?? Hazard(row, edges[bin]);
                expected[bin] += rows.Weights[row] * (upToEdge - before);
                before = upToEdge;
            }

            expected[bin] += rows.Weights[row] * (Hazard(row, rows.Times[row]) - before);
        }

        return expected;
    }

    /// <summary>
    /// Edge k of B follows the share sin²(π k / 2 B) of the events, so the bins are small in the tails, where laws
    /// differ most. Each is midway between two event times, and the last is just after the last event.
    /// </summary>
    private static double[] Edges(List<(double Time, double Count, double Squares)> events)
    {
        var total = events.Sum(each => each.Count);
        var bins = Math.Min(MostBins, Math.Floor(total * total / events.Sum(each => each.Squares) / LeastInBin));
        var edges = new List<double>();
        var sum = 0.0;
        var leastGap = events[0].Time;
        for (var k = 0; k + 1 < events.Count; k++)
        {
            double Filled() =>
                Math.Min(Math.Floor(2 * double.AsinPi(Math.Sqrt(Math.Min(sum / total, 1))) * bins), bins - 1);
            var before = Filled();
            sum += events[k].Count;
            leastGap = Math.Min(leastGap, events[k + 1].Time - events[k].Time);
            if (Filled() > before)
            {
                edges.Add((events[k].Time + events[k + 1].Time) / 2);
            }
        }

        return [.. edges, events[^1].Time + (leastGap / 2)];
    }

    /// <summary>At each distinct time, what its events count for, and the sum of the squares of that.</summary>
    private List<(double Time, double Count, double Squares)> Events()
    {
        var events = new List<(double Time, double Count, double Squares)>();
        for (var subject = 0; subject < rows.RowOf.Length; subject++)
        {
            var row = rows.RowOf[subject];
            if (!rows.Events[row])
            {
                continue;
            }

            var count = Math.Max(rows.WeightOf(subject) * ExcessShare(row), 1e-100);
            if (events is not [.., var last] || last.Time != rows.Times[row])
            {
                events.Add((rows.Times[row], 0, 0));
            }

            events[^1] = (rows.Times[row], events[^1].Count + count, events[^1].Squares + (count * count));
        }

        return events;
    }

    /// <summary>λ / (λ + b), where λ = π f / R is the excess hazard.</summary>
    private double ExcessShare(int row)
    {
        if (rows.LogBackground is not { } background)
        {
            return 1;
        }

        law.LogDensity(rows.Times[row], rows.LogTimes[row], Predictor(row, Jet.Location), out var density);
        var logExcess = Math.Log(1 - Cured(row)) + density.Value + Hazard(row, rows.Times[row]);
        return double.IsFinite(background[row]) ? Numerics.Expit(logExcess - background[row]) : 1;
    }

    /// <summary>−log R, where R = 1 − π + π S.</summary>
    private double Hazard(int row, double time)
    {
        var cured = Cured(row);
        return -Math.Log(Math.Max(cured + ((1 - cured) * law.Survival(time, Predictor(row, Jet.Location))), 1e-300));
    }

    private double Cured(int row) =>
        rows.Model.HasCure ? Math.Exp(rows.Model.Incidence.LogShares(Predictor(row, Jet.Incidence)).Cured.Value) : 0;

    private double Predictor(int row, int variable)
    {
        var sum = point[variable];
        for (var column = 0; column < rows.Columns.Length; column++)
        {
            sum += rows.VariableOf(column) == variable ? point[Jet.Size + column] * rows.Columns[column][row] : 0;
        }

        return sum;
    }
}
