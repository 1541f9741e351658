using System.Text.Json;

namespace MstInterop.Tables.Files.Parquet;

/// <summary>What Arrow or pandas noted of a column, beyond what Parquet's own types can say.</summary>
/// <param name="IsFactor">Whether it holds categories.</param>
/// <param name="Zone">The name of its time zone.</param>
/// <param name="Duration">The unit, if it holds lengths of time.</param>
/// <param name="Extension">The name of a type that some library added to Arrow's.</param>
internal sealed record Declaration(
    bool IsFactor = false,
    string? Zone = null,
    TimeUnit? Duration = null,
    string? Extension = null)
{
    private const int ArrowTimestamp = 10;
    private const int ArrowDuration = 18;

    /// <summary>
    /// By the columns' names. Arrow's schema comes first, as the notes of pandas outlive changes to a table.
    /// </summary>
    public static ILookup<string?, Declaration> AllOf(Footer footer, Findings findings)
    {
        try
        {
            return footer.Note("ARROW:schema") is { } schema ? OfArrow(schema) : OfPandas(footer.Note("pandas"));
        }
        catch (Exception error) when (
            Damage.Explains(error) || error is FormatException or JsonException or KeyNotFoundException)
        {
            findings.Warn(
                "declared_type",
                "The file's Arrow or pandas schema cannot be read, so its factors, time zones and units are unknown.",
                "Name the covariates that hold categories with {factor}.");
            return OfPandas(null);
        }
    }

    /// <summary>The fields have the numbers of Arrow's Message.fbs and Schema.fbs.</summary>
    private static ILookup<string?, Declaration> OfArrow(string base64)
    {
        var bytes = Convert.FromBase64String(base64);

        // The message follows its length, which since Arrow 0.15 follows a marker.
        var message = FlatTable.At(bytes, bytes is [0xFF, 0xFF, 0xFF, 0xFF, ..] ? 8 : 4);
        var schema = message.Table(2) ?? throw Damage.Malformed();
        return schema.Tables(1).ToLookup(field => field.Text(0), OfArrowField);
    }

    private static Declaration OfArrowField(FlatTable field) => new(
        IsFactor: field.Table(4) is not null,
        Zone: field.Byte(2) == ArrowTimestamp ? field.Table(3)?.Text(1) : null,
        Duration: field.Byte(2) == ArrowDuration ? (TimeUnit?)field.Table(3)?.Byte(0) ?? TimeUnit.Milliseconds : null,
        Extension: field.Tables(6).FirstOrDefault(pair => pair.Text(0) == "ARROW:extension:name")?.Text(1));

    private static ILookup<string?, Declaration> OfPandas(string? json)
    {
        using var notes = JsonDocument.Parse(json ?? """{"columns": []}""");
        return notes.RootElement.GetProperty("columns").EnumerateArray()
            .ToLookup(column => Text(column, "field_name") ?? Text(column, "name"), OfPandasColumn);
    }

    private static Declaration OfPandasColumn(JsonElement column) => new(
        IsFactor: Text(column, "pandas_type") == "categorical",
        Zone: column.TryGetProperty("metadata", out var details) ? Text(details, "timezone") : null,
        Duration: Text(column, "numpy_type") switch
        {
            "timedelta64[s]" => TimeUnit.Seconds,
            "timedelta64[ms]" => TimeUnit.Milliseconds,
            "timedelta64[us]" => TimeUnit.Microseconds,
            "timedelta64[ns]" => TimeUnit.Nanoseconds,
            _ => null,
        });

    private static string? Text(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object
        && parent.TryGetProperty(name, out var child)
        && child.ValueKind == JsonValueKind.String
            ? child.GetString()
            : null;
}
