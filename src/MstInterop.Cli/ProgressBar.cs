using System.Diagnostics;

namespace MstInterop.Cli;

/// <summary>A bar on standard error. It appears once a run has taken a second, and is wiped at the end.</summary>
internal sealed class ProgressBar(TextWriter error) : IProgress<double>, IDisposable
{
    private const int Cells = 40;
    private const int FirstDrawMilliseconds = 1000;
    private const int RedrawMilliseconds = 100;

    /// <summary>Enough to cover the cells, their brackets and the percentage.</summary>
    private const int WipedColumns = Cells + 10;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private long nextDraw = FirstDrawMilliseconds;
    private bool drawn;

    /// <summary>Does some work with a bar, or with none where standard error is not a terminal.</summary>
    public static T While<T>(Terminal terminal, Func<IProgress<double>?, T> work)
    {
        using var bar = terminal.ShowsProgress ? new ProgressBar(terminal.Error) : null;
        return work(bar);
    }

    public void Report(double value)
    {
        if (clock.ElapsedMilliseconds >= nextDraw)
        {
            nextDraw = clock.ElapsedMilliseconds + RedrawMilliseconds;
            drawn = true;
            var bar = new string('#', (int)(value * Cells)).PadRight(Cells, '.');
            var percent = (int)(100 * value);
            error.Write($"\r[{bar}] {percent,3}%");
        }
    }

    public void Dispose() => error.Write(drawn ? $"\r{new string(' ', WipedColumns)}\r" : "");
}
