using FsCheck;
using FsCheck.Fluent;
using MstInterop.R;
using Xunit.Abstractions;

namespace MstInterop.Validation;

/// <summary>Our numbers against R's, computed now: survfit without covariates, and an EM with them.</summary>
[Trait("Category", "Slow")]
public sealed class LiveTests(ITestOutputHelper output) : IDisposable
{
    private readonly Lazy<IRSession> session = new(Needs.OpenR);
    private readonly List<CheckedQuantity> checks = [];

    public void Dispose()
    {
        if (session.IsValueCreated)
        {
            session.Value.Dispose();
        }

        static double Difference(CheckedQuantity check) =>
            Math.Abs(check.Difference ?? 0) / Math.Max(Math.Abs(check.Ours ?? 0), 1);
        foreach (var kind in checks.GroupBy(KindOf))
        {
            output.WriteLine($"largest difference, {kind.Key}: {kind.Max(Difference):G2} over {kind.Count()} checks");
        }
    }

    [SkippableFact]
    public void Generated_samples_agree_with_survfit_and_so_do_their_resamples()
    {
        Needs.R("survival");
        var alternatives = Enum.GetValues<Alternative>();
        var cases = Trial.OfSize(40).Zip(Gen.Elements(1e-9, 1, 365.25, 1e9)).Sample(150, new Rnd(1), 100);
        foreach (var (index, (trial, unit)) in cases.Index())
        {
            var eventTimes = trial.Rows.Where(row => row.IsEvent).GroupBy(row => row.Group, row => row.Time);
            var hasLateEvents = eventTimes.All(times => times.Max() > 0.25);
            var options = new CompareOptions
            {
                Permutations = index % 5 < 2 ? 39 : 0,
                SmallSample = index % 7 == 0,
                Seed = index,
                Level = index % 2 == 0 ? 0.95 : 0.99,
                Alternative = alternatives[index % 3],
                TwoSided = index % 4 < 2 ? TwoSidedRule.Tails : TwoSidedRule.Absolute,
                NullValue = unit * (index % 5),
                RmstHorizon = unit * 0.8,
                Utility = new(3 * unit, 1),
                Landmark = index % 4 == 0 && hasLateEvents ? 0.25 * unit : null,
            };
            Agree(trial.WithTimes(time => unit * time).Data, options, $"{trial}, unit {unit}");
        }
    }

    [SkippableFact]
    public void Enumerated_permutations_agree_and_so_do_those_that_are_dropped()
    {
        Needs.R("survival");
        var dropped = 0;
        foreach (var (index, trial) in Trial.OfSize(5).Sample(24, new Rnd(3), 100).Index())
        {
            var options = new CompareOptions
            {
                Level = index % 4 == 0 ? 0.3 : 0.8,
                Alternative = Enum.GetValues<Alternative>()[index % 3],
                TwoSided = index % 2 == 0 ? TwoSidedRule.Tails : TwoSidedRule.Absolute,
                NullValue = index % 5 == 0 ? 1 : 0,
                RmstHorizon = 1,
                Utility = new(2, 1),
            };
            var comparison = Agree(trial.Data, options, $"{trial}").Comparison;
            var resampling = comparison.GetContrast(Quantity.MstDifference, InferenceMethod.Permutation).Resampling!;
            Assert.True(resampling.Exact);
            dropped += resampling.Dropped;
        }

        Assert.True(dropped > 0);
    }

    [SkippableFact]
    public void Times_that_differ_by_rounding_are_merged_as_survival_merges_them()
    {
        Needs.R("survival");
        var random = new System.Random(1);
        foreach (var trial in Trial.OfSize(30).Sample(20, new Rnd(2), 100))
        {
            var blurred = trial.WithTimes(time => time * (1 + (1e-12 * random.NextDouble())));
            Agree(blurred.Data, new() { Permutations = 9 }, $"{trial}");
        }
    }

    [SkippableFact]
    public void Generated_samples_agree_with_EM()
    {
        Needs.R("survival");
        foreach (var (index, seed) in Gen.Choose(1, 1_000_000).Sample(16, new Rnd(1), 100).Index())
        {
            var variance = index % 2 == 0 ? VarianceMethod.Sandwich : VarianceMethod.Information;
            var options = Generated.Options(variance) with
            {
                Covariates = index % 4 == 0 ? [] : ["z1"],
                Incidence = index % 8 is 0 or 1 or 2 ? ["z2"] : [],
                Latency = index % 8 is 1 or 3 or 4 ? ["z2"] : [],
                Utility = new(4, 1),
                Landmark = index % 3 == 0 ? 1 : null,
                Permutations = index % 5 == 0 ? 39 : 0,
            };
            options = options with { At = [Profile.Typical, Profile.Typical.With(options.AllCovariates[0], 0.7)] };
            var data = Generated.Of(seed, size: 90, visitInterval: index % 3 == 1 ? 0.25 : null).Data;
            Agree(data, options, $"seed {seed}");
        }
    }

    [SkippableFact]
    public void Every_family_link_and_penalty_agrees_with_a_likelihood_in_R()
    {
        Needs.R("survival");
        LatencyModel[] models = [.. Enum.GetValues<LatencyModel>()[..8], LatencyModel.Cox, LatencyModel.Cox];
        foreach (var (index, model) in models.Index())
        {
            var variance = Enum.GetValues<VarianceMethod>()[(index + 1) % 3];
            var options = new CompareOptions
            {
                Model = model,
                Link = (IncidenceLink)((index + 1) % 3),
                Firth = index % 2 == 0,
                Incidence = index % 4 == 1 ? [] : ["z1"],
                Latency = index % 4 == 1 ? [] : ["z2"],
                BackgroundHazard = model is LatencyModel.Gamma or LatencyModel.Lognormal ? "b" : null,
                Variance = variance,
                Bootstrap = variance == VarianceMethod.Bootstrap ? 3 : 1000,
                Permutations = index == 1 ? 9 : 0,
                Landmark = index % 2 == 1 ? 0.5 : null,
                Utility = new(4, 1),
            };
            Agree(WithoutEdge(index + 1), options, $"{model}, case {index}");
        }
    }

    /// <summary>
    /// The paper's settings end the uncured's times with an atom, on which a generalised gamma would sit.
    /// </summary>
    private static SurvivalData WithoutEdge(int seed)
    {
        var setting = Studies.Scenarios.BuiltIn("II.2");
        var arm = setting.First with { Truncation = 1 - 1e-9, FollowUp = 12 };
        var drawn = (setting with { First = arm, Second = arm, Sizes = (150, 140) }).Draw(Core.Seed.Of(seed)).Value;
        var data = new Generated([.. drawn.First, .. drawn.Second], 150).Data;
        return data.WithCovariate("b", [.. data.Times.Select(time => 0.004 * (1 + time))]);
    }

    [SkippableTheory]
    [InlineData(BootstrapScheme.Plain, 150, null, 0)]
    [InlineData(BootstrapScheme.ByStatus, 150, 0.25, 2)]
    [InlineData(BootstrapScheme.Plain, 1300, 0.1, 0)] // Too large for one resample in each lane.
    public void A_models_bootstrap_agrees_with_EM(
        BootstrapScheme scheme,
        int size,
        double? visitInterval,
        int permutations)
    {
        Needs.R("survival");
        var options = Generated.Options(VarianceMethod.Bootstrap) with
        {
            At = [Profile.Typical, Profile.Typical.With("z1", 0.7)],
            BootstrapScheme = scheme,
            Permutations = permutations,
            InnerBootstrap = 5,
            Utility = new(4, 1),
            Landmark = 1,
            RmstHorizon = 2,
        };
        Agree(Generated.Of(2, size, visitInterval).Data, options, $"{scheme}");
    }

    [SkippableFact]
    public void Resamples_at_a_boundary_are_counted_and_not_compared()
    {
        Needs.R("survival");

        // Of the four subjects with z2 = 1, only the last is cured, and a third of the resamples miss that one.
        var rows =
            from label in "AB"
            from number in Enumerable.Range(1, 40)
            select (Label: $"{label}", Number: number, IsEvent: number <= 25 && number % (label == 'A' ? 6 : 7) != 0);
        var data = SurvivalData.FromRecords(
            rows,
            row => row.Number,
            row => row.IsEvent,
            row => row.Label,
            ("z2", row => row.Number is 3 or 10 or 17 or 40 ? 1 : 0));
        var result = Agree(data, new() { Incidence = ["z2"], Bootstrap = 100 }, "a subgroup with one cured");
        Assert.Contains(result.Checks, check => check.Note?.Contains("a fit of ours is at a boundary") == true);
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
        var data = ReadFromR(columns);
        Agree(data, new() { RmstHorizon = 40, Utility = new(1000, 1), Landmark = 10, SmallSample = true }, columns);
        if (adjusted)
        {
            var bootstrap = new CompareOptions { Covariates = ["a", "b"] };
            var sandwich = bootstrap with { Variance = VarianceMethod.Sandwich, Permutations = 1 };
            Agree(data, columns.Contains("colon") ? bootstrap : sandwich, columns);
        }
    }

    [SkippableFact]
    public void Smcure_run_to_convergence_agrees_and_its_defaults_fail_on_a_covariate_near_2000()
    {
        Needs.R("survival");
        Skip.IfNot(Needs.HasR("smcure"), "the R package smcure is not installed");
        static Core.Subject Shifted(Core.Subject subject) =>
            subject with { Covariates = [2000 + subject.Covariates[0], subject.Covariates[1]] };
        var result = Agree(Generated.Of(1).With(Shifted).Data, Generated.Options(), "near 2000");
        Assert.Equal(10, result.Checks.Count(check => IsSmcure(check) && check.Passed == true));
        Assert.Contains(result.SmcureDefaults, row => row.Reason.Contains("centre"));
    }

    private static bool IsSmcure(CheckedQuantity check) =>
        check.Quantity.StartsWith("smcure", StringComparison.Ordinal);

    private static bool IsVerdict(CheckedQuantity check) =>
        check.Quantity.Split('[')[0] is "follow_up" or "follow_up_model" or "remaining_uncured" or "tail_sensitive";

    private static string KindOf(CheckedQuantity check) => check switch
    {
        _ when IsSmcure(check) => "smcure",
        _ when IsVerdict(check) => "verdicts",
        { Basis: CheckBasis.OurValues } => "recomputed from our resampled values",
        { Basis: CheckBasis.OurDraws } when check.Quantity.Contains("bootstrap") => "bootstrap refits",
        { Basis: CheckBasis.OurDraws } when check.Quantity.Contains("small_sample") => "small-sample draws",
        { Basis: CheckBasis.OurDraws } when check.Quantity.Contains("profile") => "a model's permuted statistics",
        { Basis: CheckBasis.OurDraws } => "permuted statistics",
        _ when check.Quantity.Contains("proportional_hazards") => "hazards test",
        _ when check.Quantity.Contains("std_error") || check.Quantity.Contains("covariance") => "standard errors",
        _ => "other values",
    };

    /// <param name="columns">R code for a list of the time, the event, the group and two covariates.</param>
    private SurvivalData ReadFromR(string columns)
    {
        var code = $"""
            d <- setNames({columns}, c("t", "e", "g", "a", "b"))
            c(lapply(d[-3], as.numeric), list(g = as.character(d$g)))
            """;
        var table = (RList)session.Value.Evaluate(code).Value;
        double[] Column(string name) => [.. table.Vector<double?>(name).OfType<double>()];
        return SurvivalData.Create(Column("t"), [.. Column("e").Select(flag => flag == 1)])
            .WithGroups([.. table.Vector<string?>("g").OfType<string>()])
            .WithCovariate("a", Column("a"))
            .WithCovariate("b", Column("b"));
    }

    /// <summary>Every number must be computed by R and pass, but where smcure or survreg cannot run.</summary>
    /// <remarks>In a handful of subjects a verdict can also be a tie, or rest on a law without a maximum.</remarks>
    private CrosscheckResult Agree(SurvivalData data, CompareOptions options, string description)
    {
        var result = Crosscheck.Run(data, options, session.Value, TimeSpan.FromMinutes(5));
        var isTiny = result.Comparison.Groups.Any(group => group.Events < 15);
        bool IsExcused(CheckedQuantity check) =>
            IsSmcure(check) || check.Note?.Contains("background") == true || (isTiny && IsVerdict(check));
        var unmet = result.Checks.Where(check => !(check.Passed ?? IsExcused(check))).ToList();
        Assert.True(unmet.Count == 0, $"{description}\n{string.Join('\n', unmet)}");
        Assert.DoesNotContain(result.Warnings, warning => warning.Code == "r_warning");
        checks.AddRange(result.Checks.Where(check => check.Passed is not null));
        return result;
    }
}
