using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>A log-likelihood and its derivatives at one point, in the rows' own unit of time.</summary>
internal sealed class Evaluation(int size)
{
    public double[] Point { get; } = new double[size];

    /// <summary>What is maximised: the log-likelihood and any penalty.</summary>
    public double Objective { get; set; }

    public double LogLikelihood { get; set; }

    public double[] Gradient { get; } = new double[size];

    /// <summary>Minus the Hessian: its lower triangle, in a square by rows.</summary>
    public double[] Information { get; } = new double[size * size];
}

/// <summary>The log-likelihood of a parametric mixture under some weights of its rows.</summary>
internal sealed class ParametricLikelihood(ParametricRows rows, double[] weights)
{
    private readonly IncidenceModel incidence = rows.Model.Incidence;

    private readonly FirthPenalty? penalty =
        rows.Model.Firth ? new(rows.Model.Incidence, rows.Columns[..rows.IncidenceColumns]) : null;

    /// <summary>Takes one row and its log-likelihood.</summary>
    public delegate void RowVisitor(int row, in Jet jet);

    public ParametricRows Rows => rows;

    public double[] Weights => weights;

    /// <summary>Fills in all that follows from the evaluation's point.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Evaluate(Evaluation at)
    {
        Array.Clear(at.Gradient);
        Array.Clear(at.Information);
        var total = Sum(at.Point, rows.Columns.Length == 0 ? null : (row, in jet) => AddSlopes(at, row, jet));
        for (var j = 0; j < Jet.Size; j++)
        {
            at.Gradient[j] = total.Gradient[j];
            for (var k = 0; k <= j; k++)
            {
                at.Information[(j * rows.Size) + k] = -total.Row(j)[k];
            }
        }

        at.LogLikelihood = total.Value;
        at.Objective = total.Value + (penalty is null ? 0 : AddPenalty(penalty, at));
    }

    /// <summary>The weighted sum of the rows' log-likelihoods, by the four variables alone.</summary>
    [MethodImpl(AggressiveOptimization)]
    public Jet Sum(double[] point, RowVisitor? visit)
    {
        var law = LatencyLaw.Of(rows.Model.Family, point[Jet.Shape], point[Jet.Skew]);
        var (uncured, cured) = rows.Model.HasCure ? incidence.LogShares(point[Jet.Incidence]) : default;
        var total = default(Jet);
        for (var row = 0; row < weights.Length; row++)
        {
            // A subject who is censored at 0 says nothing.
            if (weights[row] == 0 || rows.Times[row] == 0)
            {
                continue;
            }

            if (rows.IncidenceColumns > 0)
            {
                (uncured, cured) = incidence.LogShares(
                    point[Jet.Incidence] + Slopes(point, row, 0, rows.IncidenceColumns));
            }

            var location = point[Jet.Location] + Slopes(point, row, rows.IncidenceColumns, rows.Columns.Length);
            OfRow(law, row, location, uncured, cured, out var jet);
            total.Add(weights[row], jet);
            visit?.Invoke(row, jet);
        }

        return total;
    }

    /// <summary>log R for a censoring, and log(π f + b R) for an event, where R = 1 − π + π S.</summary>
    [MethodImpl(AggressiveInlining)]
    private void OfRow(LatencyLaw law, int row, double location, Dual uncured, Dual cured, out Jet jet)
    {
        if (!rows.Events[row])
        {
            LogRelativeSurvival(law, row, location, uncured, cured, out jet);
            return;
        }

        law.LogDensity(rows.Times[row], rows.LogTimes[row], location, out jet);
        jet.Add(uncured);
        if (rows.LogBackground is { } background && double.IsFinite(background[row]))
        {
            LogRelativeSurvival(law, row, location, uncured, cured, out var expected);
            expected.Value += background[row];
            jet.Mix(expected);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void LogRelativeSurvival(LatencyLaw law, int row, double location, Dual uncured, Dual cured, out Jet jet)
    {
        law.LogSurvival(rows.Times[row], rows.LogTimes[row], location, out jet);
        if (rows.Model.HasCure)
        {
            var ofCured = default(Jet);
            ofCured.Add(cured);
            jet.Add(uncured);
            jet.Mix(ofCured);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private double Slopes(double[] point, int row, int from, int to)
    {
        var sum = 0.0;
        for (var column = from; column < to; column++)
        {
            sum += point[Jet.Size + column] * rows.Columns[column][row];
        }

        return sum;
    }

    [MethodImpl(AggressiveOptimization)]
    private void AddSlopes(Evaluation at, int row, in Jet jet)
    {
        var columns = rows.Columns;
        var split = rows.IncidenceColumns;
        for (var column = 0; column < columns.Length; column++)
        {
            var x = weights[row] * columns[column][row];
            var bend = x * (column < split ? jet.ByIncidence : jet.ByLocation);
            at.Gradient[Jet.Size + column] +=
                x * (column < split ? jet.Gradient[Jet.Incidence] : jet.Gradient[Jet.Location]);

            var target = at.Information.AsSpan((Jet.Size + column) * rows.Size, rows.Size);
            (Vector256.Create<double>(target) - bend).CopyTo(target);
            var withIncidence = bend[Jet.Incidence];
            var withLocation = bend[Jet.Location];
            for (var other = 0; other <= column; other++)
            {
                target[Jet.Size + other] -= (other < split ? withIncidence : withLocation) * columns[other][row];
            }
        }
    }

    private double AddPenalty(FirthPenalty firth, Evaluation at)
    {
        int[] places = [Jet.Incidence, .. Enumerable.Range(Jet.Size, rows.IncidenceColumns)];
        var value =
            firth.Evaluate(Array.ConvertAll(places, place => at.Point[place]), weights.AsSpan(0, rows.ExitRows));
        for (var j = 0; j < places.Length; j++)
        {
            at.Gradient[places[j]] += firth.Gradient[j];
            for (var k = 0; k <= j; k++)
            {
                at.Information[(places[j] * rows.Size) + places[k]] -= firth.Hessian[(j * places.Length) + k];
            }
        }

        return value;
    }
}
