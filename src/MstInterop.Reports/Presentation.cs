using System.Diagnostics.CodeAnalysis;
using MstInterop.Reports.Analyses;
using MstInterop.Reports.Layout;
using MstInterop.Reports.Studies;
using MstInterop.Studies;

namespace MstInterop.Reports;

/// <summary>Any result in every format, the same in every locale.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first parameter.")]
public abstract class Presentation
{
    private protected Presentation()
    {
    }

    internal abstract Document Document { get; }

    internal virtual IEnumerable<Figure> Figures => [];

    /// <summary>What the text says, if that is less than the page.</summary>
    internal virtual Document Summary => Document;

    /// <summary>A comparison, a model or a survey of models.</summary>
    /// <param name="result">The result.</param>
    /// <param name="options">How to show it; null takes the defaults.</param>
    public static Presentation Of(AnalysisResult result, ReportOptions? options = null) =>
        new AnalysisReport(result, Valid(options));

    /// <summary>One analysis for each value of a column.</summary>
    /// <param name="result">The results.</param>
    /// <param name="options">How to show them; null takes the defaults.</param>
    public static Presentation Of(Subgroups result, ReportOptions? options = null) =>
        new SubgroupsReport(result, Valid(options));

    /// <summary>Predictions at new rows.</summary>
    /// <param name="result">The table.</param>
    /// <param name="naming">How its warnings name a setting; null means as C# does.</param>
    public static Presentation Of(Predictions result, Func<Setting, string>? naming = null) =>
        new PredictionsReport(result, [.. result.Warnings.Select(each => each.WordedBy(naming ?? Setting.InCSharp))]);

    /// <summary>A stored result's verification.</summary>
    /// <param name="result">The result.</param>
    public static Presentation Of(Verification result) => new VerificationReport(result);

    /// <summary>The record of a self-test.</summary>
    /// <param name="result">The record.</param>
    public static Presentation Of(SelfTestResult result) => new SelfTestReport(result);

    /// <summary>A cross-check against R, with the plots of its comparison.</summary>
    /// <param name="result">The result.</param>
    /// <param name="options">How to show it; null takes the defaults.</param>
    public static Presentation Of(CrosscheckResult result, ReportOptions? options = null) =>
        new CrosscheckReport(result, Valid(options));

    /// <summary>A simulation study.</summary>
    /// <param name="result">The result.</param>
    public static Presentation Of(StudyResult result) => new StudyReport(result);

    /// <summary>Power, or the sizes for a power.</summary>
    /// <param name="result">The result.</param>
    /// <param name="options">How to show it; null takes the defaults.</param>
    public static Presentation Of(PowerResult result, ReportOptions? options = null) =>
        new PowerReport(result, Valid(options));

    /// <summary>One replicate of a study as CSV, with the columns time, status, group and the covariates.</summary>
    /// <param name="study">The study.</param>
    /// <param name="replicate">The replicate's number, from 0.</param>
    public static string DataSetOf(Study study, int replicate) => StudyReport.DataSet(study, replicate);

    /// <summary>Every number at full precision.</summary>
    public abstract string ToJson();

    /// <summary>One tidy table. Labels that a spreadsheet would run get a leading apostrophe.</summary>
    public abstract string ToCsv();

    /// <summary>A summary to read, rounded.</summary>
    public string ToText() => TextLayout.Of(Summary);

    /// <summary>One page with warnings, tables and plots. It needs no network.</summary>
    public string ToHtml() => HtmlLayout.Of(Document, [.. Figures]);

    /// <summary>
    /// The plots as SVG and their curves as CSV, each with a file name that holds none of the user's text.
    /// </summary>
    public virtual IEnumerable<(string Name, string Content)> ToPlotFiles()
    {
        var document = Document;
        var about = string.Join(' ', [$"{document.Title}.", .. document.Origin]);
        return Figures.Select(figure => ($"{figure.Name}.svg", Plots.SvgText.Described(figure, about)));
    }

    /// <summary>CSV is made from the JSON, so that both always hold the same numbers.</summary>
    private static ReportOptions Valid(ReportOptions? options)
    {
        options?.Validate();
        return options ?? new();
    }
}
