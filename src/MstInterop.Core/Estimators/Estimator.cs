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
    /// Whether a group's mean times are nearest to normal on the log scale, as a parametric law's are.
    /// </summary>
    public virtual bool HasSkewedMeans => false;

    /// <summary>
    /// Whether its mean residual time uses only those who outlast the landmark. Then only they are permuted.
    /// </summary>
    public virtual bool IgnoresSubjectsBeforeLandmark => false;

    /// <summary>
    /// Whether its curve goes on beyond the data. A horizon is then read from it, and cuts no sample.
    /// </summary>
    public virtual bool Extrapolates => false;

    /// <summary>A model's link and penalty.</summary>
    public virtual IncidenceModel Incidence => default;

    /// <summary>Fits one group.</summary>
    /// <param name="sample">The group.</param>
    /// <param name="execution">Holds the signal to stop.</param>
    public abstract Outcome<Fit> Fit(Sample sample, Execution execution);

    /// <summary>All fits come before any resampling, so that bad input is refused at once, naming its group.</summary>
    internal Outcome<Fit[]> FitEach(IReadOnlyList<Sample> groups, Targets targets, Execution execution)
    {
        var fits = execution.ForGroups(groups, group => Fit(groups[group], execution.Inner()));
        foreach (var (group, fit) in fits.Index())
        {
            if ((fit.Failure ?? fit.Value.Check(targets)) is { } failure)
            {
                return failure with { Group = group };
            }
        }

        return Array.ConvertAll(fits, fit => fit.Value);
    }
}
