using MstInterop.Core;
using MstInterop.Core.Simulation;
using MstInterop.Studies;

namespace MstInterop.Paper;

/// <summary>The size and power of the score test of proportional hazards.</summary>
internal static class HazardsStudy
{
    private const int Subjects = 200;

    public static Page Run()
    {
        var one = Scenarios.BuiltIn("II.1");
        var two = Scenarios.BuiltIn("II.2");
        (string Name, Func<Seed, IEnumerable<Subject>> Draw)[] cases =
        [
            ("Size: II.1, group 1", Proportional(one.First)),
            ("Size: II.1, group 2", Proportional(one.Second)),
            ("Size: II.2, group 1", Proportional(two.First)),
            (
                "Size: II.1, group 1, times tied on a grid of 0.25",
                Proportional(one.First with { VisitInterval = 0.25 })),
            (
                "Size: II.1, group 1, thin plateau (censoring rate 0.9)",
                Proportional(one.First with { Censoring = new(Family.Exponential, 0.9) })),
            ("Power: Weibull shape 1 against 1.5 by z2", Crossing(1.5)),
            ("Power: Weibull shape 1 against 2 by z2", Crossing(2)),
        ];
        return new Page("The test of proportional hazards")
            .Text(
                "Rejections in per cent at the 5% level: 200 subjects, 4,000 repetitions (Monte Carlo error 0.3 at "
                    + "5). In the last two rows the hazards of z2's levels cross, and z1's are proportional."
            )
            .Table(
                ["Case", "z1", "z2"],
                cases.Select(row =>
                    (string[])[row.Name, .. Rejections(row.Draw, 4000).Select(share => Page.Share(share))]
                )
            )
            .Text(
                "The warning `non_proportional_hazards`, in per cent of 2,000 comparisons in which hazards are "
                    + "proportional, before and after Holm's adjustment over the terms and groups.")
            .Table(
                ["Setting", "n a group", "Unadjusted", "Warned"],
                from name in (string[])["II.1", "II.2", "II.3"]
                from size in (int[])[100, 400]
                select Warned(name, size));
    }

    private static string[] Warned(string name, int size)
    {
        var scenario = Scenarios.BuiltIn(name) with { Sizes = (size, size) };
        IEnumerable<double> PValues(IEnumerable<Subject> group) =>
            LogisticCox.Fit(SolverStudy.SampleOf(group), SolverStudy.Terms)
            .Map(fit => fit.TestHazards()).Or([]).Select(test => test.PValue).OfType<double>();
        var tests = Enumerable.Range(0, 2000)
            .Select(index => scenario.Draw(Seed.Of(1).Replicate(index)).Value)
            .Select(drawn => PValues(drawn.First).Concat(PValues(drawn.Second)).ToList())
            .ToList();
        string Share(Func<List<double>, double> size) =>
            Page.Share(tests.Average(all => all.Exists(p => p < size(all)) ? 1.0 : 0));
        return [name, $"{size}", Share(_ => 0.05), Share(all => 0.05 / all.Count)];
    }

    public static Func<Seed, IEnumerable<Subject>> Proportional(Arm arm) => seed => arm.Draw(Subjects, seed.Stream(0));

    public static Func<Seed, IEnumerable<Subject>> Crossing(double shape) =>
        seed =>
            new[] { 1, shape }.SelectMany(
                (own, level) =>
                    new Arm([0.5, 0.5], new(Family.Weibull, own, 1), new(Family.Exponential, 0.2))
                    {
                        LogHazardRatios = [0.3],
                        Covariates = [new(Family.Normal, 0, 1)],
                        FollowUp = 7,
                    }
                        .Draw(Subjects / 2, seed.Stream(level))
                        .Select(subject => subject with { Covariates = [subject.Covariates[0], level] }));

    /// <summary>For each latency term, the share of the tests that reject.</summary>
    public static double[] Rejections(Func<Seed, IEnumerable<Subject>> draw, int repetitions)
    {
        var tests = Enumerable.Range(0, repetitions)
            .Select(index => LogisticCox.Fit(SolverStudy.SampleOf(draw(Seed.Of(1).Child(index))), SolverStudy.Terms))
            .Where(fit => fit.Succeeded)
            .SelectMany(fit => fit.Value.TestHazards())
            .Where(test => test.PValue is not null);
        var byTerm = tests.GroupBy(test => test.Term.Name).OrderBy(term => term.Key, StringComparer.Ordinal);
        return [.. byTerm.Select(term => term.Average(test => test.PValue < 0.05 ? 1.0 : 0))];
    }
}
