using System.Text.Json.Nodes;

namespace MstInterop.Reports.Layout;

/// <summary>A heading, a table whose first row is its header, and notes below it. Any may be absent.</summary>
internal sealed record Section(string? Heading, IReadOnlyList<string[]> Table, params string[] Notes);

/// <summary>What the text and the page both say.</summary>
internal sealed record Document(string Title, string[] Introduction, IReadOnlyList<Section> Sections, IReadOnlyList<AnalysisWarning> Warnings);

internal sealed record Figure(string Name, string Caption, string Svg);

/// <summary>A command's result, in every format.</summary>
internal abstract class ReportContent
{
    public abstract Document Document { get; }

    public virtual IEnumerable<Figure> Figures => [];

    /// <summary>A paragraph to paste into a paper.</summary>
    public virtual string? Methods => null;

    public abstract JsonObject Tree();

    public abstract string Csv();

    public string Text() => TextLayout.Of(Document);

    public string Html() => HtmlLayout.Of(Document, Figures, Methods);

    public virtual IEnumerable<(string Name, string Content)> PlotFiles() => Figures.Select(figure => ($"{figure.Name}.svg", figure.Svg));

    /// <summary>The fields that every JSON result starts with.</summary>
    public static JsonObject Root(string command) => new() { ["schema"] = Release.Schema, ["version"] = Release.Version, ["command"] = command };
}
