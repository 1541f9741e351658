using MathNet.Numerics.Distributions;
using MstInterop.Core;
using Xunit.Abstractions;

namespace MstInterop.Validation;

/// <summary>Every parametric family, under changing options and units of time, against a likelihood in R.</summary>
[Trait("Category", "Slow")]
public sealed class ParametricSweepTests(ITestOutputHelper output) : Sweep(output)
{
    [SkippableFact]
    public void Families_agree_under_every_option()
    {
        Needs.R("survival");
        for (var index = 0; index < Rounds * ParametricModel.Families.Length; index++)
        {
            var unit = new[] { 1, 365.25, 1e-3, 12 }[index % 4];
            Check(Mixtures.Of(index, size: 200, unit: unit), Options(index, unit), $"case {index}");
        }

        Assert.DoesNotContain(Checks, check => check.Passed == false);
        Assert.InRange(Checks.Count(check => check.Passed is null), 0, Checks.Count / 20);
    }

    [SkippableTheory]
    [InlineData(LatencyModel.Loglogistic, true)]
    [InlineData(LatencyModel.Gompertz, false)]
    public void R_agrees_on_whether_a_heavy_tails_mean_is_infinite(LatencyModel family, bool isInfinite)
    {
        Needs.R("survival");
        var data = Mixtures.Of(3, size: 300, share => 0.1 * Math.Pow(share / (1 - share), 1 / 0.8));
        var options = new CompareOptions { Model = family, Variance = VarianceMethod.Information, Permutations = 0 };
        Check(data, options, "a heavy tail");
        Assert.DoesNotContain(Checks, check => check.Passed == false);
        Assert.Equal(isInfinite, Checks.Any(check => check.Quantity.Contains("is_infinite") && check.R == 1));
    }

    [SkippableFact]
    public void A_generalised_gamma_near_the_log_normal_agrees()
    {
        Needs.R("survival");
        var data = Mixtures.Of(1, size: 400, share => Math.Exp(Normal.InvCDF(0, 1, share)));
        var options = new CompareOptions { Model = LatencyModel.Gengamma, Variance = VarianceMethod.Sandwich };
        Check(data, options with { Permutations = 0 }, "log-normal times");
        Assert.Contains(Checks, check => check.Quantity.Contains(": Q]") && Math.Abs(check.Ours!.Value) < 0.25);
        Assert.DoesNotContain(Checks, check => check.Passed != true);
    }

    /// <summary>The periods have no factor in common with 7, so that every family meets every option.</summary>
    private static CompareOptions Options(int index, double unit)
    {
        var variance = Enum.GetValues<VarianceMethod>()[index % 3];
        var isResampled = variance == VarianceMethod.Bootstrap;
        return new()
        {
            Model = ParametricModel.Families[index % 7],
            Link = Enum.GetValues<IncidenceLink>()[(index + (index / 3)) % 3],
            Firth = index % 2 == 1,
            Incidence = index % 5 < 3 ? ["z1"] : [],
            Latency = index % 5 is 0 or 3 ? ["z1", "z2"] : index % 5 == 1 ? ["z2"] : [],
            BackgroundHazard = index % 4 == 2 ? "b" : null,
            Variance = variance,
            Bootstrap = isResampled ? 3 : 1000,
            Permutations = !isResampled && index % 4 == 1 ? 2 : 0,
            Landmark = index % 2 == 0 ? 0.5 * unit : null,
            Utility = new(4 * unit, 1),
        };
    }
}
