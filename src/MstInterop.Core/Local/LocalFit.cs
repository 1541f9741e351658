namespace MstInterop.Core;

/// <summary>One group's local estimates. A profile with no event near it has none.</summary>
internal sealed class LocalFit(LocalModel model, Sample sample) : Fit(model, sample)
{
    public override int ProfileLength => model.Names.Length;

    public override (double Subjects, double Events)? EffectiveCounts(params ImmutableArray<double> profile)
    {
        var near = Near(profile).Subjects;
        int[] events = [.. Enumerable.Range(0, near.Count).Where(row => near.Events[row])];
        return (near.EffectiveSize, near.Rows(events).EffectiveSize);
    }

    internal override IEnumerable<double[]?> Influences(QuantityLayout layout)
    {
        foreach (var slots in layout.Slots.GroupBy(slot => slot.Index))
        {
            var (near, rows) = Near(layout.Targets.Profiles[slots.Key]);
            var curve = near.EventCount > 0 ? new CurveQuantities(new(near), layout.Targets) : null;
            foreach (var own in slots.Select(slot => curve?.Influence(slot.Kind)))
            {
                var all = own is null ? null : new double[Sample.Count];
                for (var place = 0; place < own?.Length; place++)
                {
                    all![rows[place]] = own[place];
                }

                yield return all;
            }
        }
    }

    protected override Estimates Analytic(Targets targets, bool sandwich)
    {
        ProfileEstimates At(ImmutableArray<double> profile)
        {
            var near = Near(profile).Subjects;
            CureEstimates Of(Sample some) => some.EventCount > 0
                ? UncuredMean.Estimate(new(some))
                : new(Moment.Undetermined, Moment.Undetermined, double.NaN);
            return new(Of(near), targets.Landmark is { } landmark ? Of(near.Since(landmark)).Mst : null);
        }

        return new() { Profiles = ImmutableArray.CreateRange(targets.Profiles, At) };
    }

    protected override CureCurve? CurveOf(ImmutableArray<double> profile) =>
        KaplanMeier.Fit(Near(profile).Subjects) is { Succeeded: true } fit ? fit.Value.Curve() : null;

    /// <summary>The subjects with a weight above 0, and their rows.</summary>
    private (Sample Subjects, int[] Rows) Near(ImmutableArray<double> profile)
    {
        var weights = model.WeightsAt(Sample, profile);
        int[] rows = [.. Enumerable.Range(0, weights.Length).Where(row => weights[row] > 0)];
        var sampling = new Sampling { Weights = [.. weights], Entries = Sample.Sampling.Entries };
        return (Sample.With([], sampling).Rows(rows), rows);
    }
}
