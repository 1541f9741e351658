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

    internal override void ReadValues(QuantityLayout layout, Span<double> values) =>
        Linearised(layout).Select(each => each.Value).ToArray().CopyTo(values);

    internal override IEnumerable<double[]?> Influences(QuantityLayout layout) => Linearised(layout).Select(each =>
    {
        var all = each.Influence is null ? null : new double[Sample.Count];
        for (var place = 0; place < each.Influence?.Length; place++)
        {
            all![each.Rows[place]] = each.Influence[place];
        }

        return all;
    });

    protected override Estimates Analytic(Targets targets, bool sandwich)
    {
        var layout = new QuantityLayout(this, targets);
        var (values, covariances) = (new double[layout.Slots.Length], new double[layout.Pairs.Length]);
        var pairs = layout.Pairs.Index().ToLookup(pair => pair.Item.Second, pair => (pair.Index, pair.Item.First));
        double[]? before = null;
        foreach (var (place, (value, influence, _)) in Linearised(layout).Index())
        {
            // A quantity is paired with itself, and an MST also with the cure fraction just before it.
            foreach (var (pair, first) in pairs[place])
            {
                var other = first == place ? influence : before;
                covariances[pair] = influence is null ? double.NaN : Numerics.Dot(influence, other);
            }

            (values[place], before) = (value, influence);
        }

        return layout.Assemble(values, covariances);
    }

    protected override CureCurve? CurveOf(ImmutableArray<double> profile) =>
        KaplanMeier.Fit(Near(profile).Subjects) is { Succeeded: true } fit ? fit.Value.Curve() : null;

    /// <summary>Each quantity, with the influences of the subjects near its profile, and their rows.</summary>
    private IEnumerable<(double Value, double[]? Influence, int[] Rows)> Linearised(QuantityLayout layout)
    {
        var (profile, near, rows, curve) = (-1, Sample, Array.Empty<int>(), default(CurveQuantities));
        CurveQuantities? Of(Sample some, Targets targets) => some.EventCount > 0 ? new(new(some), targets) : null;
        foreach (var slot in layout.Slots)
        {
            if (slot.Index != profile)
            {
                (profile, (near, rows)) = (slot.Index, Near(layout.Targets.Profiles[slot.Index]));
                curve = Of(near, layout.Targets);
            }

            // Survival at a time is what cure would be with that horizon.
            var (own, kind) = slot.Kind == QuantityKind.Survival
                ? (Of(near.CensoredAfter(slot.Time), new()), QuantityKind.Cure)
                : (curve, slot.Kind);
            yield return (own?.Value(kind) ?? (curve is null ? double.NaN : 1), own?.Influence(kind), rows);
        }
    }

    /// <summary>The subjects with a weight above 0, and their rows.</summary>
    private (Sample Subjects, int[] Rows) Near(ImmutableArray<double> profile)
    {
        var weights = model.WeightsAt(Sample, profile);
        int[] rows = [.. Enumerable.Range(0, weights.Length).Where(row => weights[row] > 0)];
        var sampling = new Sampling { Weights = [.. weights], Entries = Sample.Sampling.Entries };
        return (Sample.With([], sampling).Rows(rows), rows);
    }
}
