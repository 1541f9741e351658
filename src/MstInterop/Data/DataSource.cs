namespace MstInterop;

/// <summary>Where data came from and how they were read, so that a result can be traced and rerun.</summary>
public sealed record DataSource
{
    internal DataSource()
    {
    }

    /// <summary>The number of data rows in the file, before any were filtered or dropped.</summary>
    public int RowsRead { get; internal init; }

    /// <summary>The SHA-256 hash of the file's bytes, in lower-case hexadecimal.</summary>
    public string Sha256 { get; internal init; } = "";

    /// <summary>Which values were read as events and which as censorings, with their counts.</summary>
    public string EventCoding { get; internal init; } = "";

    /// <summary>The reader's options by their names in JSON. Each value is null, a text or an array of texts.</summary>
    internal ImmutableArray<(string Name, object? Value)> Settings { get; init; } = [];

    internal ImmutableArray<AnalysisWarning> Warnings { get; init; } = [];
}
