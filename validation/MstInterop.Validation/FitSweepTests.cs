using Xunit.Abstractions;

namespace MstInterop.Validation;

/// <summary>Single models, surveys and verdicts on follow-up against R, on ample data and on poor.</summary>
[Trait("Category", "Slow")]
public sealed class FitSweepTests(ITestOutputHelper output) : Sweep(output)
{
    [SkippableFact]
    public void Verdicts_on_follow_up_agree_and_all_three_occur()
    {
        Needs.R("survival");
        for (var index = 0; index < Rounds * 60; index++)
        {
            var data = Data(index, size: new[] { 15, 30, 100, 300, 2100 }[index % 5]);
            var options = new CompareOptions
            {
                Permutations = 0,
                Weights = index % 7 is 1 or 2 ? "w" : null,
                Entry = index % 7 is 2 or 3 ? "e" : null,
            };
            Check(data, options, $"case {index}");
        }

        var verdicts = Checks.FindAll(check => check.Quantity.StartsWith("follow_up[", StringComparison.Ordinal));
        Assert.DoesNotContain(Checks, check => check.Passed == false);
        Assert.Equal([1.0, 2, 3], verdicts.Select(check => check.R).OfType<double>().Distinct().Order());
        Assert.InRange(verdicts.Count(check => check.Passed is null), 0, verdicts.Count / 20);
    }

    [SkippableFact]
    public void Single_models_agree_under_every_option()
    {
        Needs.R("survival");
        for (var index = 0; index < Rounds * 24; index++)
        {
            var model = Enum.GetValues<LatencyModel>()[(index + (index / 8)) % 8];
            var options = WithDesign(new FitOptions { Model = model }, index);
            Check(Data(index, size: 80), options with { Landmark = index % 2 == 1 ? 0.3 : null }, $"case {index}");
        }

        Assert.DoesNotContain(Checks, check => check.Passed == false);
        Assert.InRange(Checks.Count(check => check.Passed is null), 0, Checks.Count / 5);
    }

    [SkippableFact]
    public void Surveys_agree_under_every_option()
    {
        Needs.R("survival");
        for (var index = 0; index < Rounds * 7; index++)
        {
            var data = Data(index, size: index % 2 == 0 ? 100 : 40);
            Check(data, WithDesign(new SurveyOptions(), index), $"case {index}");
        }

        Assert.DoesNotContain(Checks, check => check.Passed == false);
        Assert.InRange(Checks.Count(check => check.Passed is null), 0, Checks.Count / 5);
    }

    /// <summary>A light tail, a heavy one, or one that outlasts the follow-up; with weights w and entries e.</summary>
    private static SurvivalData Data(int index, int size)
    {
        Func<double, double>? quantile = (index % 3) switch
        {
            0 => null,
            1 => share => 0.7 * Math.Pow(share / (1 - share), 1 / 1.8),
            _ => share => -3 * Math.Log(1 - share),
        };
        var data = Mixtures.Of(index, size, quantile, cured: index % 4 == 3 ? 0 : 0.35);
        var random = new Random(index);
        double Entry(double time) => random.Next(3) == 0 ? Math.Min(time, 1) * random.NextDouble() : 0;
        return data
            .WithCovariate("w", [.. data.Times.Select(_ => 0.5 + random.NextDouble())])
            .WithCovariate("e", [.. data.Times.Select(Entry)]);
    }

    private static AnalysisOptions WithDesign(AnalysisOptions options, int index)
    {
        var isWeighted = index % 7 is 1 or 2;
        var variance = Enum.GetValues<VarianceMethod>()[(index + (index / 3)) % 3];
        variance = isWeighted && variance == VarianceMethod.Information ? VarianceMethod.Sandwich : variance;
        return options with
        {
            Incidence = index % 5 < 2 ? ["z1"] : [],
            Latency = index % 5 is 1 or 2 ? ["z2"] : [],
            Link = Enum.GetValues<IncidenceLink>()[index / 2 % 3],
            Firth = index % 7 is 4 or 5,
            Weights = isWeighted ? "w" : null,
            Entry = options.IsParametric && (index % 7 is 2 or 3) ? "e" : null,
            BackgroundHazard = options.IsParametric && (index % 7 is 5 or 6) ? "b" : null,
            Horizon = index % 5 == 3 ? 2 : null,
            Variance = variance,
            Bootstrap = variance == VarianceMethod.Bootstrap ? 3 : 1000,
        };
    }
}
