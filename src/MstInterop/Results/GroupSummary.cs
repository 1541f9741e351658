
namespace MstInterop;

/// <summary>
/// One group's Kaplan-Meier summary. It uses every subject up to any horizon, and no covariate. It ignores a
/// landmark, unless entry is delayed.
/// </summary>
public sealed record GroupSummary
{
    private readonly Detail<Lazy<ImmutableArray<CurvePoint>>?> curve;
    private readonly Detail<int?> lateEvents;

    /// <summary>The group's label.</summary>
    public string Label { get; init; } = "";

    /// <summary>The number of subjects.</summary>
    public int Count { get; init; }

    /// <summary>The number of events, without any competing ones.</summary>
    public int Events { get; init; }

    /// <summary>The number of competing events, if the options name any kind.</summary>
    public int? CompetingEvents { get; init; }

    /// <summary>The number of clusters that its subjects are in, if there are any.</summary>
    public int? Clusters { get; init; }

    /// <summary>
    /// Under weights, Kish's effective number of subjects. The counts are not weighted; the estimates are.
    /// </summary>
    public double? EffectiveSize { get; init; }

    /// <summary>What its numbers mean.</summary>
    public Estimand Estimand { get; init; } = new();

    /// <summary>The cure fraction, with a log-log interval.</summary>
    public Estimate Cure { get; init; } = Estimate.None;

    /// <summary>Beside competing events, the share with an event of interest. The MST is then theirs.</summary>
    public Estimate? EventShare { get; init; }

    /// <summary>The mean survival time of the uncured.</summary>
    public Estimate Mst { get; init; } = Estimate.None;

    /// <summary>The median time of the uncured. Only a comparison has it, unless it was stored without.</summary>
    public double? MedianTime { get; init; }

    /// <summary>The MST with an interval that allows for an unseen tail, if the options ask for that.</summary>
    public Estimate? SmallSampleMst { get; init; }

    /// <summary>Whether the group's follow-up supports these estimates.</summary>
    public Diagnostics Diagnostics { get; init; } = new();

    /// <summary>
    /// The Kaplan-Meier curve at each distinct time, event or not. It is computed on first use, and is empty in a
    /// result that was stored without curves.
    /// </summary>
    public ImmutableArray<CurvePoint> Curve { get => curve.Value?.Value ?? []; init => curve = new(new(value)); }

    /// <summary>The late events that its warning on follow-up is to name, if any.</summary>
    internal int? LateEvents { get => lateEvents.Value; init => lateEvents = new(value); }

    internal Func<ImmutableArray<CurvePoint>> LazyCurve { init => curve = new(new(value)); }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Label}: n {Count}, events {Events}, {Estimand.Share()} {Cure}, "
        + (EventShare is null ? "" : $"{Estimand.Label(Quantity.EventShareDifference)} {EventShare}, ")
        + $"{Estimand.Mean()} {Mst}";
}
