using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;

namespace MstInterop.Core;

/// <summary>
/// One group's events are found at regular visits, and so half a period late on average, and the other's are found
/// sooner.
/// </summary>
/// <param name="Coarser">That group: 0 for the first and 1 for the second.</param>
/// <param name="Period">The time between its visits.</param>
/// <param name="OtherPeriod">That of the other group, or 0 if its times show none.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record UnequalVisits(int Coarser, double Period, double OtherPeriod)
{
    /// <summary>Event times keep to a period h if their mean cos(2π t / h) passes this.</summary>
    private const double LeastAlignment = 0.4;

    /// <summary>It must also pass so many of the standard errors that it has by chance.</summary>
    private const double Sure = 4.5;

    // Periods are sought between these multiples of the event times' standard deviation.
    private const double Longest = 3;
    private const double Shortest = 0.05;

    private const int MostTimes = 400;
    private const int MostSteps = 4000;

    /// <summary>A delay under this many of the difference's standard errors does not matter.</summary>
    private const double Shift = 0.5;

    /// <summary>By about how much the coarser group's MST is later than it would be under the other's visits.</summary>
    public double Delay => (Period - OtherPeriod) / 2;

    /// <summary>The inequality, or null if there is none that matters.</summary>
    /// <param name="samples">The groups. Both have events.</param>
    public static UnequalVisits? Of(TwoSamples samples)
    {
        double[][] times = [EventTimes(samples.First), EventTimes(samples.Second)];
        var periods = Array.ConvertAll(times, PeriodOf);
        var coarser = periods[0] > periods[1] ? 0 : 1;
        var visits = new UnequalVisits(coarser, periods[coarser], periods[1 - coarser]);
        if (visits.Period == 0 || KeepsTo(times[1 - coarser], visits.Period, Alignment(times[coarser], visits.Period)))
        {
            return null;
        }

        var difference = UncuredMean.Estimate(new(samples.First)).Mst - UncuredMean.Estimate(new(samples.Second)).Mst;
        return visits.Delay > Shift * difference.StandardError ? visits : null;
    }

    /// <summary>A group with too few events to show its period may still keep to the other's.</summary>
    private static bool KeepsTo(double[] times, double period, double othersAlignment) =>
        Alignment(times, period) > othersAlignment / 2;

    /// <summary>Evenly many from all parts of a large sample.</summary>
    private static double[] EventTimes(Sample sample)
    {
        var stride = 1 + ((sample.EventCount - 1) / MostTimes);
        return [.. sample.Times.Where((_, row) => sample.Events[row]).Where((_, rank) => rank % stride == 0)];
    }

    /// <summary>No visit is at time 0, so a time under half a period counts for nothing.</summary>
    private static double Alignment(double[] times, double period) =>
        times.Sum(time => time > period / 2 ? double.CosPi(2 * time / period) : 0) / times.Length;

    /// <summary>The longest period that the ascending times keep to, or 0.</summary>
    private static double PeriodOf(double[] times)
    {
        var least = Math.Max(LeastAlignment, Sure / Math.Sqrt(2 * times.Length));
        var spread = ArrayStatistics.StandardDeviation(times);
        var longest = Math.Min(Longest * spread, 1.2 * times[times.Length / 2]);
        if (least >= 1 || !(longest > 0))
        {
            return 0;
        }

        // A step in the frequency turns nine in ten of the times by under a twelfth of a circle.
        var step = 1 / (12 * times[9 * (times.Length - 1) / 10]);
        var steps = (int)Math.Clamp(((1 / (Shortest * spread)) - (1 / longest)) / step, 1, MostSteps);
        var sums = SumsOfCosines(times, 1 / longest, step, steps);
        var periods =
            from k in Enumerable.Range(0, steps)
            where sums[k] > least * times.Length && (k + 1 == steps || sums[k] >= sums[k + 1])
            select Refined(times, 1 / ((1 / longest) + (k * step)));
        return periods.FirstOrDefault(period => Recurs(times, period));
    }

    /// <summary>
    /// One hump of a smooth law can pass for a visit. So the times must keep to the other visits too.
    /// </summary>
    private static bool Recurs(double[] times, double period)
    {
        var commonest = times.CountBy(time => Math.Round(time / period)).MaxBy(visit => visit.Value).Key;
        var others = Array.FindAll(times, time => Math.Round(time / period) != commonest);
        return Alignment(others, period) > Math.Max(LeastAlignment / 2, 3 / Math.Sqrt(2 * others.Length));
    }

    /// <summary>Least squares of the times on the numbers of their visits.</summary>
    private static double Refined(double[] times, double period)
    {
        var visits = Array.ConvertAll(times, time => Math.Round(time / period));
        return Numerics.Dot(visits, times) / Numerics.Dot(visits, visits);
    }

    /// <summary><see cref="Alignment"/>'s sums at even steps of the frequency, by turning each time's phase.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] SumsOfCosines(double[] times, double lowest, double step, int steps)
    {
        var sums = new double[steps];
        var phases = Array.ConvertAll(times, time => Complex.FromPolarCoordinates(1, Math.Tau * time * lowest));
        var turns = Array.ConvertAll(times, time => Complex.FromPolarCoordinates(1, Math.Tau * time * step));
        for (var k = 0; k < steps; k++)
        {
            var (sum, frequency) = (0.0, lowest + (k * step));
            for (var i = 0; i < phases.Length; i++)
            {
                sum += times[i] * frequency > 0.5 ? phases[i].Real : 0;
                phases[i] *= turns[i];
            }

            sums[k] = sum;
        }

        return sums;
    }
}
