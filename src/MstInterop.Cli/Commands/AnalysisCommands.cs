using System.CommandLine;
using MstInterop.Reports;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli.Commands;

/// <summary><c>mst compare</c>, <c>mst fit</c> and <c>mst models</c>.</summary>
internal static class AnalysisCommands
{
    private static Option By => Value("--by", "COLUMN", "One analysis for each value of this column");

    public static Command Compare(Terminal terminal) => NewCommand(
        "compare",
        "Compare groups' cure fractions and MSTs, with or without covariates",
        [TableArguments.File],
        [.. AnalysisArguments.CompareOptions, By, .. Outputs.OptionsWithPlots],
        parsed => Run(parsed, terminal, AnalysisArguments.ForCompare, Mst.Compare));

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
            By,
            .. Outputs.OptionsWithPlots,
        ],
        parsed => Run(parsed, terminal, AnalysisArguments.ForFit, Mst.Fit));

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
            .. ReportArguments.Options,
            .. AnalysisArguments.InferenceOptions(variance: "information"),
            By,
            .. Outputs.OptionsWithPlots,
        ],
        parsed => Run(parsed, terminal, AnalysisArguments.ForSurvey, Mst.SurveyModels));

    private static ExitCode Run<T>(
        ParseResult parsed,
        Terminal terminal,
        Func<ParseResult, T> read,
        Func<SurvivalData, T, IProgress<double>?, CancellationToken, AnalysisResult> analyse)
        where T : AnalysisOptions
    {
        var path = parsed.GetRequiredValue<string>("FILE");
        var outputs = new Outputs(parsed, terminal, path);
        var (data, options) = TableArguments.Read(path, parsed, read(parsed), terminal);
        AnalysisResult Worded(SurvivalData rows)
        {
            var result = ProgressBar.While(terminal, bar => analyse(rows, options, bar, terminal.Cancellation));
            return result with
            {
                Warnings = Flags.Word([.. result.Warnings, .. outputs.Ignored()], result.Settings, parsed),
            };
        }

        if (parsed.Text("--by") is not { } column)
        {
            return outputs.Emit(Presentation.Of(Worded(data), outputs.Shown));
        }

        var subgroups = Mst.By(data, column, Worded);
        terminal.Warn(subgroups.Items.Select(item => item.Failure).OfType<AnalysisWarning>());
        var items = subgroups.Items.Select(item => item with { Failure = item.Failure?.WordedBy(Flags.Spell) });
        return outputs.Emit(Presentation.Of(subgroups with { Items = [.. items] }, outputs.Shown));
    }
}
