namespace MstInterop.Core;

/// <summary>
/// Beran's estimator: Kaplan-Meier under the weights max(0, 1 − ((z_i − z) / h)²), multiplied over the covariates that
/// have a bandwidth h, among the subjects who match the profile in all others. Its variances are robust.
/// </summary>
public sealed record LocalModel : Estimator
{
    private readonly Contents<string> names;
    private readonly Contents<Bandwidth> bandwidths;

    /// <summary>A name for every covariate of the sample.</summary>
    public ImmutableArray<string> Names { get => names; init => names = value; }

    /// <summary>The bandwidths. An infinite one leaves its covariate out.</summary>
    public ImmutableArray<Bandwidth> Bandwidths { get => bandwidths; init => bandwidths = value; }

    /// <inheritdoc/>
    public override string Name => "local";

    /// <inheritdoc/>
    public override string Title => "local Kaplan-Meier";

    /// <inheritdoc/>
    public override string Description => "Beran's local Kaplan-Meier estimator";

    /// <inheritdoc/>
    public override string HowFitted => "among the subjects who match a profile" + (Bandwidths.IsEmpty
        ? ""
        : $", weighted by Epanechnikov's kernel with a half-width of {string.Join(" and ", Bandwidths)}");

    /// <inheritdoc/>
    public override ImmutableArray<VarianceMethod> Variances => [VarianceMethod.Sandwich];

    /// <inheritdoc/>
    public override bool TakesWeights => true;

    /// <inheritdoc/>
    public override bool TakesEntry => true;

    /// <summary>
    /// The default half-width: 1.5 × the standard deviation of all subjects × (the smallest group's size)^(−1/5). That
    /// smooths too little on purpose, which keeps the bias small beside the standard error. It is null for a covariate
    /// of one or two values, which is better matched.
    /// </summary>
    /// <param name="groups">The groups.</param>
    /// <param name="column">The covariate's place, from 0.</param>
    public static double? UsualHalfWidth(ImmutableArray<Sample> groups, int column)
    {
        // Sorted values give one sum in whatever order the groups come.
        var values = Pooled(groups, column);
        var spread = MathNet.Numerics.Statistics.ArrayStatistics.StandardDeviation(values);
        return values.AsSpan().ContainsAnyExcept(values[0], values[^1])
            ? 1.5 * spread * Math.Pow(groups.Min(group => group.Count), -0.2)
            : null;
    }

    /// <summary>One covariate of all subjects, ascending.</summary>
    /// <param name="groups">The groups.</param>
    /// <param name="column">The covariate's place, from 0.</param>
    public static double[] Pooled(ImmutableArray<Sample> groups, int column)
    {
        double[] values = [.. groups.SelectMany(group => group.Covariates[column])];
        Array.Sort(values);
        return values;
    }

    /// <inheritdoc/>
    public override Estimator WithTerms(ModelTerms terms) => this with { Names = terms.Names };

    /// <inheritdoc/>
    public override Outcome<Fit> Fit(Sample sample, Execution execution)
    {
        var failure = ModelTerms.Both(Names).Check(sample) ?? sample.CheckEvents() ?? Failure.UnlessOption(
            Bandwidths.All(each => each.HalfWidth > 0 && Names.Contains(each.Covariate)),
            "Every bandwidth must be above 0, and name a covariate.");
        return failure is null ? new LocalFit(this, sample) : failure;
    }

    /// <summary>
    /// What another model says of the same subjects: its cure probability, and its MST or after a landmark its mean
    /// residual time, averaged under the weights of each profile. NaN marks what there is not.
    /// </summary>
    /// <param name="model">A fit with the same covariates.</param>
    /// <param name="targets">The profiles, and any landmark or horizon.</param>
    public ImmutableArray<(double Cure, double Mean)> Average(Fit model, Targets targets)
    {
        var mixture = model.AsMixture(targets);
        var bySubject = mixture is null ? new SubjectAverage([model.Sample], model.ProfileLength) : null;
        (double, double) At(ImmutableArray<double> profile)
        {
            var weights = WeightsAt(model.Sample, profile);
            var total = weights.Sum();
            var shares = Array.ConvertAll(weights, weight => weight / total);
            var values = bySubject?.Of(model, shares, targets)
                ?? new MixtureAverage(mixture!, [model.Sample], shares, targets).Values;
            return (values[Linearised.Cure], values[targets.Landmark is null ? Linearised.Mst : Linearised.Residual]);
        }

        return ImmutableArray.CreateRange(targets.Profiles, At);
    }

    /// <summary>Each subject's weight, times any that the sample gives it.</summary>
    internal double[] WeightsAt(Sample sample, ImmutableArray<double> profile)
    {
        var given = sample.Sampling.Weights;
        double[] weights = [.. given.IsEmpty ? Enumerable.Repeat(1.0, sample.Count) : given];
        foreach (var (column, name) in Names.Index())
        {
            var halfWidth = Bandwidths.FirstOrDefault(each => each.Covariate == name).HalfWidth;
            var values = sample.Covariates[column].AsSpan();
            for (var row = 0; row < weights.Length; row++)
            {
                var distance = values[row] == profile[column] ? 0 : (values[row] - profile[column]) / halfWidth;
                weights[row] *= Math.Max(1 - (distance * distance), 0);
            }
        }

        return weights;
    }
}
