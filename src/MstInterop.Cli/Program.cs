using System.CommandLine;
using System.CommandLine.Help;
using System.Runtime.InteropServices;
using System.Text;
using MstInterop.Cli.Commands;
using MstInterop.Cli.Help;
using MstInterop.R;

namespace MstInterop.Cli;

internal enum ExitCode
{
    Done = 0,
    Difference = 1,
    BadInput = 2,
    NoEstimate = 3,
    Unexpected = 70,
    Cancelled = 130,
}

/// <summary>The process's streams and its signal to stop.</summary>
internal sealed record Terminal(
    Func<Stream> OpenInput,
    TextWriter Output,
    TextWriter Error,
    bool ShowsProgress,
    CancellationToken Cancellation)
{
    /// <summary>Whether the streams are descriptors 0, 1 and 2, which may have been redirected to files.</summary>
    public bool IsOfProcess { get; init; }

    /// <summary>Shows warnings that no result carries.</summary>
    public void Warn(IEnumerable<AnalysisWarning> warnings)
    {
        foreach (var warning in Flags.Word(warnings))
        {
            Error.WriteLine($"mst: warning: {warning}");
        }
    }
}

internal static class Program
{
    private const string Description = "Compare two groups when some subjects are cured: "
        + "cure fractions, and the mean survival time of the uncured (MST)";

    private const int WriterBufferSize = 1 << 13;

    /// <summary>An argument that starts with @ is a label like any other, not a file of arguments.</summary>
    private static ParserConfiguration Parsing =>
        new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false };

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            var parsed = Root(Named(args, terminal)).Parse(args, Parsing);
            if (Usage.Problem(args, parsed) is not null)
            {
                // The message may name another command that has the option.
                parsed = Root(All(terminal)).Parse(args, Parsing);
                var problem = Usage.Problem(args, parsed);
                throw Refusal.OfOption($"{problem} See '{Usage.PathTo(parsed.CommandResult)} --help'.");
            }

            return parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            });
        }
        catch (Exception error)
        {
            var (code, message) = Explain(error);
            terminal.Error.WriteLine($"mst: {message}{Usage.CommandToTry(args, error as MstException)}");
            return (int)code;
        }
    }

    private static int Main(string[] args)
    {
        // The C library is loaded already, and the runtime would try fifty other paths first.
        if (OperatingSystem.IsLinux())
        {
            NativeLibrary.SetDllImportResolver(
                typeof(Program).Assembly,
                (name, _, _) => name == "libc" ? NativeLibrary.GetMainProgramHandle() : 0);
        }

        using var stop = new CancellationTokenSource();
        void Stop(PosixSignalContext signal)
        {
            // A second signal ends the process at once.
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

        // A write beyond the limit of ulimit -f then fails, instead of ending the process halfway through a file.
        // The signal is handled on another thread, perhaps after this method returns, so the handler is never released.
        const PosixSignal FileTooLarge = (PosixSignal)25;
        if (!OperatingSystem.IsWindows())
        {
            GCHandle.Alloc(PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true));
        }

        // A Windows console shows bytes in its old code page, but takes UTF-16 as text. Files and pipes get UTF-8.
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = Encoding.Unicode;
        }

        var terminal = new Terminal(
            OpenInput: Console.OpenStandardInput,
            Output: Writer(Console.OpenStandardOutput(), OperatingSystem.IsWindows() && !Console.IsOutputRedirected),
            Error: Writer(Console.OpenStandardError(), OperatingSystem.IsWindows() && !Console.IsErrorRedirected),
            ShowsProgress: !Console.IsErrorRedirected,
            Cancellation: stop.Token);
        return Run(args, terminal with { IsOfProcess = true });
    }

    private static StreamWriter Writer(Stream stream, bool isWide) =>
        new(stream, isWide ? new UnicodeEncoding(false, byteOrderMark: false) : new UTF8Encoding(false),
            WriterBufferSize)
        {
            AutoFlush = true,
            NewLine = "\n",
        };

    private static Command Root(Command[] commands)
    {
        var root = new Command("mst", Description)
        {
            new HelpOption { Recursive = true, Action = new HelpPage() },
            new VersionOption { Description = "Show the version, and the commit that it was built from" },
        };
        Array.ForEach(commands, root.Add);
        return root;
    }

    /// <summary>Making every command's options would take a tenth of a short analysis.</summary>
    private static Command[] Named(string[] args, Terminal terminal) => args switch
    {
        ["compare", ..] => [AnalysisCommands.Compare(terminal)],
        ["fit", ..] => [AnalysisCommands.Fit(terminal)],
        ["models", ..] => [AnalysisCommands.Models(terminal)],
        ["predict", ..] => [PredictCommand.Create(terminal)],
        _ => All(terminal),
    };

    internal static Command[] All(Terminal terminal) =>
    [
        AnalysisCommands.Compare(terminal),
        AnalysisCommands.Fit(terminal),
        AnalysisCommands.Models(terminal),
        PredictCommand.Create(terminal),
        ReportCommand.Create(terminal),
        CrosscheckCommand.Create(terminal),
        VerifyCommand.Create(terminal),
        SelfTestCommand.Create(terminal, SelfTest.Run),
        SimulateCommand.Create(terminal),
        SimulateCommand.CreateMerge(terminal),
        PowerCommand.Create(terminal),
        CompletionCommand.Create(terminal),
    ];

    private static ExitCode CodeOf(FailureKind kind) =>
        kind is FailureKind.NoEvents or FailureKind.NotConverged ? ExitCode.NoEstimate : ExitCode.BadInput;

    private static (ExitCode Code, string Message) Explain(Exception error) => error switch
    {
        OperationCanceledException => (ExitCode.Cancelled, "Cancelled."),
        MstException { Failure: var failure } => (CodeOf(failure.Kind), failure.WordedBy(Flags.Spell)),
        RException or TimeoutException => (ExitCode.NoEstimate, error.Message),
        IOException or UnauthorizedAccessException => (ExitCode.BadInput, error.Message),
        OutOfMemoryException =>
            (ExitCode.BadInput, "There is not enough memory for this input. Use fewer rows, covariates or resamples."),
        _ => (ExitCode.Unexpected, $"Internal error, please report it: {error.GetType().Name}: {error.Message}"),
    };
}
