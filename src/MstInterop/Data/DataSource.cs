namespace MstInterop;

/// <summary>Where data came from and how they were read, so that a result can be traced and rerun.</summary>
public sealed record DataSource
{
    /// <summary>The number of data rows in the file, before any were filtered or dropped.</summary>
    public int RowsRead { get; init; }

    /// <summary>The SHA-256 hash of the file's bytes, in lower-case hexadecimal.</summary>
    public string Sha256 { get; init; } = "";

    /// <summary>Which values were read as events and which as censorings, with their counts.</summary>
    public string EventCoding { get; init; } = "";

    /// <summary>The reader's options as a JSON object. A stored result holds its fields among the settings.</summary>
    public string Settings { get; init; } = "{}";
}
