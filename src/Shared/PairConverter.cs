using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace MstInterop;

/// <summary>System.Text.Json ignores a tuple's fields. These converters write a pair as an array of two.</summary>
internal sealed class PairConverter<T> : JsonConverter<(T, T)>
{
    public override (T, T) Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
        FromNode(JsonNode.Parse(ref reader));

    public override void Write(Utf8JsonWriter writer, (T, T) pair, JsonSerializerOptions options) =>
        ToNode(pair).WriteTo(writer);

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
        _ => value as string,
    };
}

/// <summary>A list of pairs, each as an array of two.</summary>
internal sealed class PairListConverter<T> : JsonConverter<ImmutableArray<(T, T)>>
{
    public override ImmutableArray<(T, T)> Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
        JsonNode.Parse(ref reader) is JsonArray pairs
            ? [.. pairs.Select(PairConverter<T>.FromNode)]
            : throw new JsonException("Expected an array of pairs.");

    public override void Write(Utf8JsonWriter writer, ImmutableArray<(T, T)> pairs, JsonSerializerOptions options) =>
        new JsonArray([.. pairs.Select(PairConverter<T>.ToNode)]).WriteTo(writer);
}
