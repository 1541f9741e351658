using System.Text.Json.Nodes;
using MstInterop.Reports.Layout;
using MstInterop.Reports.Plots;

namespace MstInterop.Reports.Analyses;

/// <summary>The report of <c>compare</c> or <c>fit</c>.</summary>
internal sealed class AnalysisReport(AnalysisResult result, bool curves = false) : ReportContent
{
    public override Document Document => AnalysisDocument.Of(result);

    public override IEnumerable<Figure> Figures => [.. CurvePlots.Of(result), .. result is Comparison comparison ? ContrastPlots.Of(comparison) : [], .. ResidualPlots.Of(result)];

    public override string Methods => MethodsParagraph.Of(result);

    public override JsonObject Tree() => AnalysisJson.Of(result, curves);

    public override string Csv() => AnalysisCsv.Tidy(AnalysisJson.Of(result, curves: false));

    public override IEnumerable<(string Name, string Content)> PlotFiles() => [.. base.PlotFiles(), .. AnalysisCsv.Curves(result)];
}
