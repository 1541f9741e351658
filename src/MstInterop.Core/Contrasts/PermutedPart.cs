namespace MstInterop.Core;

/// <summary>Which contrast a permutation distribution belongs to.</summary>
internal readonly record struct ContrastKey(Quantity Quantity, int Profile);

/// <summary>The estimands whose tests permute the same subjects.</summary>
/// <param name="Estimator">What is fitted to each permuted group.</param>
/// <param name="Since">If set, only those who outlast this time are permuted, with time counted from it.</param>
/// <param name="Targets">What to read off each fit.</param>
/// <param name="Estimands">The estimands.</param>
/// <param name="Execution">This part's stage of the work.</param>
internal sealed record PermutedPart(
    Estimator Estimator,
    double? Since,
    Targets Targets,
    Estimand[] Estimands,
    Execution Execution)
{
    /// <summary>Each estimand at each profile, by profile.</summary>
    public (ContrastKey Key, Estimand Estimand)[] Columns =>
    [
        .. from profile in Enumerable.Range(0, Targets.Profiles.Length)
           from estimand in Estimands
           select (new ContrastKey(estimand.Quantity, profile), estimand),
    ];

    public static IEnumerable<PermutedPart> Of(
        Estimator estimator,
        Targets targets,
        Estimand[] estimands,
        Execution execution)
    {
        targets = targets with { WithCoefficients = false };
        if (targets.Landmark is not { } landmark || !estimator.IgnoresSubjectsBeforeLandmark)
        {
            return estimands.Length == 0 ? [] : [new(estimator, null, targets, estimands, execution)];
        }

        var followsLandmark = estimands.ToLookup(estimand => estimand.FollowsLandmark);
        targets = targets with { Landmark = null };
        PermutedPart[] parts =
        [
            new(estimator, landmark, targets, [.. followsLandmark[true]], execution.Stage(0, 0.5)),
            new(estimator, null, targets, [.. followsLandmark[false]], execution.Stage(0.5, 1)),
        ];
        return parts.Where(part => part.Estimands.Length > 0);
    }

    /// <summary>One permuted group's estimates, or null if it has no fit.</summary>
    public Estimates? Refit(Sample sample, VariancePlan variance) =>
        Estimator.Fit(sample, Execution.Inner()) is { Succeeded: true } fit
            ? fit.Value.EstimateUnchecked(Targets, variance, Execution.Inner())
            : null;
}
