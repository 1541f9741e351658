namespace MstInterop;

/// <summary>How a contrast's test and interval were found.</summary>
public enum InferenceMethod
{
    /// <summary>From the normal approximation.</summary>
    Asymptotic,

    /// <summary>From the studentized permutation distribution.</summary>
    Permutation,

    /// <summary>From random draws of both curves that allow for an unseen tail.</summary>
    SmallSample,
}

/// <summary>One quantity compared between the groups by one method. What does not exist or is unbounded is null, and a warning says why.</summary>
public sealed record Contrast
{
    internal Contrast()
    {
    }

    /// <summary>What is compared.</summary>
    public Quantity Quantity { get; internal init; }

    /// <summary>How the test and the interval were found.</summary>
    public InferenceMethod Method { get; internal init; }

    /// <summary>The covariate values that it holds at, or null if it is not adjusted.</summary>
    public Profile? At { get; internal init; }

    /// <summary>The first group's value.</summary>
    public double? First { get; internal init; }

    /// <summary>The second group's value.</summary>
    public double? Second { get; internal init; }

    /// <summary>First − Second, or First / Second for a ratio.</summary>
    public double? Estimate { get; internal init; }

    /// <summary>The estimate's standard error, on the same scale.</summary>
    public double? StandardError { get; internal init; }

    /// <summary>The studentized statistic. A ratio's is on the log scale, and Klein's on the log-log scale.</summary>
    public double? Statistic { get; internal init; }

    /// <summary>The p-value.</summary>
    public double? PValue { get; internal init; }

    /// <summary>The interval's lower limit.</summary>
    public double? Lower { get; internal init; }

    /// <summary>The interval's upper limit.</summary>
    public double? Upper { get; internal init; }

    /// <summary>The resamples behind the test, or null if it is asymptotic.</summary>
    public Resampling? Resampling { get; internal init; }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Words.Name(Quantity, ' ')}{(At is null ? "" : $" at {At}")}, {Words.Name(Method, ' ')}: {Words.Number(Estimate)} ({Words.Interval(Lower, Upper)}), p {Words.PValue(PValue)}";
}

/// <summary>The resamples behind a test.</summary>
public sealed record Resampling
{
    internal Resampling()
    {
    }

    /// <summary>How many were drawn or enumerated.</summary>
    public int Resamples { get; internal init; }

    /// <summary>How many of them gave no statistic.</summary>
    public int Dropped { get; internal init; }

    /// <summary>Whether every assignment to the groups was enumerated.</summary>
    public bool Exact { get; internal init; }

    /// <summary>The standard error that random resampling adds to the p-value.</summary>
    public double? MonteCarloError { get; internal init; }

    /// <summary>Each permutation's studentized statistic, NaN where it was dropped. Empty for other methods.</summary>
    public ReadOnlyMemory<double> Statistics { get; internal init; }

    /// <inheritdoc/>
    public override string ToString() => $"{Words.Count(Resamples, "resample")}{(Exact ? ", exact" : "")}, {Words.Count(Dropped)} dropped";
}
