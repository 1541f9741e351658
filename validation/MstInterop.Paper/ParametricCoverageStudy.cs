using MstInterop.Core;

namespace MstInterop.Paper;

/// <summary>The coverage of a parametric model's intervals, and of the cure interval beside a rare covariate.</summary>
internal static class ParametricCoverageStudy
{
    private const int Repetitions = 2000;
    private const double Cure = 0.4;

    private static readonly Hypothesis Interval = Hypothesis.Default;

    public static Page Run() => new Page("Coverage of parametric models")
        .Text(
            $"One group, {Words.Count(Repetitions)} repetitions, the right family and the information variance. Of the "
                + "subjects 40% are cured, and censoring is uniform on the last two thirds of a follow-up that ends "
                + "at the "
                + "uncured's 99.9% quantile. Coverage is of 95% intervals, in per cent of the fits that have one; its "
                + "Monte "
                + "Carlo error is about 0.5.")
        .Table(
            ["Law", "n", "MST", "Cure", "No MST interval", "No cure interval"],
            from law in TimeLaw.OfFamilies from size in new[] { 100, 400 } select Row(law, size))
        .Text(
            "With a binary covariate in 5% of the subjects, and Weibull times: the cure interval at that covariate's "
                + "values of 0 and 1 and at its mean. Here a fit without an interval counts as a miss.")
        .Table(
            ["Latency", "n", "Penalty", "At 0", "At the mean", "At 1", "At a boundary, %"],
            from family in new[] { LatencyModel.Cox, LatencyModel.Weibull }
            from size in new[] { 50, 100 }
            from firth in new[] { false, true }
            select RareRow(family, size, firth));

    private static string[] Row(TimeLaw law, int size)
    {
        var cohort = new Cohort(law, Cure, law.Quantile(0.999), Staggered: true);
        var model = new ParametricModel(law.Family!.Value);
        var mean = law.Mean;
        var fits = Fits(cohort, size, model).ConvertAll(fit => fit.At().Value);
        var msts = fits.ConvertAll(at => Covers(Interval.OfSkewedTime(at.Mst), mean));
        var cures = fits.ConvertAll(at => Covers(Interval.OfProbability(at.Cure, ProbabilityScale.Logit), Cure));
        string Lacking(List<bool?> covered) => Words.Count(Repetitions - covered.Count(value => value is not null));
        return
        [
            law.Name,
            $"{size}",
            Share(msts.OfType<bool>()),
            Share(cures.OfType<bool>()),
            Lacking(msts),
            Lacking(cures),
        ];
    }

    private static string[] RareRow(LatencyModel family, int size, bool firth)
    {
        const double Exposed = 0.05;
        const double Effect = 0.5;
        var law = TimeLaw.Weibull(1.5);
        var cohort = new Cohort(law, Cure, law.Quantile(0.999), Staggered: true) { Exposed = Exposed, Effect = Effect };
        var terms = ModelTerms.Both("x");
        var estimator = family == LatencyModel.Cox
            ? LogisticCox.Estimator(terms, new(Firth: firth))
            : new ParametricModel(family, terms) { Firth = firth };
        var fits = Fits(cohort, size, estimator);
        string At(double x)
        {
            var truth = Numerics.Expit(Math.Log(Cure / (1 - Cure)) - (Effect * x));
            return Share(
                fits.Select(fit =>
                    Covers(Interval.OfProbability(fit.At(x).Value.Cure, ProbabilityScale.Logit), truth) == true));
        }

        var atBoundary = Share(fits.Select(fit => fit.IsAtBoundary));
        return [Words.Name(family), $"{size}", firth ? "Firth" : "none", At(0), At(Exposed), At(1), atBoundary];
    }

    /// <summary>A sample in which the covariate is constant has no fit.</summary>
    private static List<Fit> Fits(Cohort cohort, int size, Estimator estimator)
    {
        var outcomes = new List<Outcome<Fit>>();
        Outcome<Fit> Fit(int index) =>
            estimator.Fit(cohort.Draw(size, Seed.Of(1).Replicate(index).Stream(0)), Execution.Serial);
        new Execution(Environment.ProcessorCount).InOrder(Repetitions, Fit, outcomes.Add);
        return [.. outcomes.Where(outcome => outcome.Succeeded).Select(outcome => outcome.Value)];
    }

    private static bool? Covers(Inferred interval, double truth) =>
        interval is { Lower: { } lower, Upper: { } upper } ? lower <= truth && truth <= upper : null;

    private static string Share(IEnumerable<bool> flags) => Page.Share(flags.Average(flag => flag ? 1.0 : 0));
}
