using MstInterop.Core;
using MstInterop.Core.Simulation;

namespace MstInterop.Tests.Core;

/// <summary>Core answers bad input with a typed failure, never with an exception or a NaN.</summary>
public class FailureTests
{
    private static readonly TwoSamples Two = Trial.Of("1 2 4 8 9+", "2 3 5 9+ 9+").Samples;
    private static readonly Sample One = Two.First;
    private static readonly Fit Curve = KaplanMeier.Fit(One).Value;
    private static readonly Fit Model = LogisticCox.Fit(Generated.Of(1).Samples.First, ModelTerms.Both("a", "b")).Value;
    private static readonly Sample Weighted = Sampled(new() { Weights = [1, 2, 3, 1, 2] });
    private static readonly Sample Delayed = Sampled(new() { Entries = [0, 1, 0, 1, 0] });
    private static readonly SeveralSamples Single = SeveralSamples.Create([1, 2], [true, true], [0, 0]).Value;
    private static readonly Scenario Setting = PaperSettings.All[0];

    public static TheoryData<Failure?, string> BadData => new()
    {
        { Sample.Create([], []).Failure, "0 rows" },
        { Sample.Create([1, -1], [true, true]).Failure, "Row 2 of 'times' is -1" },
        { Sample.Create([1, 2], [true]).Failure, "'events' has 1 value" },
        { Sample.Create([1], [true], [[double.NaN]]).Failure, "'covariate 1' is NaN" },
        { SeveralSamples.Create([1, 2], [true, true], [0, 2]).Failure, "without gaps" },
        { TwoSamples.Create([1, 2], [true, true], [true, true]).Failure, "no subjects" },
        { TwoSamples.Of(One, Model.Sample).Failure, "the same covariates" },
        { Permutation.Test(Two, (_, _) => double.NaN, 99, default).Failure, "not a finite number" },
        { Bootstrap.OneSample(One, _ => double.NaN, new(99, default)).Failure, "not a finite number" },
        { Sample.Create([1], [true], null, new() { Weights = [0] }).Failure, "Every weight must be above 0" },
        { Sample.Create([1], [true], null, new() { Weights = [1, 1] }).Failure, "'weights' has 2 values" },
        { Sample.Create([1], [true], null, new() { Entries = [1] }).Failure, "Row 1 enters at 1" },
        { Sample.Create([1, 2], [true, true], null, new() { Entries = [0.5, -1] }).Failure, "Row 2 enters at -1" },
        { WithArm(Setting.First with { Latency = new(Family.Gamma, 0, 1) }), "'$.groups[0].latency.shape' and 'rate'" },
        { WithArm(Setting.First with { Latency = new(Family.Normal, 0, 1) }), "latency.distribution' must be one of" },
        { WithArm(Setting.First with { Censoring = new(Family.Uniform, -1, 1) }), "censoring.distribution" },
        { WithArm(Setting.First with { FollowUp = 0 }), "follow_up' must be above 0" },
        { WithArm(Setting.First with { Incidence = [double.NegativeInfinity] }), "cure' must be at least 0" },
        { GlobalTests.Run(Single, KaplanMeier.Estimator, new()).Failure, "one group only" },
        { (Setting with { Covariates = ["x"] }).Draw(default).Failure, "'$.groups[0].incidence' must be a list of 2" },
        { (Setting with { First = Setting.First with { Truncation = 1 } }).Truth().Failure, "truncation" },
    };

    public static TheoryData<Failure?, string> BadOptions =>
        new()
        {
            { Hypothesis.Create(95).Failure, "level" },
            { One.After(-1).Failure, "landmark" },
            { KaplanMeier.Fit(One).Value.RestrictedMean(0).Failure, "horizon" },
            { Curve.CurveAt().Value.UncuredQuantile(1).Failure, "between 0 and 1" },
            { Model.At(1).Failure, "2 values" },
            { Model.At(1, double.NaN).Failure, "finite" },
            {
                Model
                    .Estimate(
                        new()
                        {
                            Profiles =
                            [
                                [0, 0],
                            ],
                            RestrictedTo = 1,
                        })
                    .Failure,
                "no restricted mean"
            },
            { Curve.Estimate(new(), VariancePlan.Bootstrap(new(1, default))).Failure, "bootstrap resamples" },
            { LogisticCox.Fit(One, ModelTerms.Both("a")).Failure, "names 1 covariates, but there are 0" },
            { LogisticCox.Fit(Model.Sample, new(["a", "b"], [2], [])).Failure, "does not have" },
            { Permutation.Test(Two, (_, _) => 0, 0, default).Failure, "permutations" },
            {
                Permutation.Test(Two, (_, _) => 0, 9, default, Hypothesis.Create(nullValue: 1).Value).Failure,
                "studentized"
            },
            { Compare(new() { Quantities = [Quantity.UtilityDifference] }), "weights go together" },
            { Compare(new() { Targets = new() { RestrictedTo = 3 } }), "horizon go together" },
            { Contrasts.Compare(Two, Model.Estimator, new() { SmallSample = true }).Failure, "without covariates" },
            { Standardized(Curve, Model), "two fits of one estimator" },
            { Standardized(Curve, KaplanMeier.Fit(Weighted).Value), "two fits of one estimator" },
            { LogisticCox.Fit(Delayed, ModelTerms.Both())
                .Failure, "Cox's model has no delayed entry. Choose a Model." },
            {
                new ParametricModel(LatencyModel.Weibull) { Firth = true }.Maximise(Weighted)
                    .Failure,
                "no strength that suits weights"
            },
            { One.Until(9.5).Failure, "9.5 is beyond the end of follow-up, at 9. Choose an earlier Horizon" },
            { SmallSampleInterval.Draws(Two, 0, default).Failure, "draws" },
            { SmallSampleInterval.LateEvent(Weighted).Failure, "no weights or entry times" },
            { (Setting with { Sizes = (1, 5) }).Draw(default).Failure, "2 subjects" },
        };

    [Theory]
    [MemberData(nameof(BadData))]
    public void Bad_data_are_named(Failure? failure, string cause) => Is(FailureKind.InvalidData, cause, failure);

    [Theory]
    [MemberData(nameof(BadOptions))]
    public void A_bad_option_is_named(Failure? failure, string cause) => Is(FailureKind.InvalidOption, cause, failure);

    [Fact]
    public void A_comparison_says_which_group_has_no_estimate()
    {
        var failure = Compare(new() { Targets = new() { Landmark = 6 } });
        Is(FailureKind.NoEvents, "the last is at 5", failure);
        Assert.Equal(1, failure!.Group);
        Is(FailureKind.NoEvents, "no events", Sample.Create([1], [false]).Value.Until(1).Failure);
        Is(FailureKind.NoEvents, "No event comes by the horizon 0.5. Choose a later Horizon.", One.Until(0.5).Failure);
        Is(FailureKind.NoEvents, "no events", KaplanMeier.Fit(Sample.Create([1], [false]).Value).Failure);
    }

    [Fact]
    public void Each_front_end_words_a_remedy_and_the_users_text_stays_text()
    {
        var remedy = new Remedy($"Use {{small_sample}} or {{variance=sandwich}} on {Remedy.Literal("{rmst}")}.");
        Assert.Equal("Use SmallSample or Variance = Sandwich on {rmst}.", $"{remedy}");
        Assert.Equal(
            "Use small_sample: or variance:sandwich on {rmst}.",
            remedy.WordedBy(setting => $"{setting.Name}:{setting.Value}"));
    }

    private static Failure? Compare(ContrastPlan plan) => Contrasts.Compare(Two, KaplanMeier.Estimator, plan).Failure;

    private static Failure? WithArm(Arm arm) => (Setting with { First = arm }).Draw(default).Failure;

    private static Sample Sampled(Sampling sampling) =>
        Sample.Create([.. One.Times], [.. One.Events], null, sampling).Value;

    private static Failure? Standardized(Fit first, Fit second) =>
        new Standardization(first, second).Compare(new() { Permutations = 0 }).Failure;

    private static void Is(FailureKind kind, string cause, Failure? failure)
    {
        Assert.Equal(kind, failure?.Kind);
        Assert.Contains(cause, failure!.Message);
    }
}
