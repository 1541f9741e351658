namespace MstInterop;

/// <summary>How far from a profile a subject still counts in a local estimate.</summary>
/// <param name="Covariate">A numeric covariate's name.</param>
/// <param name="HalfWidth">The distance at which a subject's weight reaches 0, in that covariate's unit.</param>
public readonly record struct Bandwidth(string Covariate, double HalfWidth)
{
    /// <inheritdoc/>
    public override string ToString() => $"{Words.Number(HalfWidth)} in {Covariate}";
}
