namespace MstInterop;

/// <summary>Where data came from and how they were read, so that a result can be traced and rerun.</summary>
public sealed record DataSource
{
    private readonly Contents<ReadingRule> rules;
    private readonly Detail<string?> file;

    /// <summary>The file's name as it was given, or null for a stream. It is not part of equality.</summary>
    public string? File { get => file.Value; init => file = new(value); }

    /// <summary>The number of data rows in the file, before any were filtered or dropped.</summary>
    public int RowsRead { get; init; }

    /// <summary>
    /// The SHA-256 hash of the file's bytes, in lower-case hexadecimal. It is empty for a table that a program passed
    /// on from its memory.
    /// </summary>
    public string Sha256 { get; init; } = "";

    /// <summary>The sheet, data frame or zipped file that was read, if the file has such parts.</summary>
    public string? Sheet { get; init; }

    /// <summary>The reader's rules that changed what the cells say.</summary>
    public ImmutableArray<ReadingRule> Rules { get => rules; init => rules = value; }

    /// <summary>Which values were read as events and which as censorings, with their counts.</summary>
    public string EventCoding { get; init; } = "";

    /// <summary>The reader's options as a JSON object. A stored result holds its fields among the settings.</summary>
    public string Settings { get; init; } = "{}";

    internal string? Hash => Sha256 == "" ? null : Sha256;
}
