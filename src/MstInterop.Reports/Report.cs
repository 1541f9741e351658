namespace MstInterop.Reports;

/// <summary>
/// Writes a comparison or a model, the same in every locale. <see cref="Presentation"/> writes any result.
/// </summary>
public static class Report
{
    /// <summary>A summary to read, rounded.</summary>
    /// <param name="result">A comparison or a model.</param>
    public static string ToText(this AnalysisResult result) => Presentation.Of(result).ToText();

    /// <summary>Every number at full precision, with the settings that rerun it.</summary>
    /// <param name="result">A comparison or a model.</param>
    /// <param name="curves">
    /// Whether to add the Kaplan-Meier curves, the predicted curves and the residuals. A single model always has its
    /// predicted curves.
    /// </param>
    public static string ToJson(this AnalysisResult result, bool curves = false) => result.ToJson(curves);

    /// <summary>
    /// One tidy row for each estimate, diagnostic and warning. Labels that a spreadsheet would run get a leading
    /// apostrophe.
    /// </summary>
    /// <param name="result">A comparison or a model.</param>
    public static string ToCsv(this AnalysisResult result) => Presentation.Of(result).ToCsv();

    /// <summary>One page with warnings, tables, plots and a methods paragraph. It needs no network.</summary>
    /// <param name="result">A comparison or a model.</param>
    /// <param name="timeUnit">The unit to name on time axes, such as days.</param>
    public static string ToHtml(this AnalysisResult result, string? timeUnit = null) =>
        Presentation.Of(result, new() { TimeUnit = timeUnit }).ToHtml();

    /// <summary>
    /// The plots as SVG and their curves as CSV, each with a file name that holds none of the user's text.
    /// </summary>
    /// <param name="result">A comparison or a model.</param>
    /// <param name="timeUnit">The unit to name on time axes, such as days.</param>
    public static IEnumerable<(string Name, string Content)> ToPlotFiles(
        this AnalysisResult result,
        string? timeUnit = null) => Presentation.Of(result, new() { TimeUnit = timeUnit }).ToPlotFiles();
}
