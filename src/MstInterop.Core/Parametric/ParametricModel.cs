namespace MstInterop.Core;

/// <summary>
/// A mixture cure model whose uncured follow a parametric law, fitted by maximum likelihood. It has no zero tail, so
/// the uncured may outlast the follow-up. An event at time 0 is placed at half the first time above 0.
/// </summary>
/// <param name="Family">The law of the uncured's times; one of <see cref="Families"/>.</param>
/// <param name="Terms">
/// The covariates of each part. In the latency they act on log time; for Gompertz, on the log rate.
/// </param>
public sealed record ParametricModel(LatencyModel Family, ModelTerms Terms) : Estimator
{
    /// <summary>
    /// The largest size of the generalised gamma's Q. The likelihood may rise for ever with it, towards a law with a
    /// hard edge at the first or the last event.
    /// </summary>
    public const double LargestSkew = 512;

    /// <summary>A model without covariates.</summary>
    /// <param name="family">The law of the uncured's times.</param>
    public ParametricModel(LatencyModel family)
        : this(family, ModelTerms.Both())
    {
    }

    /// <summary>The seven families.</summary>
    public static ImmutableArray<LatencyModel> Families { get; } =
        [.. Enum.GetValues<LatencyModel>().Where(model => model is > LatencyModel.Cox and < LatencyModel.Aft)];

    /// <summary>The link, on being uncured.</summary>
    public IncidenceLink Link { get; init; }

    /// <summary>Whether the incidence has Firth's penalty.</summary>
    public bool Firth { get; init; }

    /// <summary>False fits the law to everyone, with nobody cured. The default is true.</summary>
    public bool HasCure { get; init; } = true;

    /// <summary>
    /// Whether the sample has one more column after its covariates: each subject's population hazard at exit, per unit
    /// of time. Cure and the MST are then those of the excess hazard.
    /// </summary>
    public bool HasBackground { get; init; }

    /// <inheritdoc/>
    public override string Name => Words.Name(Family);

    /// <inheritdoc/>
    public override string Title => Family switch
    {
        LatencyModel.Weibull or LatencyModel.Gompertz => $"{Family}",
        LatencyModel.Lognormal => "log-normal",
        LatencyModel.Loglogistic => "log-logistic",
        LatencyModel.Gengamma => "generalised gamma",
        _ => Name,
    };

    /// <inheritdoc/>
    public override string Description => $"A mixture cure model with the {Title} law for the uncured";

    /// <inheritdoc/>
    public override string HowFitted => "by maximum likelihood";

    /// <inheritdoc/>
    public override string LatencyRatio => Family == LatencyModel.Gompertz ? "Hazard ratio" : "Time ratio";

    /// <inheritdoc/>
    public override string LatencyScale => Family == LatencyModel.Gompertz ? "the log rate" : "log time";

    /// <inheritdoc/>
    public override ImmutableArray<VarianceMethod> Variances => AllVariances;

    /// <inheritdoc/>
    public override bool TakesWeights => true;

    /// <inheritdoc/>
    public override bool TakesEntry => true;

    /// <inheritdoc/>
    public override bool TakesBackgroundHazard => true;

    /// <inheritdoc/>
    public override bool HasIncidenceModel => true;

    /// <inheritdoc/>
    public override bool AllowsCure => HasCure;

    /// <inheritdoc/>
    public override IncidenceModel Incidence => new(Link, Firth);

    /// <inheritdoc/>
    public override bool HasSkewedMeans => true;

    /// <inheritdoc/>
    public override bool Extrapolates => true;

    /// <inheritdoc/>
    public override Estimator WithTerms(ModelTerms terms) => this with { Terms = terms };

    /// <inheritdoc/>
    public override Outcome<Fit> Fit(Sample sample, Execution execution) =>
        Maximise(sample, execution).Map(Fit (fit) => fit);

    /// <summary>Fits one group. It fails without events, with a degenerate covariate, or without a maximum.</summary>
    /// <param name="sample">The group.</param>
    /// <param name="execution">Holds the signal to stop.</param>
    public Outcome<ParametricFit> Maximise(Sample sample, Execution? execution = null) =>
        (Check() is { } failure ? failure : ParametricRows.Of(this, sample))
        .Bind(rows => ParametricFit.Of(rows, execution ?? Execution.Serial));

    internal Failure? Check() =>
        Failure.UnlessOption(Families.Contains(Family), "The family is not a parametric one.")
        ?? Failure.UnlessOption(
            HasCure || (Terms.Incidence.IsEmpty && !Firth),
            "A model without cure has no incidence for covariates or a penalty to act on.");
}
