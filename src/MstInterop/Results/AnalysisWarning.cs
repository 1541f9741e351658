namespace MstInterop;

/// <summary>A reason to distrust a result, or the reason why part of it is missing.</summary>
public sealed record AnalysisWarning
{
    internal AnalysisWarning()
    {
    }

    /// <summary>A stable name, such as <c>no_plateau</c>.</summary>
    public string Code { get; internal init; } = "";

    /// <summary>What was seen, and what to do.</summary>
    public string Message { get; internal init; } = "";

    internal static AnalysisWarning Of(string code, string message) => new() { Code = code, Message = message };

    /// <inheritdoc/>
    public override string ToString() => $"{Code}: {Message}";
}
