using MstInterop.Core;

namespace MstInterop;

/// <summary>The input was refused, or allows no estimate. The message names the cause.</summary>
/// <param name="failure">The cause.</param>
/// <param name="inner">The exception behind it, if any.</param>
public sealed class MstException(Failure failure, Exception? inner = null) : Exception(failure.Message, inner)
{
    /// <summary>The cause as a value, which a front end can word with its own names for settings.</summary>
    public Failure Failure { get; } = failure;

    /// <summary>The kind of cause.</summary>
    public FailureKind Kind => Failure.Kind;

    /// <summary>A failure of one group, with the group named.</summary>
    internal static MstException InGroup(string label, Failure failure)
    {
        var seen = char.ToLowerInvariant(failure.Seen[0]) + failure.Seen[1..];
        return new(failure with { Seen = $"In group {Words.Quote(label)}, {seen}" });
    }
}
