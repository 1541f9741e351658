using MstInterop.Core;
using MstInterop.R;
using MstInterop.Tables;

namespace MstInterop.Tests.Designs;

/// <summary>Expected values are from an independent implementation in R.</summary>
public class TabulatedTests : Scratch
{
    private static readonly ImmutableArray<string> Confounders = ["age", "tumor_stage"];

    private static SurvivalData Breast =>
        SurvivalTable.Read(Needs.PaperData("wang2005_breast.csv"), new() { Covariates = Confounders });

    /// <summary>The ER+ group, entering at 6 × (row number mod 4).</summary>
    private static Sample EntrySet
    {
        get
        {
            var data = Breast;
            var rows = Enumerable.Range(0, data.Count)
                .Where(row => data.Groups!.Levels[data.Groups.Codes[row]] == "ER+")
                .Select(
                    (row, place) => (Time: data.Times[row], IsEvent: data.Events[row], Entry: 6.0 * ((place + 1) % 4)))
                .Where(row => row.Time > row.Entry)
                .ToList();
            var sampling = new Sampling { Entries = [.. rows.Select(row => row.Entry)] };
            return Sample.Create(
                [.. rows.Select(row => row.Time)],
                [.. rows.Select(row => row.IsEvent)],
                [],
                sampling).Value;
        }
    }

    [SkippableTheory]
    [InlineData(Quantity.CureDifference, 0.606013841, 0.628417562, 0.0666119386, 0.0668680369)]
    [InlineData(Quantity.MstDifference, 36.0374974, 20.6197737, 3.07381434, 3.09648637)]
    public void A_propensity(Quantity quantity, double first, double second, double error, double asGiven)
    {
        var options = new CompareOptions { Propensity = Confounders, Variance = VarianceMethod.Sandwich };
        var row = Mst.Compare(Breast, options).GetContrast(quantity);
        Close.To(first, row.First, 1e-8);
        Close.To(second, row.Second, 1e-8);
        Close.To(error, row.StandardError, 1e-8);

        var given = Contrasts.Compare(Mst.Prepare(Breast, options).Samples, KaplanMeier.Estimator, new()).Value;
        Close.To(asGiven, given.Rows.First(each => each.Quantity == quantity).Inferred.StandardError, 1e-8);
    }

    [SkippableTheory]
    [InlineData(PropensityTarget.First, Quantity.CureDifference, 0.610852590, 0.624128379, 0.067534555)]
    [InlineData(PropensityTarget.First, Quantity.MstDifference, 36.5100256, 20.6556870, 3.08552864)]
    [InlineData(PropensityTarget.Overlap, Quantity.CureDifference, 0.598609048, 0.635580716, 0.066458315)]
    [InlineData(PropensityTarget.Overlap, Quantity.MstDifference, 35.2358580, 20.5653672, 3.12619461)]
    public void A_propensitys_target(PropensityTarget target, Quantity quantity, params double[] expected)
    {
        var options = new CompareOptions { Propensity = Confounders, Variance = VarianceMethod.Sandwich };
        var row = Mst.Compare(Breast, options with { Target = target }).GetContrast(quantity);
        Assert.All(
            expected.Zip([row.First, row.Second, row.StandardError]),
            pair => Close.To(pair.First, pair.Second, 1e-8));
    }

    [SkippableTheory]
    [InlineData(Quantity.CureDifference, 0.606046432, 0.627426083)]
    [InlineData(Quantity.MstDifference, 36.5898409, 21.3418528)]
    public void Standardizing(Quantity quantity, double first, double second)
    {
        var row = Mst.Compare(Breast, new() { Covariates = Confounders, Standardize = true, Bootstrap = 2 })
            .GetStandardized(quantity);
        Close.To(first, row.First, 1e-8);
        Close.To(second, row.Second, 1e-8);
    }

    [SkippableFact]
    public void Delayed_entry_by_Kaplan_Meier()
    {
        var fit = KaplanMeier.Fit(EntrySet).Value;
        Close.To(0.598789627, fit.Cure.Value, 1e-8);
        Close.To(0.0361936486, fit.Cure.StandardError, 1e-8);
        Close.To(35.5915442, fit.Mst.Value, 1e-8);
        Close.To(2.53019890, fit.Mst.StandardError, 1e-8);
    }

    [SkippableFact]
    public void Delayed_entry_in_a_Weibull_model()
    {
        var fit = new ParametricModel(LatencyModel.Weibull).Maximise(EntrySet).Value;
        Assert.Equal(-444.441089, fit.LogLikelihood!.Value, 1e-6);
        Assert.All(
            fit.Estimate(new()).Value.Coefficients.Zip([-0.382542, 3.693969, 0.527830]),
            pair => Assert.Equal(pair.Second, pair.First, 1e-6));
    }

    [SkippableFact]
    public void The_three_arms_of_the_colon_trial()
    {
        Needs.R("survival");
        using var session = Needs.OpenR();
        var path = RValue.List(("path", RValue.Texts(At("arms.csv"))));
        session.EvaluateIsolated(
            "utils::write.csv(subset(survival::colon, etype == 1), path, row.names = FALSE)",
            path);
        var result = Mst.Compare(SurvivalTable.Read(At("arms.csv"), new() { Group = "rx" }));
        Close.To(1.1619249, result.GlobalTests[0].Statistic, 5e-8);
        Assert.Equal(
            0.627,
            result.GlobalTests[1].PValue!.Value,
            4 * result.GlobalTests[1].Resampling!.MonteCarloError!.Value);
        Close.To(24.6913825, result.GlobalTests[2].Statistic, 1e-8);

        // The example is two of those arms.
        var pair = result.Pairs[2];
        var alone = Mst.Compare(SurvivalTable.Read(Colon));
        Assert.Equal(
            alone.Contrasts,
            pair.Contrasts.Select(row => row with { Group1 = null, Group2 = null, AdjustedPValue = null }));
    }
}
