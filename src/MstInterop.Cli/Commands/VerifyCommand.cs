using System.CommandLine;
using MstInterop.Reports;
using MstInterop.Tables;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli.Commands;

/// <summary><c>mst verify</c>.</summary>
internal static class VerifyCommand
{
    public static Command Create(Terminal terminal) =>
        NewCommand(
            "verify",
            "Rerun a stored JSON result of compare, fit or models, and list all that differs",
            [new Argument<string>("RESULT") { Description = "The stored JSON" }, TableArguments.File],
            [
                Value(
                    "--tolerance",
                    "RELATIVE",
                    "The largest change that passes [default: 1e-9; 1e-6 for a model's values, 1e-4 at a boundary]"),
                Value("--threads", "N", "The most threads to use [default: all cores]"),
                TableArguments.InMemory,
                .. Outputs.Options,
            ],
            parsed => Run(parsed, terminal));

    private static ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        var resultPath = parsed.GetRequiredValue<string>("RESULT");
        var dataPath = parsed.GetRequiredValue<string>("FILE");
        var options = new VerifyOptions
        {
            Tolerance = parsed.Number("--tolerance"),
            Threads = parsed.Integer("--threads"),
        };
        var outputs = new Outputs(parsed, terminal, resultPath, dataPath);
        var stored = StoredFiles.Read(resultPath, "result", Subgroups.FromJson);
        var read = TableArguments.Read(dataPath, TableOptions.OfSubgroups(stored), terminal);
        var data = TableArguments.AsGiven(read, parsed);
        var verification =
            ProgressBar.While(terminal, bar => Mst.VerifySubgroups(stored, data, options, bar, terminal.Cancellation));
        return outputs.Emit(Presentation.Of(verification), verification.Passed);
    }
}
