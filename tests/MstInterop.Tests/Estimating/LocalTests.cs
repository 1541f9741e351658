using MathNet.Numerics.Statistics;
using MstInterop.Tables;

namespace MstInterop.Tests.Estimating;

public class LocalTests : Scratch
{
    private static readonly SurvivalData Data = Mixtures.Of(3, size: 150);

    private static readonly CompareOptions Local = new() { Model = LatencyModel.Local, Covariates = ["z1", "z2"] };

    private static ImmutableArray<double> Z1 => Data.Covariates[0].Numbers;

    private static ImmutableArray<double> Z2 => Data.Covariates[1].Numbers;

    /// <summary>Expected values are from an independent implementation in R.</summary>
    [SkippableFact]
    public void The_tabulated_answers()
    {
        var read = new TableOptions { Covariates = ["age"], Where = [("group", "ER+")] };
        var options =
            new FitOptions { Model = LatencyModel.Local, Covariates = ["age"], Bandwidths = [new("age", 10)] };
        var row = Mst.Fit(
            SurvivalTable.Read(Needs.PaperData("wang2005_breast.csv"), read),
            options with { At = [Profile.Typical.With("age", 55)] }).Models[0].Predictions[0];
        Assert.All(
            new[] { row.Cure.Value, row.Cure.StandardError, row.Mst.Value, row.Mst.StandardError }
                .Zip([0.57950398, 0.05326704, 34.9373403, 3.53347626]),
            pair => Close.To(pair.Second, pair.First, 1e-7));
    }

    [Theory]
    [InlineData(null, null)]
    [InlineData(0.5, 3.0)]
    public void It_is_Kaplan_Meier_under_the_kernels_weights_among_those_who_match(double? landmark, double? horizon)
    {
        double[] weights = [.. Z1.Zip(Z2, (z1, z2) => z2 * Math.Max(1 - Math.Pow((z1 - 52) / 6, 2), 0))];
        var plain = new CompareOptions { Landmark = landmark, Horizon = horizon };
        var weighted = Mst.Compare(Data.WithCovariate("w", weights), plain with { Weights = "w" });
        var local = Mst.Compare(Data, Local with
        {
            Landmark = landmark,
            Horizon = horizon,
            Bandwidths = [new("z1", 6)],
            At = [Profile.Typical.With("z1", 52).With("z2", 1)],
        });
        Assert.All(weighted.Contrasts.Zip(local.Contrasts), pair =>
        {
            Close.To(pair.First.Estimate, pair.Second.Estimate, 1e-10);
            Close.To(pair.First.StandardError, pair.Second.StandardError, 1e-10);
        });
        Close.To(weighted.Groups[0].EffectiveSize, local.Models[0].Predictions[0].EffectiveSize);
    }

    [Fact]
    public void The_defaults_are_the_rules_bandwidth_the_commoner_of_two_values_and_the_sandwich()
    {
        var options = Mst.Compare(Data, Local).Options;
        var (name, halfWidth) = Assert.Single(options.Bandwidths);
        Assert.Equal("z1", name);
        Close.To(1.5 * Z1.StandardDeviation() * Math.Pow(150, -0.2), halfWidth);
        Assert.Equal(Math.Round(Z2.Average()), options.At[0].Values[1].Value);
        Assert.Equal(VarianceMethod.Sandwich, options.Variance);
    }

    [Fact]
    public void A_stored_result_of_three_groups_keeps_one_bandwidth_and_verifies()
    {
        var data = Data.WithGroups([.. Z1.Select((_, row) => row < 60 ? "A" : row % 2 == 0 ? "B" : "C")]);
        var result = Mst.Compare(data, Local with { Covariates = ["z1"] });
        Close.To(1.5 * Z1.StandardDeviation() * Math.Pow(60, -0.2), result.Options.Bandwidths[0].HalfWidth);
        Assert.Equal(result.Models[1].Predictions[0].Mst.Value, result.Contrasts[^3].First);
        var stored = AnalysisResult.FromJson(result.ToJson(curves: true));
        Assert.Equal(result, stored);
        Assert.Equal<CovariateCurve>(result.CovariateCurves, stored.CovariateCurves);
        Assert.True(Mst.Verify(stored, data).Passed);
    }

    [Theory]
    [InlineData(LatencyModel.Cox)]
    [InlineData(LatencyModel.Aft)]
    [InlineData(LatencyModel.Weibull)]
    public void Beside_a_model_the_curves_are_local_estimates_and_its_predictions_under_the_same_weights(
        LatencyModel model)
    {
        var options = Local with { Model = model, Bootstrap = 2, Horizon = 3 };
        var curves = Mst.Compare(Data, options).CovariateCurves;
        Assert.Equal(["A", "A", "B", "B", null, null], curves.Select(curve => curve.Group));
        var (cure, mst, halfWidth) = (curves[0].Points[7], curves[1].Points[7], curves[0].Along.HalfWidth);

        var at = Profile.Typical.With("z1", cure.Value);
        var local = Mst.Compare(Data, Local with { Covariates = ["z1"], At = [at], Horizon = 3 });
        Close.To(local.Models[0].Predictions[0].Cure.Lower, cure.Lower);
        Close.To(local.GetContrast(Quantity.MstDifference).Upper, curves[5].Points[7].Upper);

        var subjects = Z1.Zip(Z2, (z1, z2) => Profile.Typical.With("z1", z1).With("z2", z2)).Take(150);
        var rows = Mst.Compare(Data, options with { At = [.. subjects] }).Models[0].Predictions;
        var weights = Z1.Take(150).Select(z1 => Math.Max(1 - Math.Pow((z1 - cure.Value) / halfWidth, 2), 0)).ToList();
        double Sum(Func<Prediction, double?> of) => rows.Zip(weights, (row, weight) => weight * of(row)).Sum()!.Value;
        Close.To(Sum(row => row.Cure.Value) / weights.Sum(), cure.Model, 1e-8);
        Close.To(Sum(row => (1 - row.Cure.Value) * row.Mst.Value) / Sum(row => 1 - row.Cure.Value), mst.Model, 1e-8);
    }

    [Fact]
    public void A_profile_without_events_near_it_has_no_numbers_in_any_format()
    {
        string[] command = ["compare", Colon, "--model=local", "--covariates=age", "--at=age=200", "--plots", Folder];
        var json = Ran.Mst([.. command, "--format=json"]).Json;
        Assert.Null(json["predictions"]![0]!["cure"]!["estimate"]);
        Assert.Null(json["contrasts"]![0]!["estimate"]);
        var text = Ran.Mst([.. command, "--details"]);
        Assert.Contains("no event near age = 200", text.Output);
        Assert.DoesNotContain("NaN", text.Output);
    }

    [Theory]
    [InlineData("--covariates age,nodes,extent", "at most two numeric covariates")]
    [InlineData("--covariates age,age^2", "no term such as 'age^2'")]
    [InlineData("--latency age", "--latency or --model local")]
    [InlineData("--covariates age --standardize", "--standardize or --model local")]
    [InlineData("--covariates age --variance information", "no information variance")]
    [InlineData("--covariates age --link probit", "no incidence model")]
    [InlineData("--covariates age --bandwidth nodes=2", "'nodes', which is no numeric covariate")]
    [InlineData("--covariates differ --factor differ --bandwidth differ=2", "no numeric covariate")]
    [InlineData("--covariates age --bandwidth age=0", "must be above 0")]
    [InlineData("--covariates age --bandwidth age=wide", "a finite number")]
    [InlineData("--covariates age --bandwidth age=1 --bandwidth age=2", "twice")]
    public void What_it_cannot_do_is_refused_by_name(string flags, string cause) =>
        Ran.Mst(["compare", Colon, "--model=local", .. flags.Split(' ')]).IsRefusal(2, cause);

    [Fact]
    public void A_bandwidth_without_it_is_refused() =>
        Ran.Mst("compare", Colon, "--covariates=age", "--bandwidth=age=5").IsRefusal(2, "Give --model local too");
}
