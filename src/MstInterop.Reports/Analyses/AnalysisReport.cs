using System.Text.Json.Nodes;
using MstInterop.Reports.Layout;
using MstInterop.Reports.Plots;

namespace MstInterop.Reports.Analyses;

/// <summary>The report of <c>compare</c> or <c>fit</c>.</summary>
internal sealed class AnalysisReport(AnalysisResult result, bool curves = false, string? timeUnit = null) : ReportContent
{
    public override Document Document => AnalysisDocument.Of(result);

    public override IEnumerable<Figure> Figures =>
        [.. CurvePlots.Of(result, timeUnit), .. result is Comparison comparison ? ContrastPlots.Of(comparison, timeUnit) : [], .. ResidualPlots.Of(result, timeUnit)];

    public override string Methods => MethodsParagraph.Of(result);

    public override JsonObject Tree() => AnalysisJson.Of(result, curves);

    public override string Csv() => AnalysisCsv.Tidy(AnalysisJson.Of(result, curves: false));

    public override IEnumerable<(string Name, string Content)> PlotFiles() => [.. base.PlotFiles(), .. AnalysisCsv.Curves(result)];
}
