namespace MstInterop.Core;

/// <summary>
/// A way to fit one group. Derive from it and from <see cref="Core.Fit"/>, and the new estimator has the bootstrap,
/// <see cref="Contrasts"/> and permutation tests.
/// </summary>
public abstract record Estimator
{
    /// <summary>Its name in results, such as <c>cox</c>.</summary>
    public abstract string Name { get; }

    /// <summary>The scale on which its cure probability is nearest to normal.</summary>
    public virtual ProbabilityScale CureScale => ProbabilityScale.Logit;

    /// <summary>
    /// Whether its mean residual time uses only those who outlast the landmark. Then only they are permuted.
    /// </summary>
    public virtual bool IgnoresSubjectsBeforeLandmark => false;

    /// <summary>Fits one group.</summary>
    /// <param name="sample">The group.</param>
    /// <param name="execution">Holds the signal to stop.</param>
    public abstract Outcome<Fit> Fit(Sample sample, Execution execution);
}
