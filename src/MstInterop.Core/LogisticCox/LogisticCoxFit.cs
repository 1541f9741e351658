namespace MstInterop.Core;

/// <summary>
/// The logistic-Cox model of one group. It takes over the rows and the solution of a solver that is then discarded,
/// and never changes them.
/// </summary>
internal sealed class LogisticCoxFit(
    Estimator estimator,
    CureDesign design,
    WeightedRows rows,
    Solution solution,
    double logLikelihood) : Fit(estimator, design.Sample)
{
    public CureDesign Design => design;

    public WeightedRows Rows => rows;

    public Solution Solution => solution;

    public SubjectTerms[] Subjects => field ??= SubjectTerms.Of(this);

    public override ImmutableArray<Term> Terms => field.IsDefault ? field = design.Terms.All(design.Incidence) : field;

    public override double? LogLikelihood => logLikelihood;

    public override bool IsAtBoundary => solution.IsAtBoundary;

    public override int ProfileLength => design.Terms.Names.Length;

    public override bool KeepsRefits => Kept is not null;

    /// <summary>The refits that <see cref="Keep"/> ran, if any.</summary>
    private KeptRefits? Kept { get; init; }

    public override ImmutableArray<HazardsTest> TestHazards()
    {
        var hazards = new ProportionalHazards(this);
        return [.. Enumerable.Range(design.Terms.FirstLatency, design.Terms.Latency.Length).Select(hazards.Test)];
    }

    public QuantityReader NewReader(Targets targets) => new(design, targets, solution.Kernel, rows.TimeCapacity);

    internal override void ReadValues(QuantityLayout layout, Span<double> values) =>
        NewReader(layout.Targets).Read(solution, layout.Slots, values);

    internal override IEnumerable<double[]?> Influences(QuantityLayout layout) =>
        new AnalyticVariance(this, layout.Targets, sandwich: false).Influences(layout.Slots);

    internal override Func<ResampleReader> ResampleReaders(
        QuantityLayout layout,
        BootstrapPlan plan,
        Execution execution)
    {
        var refits = new Refits(this, execution);
        var draws = new BootstrapDraws(Sample, plan.Scheme, plan.Seed);
        return () =>
        {
            var refit = Kept?.Plan == plan ? Kept.Refit : refits.NewRefitter(draws);
            var reader = NewReader(layout.Targets);
            return (index, values) =>
            {
                if (refit(index) is not { } refitted)
                {
                    values.Fill(double.NaN);
                    return false;
                }

                reader.Read(refitted, layout.Slots, values);
                return refitted.IsAtBoundary;
            };
        };
    }

    internal override Mixture AsMixture(Targets targets) => new CoxMixture(this, solution, targets);

    internal override Func<int[], Mixture?> NewMixtureRefitter(Targets targets, Execution execution)
    {
        var refits = new Refits(this, execution);
        var solver = new NewtonSolver(design, execution);
        return counts => refits.Refit(solver, counts) is { } refit ? new CoxMixture(this, refit, targets) : null;
    }

    internal override Fit Keep(BootstrapPlan plan, Execution execution) =>
        new LogisticCoxFit(Estimator, design, rows, solution, logLikelihood)
        {
            Kept = KeptRefits.Of(this, plan, execution),
        };

    protected override Estimates Analytic(Targets targets, bool sandwich) =>
        new AnalyticVariance(this, targets, sandwich).Estimates();

    protected override CureCurve? CurveOf(ImmutableArray<double> profile)
    {
        var reader = NewReader(new() { Profiles = [profile] });
        var cure = reader.Read(solution, new(QuantityKind.Cure, 0));
        if (double.IsNaN(cure + reader.Read(solution, new(QuantityKind.Mst, 0))))
        {
            return null;
        }

        var risk = reader.Risk(solution, 0);
        (double, double) Step(int k) => (solution.EventTimes[k], Math.Exp(-risk * solution.Point.HazardBefore[k + 1]));
        return new(cure, Enumerable.Range(0, solution.TimeCount).Select(Step));
    }
}
