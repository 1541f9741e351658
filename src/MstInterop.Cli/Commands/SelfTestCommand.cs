using System.CommandLine;
using MstInterop.Reports;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli.Commands;

/// <summary><c>mst selftest</c>.</summary>
internal static class SelfTestCommand
{
    public static Command Create(Terminal terminal, Func<CancellationToken, SelfTestResult> run) =>
        NewCommand(
            "selftest",
            "Check this installation: run every estimator on built-in data, against answers recorded from R",
            [],
            [.. Outputs.Options, Value("--report", "FILE.html", "Also write the record as a self-contained page")],
            parsed =>
            {
                var outputs = new Outputs(parsed, terminal);
                var result = run(terminal.Cancellation);
                return outputs.Emit(Presentation.Of(result), result.Passed);
            });
}
