using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace MstInterop;

/// <summary>Writes a pair as an array of two, since System.Text.Json ignores a tuple's fields.</summary>
/// <remarks>Our converters are public because a caller's generated serializer has to construct them.</remarks>
/// <typeparam name="T"><see cref="double"/>, <see cref="int"/> or <see cref="string"/>.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PairConverter<T> : JsonConverter<(T, T)>
{
    /// <inheritdoc/>
    public override (T, T) Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        FromNode(JsonNode.Parse(ref reader));

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, (T, T) value, JsonSerializerOptions options) =>
        ToNode(value).WriteTo(writer);

    internal static (T, T) FromNode(JsonNode? node) =>
        node is JsonArray and [JsonValue first, JsonValue second]
        && first.TryGetValue(out T? a)
        && second.TryGetValue(out T? b)
            ? (a, b)
            : throw new JsonException("Expected an array of two values.");

    internal static JsonNode ToNode((T First, T Second) pair) => new JsonArray(Value(pair.First), Value(pair.Second));

    private static JsonNode? Value(T value) => value switch
    {
        double number => number,
        int integer => integer,
        string text => text,
        null => null,
        _ => throw new NotSupportedException($"A pair of {typeof(T).Name} cannot be written."),
    };
}

/// <summary>A list of pairs, each as an array of two.</summary>
/// <typeparam name="T">As in <see cref="PairConverter{T}"/>.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PairListConverter<T> : JsonConverter<ImmutableArray<(T, T)>>
{
    /// <inheritdoc/>
    public override ImmutableArray<(T, T)> Read(
        ref Utf8JsonReader reader,
        Type typeToConvert,
        JsonSerializerOptions options) =>
            JsonNode.Parse(ref reader) is JsonArray pairs
                ? [.. pairs.Select(PairConverter<T>.FromNode)]
                : throw new JsonException("Expected an array of pairs.");

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, ImmutableArray<(T, T)> value, JsonSerializerOptions options) =>
        new JsonArray([.. value.Select(PairConverter<T>.ToNode)]).WriteTo(writer);
}
