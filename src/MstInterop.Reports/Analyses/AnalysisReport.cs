using System.Text.Json.Nodes;
using MstInterop.Reports.Layout;
using MstInterop.Reports.Plots;

namespace MstInterop.Reports.Analyses;

/// <summary>The report of a comparison, a model or a survey of models.</summary>
internal sealed class AnalysisReport(AnalysisResult result, ReportOptions options) : Presentation
{
    private readonly ReportWords words = new(result, options);

    private AnalysisResult Result => words.Result;

    internal override Document Document => new AnalysisDocument(words).Whole();

    internal override Document Summary => words.Options.Details ? Document : new AnalysisDocument(words).Brief();

    internal override IEnumerable<Figure> Figures =>
    [
        .. CurvePlots.Of(words),
        .. LifePlots.Of(words),
        .. CovariatePlots.Of(words),
        .. Result is Comparison comparison ? ContrastPlots.Of(comparison, words) : [],
        .. Result is ModelSurvey survey ? SurveyPlots.Of(survey, words) : [],
        .. ResidualPlots.Of(Result, words.Options.TimeUnit),
    ];

    public override string ToJson() => Json.Text(WithWords(Result.ToJsonObject(words.Options.Curves)));

    public JsonNode WithWords(JsonNode tree)
    {
        if (words.Options.Words)
        {
            tree["answer"] = string.Join(' ', new Answer(words).Sentences());
        }

        return tree;
    }

    public override string ToCsv() => CsvLayout.OfObjects(AnalysisCsv.Columns([Result]), AnalysisCsv.Rows(Result));

    public override IEnumerable<(string Name, string Content)> ToPlotFiles() =>
        [.. base.ToPlotFiles(), .. CurveCsv.Of(Result)];
}
