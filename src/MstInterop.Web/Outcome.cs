using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using MstInterop.Reports;
using MstInterop.Tables;

namespace MstInterop.Web;

/// <summary>The analysis that a request asks for, in each form that the page offers.</summary>
internal sealed class Outcome
{
    private readonly Request request;
    private readonly Presentation shown;
    private readonly List<AnalysisResult> results = [];

    public Outcome(Request request, IProgress<double> progress)
    {
        this.request = request;
        var (settings, options) = (request.Settings, request.Options);
        if (settings.OptionalText("life_table") is { } table)
        {
            options = options with { LifeTable = SurvivalTable.ReadLifeTable(table) };
        }

        var by = settings.OptionalText("by");
        var reader = TableSettings.For(options, settings, by);
        options.Validate();
        var data = SurvivalTable.Read(request.File, reader);
        AnalysisResult Analyse(SurvivalData rows)
        {
            AnalysisResult result = options switch
            {
                CompareOptions compare => Mst.Compare(rows, compare, progress),
                SurveyOptions survey => Mst.SurveyModels(rows, survey, progress),
                _ => Mst.Fit(rows, (FitOptions)options, progress),
            };
            var warnings = result.Warnings.Concat(options.Warnings(request.Typed.Select(each => each.Setting.Name)));
            results.Add(
                result with { Warnings = [.. warnings.Distinct().Select(each => each.WordedBy(Fields.Naming))] });
            return results[^1];
        }

        var report = new ReportOptions { Command = Code.ForShell(request), Curves = true, TimeUnit = options.TimeUnit };
        shown =
            by is null ? Presentation.Of(Analyse(data), report) : Presentation.Of(Mst.By(data, by, Analyse), report);
    }

    public JsonObject Describe() => new()
    {
        ["html"] = shown.ToHtml(),
        ["remedies"] = Json.Array(
            results.SelectMany(result => result.Warnings).Where(warning => !warning.Changes.IsEmpty)
                .DistinctBy(warning => string.Join(' ', warning.Changes)),
            warning => new JsonObject
            {
                ["seen"] = warning.Seen,
                ["label"] = $"Run again {string.Join(" and ", warning.Changes.Select(InWords))}",
                ["changes"] = Json.Object(warning.Changes.Select(change => (change.Name, (JsonNode?)change.Value))),
            }),
        ["code"] = new JsonObject
        {
            ["shell"] = Code.ForShell(request),
            ["r"] = RCode.Of(request, results[0]),
            ["python"] = Code.ForPython(request),
        },
    };

    public byte[] Export(string kind)
    {
        if (kind is "json" or "csv")
        {
            return Encoding.UTF8.GetBytes(kind == "json" ? shown.ToJson() : shown.ToCsv());
        }

        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in shown.ToPlotFiles())
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(content));
            }
        }

        return bytes.ToArray();
    }

    private static string InWords(Setting change) => change.Value switch
    {
        null => $"without {Fields.Naming(change)}",
        "true" => $"with {Fields.Naming(new(change.Name))}",
        _ => $"with {Fields.Naming(change)}",
    };
}
