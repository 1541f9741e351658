namespace MstInterop;

/// <summary>The evidence that a group was followed long enough to tell the cured from the uncured.</summary>
public sealed record Diagnostics
{
    /// <summary>The share of subjects who were censored.</summary>
    public double CensoredShare { get; init; }

    /// <summary>The time of the last event.</summary>
    public double LastEvent { get; init; }

    /// <summary>The number of subjects censored after the last event.</summary>
    public int Plateau { get; init; }

    /// <summary>The time from the last event to the end of follow-up.</summary>
    public double PlateauLength { get; init; }

    /// <summary>The Maller-Zhou statistic. Above 0.05 it speaks against the follow-up; below, it says little.</summary>
    public double MallerZhou { get; init; }

    /// <summary>The median follow-up, by reverse Kaplan-Meier. Null in a result that was stored without it.</summary>
    public double? MedianFollowUp { get; init; }

    /// <summary>The verdict on follow-up, from parametric fits. Null in a result that was stored without it.</summary>
    public FollowUpSupport? FollowUp { get; init; }

    /// <summary>The family with the best AIC among those fits.</summary>
    public string? FollowUpModel { get; init; }

    /// <summary>
    /// By those fits, the uncured who are left at the last time, over all who are left. Null if no cure is seen.
    /// </summary>
    public double? RemainingUncured { get; init; }

    /// <summary>The last event's effect on the mean time that is reported, where that is not the plain MST.</summary>
    public TailCheck? Tail { get; init; }

    /// <summary>The cure fraction with the last event censored, or null if there is no other event.</summary>
    public double? CureWithoutLastEvent { get; init; }

    /// <summary>The MST with the last event censored, or null if there is no other event.</summary>
    public double? MstWithoutLastEvent { get; init; }

    /// <summary>
    /// Whether censoring the last event moves the reported mean time by more than its standard error, or leaves none.
    /// </summary>
    public bool IsTailSensitive { get; init; }

    /// <summary>Whether the follow-up is supported. A result stored without that verdict goes by Maller-Zhou.</summary>
    public bool HasSufficientFollowUp =>
        FollowUp is null ? Plateau > 0 && MallerZhou < 0.05 : FollowUp == FollowUpSupport.Supported;

    /// <summary>The verdict on follow-up, in plain words.</summary>
    public string FollowUpVerdict => this switch
    {
        { HasSufficientFollowUp: true } => "looks long enough",
        { Plateau: 0 } => "no plateau",
        { FollowUp: FollowUpSupport.NoCureSeen } => "no cure seen",
        _ => "may be too short",
    };

    /// <summary>The verdict on the last event's influence, in plain words.</summary>
    public string TailVerdict => IsTailSensitive ? "rests on the last event" : "stable";

    /// <inheritdoc/>
    public override string ToString() => $"{FollowUpVerdict}; {TailVerdict}";
}
