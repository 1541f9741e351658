using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Runtime.InteropServices;
using System.Text;
using MstInterop.Cli.Commands;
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
internal sealed record Terminal(Func<Stream> OpenInput, TextWriter Output, TextWriter Error, bool ShowsProgress, CancellationToken Cancellation);

internal static class Program
{
    /// <summary>An argument that starts with @ is a label like any other, not a file of arguments.</summary>
    public static ParserConfiguration Parsing => new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false };

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            var root = new Command("mst", "Compare two groups when some subjects are cured: cure fractions, and the mean survival time of the uncured (MST).")
            {
                new HelpOption { Recursive = true },
                new VersionOption(),
                AnalysisCommands.Compare(terminal),
                AnalysisCommands.Fit(terminal),
                CrosscheckCommand.Create(terminal),
                VerifyCommand.Create(terminal),
                StudyCommands.Simulate(terminal),
                StudyCommands.Merge(terminal),
                StudyCommands.Power(terminal),
            };
            var parsed = root.Parse(args, Parsing);

            // The parser would take a misspelt option for a file's name.
            var misspelt = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).FirstOrDefault(token => token.Value is ['-', '-', ..] && !File.Exists(token.Value));
            return misspelt is not null || parsed.Action is ParseErrorAction
                ? throw MstException.BadOption($"{(misspelt is null ? string.Join(' ', parsed.Errors.Select(error => error.Message)) : $"There is no option '{misspelt.Value}'.")} See 'mst {(parsed.CommandResult.Command == root ? "" : $"{parsed.CommandResult.Command.Name} ")}--help'.")
                : parsed.Invoke(new() { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
        }
        catch (Exception error)
        {
            var (code, message) = Explain(error);
            terminal.Error.WriteLine($"mst: {message}");
            return (int)code;
        }
    }

    private static int Main(string[] args)
    {
        using var stop = new CancellationTokenSource();
        void Stop(PosixSignalContext signal)
        {
            // A second signal ends the process at once.
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        static StreamWriter Writer(Stream stream) => new(stream, new UTF8Encoding(false), 1 << 16) { AutoFlush = true };
        return Run(args, new(Console.OpenStandardInput, Writer(Console.OpenStandardOutput()), Writer(Console.OpenStandardError()), !Console.IsErrorRedirected, stop.Token));
    }

    private static (ExitCode Code, string Message) Explain(Exception error) => error switch
    {
        OperationCanceledException => (ExitCode.Cancelled, "Cancelled."),
        MstException { Kind: FailureKind.NoEvents or FailureKind.NotConverged } or RException or TimeoutException => (ExitCode.NoEstimate, error.Message),
        MstException or IOException or UnauthorizedAccessException => (ExitCode.BadInput, error.Message),
        OutOfMemoryException => (ExitCode.BadInput, "There is not enough memory for this input. Use fewer rows, covariates or resamples."),
        _ => (ExitCode.Unexpected, $"Internal error, please report it: {error.GetType().Name}: {error.Message}"),
    };
}
