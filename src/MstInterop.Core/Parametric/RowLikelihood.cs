using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>
/// Each row's log-likelihood at one point, by the four variables of a <see cref="Jet"/>. It gives the subjects' scores,
/// and is the plain twin of <see cref="ParametricKernel{TLanes}"/>.
/// </summary>
internal sealed class RowLikelihood(ParametricRows rows, double[] point)
{
    private readonly LatencyLaw law = LatencyLaw.Of(rows.Model.Family, point[Jet.Shape], point[Jet.Skew]);

    /// <summary>log R for a censoring, and log(π f + b R) for an event, where R = 1 − π + π S.</summary>
    [MethodImpl(AggressiveOptimization)]
    public Jet Of(int row)
    {
        // A subject who is censored at 0 says nothing.
        if (rows.Times[row] == 0)
        {
            return default;
        }

        var predictor = point[Jet.Incidence] + Slopes(row, 0, rows.IncidenceColumns);
        var (uncured, cured) = rows.Model.HasCure ? rows.Model.Incidence.LogShares(predictor) : default;
        var location = point[Jet.Location] + Slopes(row, rows.IncidenceColumns, rows.Columns.Length);
        if (!rows.Events[row])
        {
            return LogRelativeSurvival(row, location, uncured, cured);
        }

        law.LogDensity(rows.Times[row], rows.LogTimes[row], location, out var jet);
        jet.Add(uncured);
        if (rows.LogBackground is { } background && double.IsFinite(background[row]))
        {
            var expected = LogRelativeSurvival(row, location, uncured, cured);
            expected.Value += background[row];
            jet.Mix(expected);
        }

        return jet;
    }

    private Jet LogRelativeSurvival(int row, double location, Dual uncured, Dual cured)
    {
        law.LogSurvival(rows.Times[row], rows.LogTimes[row], location, out var jet);
        if (rows.Model.HasCure)
        {
            var ofCured = default(Jet);
            ofCured.Add(cured);
            jet.Add(uncured);
            jet.Mix(ofCured);
        }

        return jet;
    }

    private double Slopes(int row, int from, int to)
    {
        var sum = 0.0;
        for (var column = from; column < to; column++)
        {
            sum += point[Jet.Size + column] * rows.Columns[column][row];
        }

        return sum;
    }
}
