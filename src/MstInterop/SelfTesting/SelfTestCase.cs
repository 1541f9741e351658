namespace MstInterop;

/// <summary>One analysis of the built-in data, against R's answers. It compares by content.</summary>
public sealed record SelfTestCase
{
    private readonly Contents<SelfTestValue> failures;

    /// <summary>What it covers.</summary>
    public string Name { get; init; } = "";

    /// <summary>How many numbers were compared.</summary>
    public int Values { get; init; }

    /// <summary>The largest <see cref="SelfTestValue.Difference"/>, or null if there is none.</summary>
    public double? LargestDifference { get; init; }

    /// <summary>The numbers that are not R's.</summary>
    public ImmutableArray<SelfTestValue> Failures { get => failures; init => failures = value; }

    /// <summary>Why the analysis could not be compared, such as an exception that it threw; else null.</summary>
    public string? Error { get; init; }

    /// <summary>Whether the analysis ran, and gave all of R's answers.</summary>
    public bool Passed => Error is null && Failures.IsEmpty;

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Name}: {(Passed ? "passed" : $"failed. {Error ?? string.Join("; ", Failures)}")}";
}

/// <summary>One number of the self-test, as computed here and as recorded from R.</summary>
public sealed record SelfTestValue
{
    /// <summary>Its table, row and field in the JSON of a result, such as <c>groups[a].cure.std_error</c>.</summary>
    public string Name { get; init; } = "";

    /// <summary>The value that was computed here, or null if there is none.</summary>
    public double? Ours { get; init; }

    /// <summary>R's value, or null if R has none.</summary>
    public double? R { get; init; }

    /// <summary>The largest <see cref="Difference"/> that passes.</summary>
    public double Tolerance { get; init; }

    /// <summary>|Ours − R| / max(|R|, 1), or null unless both have a value.</summary>
    public double? Difference => Ours - R is { } gap ? Math.Abs(gap) / Math.Max(Math.Abs(R!.Value), 1) : null;

    internal bool Passed => Difference <= Tolerance || (Ours ?? R) is null;

    /// <inheritdoc/>
    public override string ToString()
    {
        static string Text(double? value) => value is { } number ? Words.Exact(number) : "none";
        return $"{Name} is {Text(Ours)} here and {Text(R)} in R";
    }
}
