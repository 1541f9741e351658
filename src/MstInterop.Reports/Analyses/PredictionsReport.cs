using System.Text.Json.Nodes;
using MstInterop.Reports.Layout;

namespace MstInterop.Reports.Analyses;

/// <summary>A table of predictions.</summary>
internal sealed class PredictionsReport(Predictions table, ImmutableArray<AnalysisWarning> warnings) : Presentation
{
    internal override Document Document => new(
        "Predictions",
        [],
        [
            new(
                null, [Header, .. Lines.Select(Rounded)],
                $"cure: {table.Estimand.Share()}. mst: {table.Estimand.WholeMean()}."),
        ],
        warnings);

    private string[] Header => ["group", .. table.Names];

    private IEnumerable<int> Lines => Enumerable.Range(0, table.Groups.Length);

    /// <summary>JSON has no number for an infinite MST, so that is the text Inf, as in CSV.</summary>
    public override string ToJson()
    {
        JsonNode? Node(object? cell) => cell is double number ? number : (string?)cell;
        var root = Json.Root("predict", Release.Version, Release.Commit);
        root["estimand"] = table.Estimand.Fields();
        root["predictions"] = Json.Array(Lines, line => Json.Object(Header.Zip(Cells(line).Select(Node))));
        root["warnings"] = Json.Of(warnings);
        return Json.Text(root);
    }

    public override string ToCsv() => CsvLayout.Of(Header, Lines.Select(Cells));

    private object?[] Cells(int line)
    {
        var cells = new object?[1 + table.Columns.Length];
        cells[0] = table.Groups[line];
        for (var column = 0; column < table.Columns.Length; column++)
        {
            var value = table.Columns[column][line];
            cells[1 + column] = double.IsFinite(value) ? value : double.IsNaN(value) ? null : "Inf";
        }

        return cells;
    }

    private string[] Rounded(int line) =>
        [
            .. Cells(line)
            .Select((cell, place) => cell is double x ? place == 1 ? Words.Exact(x) : Words.Number(x) : $"{cell}"),
        ];
}
