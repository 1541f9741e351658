namespace MstInterop.Core;

/// <summary>
/// A way to fit one group. Derive from it and from <see cref="Core.Fit"/>, and the new estimator has the bootstrap,
/// <see cref="Contrasts"/> and permutation tests. Its properties are its traits: all that refusals, warnings and
/// reports know of it. By default it claims the least.
/// </summary>
public abstract record Estimator
{
    /// <summary>Its name in results, such as <c>cox</c>.</summary>
    public abstract string Name { get; }

    /// <summary>Its name in sentences, as in "by the logistic-Cox model".</summary>
    public virtual string Title => Name;

    /// <summary>What a methods paragraph says was fitted, as the subject of a sentence.</summary>
    public virtual string Description => $"The {Title} model";

    /// <summary>How that was fitted, such as "by maximum likelihood", if that is worth saying.</summary>
    public virtual string? HowFitted => null;

    /// <summary>What a latency coefficient is the logarithm of, such as "Hazard ratio", if that has a name.</summary>
    public virtual string? LatencyRatio => null;

    /// <summary>What the latency's covariates act on, such as "log time", if its title does not say so.</summary>
    public virtual string? LatencyScale => null;

    /// <summary>The ways that it can find standard errors.</summary>
    public virtual ImmutableArray<VarianceMethod> Variances => [VarianceMethod.Bootstrap];

    /// <summary>Whether it uses a sample's weights.</summary>
    public virtual bool TakesWeights => false;

    /// <summary>Whether it uses a sample's entry times.</summary>
    public virtual bool TakesEntry => false;

    /// <summary>Whether it tells a sample's competing events from the others.</summary>
    public virtual bool TakesCompetingEvents => false;

    /// <summary>Whether it can take the column after a sample's covariates as a background hazard.</summary>
    public virtual bool TakesBackgroundHazard => false;

    /// <summary>Whether it models the incidence with a link and a penalty that can be chosen.</summary>
    public virtual bool HasIncidenceModel => false;

    /// <summary>Whether anyone can be cured under it.</summary>
    public virtual bool AllowsCure => true;

    /// <summary>Whether its fits test proportional hazards.</summary>
    public virtual bool TestsHazards => false;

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

    /// <summary>Whether its curve is that of a smooth law, and has no steps.</summary>
    public virtual bool HasSmoothCurve => Extrapolates;

    /// <summary>A model's link and penalty.</summary>
    public virtual IncidenceModel Incidence => default;

    private protected static ImmutableArray<VarianceMethod> AllVariances =>
        [VarianceMethod.Bootstrap, VarianceMethod.Information, VarianceMethod.Sandwich];

    /// <summary>The same estimator for samples with these covariates. An analysis of named columns calls it.</summary>
    /// <param name="terms">The samples' columns, and the part of the model that each enters.</param>
    public virtual Estimator WithTerms(ModelTerms terms) => this;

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
