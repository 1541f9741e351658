using MstInterop.Core;
using MstInterop.Core.Lanes;

namespace MstInterop.Tests.Designs;

public class DesignPropertyTests
{
    private static readonly SurvivalData Data = Mixtures.Of(3, size: 90);

    private static readonly Dictionary<string, CompareOptions> Estimators = new()
    {
        ["Kaplan-Meier"] = new() { Permutations = 0, RmstHorizon = 2, Landmark = 0.3, AutoHorizon = true },
        ["Cox"] = new() { Covariates = ["z1", "z2"], Standardize = true, Variance = VarianceMethod.Sandwich },
        ["Weibull"] = new() { Covariates = ["z1"], Model = LatencyModel.Weibull, Standardize = true, Bootstrap = 5 },
    };

    public static TheoryData<string> Names => [.. Estimators.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Whole_weights_give_the_estimates_of_repeated_rows(string name)
    {
        var rows = Enumerable.Range(0, Data.Count).SelectMany(row => Enumerable.Repeat(row, row % 4));
        var repeated = Mst.Compare(Rows(rows), Estimators[name]);
        var weighted = Weighted(name, row => row % 4);
        Assert.All(
            repeated.Contrasts.Zip(weighted.Contrasts),
            pair => Close.To(pair.First.Estimate, pair.Second.Estimate, 1e-7, scale: 1));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Scaling_the_weights_changes_nothing(string name)
    {
        var usual = Weighted(name, row => 1 + (row % 7));
        var scaled = Weighted(name, row => 1e-40 * (1 + (row % 7)));
        Assert.All(usual.Contrasts.Zip(scaled.Contrasts), pair =>
        {
            Close.To(pair.First.Estimate, pair.Second.Estimate, 1e-9, scale: 1);
            Close.To(pair.First.StandardError, pair.Second.StandardError, 1e-7);
        });
        Assert.All(usual.Models.Zip(scaled.Models), pair => Close.To(pair.First.Aic, pair.Second.Aic));
    }

    [Property]
    public void Equal_weights_give_the_variances_of_Greenwood(Trial trial)
    {
        var sample = trial.Samples.First;
        var sampling = new Sampling { Weights = [.. sample.Times.Select(_ => 0.3)] };
        var plain = KaplanMeier.Fit(sample).Value;
        var weighted =
            KaplanMeier.Fit(Sample.Create(sample.Times.AsSpan(), sample.Events.AsSpan(), [], sampling).Value).Value;
        Close.To(plain.Mst.Variance, weighted.Mst.Variance, scale: 100);
        Close.To(plain.Estimates.Covariance, weighted.Estimates.Covariance, scale: 10);
        Assert.All(
            plain.Points().Zip(weighted.Points()),
            pair => Close.To(pair.First.StandardError, pair.Second.StandardError, 1e-9, 1));
    }

    [Property(MaxTest = 30)]
    public void Entry_at_0_and_one_stratum_change_nothing(Trial trial)
    {
        var options = new CompareOptions { Permutations = 50 };
        var data = trial.Data.WithCovariate("zero", new double[trial.Rows.Length]);
        var result = Mst.Compare(data, options with { Entry = "zero", Strata = ["zero"] });
        Assert.Equal(Mst.Compare(data, options).Contrasts.AsEnumerable(), result.Contrasts);
    }

    [Property]
    public void With_two_groups_the_global_statistic_is_the_square_of_z(Trial trial)
    {
        var global = GlobalTests.Run(Mst.PrepareGroups(trial.Data).Samples, KaplanMeier.Estimator, new()).Value;
        var pair = Contrasts.Compare(trial.Samples, KaplanMeier.Estimator, new()).Value.Rows[0].Inferred;
        var hasVariances = global.Groups.All(group => group.Estimates.Profiles[0].Whole.Mst.Variance > 0);
        Close.To(hasVariances ? pair.Statistic * pair.Statistic : null, global.Rows[0].Inferred.Statistic, 1e-9, 1);
        Close.To(hasVariances ? pair.PValue : null, global.Rows[0].Inferred.PValue, 1e-7, 1);
    }

    /// <summary>Each p-value is the share of all relabellings whose statistic is as large.</summary>
    [Theory]
    [InlineData("AABBAABB", "11112222", 36)]
    [InlineData("ABBBAABAB", "111122333", 12)]
    [InlineData("AABBCCC", "1111111", 210)]
    [InlineData("ABCABCAB", "11122222", 180)]
    public void Stratified_and_global_tests_are_exact_by_enumeration(string labels, string strata, int count)
    {
        double[] times = [.. labels.Select((_, row) => Math.Pow(1.7, (row * 5) % 11))];
        var all = Relabellings(labels, strata).Select(relabelled =>
        {
            var data = SurvivalData.Create(times, [.. times.Select(_ => true)])
                .WithGroups([.. relabelled.Select(label => $"{label}")])
                .WithFactor("s", [.. strata.Select(stratum => $"{stratum}")]);
            var options = new CompareOptions { Strata = ["s"], Alternative = Alternative.Greater };
            var groups = Mst.PrepareGroups(data, options);
            return labels.Contains('C')
                ? GlobalTests.Run(groups.Samples, groups.Estimator, groups.Plan).Value.Rows[1].Inferred
                : Contrasts.Compare(
                    Mst.Prepare(data, options).Samples,
                    groups.Estimator,
                    groups.Plan).Value.Rows[1].Inferred;
        }).ToList();
        Assert.Equal(count, all.Count);
        Assert.All(all, test => Assert.Equal((true, count), (test.Resampling!.Exact, test.Resampling.Resamples)));
        Assert.All(
            all,
            test =>
                Close.To(all.Count(other => other.Statistic >= test.Statistic - 1e-9) / (double)count, test.PValue));
    }

    [Theory]
    [InlineData(VectorWidth.Bits128)]
    [InlineData(VectorWidth.Bits256)]
    [InlineData(VectorWidth.Bits512)]
    internal void The_kernels_agree_with_refitting(VectorWidth width)
    {
        // Equal weights change no statistic, but leave no kernel to use.
        var data = Data.WithCovariate("one", [.. Data.Times.Select(_ => 1.0)]);
        var four = data.WithGroups([.. Enumerable.Range(0, data.Count).Select(row => $"{row % 7 % 4}")]);
        var execution = new Execution(2) { Width = width };
        IEnumerable<double> Statistics(string? weights)
        {
            var options = new CompareOptions { Permutations = 37, Weights = weights };
            var several = Mst.PrepareGroups(four, options);
            var two = Mst.Prepare(data, options with { Strata = ["z2"] });
            return GlobalTests.Run(
                several.Samples,
                several.Estimator,
                several.Plan,
                execution).Value.Rows.Select(row => row.Inferred)
                .Concat(
                    Contrasts.Compare(
                        two.Samples,
                        two.Estimator,
                        two.Plan,
                        execution).Value.Rows.Select(row => row.Inferred))
                .SelectMany(test => test.Resampling?.Statistics.ToArray() ?? []);
        }

        Assert.Equal(5 * 37, Statistics(null).Count());
        Assert.All(Statistics("one").Zip(Statistics(null)), pair => Close.To(pair.First, pair.Second, 1e-9, 1));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_adjustment_ignores_the_order_of_rows_and_mirrors_the_groups(bool byPropensity)
    {
        ImmutableArray<string> names = ["z1", "z2"];
        var options = byPropensity
            ? new CompareOptions { Propensity = names, Bootstrap = 9 }
            : new CompareOptions { Covariates = names, Standardize = true, Bootstrap = 9 };
        var usual = Mst.Compare(Data, options).Contrasts[0];
        var mirrored =
            Mst.Compare(Rows(Enumerable.Range(0, Data.Count).Reverse()), options with { Control = "A", Threads = 1 });
        Assert.Equal(-usual.Estimate, mirrored.Contrasts[0].Estimate);
        Close.To(usual.StandardError, mirrored.Contrasts[0].StandardError);
    }

    [Theory]
    [InlineData(LatencyModel.Cox)]
    [InlineData(LatencyModel.Gompertz)]
    [InlineData(LatencyModel.Gengamma)]
    public void Standardizing_is_the_average_of_each_subject_s_own_prediction(LatencyModel model)
    {
        var data = Mixtures.Of(4, size: 400);
        var options =
            new CompareOptions { Covariates = ["z1", "z2"], Model = model, Variance = VarianceMethod.Information };
        var prepared = Mst.Prepare(data, options);
        var fit = prepared.Estimator.Fit(prepared.Samples.First, Execution.Serial).Value;
        var each =
            data.Covariates[0].Numbers.Zip(data.Covariates[1].Numbers, (z1, z2) => fit.At(z1, z2).Value).ToList();
        var mst = each.Sum(at => (1 - at.Cure.Value) * at.Mst.Value) / each.Sum(at => 1 - at.Cure.Value);
        var result = Mst.Compare(data, options with { Standardize = true });
        Close.To(mst, result.GetStandardized(Quantity.MstDifference).First, 1e-10);
        Close.To(each.Average(at => at.Cure.Value), result.GetStandardized(Quantity.CureDifference).First, 1e-10);
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 0)]
    public void A_risk_set_that_is_tiny_or_empty_early_on_is_found(bool isEvent, int atRisk)
    {
        var sampling = new Sampling { Entries = [0, 2, 2, 2] };
        var sample = Sample.Create([1, 3, 4, 9], [isEvent, true, true, false], [], sampling).Value;
        Assert.Equal(new(1, atRisk, 3), ThinRiskSet.Of(sample));
        Assert.Equal([1, 0, 3, 2, 1], KaplanMeier.Fit(sample).Value.Points().Select(point => point.AtRisk));
    }

    private static Comparison Weighted(string name, Func<int, double> weight) => Mst.Compare(
        Data.WithCovariate("w", [.. Enumerable.Range(0, Data.Count).Select(weight)]),
        Estimators[name] with { Weights = "w" });

    private static SurvivalData Rows(IEnumerable<int> rows) => SurvivalData.FromRecords(
        rows.ToList(),
        row => Data.Times[row],
        row => Data.Events[row],
        row => Data.Groups!.Levels[Data.Groups.Codes[row]],
        ("z1", row => Data.Covariates[0].Numbers[row]),
        ("z2", row => Data.Covariates[1].Numbers[row]));

    private static IEnumerable<string> Relabellings(string labels, string strata) => labels.Length == 0
        ? [""]
        :
        from place in Enumerable.Range(0, labels.Length)
            .Where(row => strata[row] == strata[0])
            .DistinctBy(row => labels[row])
        from rest in Relabellings(labels.Remove(place, 1), strata[1..])
        select labels[place] + rest;
}
