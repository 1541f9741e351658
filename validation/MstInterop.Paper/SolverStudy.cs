using MstInterop.Core;
using MstInterop.Core.Simulation;

namespace MstInterop.Paper;

/// <summary>Newton's method against its plain EM twin, on data sets that are often hard to fit.</summary>
internal static class SolverStudy
{
    private const int Sets = 2000;

    public static ModelTerms Terms { get; } = ModelTerms.Both("z1", "z2");

    public static Sample SampleOf(IEnumerable<Subject> drawn)
    {
        var subjects = drawn.ToList();
        return Sample
            .Create(
                [.. subjects.Select(row => row.Time)],
                [.. subjects.Select(row => row.IsEvent)],
                [
                    [.. subjects.Select(row => row.Covariates[0])],
                    [.. subjects.Select(row => row.Covariates[1])],
                ])
            .Value;
    }

    public static Page Run()
    {
        var results = new (Sample Sample, string Outcome, double Gap)[Sets];
        new Execution(Environment.ProcessorCount).ForEach(Sets, index => results[index] = Compare(Generate(index)));
        var behind = results.Index().Where(pair => !(pair.Item.Gap >= -1e-6)).ToList();
        return new Page("Newton's method against EM")
            .Text(
                "2,000 generated sets with two covariates and 30 to 500 subjects, evenly spread in log n. A third "
                    + "have heavy ties, and half a thin plateau or none. EM runs until it gains less than 1e-10, or "
                    + "for 1,000 iterations."
            )
            .Table(
                [
                    "Newton's outcome",
                    "Sets",
                    "Log-likelihood at least EM's less 1e-6",
                    "Higher than EM's by more than 1e-3",
                ],
                results
                    .GroupBy(result => result.Outcome)
                    .OrderByDescending(group => group.Count())
                    .Select(group =>
                        new[]
                        {
                            group.Key,
                            $"{group.Count()}",
                            $"{group.Count(result => result.Gap >= -1e-6)}",
                            $"{group.Count(result => result.Gap > 1e-3)}",
                        }))
            .Heading("The other sets")
            .Table(
                ["Set", "Subjects", "Events", "Plateau", "Outcome", "Newton less EM"],
                behind.Select(pair =>
                    new[]
                    {
                        $"{pair.Index}",
                        $"{pair.Item.Sample.Count}",
                        $"{pair.Item.Sample.EventCount}",
                        $"{pair.Item.Sample.Count - 1 - pair.Item.Sample.LastEventRow}",
                        pair.Item.Outcome,
                        double.IsNaN(pair.Item.Gap) ? "no result" : $"{pair.Item.Gap:G2}",
                    }));
    }

    public static Sample Generate(int index)
    {
        var stream = Seed.Of(1).Stream(index);
        double Between(double least, double most) => least + ((most - least) * stream.Uniform());
        var arm = new Arm(
            [Between(-0.5, 1.5), Between(-1, 1), Between(-1, 1)],
            new(Family.Weibull, Between(0.7, 2), 1),
            new(Family.Exponential, index % 2 == 0 ? Between(0.05, 0.2) : Between(0.3, 0.7)))
        {
            LogHazardRatios = [Between(-0.7, 0.7), Between(-0.7, 0.7)],
            Covariates = [new(Family.Normal, 0, 1), new(Family.Bernoulli, 0.5)],
            VisitInterval = index % 3 == 0 ? 0.4 : null,
        };
        return SampleOf(
            arm.Draw((int)Math.Round(30 * Math.Pow(500.0 / 30, stream.Uniform())), Seed.Of(2).Stream(index)));
    }

    /// <summary>The gap is Newton's log-likelihood less EM's, or NaN without a fit.</summary>
    public static (Sample Sample, string Outcome, double Gap) Compare(Sample sample)
    {
        var fit = LogisticCox.Fit(sample, Terms);
        return fit.Succeeded
            ? (
                sample,
                fit.Value.IsAtBoundary ? "Boundary" : "Interior",
                fit.Value.LogLikelihood!.Value
                    - new ExpectationMaximization(sample, Terms).Fit(1000, 1e-10).LogLikelihood)
            : (sample, $"Refused: {fit.Failure.Kind}", double.NaN);
    }
}
