namespace MstInterop.Reports.Layout;

/// <summary>A heading, a table whose first row is its header, and notes below it. Any may be absent.</summary>
internal sealed record Section(string? Heading, IReadOnlyList<string[]> Table, params string[] Notes);

/// <summary>What the text and the page both say.</summary>
internal sealed record Document(
    string Title,
    string[] Introduction,
    IReadOnlyList<Section> Sections,
    IReadOnlyList<AnalysisWarning> Warnings);

internal sealed record Figure(string Name, string Caption, string Svg);
