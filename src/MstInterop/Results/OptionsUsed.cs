namespace MstInterop;

/// <summary>A result's options as its field. The number of threads changes no result, so equality ignores it.</summary>
internal readonly record struct OptionsUsed<T>(T Value)
    where T : AnalysisOptions
{
    public bool Equals(OptionsUsed<T> other) => Value with { Threads = null } == other.Value with { Threads = null };

    public override int GetHashCode() => (Value with { Threads = null }).GetHashCode();
}
