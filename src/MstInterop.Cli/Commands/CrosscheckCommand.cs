using System.CommandLine;
using MstInterop.R;
using MstInterop.Reports;
using static MstInterop.Cli.Arguments;
using static MstInterop.Cli.Commands.AnalysisCommands;

namespace MstInterop.Cli.Commands;

/// <summary><c>mst crosscheck</c>.</summary>
internal static class CrosscheckCommand
{
    private enum Engine
    {
        Rscript,
        Rdotnet,
    }

    /// <summary>Without the name of an analysis, it checks <c>compare</c>.</summary>
    public static Command Create(Terminal terminal)
    {
        const string Description = "Run an analysis in .NET and in R, and list their differences; compare by default";
        var command = Create("crosscheck", Description, Comparing, terminal);
        foreach (var analysis in new[] { Comparing, Fitting, Surveying })
        {
            command.Add(Create(analysis.Name, $"Run {analysis.Name} in .NET and in R", analysis, terminal));
        }

        return command;
    }

    private static Command Create(string name, string description, AnalysisCommand analysis, Terminal terminal) =>
        NewCommand(
            name,
            description,
            [TableArguments.File],
            [
                .. analysis.Options,
                Value("--engine", "rscript|rdotnet", "How to reach R [default: rscript]"),
                Value("--script", "FILE.R", "Also write the R side, with the data, to run alone"),
                Value("--timeout", "SECONDS", "The longest that R may take [default: no limit]"),
                .. Outputs.OptionsWithPlots,
            ],
            parsed => Run(analysis, parsed, terminal));

    private static ExitCode Run(AnalysisCommand analysis, ParseResult parsed, Terminal terminal)
    {
        var outputs = new Outputs(parsed, terminal, parsed.GetValue<string>("FILE"));
        var engine = parsed.Choice<Engine>("--engine") ?? Engine.Rscript;
        var seconds = parsed.Number("--timeout");
        Refusal.Require(
            seconds is null or (> 0 and <= 1e6),
            "--timeout must be above 0 and at most a million seconds.");
        var (data, analyse) = analysis.Read(parsed, terminal, ignored: []);
        var prepared = parsed.Text("--by") is { } column
            ? Crosscheck.Prepare(data, Each(data, column, analyse, terminal), terminal.Cancellation)
            : Crosscheck.Prepare(data, analyse(data), terminal.Cancellation);

        // The script holds the subjects' rows.
        outputs.Named("--script")?.Write(prepared.ToScript(), isPrivate: true);

        TimeSpan? timeout = seconds is { } limit ? TimeSpan.FromSeconds(limit) : null;
        CrosscheckResult Check(IRSession session) => prepared.Run(session, timeout, terminal.Cancellation);
        var result = engine == Engine.Rscript ? InChildProcess(Check) : InThisProcess(Check);
        var ignored = outputs.Ignored(isAnalysis: false);
        result = result with { Warnings = Flags.Word([.. result.Warnings, .. ignored]) };
        return outputs.Emit(Presentation.Of(result, outputs.Shown), result.Passed);
    }

    private static CrosscheckResult InChildProcess(Func<IRSession, CrosscheckResult> check)
    {
        using var session = new RscriptSession();
        return check(session);
    }

#if WITH_RDOTNET
    private static CrosscheckResult InThisProcess(Func<IRSession, CrosscheckResult> check)
    {
        using var diversion = new NativeOutputDiversion();
        using var session = new RDotNetSession();
        return check(session);
    }
#else
    private static CrosscheckResult InThisProcess(Func<IRSession, CrosscheckResult> _) => throw new RException(
        "This mst was built without R.NET. Use --engine rscript, or build it with -p:WithRDotNet=true.",
        isMissingSoftware: true);
#endif
}
