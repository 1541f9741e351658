using MstInterop.Reports.Layout;
using MstInterop.Reports.Origins;
using MstInterop.Reports.Plots;

namespace MstInterop.Reports.Analyses;

/// <summary>The report of a comparison, a model or a survey of models.</summary>
internal sealed class AnalysisReport(AnalysisResult result, ReportOptions options) : Presentation
{
    private readonly Wording words = new(result, options);

    internal override Document Document => new AnalysisDocument(words).Whole();

    internal override Document Summary => options.Details ? Document : new AnalysisDocument(words).Brief();

    internal override IEnumerable<Figure> Figures =>
    [
        .. CurvePlots.Of(words),
        .. result is Comparison comparison ? ContrastPlots.Of(comparison, words) : [],
        .. result is ModelSurvey survey ? SurveyPlots.Of(survey, options) : [],
        .. ResidualPlots.Of(result, options.TimeUnit),
    ];

    public override string ToJson() => result.ToJson(options.Curves);

    public override string ToCsv() =>
        CsvLayout.OfObjects(AnalysisCsv.Columns([result]), AnalysisCsv.Rows(result), Origin.Of(result).ToColumns());

    public override IEnumerable<(string Name, string Content)> ToPlotFiles() =>
        [.. base.ToPlotFiles(), .. CurveCsv.Of(result)];
}
