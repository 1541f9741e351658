using MstInterop.Core;
using MstInterop.Core.Simulation;
using MstInterop.R;
using MstInterop.Reports;
using MstInterop.Studies;
using MstInterop.Tables;

namespace MstInterop.Tests.Facade;

/// <summary>The verdict on follow-up, and what guards a result against a short one.</summary>
public class FollowUpTests : Scratch
{
    private static readonly CompareOptions Quick = new() { Permutations = 0 };

    private static SurvivalData Recurrence => SurvivalTable.Read(Colon, new() { Covariates = ["age", "nodes"] });

    [SkippableTheory]
    [InlineData("with(survival::flchain, list(futime, death, sex))")]
    [InlineData("with(survival::lung, list(time, status - 1, sex))")]
    [InlineData("with(survival::mgus2, list(futime, death, sex))")]
    public void Deaths_from_any_cause_are_no_cure(string columns)
    {
        var result = Mst.Compare(FromR(columns), Quick);
        Assert.Equal(2, result.Warnings.Count(warning => warning.Code == "short_follow_up"));
        Assert.NotEmpty(result.Sensitivity);
        Assert.StartsWith("No cure is seen", result.ToText().Split("\n\n")[1]);
        Assert.DoesNotContain("are cured", result.ToText().Replace('\n', ' '));
    }

    [SkippableFact]
    public void The_breast_data_are_supported()
    {
        var result = Mst.Compare(SurvivalTable.Read(Needs.PaperData("wang2005_breast.csv")), Quick);
        Assert.All(result.Groups, group => Assert.Equal(FollowUpSupport.Supported, group.Diagnostics.FollowUp));
        Assert.Empty(result.Sensitivity);
        Assert.Contains("are cured", result.ToText());
    }

    [Theory]
    [InlineData(0.85, false)]
    [InlineData(0.9999, true)]
    public void A_large_sample_is_judged_by_its_grouped_times(double quantile, bool isSupported)
    {
        var sample = Quantiles(20_000, end: Math.Sqrt(-Math.Log(1 - quantile)));
        var verdict = FollowUpVerdict.Of(Sample.Create(sample.Times.AsSpan(), sample.Events.AsSpan()).Value);
        Assert.Equal(isSupported, verdict.Support == FollowUpSupport.Supported);
        Close.To((1 - quantile) / (0.5 + (0.5 * (1 - quantile))), verdict.Remaining, 0.02, scale: 0.01);
    }

    [Fact]
    public void Unequal_follow_up_is_warned_of_and_a_horizon_ends_the_false_difference()
    {
        var (longer, shorter) = (Quantiles(400, end: 4), Quantiles(400, end: 1.3));
        var data = SurvivalData.Create([.. longer.Times, .. shorter.Times], [.. longer.Events, .. shorter.Events])
            .WithGroups([.. Enumerable.Range(0, 800).Select(row => row < 400 ? "long" : "short")]);
        var plain = Mst.Compare(data, Quick);
        Assert.True(plain.Contrasts[0].PValue < 0.001);
        Assert.Contains("AutoHorizon", plain.Warnings.Single(warning => warning.Code == "unequal_follow_up").Message);

        var cut = Mst.Compare(data, Quick with { AutoHorizon = true });
        Assert.Equal(1.3, cut.Options.Horizon);
        Close.To(0, cut.Contrasts[0].Estimate, 1e-12, scale: 1);
        Assert.Empty(cut.Warnings);
        Assert.DoesNotContain("cured", cut.ToText().Replace("uncured", ""), StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(LatencyModel.Cox)]
    public void Up_to_a_horizon_the_MST_is_the_mean_of_the_events_by_then(LatencyModel? model)
    {
        var data = SurvivalData.Create([1, 2, 6, 8, 20, 3, 6, 7, 9], [.. Enumerable.Repeat(true, 9)])
            .WithGroups(["a", "a", "a", "a", "a", "b", "b", "b", "b"]);
        var options = Quick with { Model = model, Horizon = 6, Variance = VarianceMethod.Information };
        var result = Mst.Compare(data, options);
        Close.To((2.0 / 5) - (2.0 / 4), result.GetContrast(Quantity.CureDifference).Estimate, 1e-9);
        Assert.All(result.Groups.Zip([3, 4.5]), pair => Close.To(pair.Second, pair.First.Mst.Value));
        Assert.Contains(
            "'b'",
            Assert.Throws<MstException>(() => Mst.Compare(data, options with { Horizon = 10 })).Message);
    }

    [Fact]
    public void A_parametric_model_reads_any_horizon_from_its_curve()
    {
        var options = new FitOptions { Model = LatencyModel.Exponential, Variance = VarianceMethod.Information };
        var whole = Mst.Fit(Recurrence, options).Fit.Predictions[0];
        var cut = Mst.Fit(Recurrence, options with { Horizon = 4000 });
        var (cure, mean) = (whole.Cure.Value!.Value, whole.Mst.Value!.Value);
        var left = Math.Exp(-4000 / mean);
        Close.To(cure + ((1 - cure) * left), cut.Fit.Predictions[0].Cure.Value, 1e-10);
        Close.To(mean - (4000 * left / (1 - left)), cut.Fit.Predictions[0].Mst.Value, 1e-10);
        Assert.Contains(cut.Warnings, warning => warning.Code == "extrapolation");
    }

    [Fact]
    public void At_a_tipping_point_the_test_is_at_its_size()
    {
        var result = Mst.Compare(Recurrence, Quick with { Sensitivity = true, LateTime = 5000 });
        var point = result.Sensitivity.Single(row => row is { Quantity: Quantity.CureDifference, Group: "Lev+5FU" });
        Assert.Equal(("Lev+5FU", null), (point.HigherBefore, point.HigherAfter));

        // Klein's statistic, with the first cure fraction and its error both shrunk by 1 − f.
        (double Value, double Variance) LogLog(Estimate cure, double kept) => (
            Math.Log(-Math.Log(kept * cure.Value!.Value)),
            Math.Pow(cure.StandardError!.Value / cure.Value.Value / Math.Log(kept * cure.Value.Value), 2));
        var first = LogLog(result.Groups[0].Cure, 1 - point.Share!.Value);
        var second = LogLog(result.Groups[1].Cure, 1);
        Close.To(1.959963985, (second.Value - first.Value) / Math.Sqrt(first.Variance + second.Variance), 1e-8);
        Assert.Contains(result.ToPlotFiles(), file => file.Name == "sensitivity-mst.svg");
    }

    [Fact]
    public void The_tail_is_judged_by_the_quantity_that_is_reported()
    {
        var result = Mst.Compare(SurvivalTable.Read(Colon), Quick with { Landmark = 1200 });
        Assert.Contains("mean time left", result.Warnings.Single(warning => warning.Code == "tail_sensitive").Message);
        Assert.Equal(
            21,
            result.Contrasts[0].First!.Value - result.Groups[1].Diagnostics.Tail!.WithoutLastEvent!.Value,
            0);
    }

    [Fact]
    public void The_hazards_tests_are_adjusted_over_terms_and_groups()
    {
        var result =
            Mst.Compare(Recurrence, new() { Covariates = ["age", "nodes"], Variance = VarianceMethod.Information });
        var smallest = result.Models.SelectMany(model => model.HazardsChecks).MinBy(check => check.PValue)!;
        Close.To(Math.Min(1, 4 * smallest.PValue!.Value), smallest.AdjustedPValue);
    }

    [SkippableFact]
    public void The_small_sample_interval_holds_the_permutation_one_and_stays_near_it()
    {
        var data = FromR("with(survival::nwtco, list(edrel, rel, study))");
        var result = Mst.Compare(data, new() { SmallSample = true, Permutations = 1999 });
        var permuted = result.GetContrast(Quantity.MstDifference, InferenceMethod.Permutation);
        var small = result.GetContrast(Quantity.MstDifference, InferenceMethod.SmallSample);
        Assert.True(small.Lower <= permuted.Lower && small.Upper >= permuted.Upper && small.PValue >= permuted.PValue);
        Assert.InRange(((small.Upper - small.Lower) / (permuted.Upper - permuted.Lower))!.Value, 1, 2.3);
        Assert.All(result.Groups, group => Assert.True(group.SmallSampleMst!.Upper >= group.Mst.Upper));
    }

    [Fact]
    public void Verify_says_that_a_released_small_sample_interval_was_corrected()
    {
        var stored = AnalysisResult.FromJson(File.ReadAllText(Fixture("schema-1-small-sample.json")));
        var verification = Mst.Verify(stored, SurvivalTable.Read(Colon));
        Assert.All(verification.Moved, moved => Assert.Contains("small_sample", moved.Path));
        Assert.Contains("small-sample", Assert.Single(verification.Corrections));
    }

    [SkippableTheory]
    [InlineData("--horizon auto --landmark 200 --rmst 1000 --utility 9,1 --small-sample --permutations 19")]
    [InlineData("--horizon 1500 --covariates age --bootstrap 3")]
    [InlineData("--horizon 4000 --model weibull --landmark 100 --variance sandwich")]
    [InlineData("--sensitivity --landmark 300 --alternative greater --small-sample --permutations 0")]
    [InlineData("--sensitivity --model lognormal --latency age --variance information")]
    [Trait("Category", "Slow")]
    public void R_agrees_and_the_stored_result_verifies(string options)
    {
        Needs.R("survival");
        var ran = Ran.Mst(["crosscheck", Colon, .. options.Split(' ')]);
        Assert.True(
            ran.Code == 0,
            ran.Error + string.Join('\n', ran.Output.Split('\n').Where(line => line.Contains("FAILED"))));
        var json =
            Ran.Mst(["compare", Colon, .. options.Split(' '), "--format", "json", "--report", At("r.html")]).Output;
        Assert.Equal(json, AnalysisResult.FromJson(json).ToJson());
        Assert.Equal(0, Ran.Mst("verify", Write("stored.json", json), Colon).Code);
    }

    [Theory]
    [InlineData("--horizon 900 --sensitivity", "--sensitivity or --horizon")]
    [InlineData("--horizon 900 --landmark 900", "landmark must come before")]
    [InlineData("--horizon auto --rmst 3000", "beyond the horizon")]
    [InlineData("--horizon 4000", "beyond the end of follow-up")]
    [InlineData("--late-time 5", "before the last event")]
    public void What_a_horizon_or_a_late_time_rules_out_is_refused(string options, string words) =>
        Ran.Mst(["compare", Colon, .. options.Split(' ')]).IsRefusal(2, words);

    [Fact]
    public void A_scenario_with_short_follow_up_is_warned_of_unless_it_has_a_horizon()
    {
        // The uncured are exponential with rate 1, so those with an event by 1 have a mean of (e − 2) / (e − 1).
        Arm Group(double rate, double end) =>
            new(Arm.IncidenceOf(0.4), new(Family.Exponential, rate)) { FollowUp = end };
        var scenario = new Scenario("brief", Group(1, 1), Group(2, 5));
        StudyResult Run(CompareOptions analysis) =>
            Study.Of(scenario, new() { Repetitions = 400, Analysis = analysis }).Simulate();
        Assert.Equal(["short_follow_up", "unequal_follow_up"], Run(Quick).Warnings.Select(warning => warning.Code));

        var cut = Run(Quick with { AutoHorizon = true });
        var row = cut.GetRow(Quantity.MstDifference, InferenceMethod.Asymptotic);
        Close.To(((Math.E - 2) / (Math.E - 1)) - (0.5 - (1 / ((Math.E * Math.E) - 1))), row.Contrast.Truth, 1e-9);
        Assert.InRange(row.Coverage.Value!.Value, 0.91, 0.99);
        Assert.Empty(cut.Warnings);
    }

    /// <summary>
    /// Half are cured, and the others are the quantiles of a Weibull law of shape 2. All are censored at the end.
    /// </summary>
    private static SurvivalData Quantiles(int count, double end)
    {
        double[] times =
        [
            .. Enumerable.Range(0, count)
                .Select(i => i < count / 2 ? Math.Sqrt(-Math.Log((i + 0.5) / (count / 2))) : 99),
        ];
        return SurvivalData.Create(
            [.. times.Select(time => Math.Min(time, end))],
            [.. times.Select(time => time < end)]);
    }

    private static SurvivalData FromR(string columns)
    {
        Needs.R("survival");
        using var session = new RscriptSession();
        var lists =
            (RList)session.Evaluate($"setNames(lapply({columns}, as.numeric), c('time', 'status', 'group'))").Value;
        double[] Column(string name) => [.. lists.Vector<double?>(name).Select(value => value!.Value)];
        return SurvivalData.Create(Column("time"), [.. Column("status").Select(status => status == 1)])
            .WithGroups([.. Column("group").Select(group => $"{group}")]);
    }
}
