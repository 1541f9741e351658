using MstInterop.Core;
using MstInterop.R;
using static MstInterop.Checking.Tolerance;

namespace MstInterop.Checking;

/// <summary>One group's share of <see cref="BootstrapChecks"/>.</summary>
internal sealed class GroupBootstrap
{
    private readonly string label;
    private readonly ModelFit model;
    private readonly Sample sample;
    private readonly BootstrapPlan plan;
    private readonly ImmutableArray<Term> terms;
    private readonly Estimates[] first;

    /// <summary>Those of the first resamples that R refits: the ones that are not at a boundary.</summary>
    private readonly int[] handed;

    public GroupBootstrap(CheckedFit group, int refits, bool handsAll)
    {
        (label, model, _, sample) = group;
        plan = group.Resamples!;
        var targets = group.Targets;
        var fit = group.Fit(sample).OrThrow();
        terms = fit.Terms;

        // A resample depends on its number alone, so a shorter plan gives the first ones.
        var needed = handsAll ? plan : plan with { Resamples = Math.Max(refits, 2) };
        var resamples = fit.Resamples(targets, needed, group.Execution).OrThrow();
        var counts = Bootstrap.Counts(sample, plan).Take(refits).ToArray();
        first = [.. resamples.Take(refits)];
        bool IsAtBoundary(int b) => Resampled.IsAtBoundary(first[b], sample, counts[b], group.Fit);
        handed = [.. Enumerable.Range(0, refits).Where(b => !IsAtBoundary(b))];

        var observed = Flatten(fit.Estimate(targets).OrThrow());
        double[][] all = handsAll ? [.. resamples.Select(Flatten)] : [];
        var columns = observed.Select((_, place) => RInput.Numbers(all.Select(values => values[place])));
        Input = RValue.List(
            ("counts", RInput.Counts(counts)),
            ("refit", RInput.Numbers(handed.Select(b => b + 1.0))),
            ("coefficients", RValue.UnnamedList(handed.Select(b => RInput.Numbers(first[b].Coefficients)))),
            ("has_estimate", RInput.Flags(observed.Select(double.IsFinite))),
            ("resampled", RValue.UnnamedList(handsAll ? columns : [])));
    }

    public RValue Input { get; }

    private string Name => $"bootstrap[{label}]";

    public IEnumerable<Ours> Numbers(RAnswer answer, string? noValues)
    {
        var repeated = new Repeated(first.Length, handed, answer.Marked($"{Name}.converged", handed), "resample");
        Ours Refitted(string name, Func<Estimates, double> of, double? scale = null) => repeated.Series(
            $"{name}.bootstrap", b => of(first[b]), Iterated, scale, "refitted to the data with our counts");

        foreach (var (c, term) in terms.Index())
        {
            var error = model.Coefficients.ElementAtOrDefault(c)?.Estimate.StandardError;
            var name = $"coefficient[{label}, {Names.Term(term.Part, term.Name)}]";
            yield return Refitted(name, refit => refit.Coefficients[c], error);
        }

        foreach (var (profile, prediction) in model.Predictions.Index())
        {
            string At(string quantity) => Names.Prediction(quantity, label, profile);
            yield return Refitted(At("cure"), refit => refit.Profiles[profile].Whole.Cure.Value, scale: 1);
            yield return Refitted(At("mst"), refit => refit.Profiles[profile].Whole.Mst.Value);
            if (prediction.MeanResidual is not null)
            {
                yield return Refitted(At("mean_residual"), refit => refit.Profiles[profile].Residual!.Value.Value);
            }
        }

        if (model.LifeYears is not null && answer[$"life_years[{label}]"].Any(double.IsFinite))
        {
            yield return Refitted($"life_years[{label}]", refit => refit.Profiles[0].LifeYears!.Value.Value);
        }

        // Clusters differ in size, and so do their resamples.
        if (first.Length > 0 && sample.Sampling.Clusters.IsEmpty)
        {
            yield return Drawn("subjects", sample.Count);
        }

        if (first.Length > 0 && plan.Scheme == BootstrapScheme.ByStatus)
        {
            yield return Drawn("events", sample.EventCount);
        }

        Ours Counted(string what, int count, string? excuse) =>
            Ours.One($"{Name}.{what}", count, Exact).From(CheckBasis.OurValues, BootstrapChecks.FromAllValues)
                .Unless(excuse);
        yield return Counted("dropped", model.BootstrapDropped, noValues);
        yield return Counted("resamples", model.BootstrapResamples, noValues);
        yield return Counted(
            "at_boundary",
            model.BootstrapAtBoundary,
            noValues ?? "some resamples have no value at all, so R cannot tell a boundary from a failure");
    }

    /// <summary>
    /// R's order: the coefficients; each profile's cure, MST, and residual time or MST; any life-years.
    /// </summary>
    private static double[] Flatten(Estimates estimates)
    {
        static double[] Of(ProfileEstimates at) =>
            [at.Whole.Cure.Value, at.Whole.Mst.Value, (at.Residual ?? at.Whole.Mst).Value];
        double[] life = estimates.Profiles[0].LifeYears is { } years ? [years.Value] : [];
        return [.. estimates.Coefficients, .. estimates.Profiles.SelectMany(Of), .. life];
    }

    /// <summary>What the counts of every resample must add up to.</summary>
    private Ours Drawn(string what, double total) => Ours
        .Series($"{Name}.{what}", Enumerable.Repeat(total, first.Length), Exact)
        .From(CheckBasis.OurDraws, $"counted in our first {Words.Count(first.Length, "resample")}");
}
