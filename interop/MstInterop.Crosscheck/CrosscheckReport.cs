using System.Globalization;
using System.Text.Json.Nodes;
using MstInterop.Reports.Analyses;
using MstInterop.Reports.Layout;
using static MstInterop.Words;

namespace MstInterop.Crosscheck;

/// <summary>The report of <c>crosscheck</c>.</summary>
internal sealed class CrosscheckReport(CrosscheckResult result, string engine, string? timeUnit) : ReportContent
{
    private readonly AnalysisReport analysis = new(result.Comparison, timeUnit: timeUnit);

    public override Document Document => new(
        $"Cross-check against R: {Count(Counted(true))} passed, {Count(Counted(false))} failed, {Count(Counted(null))} not checked",
        [
            $"MstInterop {Release.Version}; {string.Join("; ", result.Versions.Select(pair => $"{pair.Name} {pair.Version}"))}; engine {engine}.",
            .. analysis.Document.Introduction,
            $"Input SHA-256: {result.Comparison.Source?.Sha256}",
            $"Differences are {result.Comparison.Groups[0].Label} minus {result.Comparison.Groups[1].Label}. R gets the rows as they were read, so reading the file is not checked.",
            .. result.Comparison.Options.At.Select((profile, index) => $"Profile {index + 1}: {profile}."),
        ],
        [
            new(null, [["Quantity", ".NET", "R", "Difference", "Tolerance", "Verdict"], .. result.Checks.Where(check => check.Passed is not null).Select(Row)], "A curve is shown at the point where the two differ most."),
            .. result.Checks.Where(check => check.Passed is null).GroupBy(check => check.Note)
                .Select(checks => new Section($"Not checked: {checks.Key}", [["Quantity", ".NET", "Verdict"], .. checks.Select(check => new[] { check.Quantity, Digits(check.Ours, 12), check.Verdict })])),
            .. result.SmcureDefaults.GroupBy(row => row.Reason).Select(rows => new Section(
                $"smcure's defaults give another answer: {rows.Key}",
                [["Quantity", "smcure converged", "smcure's defaults"], .. rows.Select(row => new[] { row.Quantity, Digits(row.Converged, 8), Digits(row.Defaults, 8) })])),
        ],
        Warnings);

    public override IEnumerable<Figure> Figures => analysis.Figures;

    public override string Methods => analysis.Methods;

    private AnalysisWarning[] Warnings =>
    [
        .. result.Passed ? [] : new[] { AnalysisWarning.Of("crosscheck_failed", $"R disagrees on {List(result.Checks.Where(check => check.Passed == false).Select(check => check.Quantity), 4)}. Do not use the result until that is explained.") },
        .. result.Comparison.Warnings,
        .. result.RWarnings.Select(message => AnalysisWarning.Of("r_warning", $"R warned: {message}")),
    ];

    public override JsonObject Tree()
    {
        var root = Root("crosscheck");
        (root["input"], root["settings"]) = (AnalysisJson.Input(result.Comparison), AnalysisJson.Settings(result.Comparison, curves: false));
        (root["engine"], root["passed"]) = (engine, result.Passed);
        root["versions"] = new JsonObject(result.Versions.Select(pair => KeyValuePair.Create<string, JsonNode?>(pair.Name, pair.Version)));
        root["checks"] = Json.Array(result.Checks, check => new JsonObject
        {
            ["quantity"] = check.Quantity,
            ["ours"] = check.Ours,
            ["r"] = check.R,
            ["difference"] = check.Difference,
            ["tolerance"] = check.Passed is null ? null : check.Tolerance,
            ["passed"] = check.Passed,
            ["verdict"] = check.Verdict.ToLowerInvariant(),
            ["note"] = check.Note,
        });
        root["smcure_defaults"] = Json.Array(result.SmcureDefaults, row => new JsonObject { ["quantity"] = row.Quantity, ["converged"] = row.Converged, ["defaults"] = row.Defaults, ["reason"] = row.Reason });
        root["warnings"] = Json.Of(Warnings);
        return root;
    }

    public override string Csv() => CsvLayout.OfResults(Tree(), "checks");

    public override IEnumerable<(string Name, string Content)> PlotFiles() => analysis.PlotFiles();

    private static string Digits(double? value, int digits) => value?.ToString($"g{digits}", CultureInfo.InvariantCulture) ?? "n/a";

    private static string[] Row(Check check) => [check.Quantity, Digits(check.Ours, 12), Digits(check.R, 12), Digits(check.Difference, 2), Digits(check.Tolerance, 2), check.Verdict];

    private int Counted(bool? passed) => result.Checks.Count(check => check.Passed == passed);
}
