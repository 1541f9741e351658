using System.ComponentModel;

namespace MstInterop.Core;

/// <summary>
/// Within strata, subjects tend to keep their label, and so carry part of the true difference into every permuted
/// sample.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class CarryOver
{
    /// <summary>
    /// That part, ρ: the first group's expected share of one permuted group's weight, less its share of the other's.
    /// Without weights it is mean (a_s − a)² / (a (1 − a)), where a is the first group's share of the subjects, and a_s
    /// its share of a subject's stratum. It is 0 in balanced strata, and 1 if each holds one group only.
    /// </summary>
    /// <param name="samples">The groups, with any strata.</param>
    public static double Of(TwoSamples samples)
    {
        var allocation = new Allocation(samples.Pooled, samples.Leading, samples.Trailing);
        var places = allocation.Places;
        if (places.All(stratum => (long)stratum[0] * allocation.Sizes[1] == (long)stratum[1] * allocation.Sizes[0]))
        {
            return 0;
        }

        double WeightSentTo(int group, Sample sample) => sample.Sampling.Strata
            .Select((stratum, row) => (sample.Sampling.IsWeighted ? sample.Sampling.Weights[row] : 1)
                * places[stratum][group] / (places[stratum][0] + places[stratum][1]))
            .Sum();
        double ShareIn(int group) =>
            1 / (1 + (WeightSentTo(group, samples.Trailing) / WeightSentTo(group, samples.Leading)));
        return ShareIn(0) - ShareIn(1);
    }

    internal static Failure? Check(TwoSamples samples) => Of(samples) < 1 ? null : new(
        FailureKind.InvalidData,
        "No stratum holds both of two groups that are compared, so their labels cannot be permuted.",
        new("Merge strata, or leave out {strata}."));
}
