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
            "Rerun a stored JSON result of compare, fit or models, and list every number that moved",
            [new Argument<string>("RESULT") { Description = "The stored JSON" }, TableArguments.File],
            [
                Value(
                    "--tolerance",
                    "RELATIVE",
                    "The largest change that passes [default: 1e-9; 1e-6 for a model's values, 1e-4 at a boundary]"),
                Value("--threads", "N", "[default: all cores]"),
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
        Refusal.Require(
            dataPath != "-" || stored.Items.Length == 1,
            "Each subgroup is read anew, so the data must be a file.");
        Verification Verify(string value, AnalysisResult result)
        {
            var data = TableArguments.Read(dataPath, TableOptions.Of(result), terminal);
            var one = ProgressBar.While(terminal, bar => Mst.Verify(result, data, options, bar, terminal.Cancellation));
            var prefix = stored.Column == "" ? "" : $"subgroups[{value}].";
            return one with { Moved = [.. one.Moved.Select(moved => moved with { Path = prefix + moved.Path })] };
        }

        var each = stored.Items.Where(item => item.Result is not null)
            .Select(item => Verify(item.Value, item.Result!))
            .ToList();
        var verification = each[0] with
        {
            Moved = [.. each.SelectMany(one => one.Moved)],
            Corrections = [.. each.SelectMany(one => one.Corrections).Distinct()],
            Compared = each.Sum(one => one.Compared),
        };
        return outputs.Emit(Presentation.Of(verification), verification.Passed);
    }
}
