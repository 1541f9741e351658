using System.Text.Json.Serialization;

namespace MstInterop;

/// <summary>The resamples behind a test.</summary>
public sealed record Resampling
{
    private readonly Detail<ReadOnlyMemory<double>> statistics;

    /// <summary>How many were drawn or enumerated.</summary>
    public int Resamples { get; init; }

    /// <summary>How many of them gave no statistic.</summary>
    public int Dropped { get; init; }

    /// <summary>Whether every assignment to the groups was enumerated.</summary>
    public bool Exact { get; init; }

    /// <summary>The standard error that random resampling adds to the p-value.</summary>
    public double? MonteCarloError { get; init; }

    /// <summary>
    /// The statistic of each permutation or bootstrap resample, NaN where it was dropped. Empty for other methods and
    /// in a stored result, and not part of equality.
    /// </summary>
    [JsonConverter(typeof(StatisticsConverter))]
    public ReadOnlyMemory<double> Statistics { get => statistics.Value; init => statistics = new(value); }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Words.Count(Resamples, "resample")}{(Exact ? ", exact" : "")}, {Words.Count(Dropped)} dropped";
}
