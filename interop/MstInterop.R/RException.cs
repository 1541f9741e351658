namespace MstInterop.R;

/// <summary>R raised an error, or is not installed.</summary>
public sealed class RException : Exception
{
    /// <summary>A failure for a back end to throw.</summary>
    /// <param name="message">What went wrong.</param>
    /// <param name="isMissingSoftware">Whether the cure is to install something, which the message names.</param>
    public RException(string message, bool isMissingSoftware = false)
        : base(message) => IsMissingSoftware = isMissingSoftware;

    /// <summary>Whether R or one of its packages is missing. The message then says what to install.</summary>
    public bool IsMissingSoftware { get; }
}
