using System.ComponentModel;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace MstInterop;

/// <summary>
/// A result with a stored form of its own, which its <c>ToJson</c> writes and its <c>FromJson</c> reads.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract record StoredResult
{
    /// <summary>
    /// Stops <see cref="JsonSerializer"/>, which knows none of the stored form's fields and would skip them all.
    /// </summary>
    /// <exception cref="JsonException">Always.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    [JsonPropertyName("schema")]
    [SuppressMessage("Design", "CA1044", Justification = "It must not be written.")]
    public int StoredSchema
    {
        set => throw new JsonException($"This is the text of ToJson. Read it with {GetType().Name}.FromJson.");
    }
}
