namespace MstInterop;

/// <summary>
/// Covariate values to estimate at, such as <c>Profile.Typical.With("age", 50).With("stage", "II")</c>. A covariate
/// that is not named takes its mean over all subjects analysed, or its commonest level.
/// </summary>
public sealed class Profile : IEquatable<Profile>
{
    private Profile(ImmutableArray<KeyValuePair<string, object>> values) => Values = values;

    /// <summary>The profile that names no covariate.</summary>
    public static Profile Typical { get; } = new([]);

    /// <summary>Each named covariate with its value: a <see cref="double"/>, or a <see cref="string"/> for a factor's level.</summary>
    public ImmutableArray<KeyValuePair<string, object>> Values { get; }

    /// <summary>This profile with a numeric covariate set.</summary>
    /// <param name="covariate">The covariate's name.</param>
    /// <param name="value">Its value.</param>
    public Profile With(string covariate, double value) => Set(covariate, value);

    /// <summary>This profile with a factor set.</summary>
    /// <param name="factor">The factor's name.</param>
    /// <param name="level">One of its levels.</param>
    public Profile With(string factor, string level) => Set(factor, level);

    /// <inheritdoc/>
    public bool Equals(Profile? other) => other is not null && Values.Select(pair => (pair.Key, pair.Value)).SequenceEqual(other.Values.Select(pair => (pair.Key, pair.Value)));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Profile);

    /// <inheritdoc/>
    public override int GetHashCode() => Values.Aggregate(0, (hash, pair) => HashCode.Combine(hash, pair.Key, pair.Value));

    /// <inheritdoc/>
    public override string ToString() => Values.IsEmpty
        ? "any subject"
        : string.Join(", ", Values.Select(pair => $"{pair.Key} = {(pair.Value is double number ? Words.Number(number) : pair.Value)}"));

    private Profile Set(string name, object value) => new([.. Values.Where(pair => pair.Key != name), new(name, value)]);
}
