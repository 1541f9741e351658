namespace MstInterop.Core;

/// <summary>How to find a fit's standard errors.</summary>
public sealed record VariancePlan
{
    private VariancePlan(VarianceMethod method, BootstrapPlan? resamples)
    {
        Method = method;
        Resamples = resamples;
    }

    /// <summary>
    /// From the observed information; for Kaplan-Meier, Greenwood's formula. Under weights it is the sandwich.
    /// </summary>
    public static VariancePlan Information { get; } = new(VarianceMethod.Information, null);

    /// <summary>From the subjects' scores. For Kaplan-Meier that is Greenwood's formula too.</summary>
    public static VariancePlan Sandwich { get; } = new(VarianceMethod.Sandwich, null);

    /// <summary>The method.</summary>
    public VarianceMethod Method { get; }

    /// <summary>The bootstrap's resamples, or null for another method.</summary>
    public BootstrapPlan? Resamples { get; }

    /// <summary>From refits to resampled subjects.</summary>
    /// <param name="resamples">The resamples.</param>
    public static VariancePlan Bootstrap(BootstrapPlan resamples) => new(VarianceMethod.Bootstrap, resamples);
}
