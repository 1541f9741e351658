using System.CommandLine;
using MstInterop.Crosscheck;
using MstInterop.R;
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
        var (engine, seconds) = (parsed.Choice<Engine>("--engine") ?? Engine.Rscript, parsed.Number("--timeout"));
        AnalysisOptions.Require(seconds is null or (> 0 and <= 1e6), "--timeout must be above 0 and at most a million seconds.");
        var (data, result) = AnalysisCommands.Analyse(parsed, terminal);
        var input = RSide.Input(data, (Comparison)result);
        if (parsed.Text("--script") is { } script)
        {
            outputs.Write(script, RSide.Script(input));
        }

        using var session = engine == Engine.Rscript ? new RscriptSession() : InProcess();
        var checks = CrosscheckResult.Of((Comparison)result, RSide.Run(session, input, seconds is { } limit ? TimeSpan.FromSeconds(limit) : null, terminal.Cancellation));
        return outputs.Emit(new CrosscheckReport(checks, Words.Name(engine), parsed.Text("--time-unit")), checks.Passed);
    }

#if WITH_RDOTNET
    private static readonly Func<IRSession> InProcess = () => new RDotNetSession();
#else
    private static readonly Func<IRSession> InProcess = () => throw new RException("This mst was built without R.NET. Use --engine rscript, or build it with -p:WithRDotNet=true.", isMissingSoftware: true);
#endif
}
