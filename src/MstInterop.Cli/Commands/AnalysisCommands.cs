using System.CommandLine;
using MstInterop.Reports.Analyses;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli.Commands;

/// <summary><c>mst compare</c> and <c>mst fit</c>.</summary>
internal static class AnalysisCommands
{
    public static Command Compare(Terminal terminal) => NewCommand(
        "compare",
        "Compare two groups' cure fractions and MSTs, with or without covariates",
        [TableArguments.File],
        [.. AnalysisArguments.CompareOptions, .. Outputs.OptionsWithPlots],
        parsed => Run(parsed, terminal));

    public static Command Fit(Terminal terminal) => NewCommand(
        "fit",
        "Fit one logistic-Cox cure model, and predict cure probability, MST and survival",
        [TableArguments.File],
        [.. TableArguments.Options, .. AnalysisArguments.ModelOptions, .. AnalysisArguments.EstimateOptions, .. AnalysisArguments.InferenceOptions, .. Outputs.OptionsWithPlots],
        parsed => Run(parsed, terminal));

    public static (SurvivalData Data, AnalysisResult Result) Analyse(ParseResult parsed, Terminal terminal)
    {
        AnalysisOptions options = parsed.CommandResult.Command.Name == "fit" ? AnalysisArguments.ForFit(parsed) : AnalysisArguments.ForCompare(parsed);
        var data = TableArguments.Read(parsed.GetRequiredValue<string>("FILE"), parsed, options, terminal);
        using var bar = ProgressBar.On(terminal);
        return (data, options is CompareOptions compare ? Mst.Compare(data, compare, bar, terminal.Cancellation) : Mst.Fit(data, (FitOptions)options, bar, terminal.Cancellation));
    }

    public static AnalysisReport Report(ParseResult parsed, Terminal terminal) => new(Analyse(parsed, terminal).Result, parsed.Flag("--curves"), parsed.Text("--time-unit"));

    private static ExitCode Run(ParseResult parsed, Terminal terminal) => new Outputs(parsed, terminal, parsed.GetValue<string>("FILE")).Emit(Report(parsed, terminal));
}
