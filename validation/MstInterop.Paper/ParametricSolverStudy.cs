using MstInterop.Core;

namespace MstInterop.Paper;

/// <summary>How often a parametric fit reaches the highest maximum that many random starts find.</summary>
internal static class ParametricSolverStudy
{
    private const int Sets = 2000;
    private const int Starts = 20;
    private const double Tolerance = 1e-6;

    private static readonly TimeLaw[] Laws =
    [
        .. TimeLaw.OfFamilies,
        TimeLaw.Weibull(0.6),
        TimeLaw.Weibull(4),
        TimeLaw.TwoWeibulls,
    ];

    public static Page Run() => new Page("The parametric solver")
        .Text(
            $"Each family is fitted to {Words.Count(Sets)} generated sets. Their uncured follow one of ten laws: the "
                + "seven "
                + "families, two more Weibulls and a mixture. The size is log-uniform from 30 to 1,000, the cure "
                + "fraction "
                + "uniform from 0.05 to 0.7, and follow-up ends between the 70% and the 99.9% quantile. A third of "
                + "the sets "
                + "have a binary covariate in both parts, and one in five fits has no cure.")
        .Text(
            $"The search climbs from {Starts} random starts, by the same Newton steps. A fit is as high if it is "
                + "within "
                + "1e-6 of the search's best. The generalised gamma's Q is within ±512 in both.")
        .Table(
            ["Family", "As high, %", "Lower", "Largest shortfall", "No fit", "At a boundary, %"],
            ParametricModel.Families.Select(Row));

    private static string[] Row(LatencyModel family)
    {
        var results = new List<(double Shortfall, bool IsAtBoundary)>();
        new Execution(Environment.ProcessorCount).InOrder(Sets, index => Trial(family, index), results.Add);
        var lower = results.FindAll(result => result.Shortfall > Tolerance);
        return
        [
            Words.Name(family),
            FormattableString.Invariant($"{100 - (100.0 * lower.Count / Sets):F2}"),
            Words.Count(lower.Count),
            Words.Number(lower.Select(result => result.Shortfall).Where(double.IsFinite).DefaultIfEmpty().Max()),
            Words.Count(lower.Count(result => double.IsInfinity(result.Shortfall))),
            Page.Share((double)results.Count(result => result.IsAtBoundary) / Sets),
        ];
    }

    private static (double Shortfall, bool IsAtBoundary) Trial(LatencyModel family, int index)
    {
        var seed = Seed.Of(1).Child((int)family).Replicate(index);
        var stream = seed.Stream(0);
        var law = Laws[stream.Below(Laws.Length)];
        var end = law.Quantile(1 - (0.3 * Math.Pow(1.0 / 300, stream.Uniform())));
        var cohort = new Cohort(law, 0.05 + (0.65 * stream.Uniform()), end, stream.Uniform() < 0.7)
        {
            Exposed = index % 3 == 0 ? 0.4 : null,
            Effect = stream.Uniform(),
        };
        var sample = cohort.Draw((int)Math.Round(30 * Math.Pow(1000.0 / 30, stream.Uniform())), seed.Stream(1));

        var hasCure = index % 5 != 0;
        var terms = cohort.Exposed is null ? ModelTerms.Both() : new(["x"], hasCure ? [0] : [], [0]);
        var model = new ParametricModel(family, terms) { HasCure = hasCure };
        if (ParametricRows.Of(model, sample) is not { Succeeded: true, Value: var rows })
        {
            return (0, false);
        }

        var best = Search(rows, seed.Stream(2));
        var fit = model.Maximise(sample);
        var reached = fit.Map(found => found.LogLikelihood!.Value).Or(double.NegativeInfinity);
        return (best - (sample.EventCount * rows.LogUnit) - reached, fit.Succeeded && fit.Value.IsAtBoundary);
    }

    private static double Search(ParametricRows rows, RandomStream stream)
    {
        var ascent = new Ascent(ParametricLikelihood.For(rows, Execution.Serial.Width), default);
        double[] reach = [4, 2, 1.5, 6];
        Evaluation? best = null;
        for (var start = 0; start < Starts; start++)
        {
            var point = new double[rows.Size];
            for (var j = 0; j < point.Length; j++)
            {
                point[j] = rows.IsFree(j) ? (j < reach.Length ? reach[j] : 1.5) * ((2 * stream.Uniform()) - 1) : 0;
            }

            var found = ascent.From(ascent.At(point), best);
            best = best is null || found?.Objective > best.Objective ? found : best;
        }

        return best?.Objective ?? double.NegativeInfinity;
    }
}
