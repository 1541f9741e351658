namespace MstInterop.R;

/// <summary>What R returned. Results are equal if their values and their warnings are.</summary>
/// <param name="Value">The code's last value.</param>
/// <param name="Warnings">The messages of the warnings that it raised.</param>
public sealed record RResult(RValue Value, ImmutableArray<string> Warnings)
{
    /// <inheritdoc/>
    public bool Equals(RResult? other) =>
        other is not null && Value == other.Value && Warnings.AsSpan().SequenceEqual(other.Warnings.AsSpan());

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Value, Warnings.AsSpan().Length);

    /// <summary>The value, and then a line for each warning.</summary>
    public override string ToString()
    {
        var warnings = Warnings.AsSpan().ToArray().Select(warning => $"\nWarning: {warning}");
        return $"{Value}{string.Concat(warnings)}";
    }
}
