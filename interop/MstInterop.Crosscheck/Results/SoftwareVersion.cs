namespace MstInterop;

/// <summary>The version of R, or of one of its packages.</summary>
/// <param name="Name"><c>R</c>, or the package.</param>
/// <param name="Version">Its version, as R writes it.</param>
public sealed record SoftwareVersion(string Name, string Version)
{
    /// <inheritdoc/>
    public override string ToString() => $"{Name} {Version}";
}
