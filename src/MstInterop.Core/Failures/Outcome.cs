using System.Diagnostics.CodeAnalysis;

namespace MstInterop.Core;

/// <summary>A value, or the reason why there is none.</summary>
/// <typeparam name="T">The value's type.</typeparam>
public sealed record Outcome<T>
{
    private readonly T? value;

    private Outcome(T? value, Failure? failure)
    {
        this.value = value;
        Failure = failure;
    }

    /// <summary>Whether there is a value.</summary>
    [MemberNotNullWhen(false, nameof(Failure))]
    public bool Succeeded => Failure is null;

    /// <summary>The value.</summary>
    /// <exception cref="InvalidOperationException">There is none. The message is the failure's.</exception>
    public T Value => Succeeded ? value! : throw new InvalidOperationException(Failure.Message);

    /// <summary>The reason why there is no value, or null.</summary>
    public Failure? Failure { get; }

    /// <summary>A success.</summary>
    /// <param name="value">Its value.</param>
    public static implicit operator Outcome<T>(T value) => new(value, null);

    /// <summary>A failure.</summary>
    /// <param name="failure">Its reason.</param>
    public static implicit operator Outcome<T>(Failure failure) => new(default, failure);

    /// <summary>A function of the value, or the same failure.</summary>
    /// <typeparam name="TNext">The function's result.</typeparam>
    /// <param name="next">The function.</param>
    public Outcome<TNext> Map<TNext>(Func<T, TNext> next) => Succeeded ? next(Value) : Failure;

    /// <summary>A next step that may fail too, or the same failure.</summary>
    /// <typeparam name="TNext">The step's result.</typeparam>
    /// <param name="next">The step.</param>
    public Outcome<TNext> Bind<TNext>(Func<T, Outcome<TNext>> next) => Succeeded ? next(Value) : Failure;

    /// <summary>The value, or another in place of a failure.</summary>
    /// <param name="fallback">The other value.</param>
    public T Or(T fallback) => Succeeded ? Value : fallback;

    /// <inheritdoc/>
    public override string ToString() => Succeeded ? $"{value}" : $"{Failure}";
}
