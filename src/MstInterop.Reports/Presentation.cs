using System.Text.Json.Nodes;
using MstInterop.Reports.Analyses;
using MstInterop.Reports.Layout;
using MstInterop.Reports.Studies;
using MstInterop.Studies;

namespace MstInterop.Reports;

/// <summary>Any result in every format, the same in every locale.</summary>
public abstract class Presentation
{
    private protected Presentation()
    {
    }

    internal abstract Document Document { get; }

    internal virtual IEnumerable<Figure> Figures => [];

    /// <summary>A paragraph to paste into a paper.</summary>
    internal virtual string? Methods => null;

    /// <summary>A comparison or a model.</summary>
    /// <param name="result">The result.</param>
    /// <param name="curves">Whether its JSON holds the curves and the residuals.</param>
    /// <param name="timeUnit">The unit to name on time axes, such as days.</param>
    public static Presentation Of(AnalysisResult result, bool curves = false, string? timeUnit = null) =>
        new AnalysisReport(result, curves, timeUnit);

    /// <summary>A stored result's verification.</summary>
    /// <param name="result">The result.</param>
    public static Presentation Of(Verification result) => new VerificationReport(result);

    /// <summary>A cross-check against R, with the plots of its comparison.</summary>
    /// <param name="result">The result.</param>
    public static Presentation Of(CrosscheckResult result) => Of(result, timeUnit: null);

    /// <summary>A cross-check against R, with plots that name the unit of time.</summary>
    /// <param name="result">The result.</param>
    /// <param name="timeUnit">The unit to name on time axes, such as days, or null.</param>
    public static Presentation Of(CrosscheckResult result, string? timeUnit) => new CrosscheckReport(result, timeUnit);

    /// <summary>A simulation study.</summary>
    /// <param name="result">The result.</param>
    public static Presentation Of(StudyResult result) => new StudyReport(result);

    /// <summary>Power, or the sizes for a power.</summary>
    /// <param name="result">The result.</param>
    public static Presentation Of(PowerResult result) => new PowerReport(result);

    /// <summary>One replicate of a study as CSV, with the columns time, status, group and the covariates.</summary>
    /// <param name="study">The study.</param>
    /// <param name="replicate">The replicate's number, from 0.</param>
    public static string DataSetOf(Study study, int replicate) => StudyReport.DataSet(study, replicate);

    /// <summary>Every number at full precision.</summary>
    public abstract string ToJson();

    /// <summary>One tidy table. Labels that a spreadsheet would run get a leading apostrophe.</summary>
    public abstract string ToCsv();

    /// <summary>A summary to read, rounded.</summary>
    public string ToText() => TextLayout.Of(Document);

    /// <summary>One page with warnings, tables and plots. It needs no network.</summary>
    public string ToHtml() => HtmlLayout.Of(Document, Figures, Methods);

    /// <summary>
    /// The plots as SVG and their curves as CSV, each with a file name that holds none of the user's text.
    /// </summary>
    public virtual IEnumerable<(string Name, string Content)> ToPlotFiles() =>
        Figures.Select(figure => ($"{figure.Name}.svg", figure.Svg));

    /// <summary>CSV is made from the JSON, so that both always hold the same numbers.</summary>
    private protected static JsonObject Tree(string json) => JsonNode.Parse(json)!.AsObject();
}
