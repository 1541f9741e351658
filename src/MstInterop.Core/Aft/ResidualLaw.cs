namespace MstInterop.Core;

/// <summary>The law of the uncured's times where β'z is 0, as steps. The last step takes all who are left.</summary>
internal sealed class ResidualLaw
{
    /// <summary>A step is at a time if it is within this share of it, as its logarithm was rounded.</summary>
    private const double SameTime = 1e-9;

    private readonly double[] times;

    // Before each step, and after the last: the survival, and the sum of time × fall.
    private readonly double[] survivals;
    private readonly double[] moments;

    public ResidualLaw(List<(double Time, double Hazard)> steps)
    {
        times = new double[steps.Count];
        (survivals, moments) = (new double[steps.Count + 1], new double[steps.Count + 1]);
        survivals[0] = 1;
        for (var k = 0; k < steps.Count; k++)
        {
            var fall = survivals[k] * (k == steps.Count - 1 ? 1 : steps[k].Hazard);
            (times[k], survivals[k + 1], moments[k + 1]) =
                (steps[k].Time, survivals[k] - fall, moments[k] + (steps[k].Time * fall));
        }
    }

    public IEnumerable<(double Time, double Survival)> Steps => times.Select((time, k) => (time, survivals[k + 1]));

    /// <summary>The share who have the event after one time and by another, and their mean time.</summary>
    public (double Share, double Mean) Between(double from, double to)
    {
        var (start, end) = (StepsBy(from), StepsBy(to));
        var share = survivals[start] - survivals[end];
        return (share, (moments[end] - moments[start]) / share);
    }

    private int StepsBy(double time) => Numerics.StepsBy(times, time * (1 + SameTime));
}
