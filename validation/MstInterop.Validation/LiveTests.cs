using FsCheck;
using FsCheck.Fluent;
using MstInterop.Crosscheck;
using MstInterop.R;
using Xunit.Abstractions;
using Check = MstInterop.Crosscheck.Check;

namespace MstInterop.Validation;

/// <summary>Our numbers against R's, computed now: survfit without covariates, and an EM on glm and coxph with them.</summary>
public sealed class LiveTests(ITestOutputHelper output) : IDisposable
{
    private readonly Lazy<RscriptSession> session = new(() => new());
    private readonly List<Check> checks = [];

    public void Dispose()
    {
        if (session.IsValueCreated)
        {
            session.Value.Dispose();
        }

        foreach (var kind in checks.GroupBy(check => check.Quantity.Contains("std_error") ? "standard errors" : check.Quantity.StartsWith("smcure", StringComparison.Ordinal) ? "smcure" : "other values"))
        {
            output.WriteLine($"largest difference, {kind.Key}: {kind.Max(check => Math.Abs(check.Difference!.Value) / Math.Max(Math.Abs(check.Ours), 1)):G2} over {kind.Count()} values");
        }
    }

    [SkippableFact]
    public void Generated_samples_agree_with_survfit()
    {
        Needs.R("survival");
        Alternative[] alternatives = [.. Enum.GetValues<Alternative>()];
        var cases = Trial.OfSize(40).Zip(Gen.Elements(1e-9, 1, 365.25, 1e9)).Sample(150, new Rnd(1), 100);
        foreach (var (index, (trial, unit)) in cases.Index())
        {
            var lastEvent = trial.Rows.Where(row => row.IsEvent).GroupBy(row => row.Group, row => row.Time).Min(times => times.Max());
            var options = new CompareOptions
            {
                Permutations = 0,
                Level = index % 2 == 0 ? 0.95 : 0.99,
                Alternative = alternatives[index % 3],
                NullValue = unit * (index % 5),
                RmstHorizon = unit * 0.8,
                Utility = new(3 * unit, 1),
                Landmark = index % 4 == 0 && lastEvent > 0.25 ? 0.25 * unit : null,
            };
            Agree(trial.WithTimes(time => unit * time).Data, options, $"{trial}, unit {unit}");
        }
    }

    [SkippableFact]
    public void Times_that_differ_by_rounding_are_merged_as_survival_merges_them()
    {
        Needs.R("survival");
        var random = new System.Random(1);
        foreach (var trial in Trial.OfSize(30).Sample(20, new Rnd(2), 100))
        {
            Agree(trial.WithTimes(time => time * (1 + (1e-12 * random.NextDouble()))).Data, new() { Permutations = 0 }, $"{trial}");
        }
    }

    [SkippableFact]
    public void Generated_samples_agree_with_EM()
    {
        Needs.R("survival");
        foreach (var (index, seed) in Gen.Choose(1, 1_000_000).Sample(16, new Rnd(1), 100).Index())
        {
            var options = Generated.Options(index % 2 == 0 ? VarianceMethod.Sandwich : VarianceMethod.Information) with
            {
                Covariates = index % 4 == 0 ? [] : ["z1"],
                Incidence = index % 8 is 0 or 1 or 2 ? ["z2"] : [],
                Latency = index % 8 is 1 or 3 or 4 ? ["z2"] : [],
                Utility = new(4, 1),
                Landmark = index % 3 == 0 ? 1 : null,
            };
            options = options with { At = [Profile.Typical, Profile.Typical.With(options.AllCovariates.First(), 0.7)] };
            Agree(Generated.Of(seed, 90, index % 3 == 1 ? 0.25 : null).Data, options, $"seed {seed}");
        }
    }

    [SkippableTheory]
    [InlineData("with(subset(survival::colon, etype == 1 & rx != 'Lev'), list(time, status, rx, age, node4))", true)]
    [InlineData("with(survival::nwtco[1:1500, ], list(edrel, rel, histol, age, stage))", true)]
    [InlineData("with(survival::myeloid, list(futime, death, trt, id, sex == 'm'))", true)]
    [InlineData("with(survival::aml, list(time, status, x, time, time))", false)]
    [InlineData("with(survival::veteran, list(time, status, trt, age, karno))", false)]
    [InlineData("with(survival::rotterdam, list(rtime, recur, hormon, age, nodes))", false)]
    public void Real_data_agree(string columns, bool adjusted)
    {
        Needs.R("survival");
        var table = (RList)session.Value.Evaluate($"d <- {columns}; c(lapply(list(t = d[[1]], e = d[[2]], a = d[[4]], b = d[[5]]), as.numeric), list(g = as.character(d[[3]])))").Value;
        double[] Column(string name) => [.. table.Vector<double?>(name).OfType<double>()];
        var data = SurvivalData.Create(Column("t"), [.. Column("e").Select(flag => flag == 1)])
            .WithGroups([.. table.Vector<string?>("g").OfType<string>()]).WithCovariate("a", Column("a")).WithCovariate("b", Column("b"));
        Agree(data, new() { Permutations = 0, RmstHorizon = 40, Utility = new(1000, 1), Landmark = 10 }, columns);
        if (adjusted)
        {
            Agree(data, new() { Covariates = ["a", "b"], Variance = VarianceMethod.Sandwich }, columns);
        }
    }

    [SkippableFact]
    public void Smcure_run_to_convergence_agrees_and_its_defaults_fail_on_a_covariate_near_2000()
    {
        Needs.R("survival");
        Skip.IfNot(Needs.HasR("smcure"), "the R package smcure is not installed");
        var result = Agree(Generated.Of(1).With(subject => subject with { Covariates = [2000 + subject.Covariates[0], subject.Covariates[1]] }).Data, Generated.Options(), "near 2000");
        Assert.Equal(10, result.Checks.Count(check => check.Quantity.StartsWith("smcure", StringComparison.Ordinal) && check.Passed == true));
        Assert.Contains(result.SmcureDefaults, row => row.Reason.Contains("centre"));
    }

    /// <summary>Every number must be computed by R and pass, but for those that R has no means to compute.</summary>
    private CrosscheckResult Agree(SurvivalData data, CompareOptions options, string description)
    {
        var comparison = Mst.Compare(data, options);
        var result = CrosscheckResult.Of(comparison, RSide.Run(session.Value, RSide.Input(data, comparison), TimeSpan.FromMinutes(5), default));
        var unmet = result.Checks.Where(check => !(check.Passed ?? check.Quantity.Split('[')[0] is "smcure" or "proportional_hazards")).ToList();
        Assert.True(unmet.Count == 0, $"{description}\n{string.Join('\n', unmet)}");
        checks.AddRange(result.Checks.Where(check => check.Passed is not null));
        return result;
    }
}
