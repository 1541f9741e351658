using OxyPlot;

namespace MstInterop.Reports.Plots;

/// <summary>Turns a survival curve into the points to draw.</summary>
internal static class StepCurve
{
    /// <summary>
    /// The last point in each of some equal spans of time. A default span is narrower than a pixel, and those well
    /// beyond the end are one.
    /// </summary>
    public static List<T> Thinned<T>(IReadOnlyList<T> points, Func<T, double> time, double end, int spans = 700)
    {
        int SpanOf(int index) => (int)Math.Min(spans * time(points[index]) / end, 1.1 * spans);
        return [.. points.Where((_, index) => index == points.Count - 1 || SpanOf(index) != SpanOf(index + 1))];
    }

    /// <summary>The corners of a right-continuous step function that starts at 1.</summary>
    public static IEnumerable<DataPoint> Corners(IEnumerable<(double Time, double Value)> points)
    {
        var lastTime = 0.0;
        var lastValue = 1.0;
        yield return new(lastTime, lastValue);
        foreach (var (time, value) in points)
        {
            if (value != lastValue)
            {
                yield return new(time, lastValue);
                yield return new(time, value);
            }

            lastTime = time;
            lastValue = value;
        }

        yield return new(lastTime, lastValue);
    }
}
