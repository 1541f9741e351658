namespace MstInterop.Core;

/// <summary>The accelerated failure time model of one group. A profile stretches its law by exp(β'z).</summary>
internal sealed class AftFit(Estimator estimator, AftRows rows, AftSolution solution)
    : Fit(estimator, rows.Design.Sample)
{
    public int Steps => solution.Steps;

    public override ImmutableArray<Term> Terms =>
    [
        .. Design.Terms.OfIncidence(Design.Incidence),
        .. Design.Terms.OfLatency.Select(term => term with { Scale = "log time of the uncured" }),
    ];

    public override int ProfileLength => Design.Terms.Names.Length;

    private CureDesign Design => rows.Design;

    public override double? UncuredBeyondFollowUp(params ImmutableArray<double> profile) =>
        solution.Law.Between(Sample.Times[^1] / At(solution, profile).Scale, double.PositiveInfinity).Share;

    internal override double SurvivalAt(ImmutableArray<double> profile, double time) =>
        Read(solution, QuantityKind.Cure, profile, new() { Horizon = time });

    internal override void ReadValues(QuantityLayout layout, Span<double> values) => Read(solution, layout, values);

    internal override Func<ResampleReader> ResampleReaders(
        QuantityLayout layout,
        BootstrapPlan plan,
        Execution execution)
    {
        var draws = new BootstrapDraws(Sample, plan.Scheme, plan.Seed);
        return () =>
        {
            var solver = new AftSolver(rows, execution.Cancellation);
            return (index, values) =>
            {
                values.Fill(double.NaN);
                if (solver.Solve(draws.Counts(index), solution) is { Succeeded: true } refit)
                {
                    Read(refit.Value, layout, values);
                }

                return false;
            };
        };
    }

    /// <summary>Only the bootstrap gives variances.</summary>
    protected override Estimates Analytic(Targets targets, bool sandwich)
    {
        var layout = new QuantityLayout(this, targets);
        var values = new double[layout.Slots.Length];
        ReadValues(layout, values);
        return layout.Assemble(values, Array.ConvertAll(layout.Pairs, _ => double.NaN));
    }

    protected override CureCurve CurveOf(ImmutableArray<double> profile)
    {
        var (uncured, scale) = At(solution, profile);
        return new(1 - uncured, solution.Law.Steps.Select(step => (scale * step.Time, step.Survival)));
    }

    private (double Uncured, double Scale) At(AftSolution fitted, ImmutableArray<double> profile)
    {
        var (terms, first) = (Design.Standardize(profile), rows.FirstLatency);
        var odds = Design.Incidence.LogOdds(Numerics.Dot(terms.AsSpan(..first), fitted.Coefficients)).Value;
        return (Numerics.Expit(odds), Math.Exp(Numerics.Dot(terms.AsSpan(first), fitted.Coefficients.AsSpan(first))));
    }

    private void Read(AftSolution fitted, QuantityLayout layout, Span<double> values)
    {
        foreach (var (place, slot) in layout.Slots.Index())
        {
            values[place] = slot.Kind switch
            {
                QuantityKind.Coefficient => Numerics.Dot(Design.OriginalScale(slot.Index), fitted.Coefficients),
                QuantityKind.Survival =>
                    Read(fitted, QuantityKind.Cure, layout.Targets.Profiles[slot.Index], new() { Horizon = slot.Time }),
                _ => Read(fitted, slot.Kind, layout.Targets.Profiles[slot.Index], layout.Targets),
            };
        }
    }

    private double Read(AftSolution fitted, QuantityKind kind, ImmutableArray<double> profile, Targets targets)
    {
        var (uncured, scale) = At(fitted, profile);
        var from = kind == QuantityKind.Residual ? targets.Landmark!.Value : 0;
        var (share, mean) = fitted.Law.Between(from / scale, (targets.Horizon ?? double.PositiveInfinity) / scale);
        return kind == QuantityKind.Cure ? 1 - (uncured * share) : (scale * mean) - from;
    }
}
