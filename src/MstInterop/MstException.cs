using MstInterop.Core;

namespace MstInterop;

/// <summary>The input was refused, or allows no estimate. The message names the cause.</summary>
public sealed class MstException : Exception
{
    internal MstException(FailureKind kind, string message, Exception? cause = null)
        : base(message, cause) => Kind = kind;

    /// <summary>The kind of cause.</summary>
    public FailureKind Kind { get; }

    internal static MstException BadData(string message, Exception? cause = null) => new(FailureKind.InvalidData, message, cause);

    internal static MstException BadOption(string message) => new(FailureKind.InvalidOption, message);

    internal static MstException InGroup(string label, Failure failure) => new(failure.Kind, $"In group '{label}', {failure.Message}.");
}
