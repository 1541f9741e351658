using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace MstInterop;

/// <summary>Writes resampled statistics. JSON has no NaN, so a dropped statistic is null.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class StatisticsConverter : JsonConverter<ReadOnlyMemory<double>>
{
    /// <inheritdoc/>
    public override ReadOnlyMemory<double> Read(
        ref Utf8JsonReader reader,
        Type typeToConvert,
        JsonSerializerOptions options)
    {
        var values = new List<double>();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            values.Add(reader.TokenType == JsonTokenType.Number ? reader.GetDouble() : double.NaN);
        }

        return values.ToArray();
    }

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, ReadOnlyMemory<double> value, JsonSerializerOptions options)
    {
        writer.WriteStartArray();
        foreach (var statistic in value.Span)
        {
            if (double.IsFinite(statistic))
            {
                writer.WriteNumberValue(statistic);
            }
            else
            {
                writer.WriteNullValue();
            }
        }

        writer.WriteEndArray();
    }
}
