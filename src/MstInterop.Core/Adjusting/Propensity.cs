using System.Runtime.InteropServices;

namespace MstInterop.Core;

/// <summary>
/// Kaplan-Meier curves under inverse-probability weights. With e the logistic probability of being in the first group,
/// its subjects weigh 1 / e and the others 1 / (1 − e). The analytic variance and the bootstrap both allow for e being
/// estimated. Censoring must not depend on the covariates.
/// </summary>
public sealed class Propensity : Adjustment
{
    /// <summary>A last step that still moves some subject's log odds by this much is on its way to infinity.</summary>
    private const double Runaway = 0.1;
    private const double LargestLogOdds = 100;

    private readonly CureDesign design;
    private readonly PropensityModel model;

    /// <summary>Everyone's A − e, where A is 1 in the first sample of <see cref="Adjustment.Everyone"/>.</summary>
    private readonly double[] residuals;

    private Propensity(TwoSamples samples, CureDesign design, PropensityModel model)
        : base(samples.First, samples.Second)
    {
        this.design = design;
        this.model = model;
        double[][] weights = [Weights(model, 0), Weights(model, 1)];
        residuals =
            [.. weights[0].Select(weight => 1 - (1 / weight)), .. weights[1].Select(weight => (1 / weight) - 1)];
        Weighted = samples.Weighted(
            ImmutableCollectionsMarshal.AsImmutableArray(weights[PlaceOf(0)]),
            ImmutableCollectionsMarshal.AsImmutableArray(weights[PlaceOf(1)]));
        Balance = [.. design.Terms.Names.Select((name, column) => TermBalance.Of(name, column, samples, Weighted))];
    }

    /// <summary>The groups under their weights, and without covariates.</summary>
    public TwoSamples Weighted { get; }

    /// <summary>How far the groups differ in each covariate, before and after weighting.</summary>
    public ImmutableArray<TermBalance> Balance { get; }

    /// <summary>
    /// Fits the weights. It fails with a degenerate covariate, or where covariates separate the groups.
    /// </summary>
    /// <param name="samples">The groups, without weights, entry times or strata.</param>
    /// <param name="names">A name for each of their covariates. All enter the model.</param>
    /// <param name="execution">For cancellation.</param>
    public static Outcome<Propensity> Fit(TwoSamples samples, ImmutableArray<string> names, Execution? execution = null)
    {
        if (samples.Pooled.Sampling != Sampling.Plain)
        {
            return new Failure(FailureKind.InvalidOption, "A propensity takes no weights, entry times or strata.");
        }

        var terms = new ModelTerms(names, [.. Enumerable.Range(0, names.Length)], []);
        return CureDesign.Of(samples.Pooled, terms, default).Bind<Propensity>(design =>
        {
            Sample[] everyone = [samples.Leading, samples.Trailing];
            var start = new double[terms.Count];
            var model = PropensityModel.Fit(design, everyone, null, start, execution?.Cancellation ?? default);
            return model is null || RunsAway(design, model)
                ? Separated(model, names)
                : new Propensity(samples, design, model);
        });
    }

    private protected override Outcome<Fit[]> Fits(Targets targets, VarianceMethod variance) =>
        Failure.UnlessOption(!targets.IsConditional, "A propensity stands for everyone, from time 0.")
            ?? Weighted.SeenFor(targets)
                .Bind(cut => KaplanMeier.Estimator.FitEach([cut.First, cut.Second], targets, Execution.Serial));

    /// <summary>
    /// To a subject's own w D, estimating the weights adds b'J⁻¹x (A − e), where b = Σ D ∂w/∂α = −Σ w D (A − e) x.
    /// </summary>
    private protected override Linearised Linearise(Fit fit, int place, Targets targets, bool isRobust)
    {
        double[] Corrected(double[] own)
        {
            var ownResiduals = residuals.AsMemory(RowsOf(place));
            var slope = new double[design.Terms.Count];
            design.Project(
                Everyone[place],
                [.. own.Select((share, row) => -share * ownResiduals.Span[row])],
                ..,
                slope);
            model.Information.Solve(slope);
            var influence = new double[Count];
            design.Predict(Everyone[0], slope, .., influence.AsSpan(RowsOf(0)));
            design.Predict(Everyone[1], slope, .., influence.AsSpan(RowsOf(1)));
            var start = RowsOf(place).Start.Value;
            for (var i = 0; i < influence.Length; i++)
            {
                influence[i] = (influence[i] * residuals[i]) + ((uint)(i - start) < own.Length ? own[i - start] : 0);
            }

            return influence;
        }

        var curve = new CurveQuantities(fit.Sample, targets);
        return new(curve.Values, [.. curve.Influences().Select(own => own is null ? [] : Corrected(own))]);
    }

    private protected override Func<int[], double[]> NewReader(Fit[] fits, Targets targets, Execution execution) =>
        counts =>
        {
            var refit = PropensityModel.Fit(design, Everyone, counts, model.Coefficients, execution.Cancellation);
            double[] Of(int group)
            {
                var own = counts[RowsOf(PlaceOf(group))];
                var weights = Weights(refit, PlaceOf(group));
                int[] rows = [.. Enumerable.Range(0, own.Length).Where(row => own[row] > 0)];
                var sampling = new Sampling { Weights = [.. rows.Select(row => own[row] * weights[row])] };
                var sample = fits[group].Sample.Rows(rows).With([], sampling);
                return sample.EventCount > 0 ? new CurveQuantities(sample, targets).Values : Linearised.None;
            }

            return refit is null ? [.. Linearised.None, .. Linearised.None] : [.. Of(0), .. Of(1)];
        };

    private static bool RunsAway(CureDesign design, PropensityModel model)
    {
        var moves = new double[design.Sample.Count];
        design.Predict(design.Sample, model.LastStep, .., moves);
        return moves.Max() > Runaway || moves.Min() < -Runaway;
    }

    private static Failure Separated(PropensityModel? model, ImmutableArray<string> names)
    {
        var worst = model?.LastStep.Skip(1).Zip(names).MaxBy(pair => Math.Abs(pair.First)).Second;
        return new(
            FailureKind.NotConverged,
            $"The groups do not overlap: by {(worst is null ? "their covariates" : Words.Quote(worst))}, some subjects "
                + "could only have been in their own group, and no weight can stand in for them.",
            new("Leave out those subjects or that covariate, or merge rare levels."));
    }

    private double[] Weights(PropensityModel fitted, int place)
    {
        var weights = new double[Everyone[place].Count];
        design.Predict(Everyone[place], fitted.Coefficients, .., weights);
        foreach (ref var weight in weights.AsSpan())
        {
            weight = 1 + Math.Exp(Math.Min(place == 0 ? -weight : weight, LargestLogOdds));
        }

        return weights;
    }
}
