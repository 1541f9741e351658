namespace MstInterop;

/// <summary>A reason to distrust a result, or the reason why part of it is missing.</summary>
public sealed record AnalysisWarning
{
    private readonly Detail<string?> message;
    private readonly Contents<Setting> changes;

    /// <summary>An empty warning, for an initialiser or a serializer to fill.</summary>
    public AnalysisWarning()
    {
    }

    /// <summary>A warning.</summary>
    /// <param name="code">Its stable name.</param>
    /// <param name="seen">What was seen.</param>
    /// <param name="remedy">What to do, as the template of a <see cref="MstInterop.Remedy"/>.</param>
    public AnalysisWarning(string code, string seen, string? remedy)
    {
        Code = code;
        Seen = seen;
        Remedy = remedy is null ? null : new(remedy);
    }

    /// <summary>A stable name, such as <c>no_plateau</c>.</summary>
    public string Code { get; init; } = "";

    /// <summary>What was seen.</summary>
    public string Seen { get; init; } = "";

    /// <summary>What to do, if anything.</summary>
    public Remedy? Remedy { get; init; }

    /// <summary>
    /// The remedy as a change of settings that the analysis allows, for <see cref="OptionChanges.With"/>. It is empty
    /// if the remedy is about the data, or needs a choice that only the user can make.
    /// </summary>
    public ImmutableArray<Setting> Changes { get => changes; init => changes = value; }

    /// <summary>What was seen, and what to do. Settings are named as in C#, unless a front end worded it.</summary>
    public string Message
    {
        get => message.Value ?? Remedy?.After(Seen, Setting.InCSharp) ?? Seen;
        init => message = new(value);
    }

    /// <summary>The same warning, with the settings in its message named as a front end names them.</summary>
    /// <param name="naming">Spells a setting.</param>
    public AnalysisWarning WordedBy(Func<Setting, string> naming) =>
        Remedy is null ? this : this with { Message = Remedy.After(Seen, naming) };

    /// <inheritdoc/>
    public override string ToString() => $"{Code}: {Message}";
}
