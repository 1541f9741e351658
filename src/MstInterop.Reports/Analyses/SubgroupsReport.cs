using MstInterop.Reports.Layout;

namespace MstInterop.Reports.Analyses;

/// <summary>The report of one analysis for each value of a column: each one's own, under its value.</summary>
internal sealed class SubgroupsReport(Subgroups subgroups, ReportOptions options) : Presentation
{
    private const string Caution =
        "No p-value is adjusted for the number of subgroups, and none tests whether they differ.";

    internal override Document Document => Joined(report => report.Document);

    internal override Document Summary => Joined(report => report.Summary);

    /// <summary>Each subgroup's main figure.</summary>
    internal override IEnumerable<Figure> Figures =>
        from part in Parts
        from figure in part.Report.Figures.Where(figure => figure.Place == FigurePlace.AfterAnswer)
        let svg =
            figure.Svg.Replace($"{figure.Name}-clip", $"{figure.Name}-{part.Number}-clip", StringComparison.Ordinal)
        select new Figure(figure.Name, $"{part.Name}. {figure.Caption}", svg);

    private IEnumerable<(int Number, string Name, AnalysisReport Report)> Parts =>
        from entry in subgroups.Items.Index()
        where entry.Item.Result is not null
        select (
            entry.Index + 1,
            $"{subgroups.Column} = {entry.Item.Value}",
            new AnalysisReport(entry.Item.Result!, options));

    public override string ToJson()
    {
        var tree = subgroups.ToJsonObject(options.Curves);
        foreach (var (number, _, report) in Parts)
        {
            report.WithWords(tree["subgroups"]![number - 1]!["result"]!);
        }

        return Json.Text(tree);
    }

    public override string ToCsv()
    {
        var results = subgroups.Items.Select(item => item.Result).OfType<AnalysisResult>().ToList();
        var rows =
            from item in subgroups.Items
            from row in item.Result is null
                ? [AnalysisCsv.WarningRow(Json.Of([item.Failure!])[0]!)]
                : AnalysisCsv.Rows(item.Result)
            select AnalysisCsv.With(row, ("by", item.Value));
        return CsvLayout.OfObjects(["by", .. AnalysisCsv.Columns(results)], rows);
    }

    /// <summary>Each name starts with the subgroup's number.</summary>
    public override IEnumerable<(string Name, string Content)> ToPlotFiles() =>
        from part in Parts from file in part.Report.ToPlotFiles() select ($"{part.Number}-{file.Name}", file.Content);

    private Document Joined(Func<AnalysisReport, Document> of)
    {
        var documents = Parts.Select(part => (part.Name, Document: of(part.Report))).ToList();
        static IEnumerable<Section> Sections(string name, Document document) =>
        [
            new(name, [], [.. document.Origin, string.Join(' ', document.Answer)]),
            .. document.Sections,
            .. document.Appendix,
            .. document.Record.Where(section => section.Command is not null),
        ];
        var warnings =
            from part in documents
            from warning in part.Document.Warnings
            select warning with { Seen = $"{part.Name}: {warning.Seen}", Message = $"{part.Name}: {warning.Message}" };
        return new(
            $"{options.Endpoint ?? "Cure and mean survival time of the uncured (MST)"}, by {subgroups.Column}",
            [Caution],
            [.. documents.SelectMany(part => Sections(part.Name, part.Document))],
            [.. subgroups.Items.Select(item => item.Failure).OfType<AnalysisWarning>(), .. warnings])
        {
            TimeUnit = documents[0].Document.TimeUnit,
            Record =
            [
                .. documents[0].Document.Record.Take(1)
                    .Select(methods => methods with { Heading = $"Methods, as for {documents[0].Name}" }),
            ],
        };
    }
}
