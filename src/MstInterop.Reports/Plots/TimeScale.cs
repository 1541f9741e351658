using OxyPlot.Axes;

namespace MstInterop.Reports.Plots;

/// <summary>The time axis of survival curves: as the user set it, or else round steps up to the data's end.</summary>
internal sealed class TimeScale
{
    private const int RoundTicks = 8;

    /// <summary>More would run into each other.</summary>
    private const int MostTicks = 25;

    private readonly string? unit;

    public TimeScale(ReportOptions options, double dataEnd)
    {
        unit = options.TimeUnit;
        End = options.TimeEnd ?? (dataEnd > 0 ? dataEnd : 1);
        var power = Math.Pow(10, Math.Floor(Math.Log10(End / RoundTicks)));
        double[] round = [power, 2 * power, 5 * power, 10 * power];
        Step = options.TimeStep ?? round.FirstOrDefault(step => End / step < RoundTicks, round[^1]);
        Refusal.Require(
            End / Step <= MostTicks,
            $"A step of {Words.Number(Step)} up to {Words.Number(End)} gives over {MostTicks} ticks.",
            "Choose a larger {time_step}.");
    }

    public double End { get; }

    public double Step { get; }

    public double[] Ticks => [.. Enumerable.Range(0, (int)((End / Step) + 1e-9) + 1).Select(index => index * Step)];

    public LinearAxis Axis() =>
        Chart.Axis(AxisPosition.Bottom, unit is null ? "Time" : $"Time ({unit})", least: 0, most: 1.02 * End, Step);
}
