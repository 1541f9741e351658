using System.Diagnostics;

namespace MstInterop.Cli;

/// <summary>A bar on standard error. It appears once a run has taken a second, and is wiped when the run ends.</summary>
internal sealed class ProgressBar(TextWriter error) : IProgress<double>, IDisposable
{
    private const int Cells = 40;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private long nextDraw = 1000;
    private bool drawn;

    /// <summary>A bar, or null where standard error is not a terminal.</summary>
    public static ProgressBar? On(Terminal terminal) => terminal.ShowsProgress ? new(terminal.Error) : null;

    public void Report(double value)
    {
        if (clock.ElapsedMilliseconds >= nextDraw)
        {
            (nextDraw, drawn) = (clock.ElapsedMilliseconds + 100, true);
            error.Write($"\r[{new string('#', (int)(value * Cells)).PadRight(Cells, '.')}] {(int)(100 * value),3}%");
        }
    }

    public void Dispose() => error.Write(drawn ? $"\r{new string(' ', Cells + 10)}\r" : "");
}
