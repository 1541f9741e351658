namespace MstInterop.Core;

/// <summary>The reason for a missing result, in words that a user can act on.</summary>
/// <param name="Kind">The kind of cause.</param>
/// <param name="Seen">What is wrong.</param>
/// <param name="Remedy">What to do, if that takes a setting to say.</param>
public sealed record Failure(FailureKind Kind, string Seen, Remedy? Remedy = null)
{
    /// <summary>In a comparison, the group that is at fault: 0 for the first, 1 for the second, and so on.</summary>
    public int? Group { get; init; }

    /// <summary>The cause and the remedy, with settings named as in C#.</summary>
    public string Message => WordedBy(Setting.InCSharp);

    /// <summary>The cause and the remedy, with settings named as a front end names them.</summary>
    /// <param name="naming">Spells a setting.</param>
    public string WordedBy(Func<Setting, string> naming) => Remedy?.After(Seen, naming) ?? Seen;

    /// <inheritdoc/>
    public override string ToString() => $"{Kind}: {Message}";

    internal static Failure? UnlessOption(bool isValid, string seen) =>
        isValid ? null : new(FailureKind.InvalidOption, seen);

    internal static Failure? UnlessData(bool isValid, string seen) =>
        isValid ? null : new(FailureKind.InvalidData, seen);
}
