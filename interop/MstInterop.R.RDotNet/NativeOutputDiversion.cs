namespace MstInterop.R;

/// <summary>
/// Until it is disposed, sends to standard error what native code and child processes write to standard output, since
/// they bypass R's console. It affects the whole process, but not <see cref="Console.Out"/> or a stream that is already
/// open. On Windows it does nothing.
/// </summary>
public sealed class NativeOutputDiversion : IDisposable
{
    private const int Output = 1;
    private const int Error = 2;

    private int original = -1;

    /// <summary>Starts the diversion.</summary>
    public NativeOutputDiversion()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        // The console takes its own copy of the descriptor when it is first used.
        Console.Out.Flush();
        original = CLibrary.Duplicate(Output);
        if (original >= 0)
        {
            CLibrary.Redirect(Output, to: Error);
        }
    }

    /// <summary>Ends the diversion.</summary>
    public void Dispose()
    {
        if (original >= 0)
        {
            CLibrary.Redirect(Output, to: original);
            CLibrary.Close(original);
            original = -1;
        }
    }
}
