namespace MstInterop.Reports;

/// <summary>How to show a result. Nothing in it changes a number.</summary>
public sealed record ReportOptions
{
    /// <summary>The unit to name with the times, such as <c>days</c>.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>The endpoint's name for the title and the curves' axes, such as <c>Relapse-free survival</c>.</summary>
    public string? Endpoint { get; init; }

    /// <summary>Where the curves' time axes end. Null means the end of follow-up.</summary>
    public double? TimeEnd { get; init; }

    /// <summary>The step between their ticks, at which the numbers at risk stand. Null chooses a round one.</summary>
    public double? TimeStep { get; init; }

    /// <summary>
    /// The command or call that gives the result, for the page. An analysis of a file writes its own if this is null.
    /// </summary>
    public string? Command { get; init; }

    /// <summary>Whether the text has every table of the page, and not only the main one.</summary>
    public bool Details { get; init; }

    /// <summary>Whether the JSON has curves and residuals.</summary>
    public bool Curves { get; init; }

    /// <summary>Whether the JSON of an analysis has its answer in words, as <c>answer</c>.</summary>
    public bool Words { get; init; }

    /// <summary>Refuses an axis that cannot be drawn.</summary>
    /// <exception cref="MstException">Its end or its step is not a finite number above 0.</exception>
    public void Validate() => Refusal.Require(
        new[] { TimeEnd, TimeStep }.All(time => time is null or (> 0 and < 1e100)),
        "The time axis's end and step must be above 0.",
        "Correct {time_end} or {time_step}.");
}
