using MstInterop.Core.Inference;
using MstInterop.Core.KaplanMeier;
using MstInterop.Core.Resampling;
using MstInterop.Core.Samples;

namespace MstInterop.Analysis;

/// <summary>The contrasts without covariates. Both groups must have events, also after any landmark.</summary>
internal static class KaplanMeierContrasts
{
    public static List<Contrast> Of(TwoSamples samples, Estimand[] estimands, CompareOptions options, Execution execution)
    {
        if (options.Landmark is not { } landmark)
        {
            return OnSamples(samples, estimands, options, execution);
        }

        var residual = estimands.ToLookup(estimand => estimand.Quantity is Quantity.MstDifference or Quantity.MstRatio);
        List<Contrast> contrasts =
        [
            .. OnSamples(samples.After(landmark), [.. residual[true]], options, execution.Stage(0, 0.5)),
            .. OnSamples(samples, [.. residual[false]], options, execution.Stage(0.5, 1)),
        ];
        return [.. estimands.SelectMany(estimand => contrasts.Where(contrast => contrast.Quantity == estimand.Quantity))];
    }

    private static List<Contrast> OnSamples(TwoSamples samples, Estimand[] estimands, CompareOptions options, Execution execution)
    {
        var contrasts = new List<Contrast>();
        if (estimands.Length == 0)
        {
            return contrasts;
        }

        var curves = new TwoCurves(samples);
        var assignments = Assignments.Of(samples.Pooled.Count, samples.Leading.Count, options.PermutationCount, Seed.Of(options.Seed));
        var share = options.SmallSample && estimands[0].Quantity == Quantity.MstDifference ? 0.1 : 1;
        var statistics = assignments.Count > 0 ? PermutationKernel.Run(samples, estimands, assignments, execution.Stage(0, share)) : null;
        for (var e = 0; e < estimands.Length; e++)
        {
            var (first, second) = curves.Of(estimands[e]);
            var rows = new ContrastRows(estimands[e], first, second, options);
            contrasts.Add(rows.Asymptotic(estimands[e].Quantity == Quantity.CureDifference ? CureFractions.Compare(first, second, rows.Hypothesis) : null));
            if (statistics is not null)
            {
                contrasts.Add(rows.Permutation(statistics[e], assignments.Exact));
            }

            if (options.SmallSample && estimands[e].Quantity == Quantity.MstDifference)
            {
                var test = SmallSampleInterval.Infer(samples, first - second, rows.Hypothesis, options.PermutationCount, Seed.Of(options.Seed), execution.Stage(share, 1));
                contrasts.Add(rows.Resampled(InferenceMethod.SmallSample, test));
            }
        }

        return contrasts;
    }
}
