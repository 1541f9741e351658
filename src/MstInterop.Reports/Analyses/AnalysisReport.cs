using MstInterop.Reports.Layout;
using MstInterop.Reports.Plots;

namespace MstInterop.Reports.Analyses;

/// <summary>The report of a comparison, a model or a survey of models.</summary>
internal sealed class AnalysisReport(AnalysisResult result, bool curves, string? timeUnit) : Presentation
{
    internal override Document Document => AnalysisDocument.Of(result);

    internal override IEnumerable<Figure> Figures =>
    [
        .. CurvePlots.Of(result, timeUnit),
        .. result is Comparison comparison ? ContrastPlots.Of(comparison, timeUnit) : [],
        .. result is ModelSurvey survey ? SurveyPlots.Of(survey, timeUnit) : [],
        .. ResidualPlots.Of(result, timeUnit),
    ];

    internal override string Methods => MethodsParagraph.Of(result);

    public override string ToJson() => result.ToJson(curves);

    public override string ToCsv() => AnalysisCsv.Tidy(result, Tree(result.ToJson()));

    public override IEnumerable<(string Name, string Content)> ToPlotFiles() =>
        [.. base.ToPlotFiles(), .. CurveCsv.Of(result)];
}
