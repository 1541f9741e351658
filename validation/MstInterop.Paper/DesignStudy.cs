using MstInterop.Core;

namespace MstInterop.Paper;

/// <summary>Coverage under confounding, and the size of the global and the stratified tests.</summary>
internal static class DesignStudy
{
    private const int Repetitions = 2000;
    private const int Resamples = 199;

    public static Page Run() => new Page("Study designs")
        .Text($"Each figure is in per cent of {Words.Count(Repetitions)} studies (Monte Carlo error 0.5).")
        .Heading("Confounding")
        .Text(
            "There are 800 subjects, half of them treated on average. A uniform x on (−1, 1) and a binary z raise the "
                + "log odds of treatment by 1.5 x + z − 0.5, the log odds of being uncured by 1.2 x + 0.8 z, and the "
                + "log hazard of the uncured by 0.8 x + 0.5 z. Treatment lowers the last two by 0.6 and 0.3. Times are "
                + "Weibull of shape 2, and censoring is uniform on (1, 9). The table has the coverage of 95% intervals "
                + $"for the differences over everyone. A bootstrap has {Resamples} resamples.")
        .Table(["Analysis", "Variance", "MST", "Cure"], Analyses.Select(Coverage))
        .Heading("Size")
        .Text(
            "All groups have one law, with 40% cured and Weibull times of shape 1.5. Follow-up is staggered, and ends "
                + $"at another time in each. Tests are at 5%, with {Resamples} permutations. The three strata have 20, "
                + "40 and 60% cured, in times of scale 1, 0.8 and 0.6, and each has the groups in the same ratio.")
        .Table(
            ["Test", "Sizes", "Ends", "MST, asymptotic", "Permutation", "Cure, asymptotic", "Permutation"],
            [
                Size([150, 300, 450], [5, 8, 12], strata: 1),
                Size([60, 120, 90], [12, 5, 8], strata: 1),
                Size([120, 240, 90, 180], [5, 12, 8, 6], strata: 1),
                Size([120, 240], [5, 12], strata: 3),
                Size([60, 120], [12, 5], strata: 3),
                Size([90, 180, 270], [8, 5, 12], strata: 3),
            ]);

    private static IEnumerable<(string Name, CompareOptions Options)> Analyses
    {
        get
        {
            var plain =
                new CompareOptions { Permutations = 0, Bootstrap = Resamples, Variance = VarianceMethod.Information };
            var weighted = plain with { Propensity = ["x", "z"] };
            var averaged = plain with { Covariates = ["x", "z"], Standardize = true };
            return
            [
                ("Unadjusted", plain),
                ("Propensity", weighted with { Variance = VarianceMethod.Sandwich }),
                ("Propensity", weighted with { Variance = VarianceMethod.Bootstrap }),
                .. Enum.GetValues<VarianceMethod>()
                    .Select(method => ("Standardized, Cox", averaged with { Variance = method })),
                ("Standardized, Weibull", averaged with { Model = LatencyModel.Weibull }),
            ];
        }
    }

    private static double Uncured(double x, double z, int treated) =>
        Numerics.Expit((1.2 * x) + (0.8 * z) - (0.6 * treated));

    private static double Scale(double x, double z, int treated) =>
        Math.Exp(-((0.8 * x) + (0.5 * z) - (0.3 * treated)) / 2);

    /// <summary>The MST and the cure fraction if everyone had one treatment.</summary>
    private static (double Mst, double Cure) Truth(int treated)
    {
        double Mean(Func<double, double, double> of) =>
            MathNet.Numerics.Integrate.GaussLegendre(x => of(x, 0) + of(x, 1), -1, 1) / 4;
        var uncured = Mean((x, z) => Uncured(x, z, treated));
        return (
            Math.Sqrt(Math.PI) / 2 * Mean((x, z) => Uncured(x, z, treated) * Scale(x, z, treated)) / uncured,
            1 - uncured);
    }

    private static SurvivalData Confounded(RandomStream stream)
    {
        (double Time, bool IsEvent, string Group, double X, double Z) Subject(int _)
        {
            var x = (2 * stream.Uniform()) - 1;
            var z = stream.Below(2);
            var treated = stream.Uniform() < Numerics.Expit((1.5 * x) + z - 0.5) ? 1 : 0;
            var isUncured = stream.Uniform() < Uncured(x, z, treated);
            var time = isUncured ? Scale(x, z, treated) * Math.Sqrt(stream.Exponential()) : double.PositiveInfinity;
            var end = 1 + (8 * stream.Uniform());
            return (Math.Min(time, end), time < end, treated == 1 ? "A" : "B", x, z);
        }

        var rows = Enumerable.Range(0, 800).Select(Subject).ToList();
        return SurvivalData.FromRecords(
            rows,
            row => row.Time,
            row => row.IsEvent,
            row => row.Group,
            ("x", row => row.X),
            ("z", row => row.Z));
    }

    private static string[] Coverage((string Name, CompareOptions Options) analysis)
    {
        double[] truth = [Truth(1).Mst - Truth(0).Mst, Truth(1).Cure - Truth(0).Cure];
        bool[] Trial(Seed seed)
        {
            var prepared = Mst.Prepare(Confounded(seed.Stream(0)), analysis.Options with { Seed = (long)seed.Value });
            Fit Of(Sample sample) => prepared.Estimator.Fit(sample, Execution.Serial).Value;
            Adjustment? adjustment = analysis.Options.Standardize
                ? new Standardization(Of(prepared.Samples.First), Of(prepared.Samples.Second))
                : prepared.Propensity;
            var compared = adjustment?.Compare(prepared.AveragedPlan)
                ?? Contrasts.Compare(prepared.Samples, prepared.Estimator, prepared.Plan);
            return
            [
                .. compared.Value.Rows.Zip(
                    truth,
                    (row, value) => row.Inferred.Lower < value && value < row.Inferred.Upper),
            ];
        }

        return [analysis.Name, Words.Name(analysis.Options.Variance), .. Runs.Shares(Repetitions, Trial)];
    }

    private static string[] Size(int[] sizes, int[] ends, int strata)
    {
        bool[] Trial(Seed seed)
        {
            var stream = seed.Stream(0);
            (double Time, bool IsEvent, string Group, double Stratum) Subject(int group, int stratum)
            {
                var isCured = stream.Uniform() < (strata == 1 ? 0.4 : 0.2 * (1 + stratum));
                var time =
                    isCured ? double.PositiveInfinity : (1 - (0.2 * stratum)) * Math.Pow(stream.Exponential(), 1 / 1.5);
                var end = ends[group] * (0.1 + (0.9 * stream.Uniform()));
                return (Math.Min(time, end), time < end, $"{group}", stratum);
            }

            var rows = sizes.SelectMany(
                (size, group) => Enumerable.Range(0, size).Select(row => Subject(group, row % strata)));
            var data = SurvivalData.FromRecords(
                rows.ToList(),
                row => row.Time,
                row => row.IsEvent,
                row => row.Group,
                ("s", row => row.Stratum));
            var options = new CompareOptions
            {
                Permutations = Resamples,
                Strata = strata > 1 ? ["s"] : [],
                Seed = (long)seed.Value,
            };
            var all = Mst.PrepareGroups(data, options);
            var tests = sizes.Length > 2
                ? GlobalTests.Run(all.Samples, all.Estimator, all.Plan).Value.Rows.Select(row => row.Inferred)
                : Contrasts.Compare(
                    Mst.Prepare(data, options).Samples,
                    all.Estimator,
                    all.Plan).Value.Rows.Select(row => row.Inferred);
            return [.. tests.Take(4).Select(test => test.PValue <= 0.05)];
        }

        var name = (sizes.Length > 2, strata > 1) switch
        {
            (true, true) => "Global, stratified",
            (true, _) => "Global",
            _ => "Stratified",
        };
        return [name, string.Join('/', sizes), string.Join('/', ends), .. Runs.Shares(Repetitions, Trial)];
    }
}
