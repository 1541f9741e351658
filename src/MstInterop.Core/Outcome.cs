using System.Diagnostics.CodeAnalysis;

namespace MstInterop.Core;

/// <summary>The reason for a missing result, in words that a user can act on.</summary>
internal sealed record Failure(FailureKind Kind, string Message);

/// <summary>A value, or the reason why there is none.</summary>
internal sealed class Outcome<T>
    where T : class
{
    private Outcome(T? value, Failure? failure) => (Value, Failure) = (value, failure);

    public T? Value { get; }

    public Failure? Failure { get; }

    [MemberNotNullWhen(true, nameof(Value))]
    [MemberNotNullWhen(false, nameof(Failure))]
    public bool Succeeded => Failure is null;

    public static implicit operator Outcome<T>(T value) => new(value, null);

    public static implicit operator Outcome<T>(Failure failure) => new(null, failure);
}
