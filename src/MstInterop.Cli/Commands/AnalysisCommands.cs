using System.CommandLine;
using MstInterop.Reports;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli.Commands;

/// <summary><c>mst compare</c>, <c>mst fit</c> and <c>mst models</c>.</summary>
internal static class AnalysisCommands
{
    public static Command Compare(Terminal terminal) => NewCommand(
        "compare",
        "Compare groups' cure fractions and MSTs, with or without covariates",
        [TableArguments.File],
        [.. AnalysisArguments.CompareOptions, .. Outputs.OptionsWithPlots],
        parsed => Run(parsed, terminal, () => AnalyseGroups(parsed, terminal).Result));

    public static Command Fit(Terminal terminal) => NewCommand(
        "fit",
        "Fit one mixture cure model, and predict cure probability, MST and survival",
        [TableArguments.File],
        [
            .. TableArguments.Options,
            .. AnalysisArguments.ModelOptions,
            .. AnalysisArguments.CovariateOptions,
            .. AnalysisArguments.SamplingOptions,
            .. AnalysisArguments.EstimateOptions,
            .. AnalysisArguments.InferenceOptions(),
            .. Outputs.OptionsWithPlots,
        ],
        parsed => Run(parsed, terminal, () => FitModel(parsed, terminal)));

    public static Command Models(Terminal terminal) => NewCommand(
        "models",
        "Fit every parametric family, with and without cure, to each group, beside Kaplan-Meier",
        [TableArguments.File],
        [
            TableArguments.GroupOption,
            .. TableArguments.Options,
            .. AnalysisArguments.IncidenceOptions,
            .. AnalysisArguments.CovariateOptions,
            .. AnalysisArguments.SamplingOptions,
            AnalysisArguments.HorizonOption,
            .. AnalysisArguments.CurveOptions,
            .. AnalysisArguments.InferenceOptions(variance: "information"),
            .. Outputs.OptionsWithPlots,
        ],
        parsed => Run(parsed, terminal, () => Survey(parsed, terminal)));

    public static (SurvivalData Data, Comparison Result) AnalyseGroups(ParseResult parsed, Terminal terminal)
    {
        var options = AnalysisArguments.ForCompare(parsed);
        var data = TableArguments.Read(parsed.GetRequiredValue<string>("FILE"), parsed, options, terminal);
        return (data, ProgressBar.While(terminal, bar => Mst.Compare(data, options, bar, terminal.Cancellation)));
    }

    private static CureModel FitModel(ParseResult parsed, Terminal terminal)
    {
        var options = AnalysisArguments.ForFit(parsed);
        var data = TableArguments.Read(parsed.GetRequiredValue<string>("FILE"), parsed, options, terminal);
        return ProgressBar.While(terminal, bar => Mst.Fit(data, options, bar, terminal.Cancellation));
    }

    private static ModelSurvey Survey(ParseResult parsed, Terminal terminal)
    {
        var options = AnalysisArguments.ForSurvey(parsed);
        var data = TableArguments.Read(parsed.GetRequiredValue<string>("FILE"), parsed, options, terminal);
        return ProgressBar.While(terminal, bar => Mst.SurveyModels(data, options, bar, terminal.Cancellation));
    }

    private static ExitCode Run(ParseResult parsed, Terminal terminal, Func<AnalysisResult> analyse)
    {
        var outputs = new Outputs(parsed, terminal, parsed.GetValue<string>("FILE"));
        var result = analyse();
        var warnings = Flags.Word([.. result.Warnings, .. outputs.Ignored()], result.Settings, parsed);
        var worded = result with { Warnings = warnings };
        return outputs.Emit(Presentation.Of(worded, parsed.Flag("--curves"), parsed.Text("--time-unit")));
    }
}
