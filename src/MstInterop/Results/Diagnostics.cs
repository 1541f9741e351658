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

    /// <summary>
    /// The Maller-Zhou statistic. Values below 0.05 support sufficient follow-up; it is a diagnostic, not a proof.
    /// </summary>
    public double MallerZhou { get; init; }

    /// <summary>The cure fraction with the last event censored, or null if there is no other event.</summary>
    public double? CureWithoutLastEvent { get; init; }

    /// <summary>The MST with the last event censored, or null if there is no other event.</summary>
    public double? MstWithoutLastEvent { get; init; }

    /// <summary>
    /// Whether censoring the last event moves the MST by more than one standard error, or leaves no event.
    /// </summary>
    public bool IsTailSensitive { get; init; }

    /// <summary>Whether there is a plateau and the Maller-Zhou statistic is below 0.05.</summary>
    public bool HasSufficientFollowUp => Plateau > 0 && MallerZhou < 0.05;

    /// <summary>The verdict on follow-up, in plain words.</summary>
    public string FollowUpVerdict => this switch
    {
        { Plateau: 0 } => "no plateau",
        { HasSufficientFollowUp: true } => "looks long enough",
        _ => "may be too short",
    };

    /// <summary>The verdict on the last event's influence, in plain words.</summary>
    public string TailVerdict => IsTailSensitive ? "rests on the last event" : "stable";

    /// <inheritdoc/>
    public override string ToString() => $"{FollowUpVerdict}; {TailVerdict}";
}
