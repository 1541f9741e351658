using MstInterop.Core;
using MstInterop.R;

namespace MstInterop.Checking;

/// <summary>The first assignments of a permutation test, for R to repeat.</summary>
/// <param name="Tried">How many R can afford.</param>
/// <param name="Numbers">Those of them that it gets, from 0.</param>
/// <param name="Input">Their labels, with any nested resamples.</param>
internal sealed record HandedAssignments(int Tried, int[] Numbers, RValue Input)
{
    private const int MostWithModel = 4;

    /// <summary>Two fits and two numerical information matrices cost R about this many fits.</summary>
    private const int AnalyticCost = 10;

    public static HandedAssignments ForCurves(TwoSamples samples, ContrastPlan plan)
    {
        var all = Permutation.Labels(samples, plan.Permutations, plan.Seed);
        var first = all.Take(Allowance.Draws(samples.Pooled.Count)).ToArray();
        var input = RValue.UnnamedList(first.Select(labels => RValue.List(("first", RInput.Flags(labels)))));
        return new(first.Length, [.. Enumerable.Range(0, first.Length)], input);
    }

    public static HandedAssignments ForModel(CheckedAnalysis analysis)
    {
        var prepared = analysis.Prepared;
        var plan = prepared.Plan;
        var cost = plan.Variance == VarianceMethod.Bootstrap ? 2 * (1 + plan.InnerBootstrap) : AnalyticCost;
        var affordable = Math.Min(MostWithModel, Allowance.Fits(prepared) / cost);
        var first = Permutation.Labels(analysis.Samples, plan.Permutations, plan.Seed).Take(affordable).ToArray();
        var numbers = new List<int>();
        var inputs = new List<RValue>();
        foreach (var (number, labels) in first.Index())
        {
            if (Resamples(analysis, labels, 0, number) is { } ofFirst
                && Resamples(analysis, labels, 1, number) is { } ofSecond)
            {
                numbers.Add(number);
                inputs.Add(RValue.List(
                    ("first", RInput.Flags(labels)),
                    ("resamples", RValue.UnnamedList(RInput.Counts(ofFirst), RInput.Counts(ofSecond)))));
            }
        }

        return new(first.Length, [.. numbers], RValue.UnnamedList(inputs));
    }

    /// <summary>
    /// A permuted group's nested resamples, if any. Null if its fit or a refit is at a boundary. Where ours merely
    /// failed, R still tries its own, and the check fails if that converges.
    /// </summary>
    private static ImmutableArray<int>[]? Resamples(
        CheckedAnalysis analysis,
        ImmutableArray<bool> labels,
        int group,
        int permutation)
    {
        var prepared = analysis.Prepared;
        var taken = labels.Select(isFirst => isFirst == (group == 0) ? 1 : 0);
        var sample = Resampled.Rows(analysis.Samples.Pooled, taken);
        var fit = analysis.Fit(sample);
        if (fit is { Succeeded: true, Value.IsAtBoundary: true })
        {
            return null;
        }

        if (prepared.Plan.VarianceOf(analysis.Samples, group, permutation).Resamples is not { } plan)
        {
            return [];
        }

        ImmutableArray<int>[] counts = [.. Bootstrap.Counts(sample, plan)];
        var refits = fit.Bind(fitted => fitted.Resamples(new() { Profiles = [] }, plan, analysis.Execution)).Or([]);
        return refits.Zip(counts).Any(pair => Resampled.IsAtBoundary(pair.First, sample, pair.Second, analysis.Fit))
            ? null
            : counts;
    }
}
