namespace MstInterop;

/// <summary>The options of <see cref="Mst.Predict"/>.</summary>
public sealed record PredictOptions
{
    private readonly Contents<double> times;

    /// <summary>If any, survival is predicted at these times, in place of the cure probability and the MST.</summary>
    public ImmutableArray<double> Times { get => times; init => times = value; }

    /// <summary>In place of those, the column of the new rows that holds a time for each. It gives no errors.</summary>
    public string? TimeColumn { get; init; }

    /// <summary>
    /// Whether to give standard errors and intervals. They need the data. Null means if those are given.
    /// </summary>
    public bool? StandardErrors { get; init; }

    /// <summary>How to find them. Null means as the result did, with its seed.</summary>
    public VarianceMethod? Variance { get; init; }

    /// <summary>The intervals' level. Null means the result's.</summary>
    public double? Level { get; init; }

    /// <summary>The most threads to use; null means all cores. It never changes a result.</summary>
    public int? Threads { get; init; }
}
