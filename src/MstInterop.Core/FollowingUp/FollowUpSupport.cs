namespace MstInterop;

/// <summary>Whether a group was followed long enough to read its plateau as a cure fraction.</summary>
public enum FollowUpSupport
{
    /// <summary>The laws that fit leave hardly any of the uncured still to have their event. It is no proof.</summary>
    Supported,

    /// <summary>Some may be cured, but many who are counted as cured may still have the event.</summary>
    Doubtful,

    /// <summary>A law in which everyone has the event fits best.</summary>
    NoCureSeen,
}
