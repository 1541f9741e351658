using System.Runtime.InteropServices;

namespace MstInterop.Core;

/// <summary>
/// Kaplan-Meier curves under weights from the logistic probability of each subject's group; see
/// <see cref="PropensityTarget"/>. The analytic variance and the bootstrap both allow for that being estimated.
/// Censoring must not depend on the covariates.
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

    /// <summary>Everyone's derivative of the log weight by the log odds of that sample.</summary>
    private readonly double[] slopes;

    private Propensity(TwoSamples samples, CureDesign design, PropensityModel model, PropensityTarget target)
        : base(samples.First, samples.Second)
    {
        this.design = design;
        this.model = model;
        Target = target;
        double[][] odds = [OtherOdds(model, 0), OtherOdds(model, 1)];
        double[] Signed(Func<double, int, double> of) =>
            [.. odds[0].Select(each => of(each, 0)), .. odds[1].Select(each => -of(each, 1))];
        residuals = Signed((each, _) => 1 - (1 / (1 + each)));
        slopes = Signed(SlopeAt);
        Chances =
            [.. odds[PlaceOf(0)].Select(each => 1 / (1 + each)), .. odds[PlaceOf(1)].Select(each => each / (1 + each))];
        double[][] weights = [Weights(model, 0), Weights(model, 1)];
        Weighted = samples.Weighted(
            ImmutableCollectionsMarshal.AsImmutableArray(weights[PlaceOf(0)]),
            ImmutableCollectionsMarshal.AsImmutableArray(weights[PlaceOf(1)]));
        Balance = [.. design.Terms.Names.Select((name, column) => TermBalance.Of(name, column, samples, Weighted))];
    }

    /// <summary>Whom the weights stand for.</summary>
    public PropensityTarget Target { get; }

    /// <summary>Each subject's probability of the first group: for that group's rows, and then the second's.</summary>
    public ImmutableArray<double> Chances { get; }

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
    public static Outcome<Propensity> Fit(
        TwoSamples samples, ImmutableArray<string> names, Execution? execution = null) =>
        FitFor(samples, names, PropensityTarget.All, execution);

    /// <summary>As <see cref="Fit"/>, with weights that stand for any target.</summary>
    /// <param name="samples">The groups, without weights, entry times or strata.</param>
    /// <param name="names">A name for each of their covariates. All enter the model.</param>
    /// <param name="target">Whom the weights stand for.</param>
    /// <param name="execution">For cancellation.</param>
    public static Outcome<Propensity> FitFor(
        TwoSamples samples,
        ImmutableArray<string> names,
        PropensityTarget target,
        Execution? execution = null)
    {
        var failure = Failure.UnlessOption(Enum.IsDefined(target), "The propensity's target is unknown.")
            ?? Failure.UnlessOption(
                samples.Pooled.Sampling is { CountsRows: true, Strata: [] },
                "A propensity takes no weights, entry times or strata.");
        if (failure is not null)
        {
            return failure;
        }

        var terms = new ModelTerms(names, [.. Enumerable.Range(0, names.Length)], []);
        return CureDesign.Of(samples.Pooled, terms, default).Bind<Propensity>(design =>
        {
            Sample[] everyone = [samples.Leading, samples.Trailing];
            var start = new double[terms.Count];
            var model = PropensityModel.Fit(design, everyone, null, start, execution?.Cancellation ?? default);
            return model is null || RunsAway(design, model)
                ? Separated(model, names)
                : new Propensity(samples, design, model, target);
        });
    }

    private protected override Outcome<Fit[]> Fits(Targets targets, VarianceMethod variance) =>
        Failure.UnlessOption(!targets.IsConditional, "A propensity stands for everyone, from time 0.")
            ?? Weighted.SeenFor(targets)
                .Bind(cut => KaplanMeier.Estimator.FitEach([cut.First, cut.Second], targets, Execution.Serial));

    /// <summary>
    /// To a subject's own w D, estimating the weights adds b'J⁻¹x (A − e), where b = Σ w D ∂(log w)/∂α.
    /// </summary>
    private protected override Linearised Linearise(Fit fit, int place, Targets targets, bool isRobust)
    {
        double[] Corrected(double[] own)
        {
            var ownSlopes = slopes.AsMemory(RowsOf(place));
            var slope = new double[design.Terms.Count];
            design.Project(
                Everyone[place],
                [.. own.Select((share, row) => share * ownSlopes.Span[row])],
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

        var curve = new CurveQuantities(new(fit.Sample), targets);
        var kinds = Linearised.KindsOf(fit.Sample);
        return new(
            Array.ConvertAll(kinds, curve.Value),
            Array.ConvertAll(kinds, kind => curve.Influence(kind) is { } own ? Corrected(own) : []));
    }

    private protected override Func<int[], double[]> NewReader(Fit[] fits, Targets targets, Execution execution) =>
        counts =>
        {
            var refit = PropensityModel.Fit(design, Everyone, counts, model.Coefficients, execution.Cancellation);
            var none = Linearised.None(Everyone[0]);
            double[] Of(int group)
            {
                var own = counts[RowsOf(PlaceOf(group))];
                var weights = Weights(refit, PlaceOf(group));
                int[] rows = [.. Enumerable.Range(0, own.Length).Where(row => own[row] > 0)];
                var sample = fits[group].Sample.Rows(rows);
                sample = sample.With(
                    [], sample.Sampling with { Weights = [.. rows.Select(row => own[row] * weights[row])] });
                return sample.CountOfInterest > 0
                    ? Array.ConvertAll(Linearised.KindsOf(sample), new CurveQuantities(new(sample), targets).Value)
                    : none;
            }

            return refit is null ? [.. none, .. none] : [.. Of(0), .. Of(1)];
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

    /// <summary>For each subject of one sample, the odds of the other group.</summary>
    private double[] OtherOdds(PropensityModel fitted, int place)
    {
        var odds = new double[Everyone[place].Count];
        design.Predict(Everyone[place], fitted.Coefficients, .., odds);
        foreach (ref var each in odds.AsSpan())
        {
            each = Math.Exp(Math.Clamp(place == 0 ? -each : each, -LargestLogOdds, LargestLogOdds));
        }

        return odds;
    }

    private double[] Weights(PropensityModel fitted, int place) => Array.ConvertAll(
        OtherOdds(fitted, place),
        odds => Target switch
        {
            PropensityTarget.All => 1 + odds,
            PropensityTarget.First => place == PlaceOf(0) ? 1 : odds,
            _ => odds / (1 + odds),
        });

    /// <summary>The derivative of a log weight by the log odds of the subject's own group.</summary>
    private double SlopeAt(double odds, int place) => Target switch
    {
        PropensityTarget.All => (1 / (1 + odds)) - 1,
        PropensityTarget.First => place == PlaceOf(0) ? 0 : -1,
        _ => -1 / (1 + odds),
    };
}
