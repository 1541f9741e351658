using System.Text.Json;
using System.Text.Json.Serialization;

namespace MstInterop;

/// <summary>The resamples behind a test.</summary>
public sealed record Resampling
{
    private readonly Detail<ReadOnlyMemory<double>> statistics;

    /// <summary>How many were drawn or enumerated.</summary>
    public int Resamples { get; init; }

    /// <summary>How many of them gave no statistic.</summary>
    public int Dropped { get; init; }

    /// <summary>Whether every assignment to the groups was enumerated.</summary>
    public bool Exact { get; init; }

    /// <summary>The standard error that random resampling adds to the p-value.</summary>
    public double? MonteCarloError { get; init; }

    /// <summary>
    /// The statistic of each permutation or bootstrap resample, NaN where it was dropped. Empty for other methods and
    /// in a stored result, and not part of equality.
    /// </summary>
    [JsonConverter(typeof(StatisticsConverter))]
    public ReadOnlyMemory<double> Statistics { get => statistics.Value; init => statistics = new(value); }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Words.Count(Resamples, "resample")}{(Exact ? ", exact" : "")}, {Words.Count(Dropped)} dropped";

    /// <summary>JSON has no NaN, so a dropped statistic is null.</summary>
    private sealed class StatisticsConverter : JsonConverter<ReadOnlyMemory<double>>
    {
        public override ReadOnlyMemory<double> Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options)
        {
            var values = new List<double>();
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                values.Add(reader.TokenType == JsonTokenType.Number ? reader.GetDouble() : double.NaN);
            }

            return values.ToArray();
        }

        public override void Write(Utf8JsonWriter writer, ReadOnlyMemory<double> values, JsonSerializerOptions options)
        {
            writer.WriteStartArray();
            foreach (var value in values.Span)
            {
                if (double.IsFinite(value))
                {
                    writer.WriteNumberValue(value);
                }
                else
                {
                    writer.WriteNullValue();
                }
            }

            writer.WriteEndArray();
        }
    }
}
