namespace MstInterop.Core;

/// <summary>
/// What a Kaplan-Meier curve gives of <see cref="Linearised.Values"/>. The sample must have an event.
/// </summary>
internal sealed class CurveQuantities
{
    private readonly UncuredMean whole;
    private readonly UncuredMean? later;
    private readonly RestrictedMean? restricted;
    private readonly int beforeLandmark;

    public CurveQuantities(Sample sample, Targets targets)
    {
        var table = new RiskTable(sample);
        whole = new(table);
        restricted = targets.RestrictedTo is { } horizon ? new(table, horizon) : null;
        if (targets.Landmark is { } landmark && sample.LastEvent > landmark)
        {
            later = new(new(sample.Since(landmark)));
            beforeLandmark = sample.CountUpTo(landmark);
        }
    }

    public double[] Values => [whole.Cure, whole.Mst, later?.Mst ?? double.NaN, restricted?.Value ?? double.NaN];

    /// <summary>Each subject's influence on each value that there is.</summary>
    public IEnumerable<double[]?> Influences()
    {
        yield return whole.CureInfluence();
        yield return whole.MstInfluence();
        yield return later is { } mean ? [.. new double[beforeLandmark], .. mean.MstInfluence()] : null;
        yield return restricted?.Influence();
    }
}
