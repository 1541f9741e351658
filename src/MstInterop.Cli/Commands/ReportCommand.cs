using System.CommandLine;
using MstInterop.Reports;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli.Commands;

/// <summary><c>mst report</c>.</summary>
internal static class ReportCommand
{
    public static Command Create(Terminal terminal) => NewCommand(
        "report",
        "Show a stored result again in any format, without its data",
        [
            new Argument<string>(
                "RESULT") { Description = "The stored JSON. Plots need one that was stored with --curves" },
        ],
        [
            Value("--time-unit", "NAME", "The unit of the times"),
            .. ReportArguments.Options,
            .. Outputs.OptionsWithPlots,
        ],
        parsed => Run(parsed, terminal));

    private static ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        var path = parsed.GetRequiredValue<string>("RESULT");
        var outputs = new Outputs(parsed, terminal, path);
        var stored = StoredFiles.Read(path, "result", Subgroups.FromJson);
        terminal.Warn(outputs.Ignored());
        return outputs.Emit(stored.Column == ""
            ? Presentation.Of(stored.Items[0].Result!, outputs.Shown)
            : Presentation.Of(stored, outputs.Shown));
    }
}
