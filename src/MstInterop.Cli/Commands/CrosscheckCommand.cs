using System.CommandLine;
using MstInterop.R;
using MstInterop.Reports;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli.Commands;

/// <summary><c>mst crosscheck</c>.</summary>
internal static class CrosscheckCommand
{
    private enum Engine
    {
        Rscript,
        Rdotnet,
    }

    public static Command Create(Terminal terminal) => NewCommand(
        "crosscheck",
        "Run compare in .NET and in R, and list both with their differences",
        [TableArguments.File],
        [
            .. AnalysisArguments.CompareOptions,
            Value("--engine", "rscript|rdotnet", "How to reach R [default: rscript]"),
            Value("--script", "FILE.R", "Also write the R side, with the data, to run alone"),
            Value("--timeout", "SECONDS", "The longest that R may take [default: no limit]"),
            .. Outputs.OptionsWithPlots,
        ],
        parsed => Run(parsed, terminal));

    private static ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        var outputs = new Outputs(parsed, terminal, parsed.GetValue<string>("FILE"));
        var engine = parsed.Choice<Engine>("--engine") ?? Engine.Rscript;
        var seconds = parsed.Number("--timeout");
        Refusal.Require(
            seconds is null or (> 0 and <= 1e6),
            "--timeout must be above 0 and at most a million seconds.");
        var (data, comparison) = AnalysisCommands.AnalyseGroups(parsed, terminal);
        comparison = comparison with { Warnings = Flags.Word(comparison.Warnings) };
        var prepared = Crosscheck.Prepare(data, comparison, terminal.Cancellation);
        if (parsed.Text("--script") is { } script)
        {
            outputs.Write(script, prepared.ToScript());
        }

        using var session = engine == Engine.Rscript ? new RscriptSession() : InProcess();
        TimeSpan? timeout = seconds is { } limit ? TimeSpan.FromSeconds(limit) : null;
        var result = prepared.Run(session, timeout, terminal.Cancellation);
        result = result with { Warnings = Flags.Word(result.Warnings) };
        return outputs.Emit(Presentation.Of(result, parsed.Text("--time-unit")), result.Passed);
    }

#if WITH_RDOTNET
    private static readonly Func<IRSession> InProcess = () => new RDotNetSession();
#else
    private static readonly Func<IRSession> InProcess = () => throw new RException(
        "This mst was built without R.NET. Use --engine rscript, or build it with -p:WithRDotNet=true.",
        isMissingSoftware: true);
#endif
}
