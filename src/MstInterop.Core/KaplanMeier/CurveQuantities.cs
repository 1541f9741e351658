namespace MstInterop.Core;

/// <summary>What a Kaplan-Meier curve gives of some targets, with each subject's influence on it.</summary>
internal sealed class CurveQuantities
{
    private readonly UncuredMean whole;
    private readonly UncuredMean? later;
    private readonly RestrictedMean? restricted;
    private readonly int beforeLandmark;

    /// <summary>The table must have an event of interest.</summary>
    public CurveQuantities(RiskTable table, Targets targets)
    {
        var sample = table.Sample;
        whole = new(table);
        restricted = targets.RestrictedTo is { } horizon ? new(table, horizon) : null;
        if (targets.Landmark is { } landmark && sample.LastOfInterest > landmark)
        {
            later = new(new(sample.Since(landmark)));
            beforeLandmark = sample.CountUpTo(landmark);
        }
    }

    /// <summary>NaN for what there is not.</summary>
    public double Value(QuantityKind kind) => kind switch
    {
        QuantityKind.Cure => whole.Cure,
        QuantityKind.Mst => whole.Mst,
        QuantityKind.EventShare => whole.Share,
        QuantityKind.Residual => later?.Mst ?? double.NaN,
        _ => restricted?.Value ?? double.NaN,
    };

    public void Read(Slot[] slots, Span<double> values)
    {
        for (var place = 0; place < slots.Length; place++)
        {
            values[place] = Value(slots[place].Kind);
        }
    }

    /// <summary>Null for what there is not.</summary>
    public double[]? Influence(QuantityKind kind) => kind switch
    {
        QuantityKind.Cure => whole.CureInfluence(),
        QuantityKind.Mst => whole.MstInfluence(),
        QuantityKind.EventShare => whole.ShareInfluence(),
        QuantityKind.Residual => later is { } mean ? [.. new double[beforeLandmark], .. mean.MstInfluence()] : null,
        _ => restricted?.Influence(),
    };
}
