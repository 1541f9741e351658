using System.CommandLine;
using MstInterop.Reports;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli.Commands;

/// <summary><c>mst compare</c>, <c>mst fit</c> and <c>mst models</c>.</summary>
internal static class AnalysisCommands
{
    public static AnalysisCommand Comparing => new(
        Name: "compare",
        "Compare groups' cure fractions and MSTs, with or without covariates",
        Takers.Compare,
        new CompareOptions(),
        (data, options, progress, stop) => Mst.Compare(data, (CompareOptions)options, progress, stop));

    public static AnalysisCommand Fitting => new(
        Name: "fit",
        "Fit one mixture cure model, and predict cure probability, MST and survival",
        Takers.Fit,
        new FitOptions(),
        (data, options, progress, stop) => Mst.Fit(data, (FitOptions)options, progress, stop));

    public static AnalysisCommand Surveying => new(
        Name: "models",
        "Fit every parametric family, with and without cure, to each group, beside Kaplan-Meier",
        Takers.Models,
        new SurveyOptions(),
        (data, options, progress, stop) => Mst.SurveyModels(data, (SurveyOptions)options, progress, stop));

    public static Command Compare(Terminal terminal) => Create(Comparing, terminal);

    public static Command Fit(Terminal terminal) => Create(Fitting, terminal);

    public static Command Models(Terminal terminal) => Create(Surveying, terminal);

    /// <summary>The analysis of each value of a column. Those that fail are reported at once.</summary>
    public static Subgroups Each(
        SurvivalData data,
        string column,
        Func<SurvivalData, AnalysisResult> analyse,
        Terminal terminal)
    {
        var subgroups = Mst.By(data, column, analyse);
        terminal.Warn(subgroups.Items.Select(item => item.Failure).OfType<AnalysisWarning>());
        var items = subgroups.Items.Select(item => item with { Failure = item.Failure?.WordedBy(Flags.Spell) });
        return subgroups with { Items = [.. items] };
    }

    private static Command Create(AnalysisCommand analysis, Terminal terminal) => NewCommand(
        analysis.Name,
        analysis.Description,
        [TableArguments.File],
        [.. analysis.Options, .. Outputs.OptionsWithPlots],
        parsed => Run(analysis, parsed, terminal));

    private static ExitCode Run(AnalysisCommand analysis, ParseResult parsed, Terminal terminal)
    {
        var outputs = new Outputs(parsed, terminal, parsed.GetRequiredValue<string>("FILE"));
        var (data, analyse) = analysis.Read(parsed, terminal, outputs.Ignored());
        return outputs.Emit(parsed.Text("--by") is { } column
            ? Presentation.Of(Each(data, column, analyse, terminal), outputs.Shown)
            : Presentation.Of(analyse(data), outputs.Shown));
    }

    /// <summary>What one of these commands shares with its cross-check.</summary>
    /// <param name="Name">The command.</param>
    /// <param name="Description">Its line of help.</param>
    /// <param name="Taker">Which of the declared settings it takes.</param>
    /// <param name="Defaults">Its options before any flag.</param>
    /// <param name="Analyse">Runs it.</param>
    public sealed record AnalysisCommand(
        string Name,
        string Description,
        Takers Taker,
        AnalysisOptions Defaults,
        Func<SurvivalData, AnalysisOptions, IProgress<double>?, CancellationToken, AnalysisResult> Analyse)
    {
        /// <summary>Its options, but for those of its output.</summary>
        public Option[] Options =>
        [
            .. SettingFlags.Of(Taker, Defaults),
            Value("--by", "COLUMN", "One analysis for each value of this column"),
            TableArguments.InMemory,
            .. ReportArguments.Options,
        ];

        /// <summary>The data, and what analyses them or any part of them.</summary>
        /// <param name="parsed">The command line.</param>
        /// <param name="terminal">Shows the progress.</param>
        /// <param name="ignored">Warnings to add to each result.</param>
        public (SurvivalData Data, Func<SurvivalData, AnalysisResult> Analyse) Read(
            ParseResult parsed,
            Terminal terminal,
            IEnumerable<AnalysisWarning> ignored)
        {
            var path = parsed.GetRequiredValue<string>("FILE");
            var (data, options) = TableArguments.Read(path, parsed, SettingFlags.Read(parsed, Defaults), terminal);
            AnalysisResult Worded(SurvivalData rows)
            {
                var result = ProgressBar.While(terminal, bar => Analyse(rows, options, bar, terminal.Cancellation));
                return result with { Warnings = Flags.Word([.. result.Warnings, .. ignored], options, parsed) };
            }

            return (data, Worded);
        }
    }
}
