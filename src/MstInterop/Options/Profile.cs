using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace MstInterop;

/// <summary>
/// Covariate values to estimate at, such as <c>Profile.Typical.With("age", 50).With("stage", "II")</c>. A covariate
/// that is not named takes its mean over all subjects analysed, or its commonest level.
/// </summary>
[JsonConverter(typeof(Converter))]
public sealed class Profile : IEquatable<Profile>
{
    /// <summary>The name under which a profile holds its <see cref="Label"/>.</summary>
    internal const string LabelName = ".label";

    private Profile(ImmutableArray<KeyValuePair<string, object>> values) => Values = values;

    /// <summary>The profile that names no covariate.</summary>
    public static Profile Typical { get; } = new([]);

    /// <summary>
    /// Each named covariate with its value: a <see cref="double"/>, or a <see cref="string"/> for a factor's level.
    /// </summary>
    public ImmutableArray<KeyValuePair<string, object>> Values { get; }

    /// <summary>
    /// What reports call it in place of its values, if it was given one by <c>With(".label", "A young woman")</c>.
    /// </summary>
    [JsonIgnore]
    public string? Label => Values.FirstOrDefault(pair => pair.Key == LabelName).Value as string;

    private IEnumerable<(string, object)> Pairs => Values.Select(pair => (pair.Key, pair.Value));

    /// <summary>This profile with a numeric covariate set.</summary>
    /// <param name="covariate">The covariate's name.</param>
    /// <param name="value">Its value.</param>
    public Profile With(string covariate, double value) => Set(covariate, value);

    /// <summary>This profile with a factor set.</summary>
    /// <param name="factor">The factor's name.</param>
    /// <param name="level">One of its levels.</param>
    public Profile With(string factor, string level) => Set(factor, level);

    /// <inheritdoc/>
    public bool Equals(Profile? other) => other is not null && Pairs.SequenceEqual(other.Pairs);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Profile);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        Values.Aggregate(0, (hash, pair) => HashCode.Combine(hash, pair.Key, pair.Value));

    /// <inheritdoc/>
    public override string ToString()
    {
        static object Rounded(object value) => value is double number ? Words.Number(number) : value;
        var values = string.Join(", ", Values.Select(pair => $"{pair.Key} = {Rounded(pair.Value)}"));
        return Label ?? (Values.IsEmpty ? "any subject" : values);
    }

    private Profile Set(string name, object value) =>
        new([.. Values.Where(pair => pair.Key != name), new(name, value)]);

    /// <summary>
    /// Writes what System.Text.Json would by itself, and reads it back with numbers and levels told apart.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public sealed class Converter : JsonConverter<Profile>
    {
        /// <inheritdoc/>
        public override Profile Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            try
            {
                var root = JsonNode.Parse(ref reader, new() { PropertyNameCaseInsensitive = true })!;
                var pairs = root.Need(nameof(Values)).AsArray().OfType<JsonNode>();
                return Json.Object(pairs.Select(pair => (pair.Text("Key"), pair["Value"]?.DeepClone()))).AsProfile();
            }
            catch (Exception error) when (error is FormatException or InvalidOperationException or ArgumentException)
            {
                throw new JsonException($"This is not a profile: {error.Message}.", error);
            }
        }

        /// <inheritdoc/>
        public override void Write(Utf8JsonWriter writer, Profile value, JsonSerializerOptions options)
        {
            string Name(string name) => options.PropertyNamingPolicy?.ConvertName(name) ?? name;
            var pairs = Json.Array(
                Json.Of(value)!,
                pair => new JsonObject { [Name("Key")] = pair.Key, [Name("Value")] = pair.Value?.DeepClone() });
            new JsonObject { [Name(nameof(Values))] = pairs }.WriteTo(writer);
        }
    }
}
