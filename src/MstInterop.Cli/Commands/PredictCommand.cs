using System.CommandLine;
using MstInterop.Reports;
using MstInterop.Tables;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli.Commands;

/// <summary><c>mst predict</c>.</summary>
internal static class PredictCommand
{
    public static Command Create(Terminal terminal) => NewCommand(
        "predict",
        "Predict cure, the MST or survival at new rows, from a stored model",
        [
            new Argument<string>("RESULT") { Description = "The stored JSON of fit, or of compare with a model" },
            new Argument<string?>("ROWS")
            {
                Description = "A table with the model's covariates [default: the result's own profiles]",
                Arity = ArgumentArity.ZeroOrOne,
            },
        ],
        [
            Value("--times", "T1,T2", "Predict survival at these times, in place of cure and the MST"),
            Value("--time-column", "COLUMN", "Predict survival at each row's own time, without standard errors"),
            Value("--data", "FILE", "The data that the model was fitted to. Standard errors and intervals need them"),
            Switch("--no-errors", "Use those data only if the stored model is not enough"),
            Value(
                "--variance", "bootstrap|information|sandwich", "How to find standard errors [default: the result's]"),
            Value("--level", "LEVEL", "The confidence level [default: the result's]"),
            Value("--threads", "N", "The most threads to use [default: all cores]"),
            .. Outputs.Options,
        ],
        parsed => Run(parsed, terminal));

    private static ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        var (resultPath, rowsPath) = (parsed.GetRequiredValue<string>("RESULT"), parsed.GetValue<string?>("ROWS"));
        var outputs = new Outputs(parsed, terminal, resultPath, rowsPath, parsed.Text("--data"));
        var options = new PredictOptions
        {
            Times = [.. parsed.Text("--times")?.Split(',').Select(time => SettingText.Number(time, "--times")) ?? []],
            TimeColumn = parsed.Text("--time-column"),
            StandardErrors = parsed.Flag("--no-errors") ? false : null,
            Variance = parsed.Choice<VarianceMethod>("--variance"),
            Level = parsed.Number("--level"),
            Threads = parsed.Integer("--threads"),
        };
        var result = StoredFiles.Read(resultPath, "result", AnalysisResult.FromJson);
        var data =
            parsed.Text("--data") is { } file ? TableArguments.Read(file, TableOptions.Of(result), terminal) : null;
        ModelVariable[] wanted =
        [
            .. Mst.VariablesOf(result, data),
            .. options.TimeColumn is { } name ? [new() { Name = name }] : Array.Empty<ModelVariable>(),
        ];
        Refusal.Require(
            rowsPath is null || wanted.Length > 0,
            "The model has no covariates, so it predicts the same at every row. Leave out ROWS.");
        IReadOnlyList<Covariate>? rows = rowsPath is null
            ? null
            : SurvivalTable.ReadColumns(rowsPath, wanted.DistinctBy(each => each.Name), terminal.Cancellation);
        var table =
            ProgressBar.While(terminal, bar => Mst.Predict(result, rows, options, data, bar, terminal.Cancellation));

        // CSV has no place for them.
        terminal.Warn(outputs.Format == OutputFormat.Csv ? table.Warnings : []);
        return outputs.Emit(Presentation.Of(table, Flags.Spell));
    }
}
