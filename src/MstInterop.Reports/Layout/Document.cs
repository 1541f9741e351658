namespace MstInterop.Reports.Layout;

/// <summary>A heading, a table whose first row is its header, and notes below it. Any may be absent.</summary>
internal sealed record Section(string? Heading, IReadOnlyList<string[]> Table, params string[] Notes)
{
    public const string AboveCommand = "This command gives the same result:";

    /// <summary>A command line, below the notes.</summary>
    public string? Command { get; init; }
}

/// <summary>What a text or a page says, in the order that it says it.</summary>
/// <param name="Title">The title.</param>
/// <param name="Origin">What was analysed, in a line or two.</param>
/// <param name="Sections">The tables of results.</param>
/// <param name="Warnings">The warnings.</param>
internal sealed record Document(
    string Title,
    string[] Origin,
    IReadOnlyList<Section> Sections,
    IReadOnlyList<AnalysisWarning> Warnings)
{
    /// <summary>The answer in a few sentences, before all tables.</summary>
    public string[] Answer { get; init; } = [];

    /// <summary>The methods, and all that is needed to run it again.</summary>
    public IReadOnlyList<Section> Record { get; init; } = [];

    /// <summary>The unit of the times in the warnings, if they do not name it themselves.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>The labels of the groups that the warnings may be about.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];

    public List<(string Code, string Text)> WarningItems => WarningList.Of(Warnings, Groups);

    public string WarningsHeading =>
        TimeUnit is null || Warnings.Count == 0 ? "Warnings" : $"Warnings (times in {TimeUnit})";

    public IReadOnlyList<Section> Appendix { get; init; } = [];
}

/// <summary>Where a figure stands on the page.</summary>
internal enum FigurePlace
{
    AfterTables,
    AfterAnswer,
    Appendix,
}

internal sealed record Figure(string Name, string Caption, string Svg)
{
    public FigurePlace Place { get; init; }
}
