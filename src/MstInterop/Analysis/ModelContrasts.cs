using MstInterop.Core.Inference;
using MstInterop.Core.LogisticCox;
using MstInterop.Core.Resampling;
using MstInterop.Core.Samples;

namespace MstInterop.Analysis;

/// <summary>Both groups' models, and their contrasts at each profile.</summary>
internal sealed record ModelContrasts(FittedGroup First, FittedGroup Second, List<Contrast> Contrasts)
{
    public static ModelContrasts Of(TwoSamples samples, ModelSpecification model, Estimand[] estimands, CompareOptions options, Execution execution)
    {
        // Both fits come before any resampling, so that bad input is refused at once.
        var (firstLabel, secondLabel) = options.Groups ?? ("1", "2");
        var firstFit = FittedGroup.FitOrThrow(firstLabel, samples.First, model, execution);
        var secondFit = FittedGroup.FitOrThrow(secondLabel, samples.Second, model, execution);

        var seed = Seed.Of(options.Seed);
        var assignments = Assignments.Of(samples.Pooled.Count, samples.Leading.Count, options.PermutationCount, seed);
        var share = options.Variance == VarianceMethod.Bootstrap ? options.Bootstrap / (options.Bootstrap + ((double)assignments.Count * options.InnerBootstrap)) : 0;
        var first = FittedGroup.Of(firstLabel, firstFit, options, samples.FirstLeads ? 0 : 1, execution.Stage(0, share / 2));
        var second = FittedGroup.Of(secondLabel, secondFit, options, samples.FirstLeads ? 1 : 0, execution.Stage(share / 2, share));

        var plan = new VariancePlan(options.Variance, options.InnerBootstrap, options.BootstrapScheme, seed.For(Purpose.InnerBootstrap));
        var statistics = CurePermutations.Run(samples, model.Terms, model.Targets, estimands, plan, assignments, execution.Stage(share, 1));
        var contrasts = new List<Contrast>();
        for (var profile = 0; profile < model.Profiles.Length; profile++)
        {
            for (var e = 0; e < estimands.Length; e++)
            {
                var rows = new ContrastRows(estimands[e], first.Estimates.Profiles[profile].Of(estimands[e]), second.Estimates.Profiles[profile].Of(estimands[e]), options, model.Profiles[profile]);
                contrasts.Add(rows.Asymptotic());
                if (assignments.Count > 0)
                {
                    contrasts.Add(rows.Permutation(statistics[profile][e], assignments.Exact));
                }
            }
        }

        return new(first, second, contrasts);
    }
}
