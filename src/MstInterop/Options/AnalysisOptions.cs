using System.ComponentModel;
using System.Text.Json.Serialization;
using MstInterop.Core;

namespace MstInterop;

/// <summary>The options that fitting one model and comparing two groups share. They compare by content.</summary>
[JsonDerivedType(typeof(CompareOptions), "compare")]
[JsonDerivedType(typeof(FitOptions), "fit")]
[JsonDerivedType(typeof(SurveyOptions), "models")]
public abstract record AnalysisOptions
{
    private readonly Contents<string> covariates;
    private readonly Contents<string> incidence;
    private readonly Contents<string> latency;
    private readonly Contents<string> references;
    private readonly Contents<Profile> at;
    private readonly Contents<Bandwidth> bandwidths;
    private readonly VarianceMethod variance;

    private protected AnalysisOptions()
    {
    }

    /// <summary>
    /// Covariates for both parts of the model. Here and in every list of covariates, an item may be a term such as
    /// <c>age^2</c>, <c>log(age)</c> or <c>age:sex</c>.
    /// </summary>
    public ImmutableArray<string> Covariates { get => covariates; init => covariates = value; }

    /// <summary>Further covariates for the incidence: the probability of being uncured.</summary>
    public ImmutableArray<string> Incidence { get => incidence; init => incidence = value; }

    /// <summary>Further covariates for the latency: the times of the uncured.</summary>
    public ImmutableArray<string> Latency { get => latency; init => latency = value; }

    /// <summary>
    /// The levels that others are compared with, such as <c>stage=II</c>. Further levels may follow in their order, as
    /// in <c>stage=low,middle,high</c>. Without one, a factor's reference is its first level in sorted order.
    /// </summary>
    public ImmutableArray<string> References { get => references; init => references = value; }

    /// <summary>
    /// The model of the uncured's times. Null means Cox's, or for a comparison without covariates, Kaplan-Meier.
    /// </summary>
    public LatencyModel? Model { get; init; }

    /// <summary>
    /// In place of <see cref="Model"/>, an estimator of your own. A stored result keeps its traits, but not its code.
    /// </summary>
    [JsonIgnore]
    public Estimator? Estimator { get; init; }

    /// <summary>The incidence's link, on being uncured. The default is the logit.</summary>
    public IncidenceLink Link { get; init; }

    /// <summary>Adds Firth's penalty to the incidence, which keeps its coefficients finite under separation.</summary>
    public bool Firth { get; init; }

    /// <summary>
    /// For a parametric model, the data's numeric covariate that holds each subject's population hazard at exit, per
    /// unit of time. Cure and the MST are then those of the excess hazard.
    /// </summary>
    public string? BackgroundHazard { get; init; }

    /// <summary>
    /// In place of <see cref="BackgroundHazard"/>, the population's mortality to look that hazard up in. It needs a
    /// <see cref="TimeUnit"/>. A stored result keeps the whole table.
    /// </summary>
    [JsonIgnore]
    public LifeTable? LifeTable { get; init; }

    /// <summary>The data's columns that place each subject in that table.</summary>
    public LifeTableMatch Match { get; init; } = new();

    /// <summary>
    /// The standardized mortality ratio, by which the table's hazards are multiplied. The default is 1.
    /// </summary>
    public double Smr { get; init; } = 1;

    /// <summary>
    /// If set, adds a parametric model's mean survival up to this time, over all subjects and with deaths of all
    /// causes. Both are in the unit of the data's times.
    /// </summary>
    public double? LifeYears { get; init; }

    /// <summary>The yearly discount of those life-years, such as 0.035. It needs a <see cref="TimeUnit"/>.</summary>
    public double Discount { get; init; }

    /// <summary>
    /// The unit of the times, for reports to name. A life table and a discount need <c>days</c>, <c>weeks</c>,
    /// <c>months</c> or <c>years</c>.
    /// </summary>
    public string? TimeUnit { get; init; }

    /// <summary>
    /// The data's covariate that names each subject's cluster. Variances then allow for subjects of one cluster being
    /// alike, and there is no permutation test.
    /// </summary>
    public string? Cluster { get; init; }

    /// <summary>The data's numeric covariate that says how many subjects each row stands for.</summary>
    public string? Count { get; init; }

    /// <summary>
    /// The data's numeric covariate that holds sampling weights. Only their ratios matter, variances are robust, and a
    /// subject of weight 0 is left out.
    /// </summary>
    public string? Weights { get; init; }

    /// <summary>
    /// The data's numeric covariate that holds the time after which each subject is at risk. Cox's model takes none.
    /// </summary>
    public string? Entry { get; init; }

    /// <summary>The profiles to estimate at. Empty means <see cref="Profile.Typical"/>.</summary>
    public ImmutableArray<Profile> At { get => at; init => at = value; }

    /// <summary>
    /// For <see cref="LatencyModel.Local"/>, the numeric covariates' bandwidths. One that is not given is
    /// <see cref="LocalModel.UsualHalfWidth"/>.
    /// </summary>
    public ImmutableArray<Bandwidth> Bandwidths { get => bandwidths; init => bandwidths = value; }

    /// <summary>
    /// How a model's standard errors are found. The default is the bootstrap, or for a local estimate the sandwich.
    /// </summary>
    public VarianceMethod Variance
    {
        get => ReplacesBootstrap ? VarianceMethod.Sandwich : variance; init =>
        variance = value;
    }

    /// <summary>The number of bootstrap resamples of each group. The default is 1000.</summary>
    public int Bootstrap { get; init; } = 1000;

    /// <summary>How the bootstrap draws subjects. The default is plain.</summary>
    public BootstrapScheme BootstrapScheme { get; init; }

    /// <summary>The confidence level of every interval. The default is 0.95.</summary>
    public double Level { get; init; } = 0.95;

    /// <summary>
    /// If set, the MST is replaced by the mean residual time of the uncured who outlast this time. With
    /// <see cref="Entry"/>, every estimate is among those who outlast it.
    /// </summary>
    public double? Landmark { get; init; }

    /// <summary>
    /// If set, cure means no event by this time, and the MST is that of the events by then. Both exist whatever the
    /// follow-up. Only a parametric model takes a horizon beyond a group's last time.
    /// </summary>
    public double? Horizon { get; init; }

    /// <summary>Sets <see cref="Horizon"/> to the shortest of the groups' median follow-ups.</summary>
    public bool AutoHorizon { get; init; }

    /// <summary>The seed of all resampling. The default is 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The most threads to use; null means all cores. It never changes a result.</summary>
    public int? Threads { get; init; }

    /// <summary>Every covariate that the model uses, once.</summary>
    [JsonIgnore]
    public ImmutableArray<string> AllCovariates => [.. Covariates.Concat(Incidence).Concat(Latency).Distinct()];

    /// <summary>Every column that the data must have among their covariates.</summary>
    [JsonIgnore]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> NeededColumns =>
    [
        .. AllCovariates.Concat([BackgroundHazard, Weights, Entry, .. OwnColumns, Cluster, Count, .. MatchedColumns])
            .OfType<string>()
            .Distinct(),
    ];

    /// <summary>Those of them that the life table needs.</summary>
    [JsonIgnore]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<string> MatchedColumns => LifeTable is not { } table
        ? []
        : [Match.Age, .. table.Sexes.IsEmpty ? [] : new[] { Match.Sex }, .. table.HasYears ? new[] { Match.Year } : []];

    /// <summary>Whether the model is of survival relative to a general population.</summary>
    [JsonIgnore]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool IsRelative => BackgroundHazard is not null || LifeTable is not null;

    /// <summary>Whether the uncured's times follow a parametric law.</summary>
    [JsonIgnore]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public virtual bool IsParametric => Estimators.TraitsOf(this) is ParametricModel;

    /// <summary>Refuses options that are out of range or contradict each other, whatever the data.</summary>
    /// <exception cref="MstException">An option is invalid.</exception>
    public virtual void Validate()
    {
        Refusal.Require(Threads is null or >= 1, "The number of threads must be 1 or more.");
        Refusal.Require(Enum.IsDefined(Variance), "The variance method is unknown.");
        Refusal.Require(Enum.IsDefined(Model ?? default) && Enum.IsDefined(Link), "The model or the link is unknown.");
        (Estimator as StoredEstimator)?.Absence.ThrowIfAny();
        Refusal.Require(
            BackgroundHazard is null || !AllCovariates.Contains(BackgroundHazard, StringComparer.OrdinalIgnoreCase),
            "The background hazard cannot be a covariate too.");
        SettingValues.CheckCombinations(this);
        Analysis.LifeTables.Validate(this);
        var estimator = Estimators.TraitsOf(this);
        Refusal.Require(
            estimator.Variances.Contains(Variance),
            $"The {estimator.Title} estimator has no {Words.Name(Variance)} variance.",
            $"Use {{variance={Words.Name(estimator.Variances.FirstOrDefault())}}}.");
        ToPlan().Check().ThrowIfAny();
    }

    /// <summary>The warnings of options that have no effect or are likely to be a slip. Results repeat them.</summary>
    /// <param name="named">
    /// Settings that a user spelt out, such as <c>variance</c>. They count even at their defaults.
    /// </param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<AnalysisWarning> Warnings(params IEnumerable<string> named) =>
        [.. Analysis.OptionWarnings.Of(this, named)];

    /// <summary>These options as Core's plan, without the profiles, which need the data.</summary>
    /// <exception cref="MstException">The level or the hypothesis is invalid.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public virtual ContrastPlan ToPlan() => new()
    {
        Targets = Targets,
        Hypothesis = Interval,
        Variance = Variance,
        Bootstrap = Bootstrap,
        BootstrapScheme = BootstrapScheme,
        Seed = Core.Seed.Of(Seed),
    };

    /// <summary>How Core is to run the resampling, on the threads of these options.</summary>
    /// <param name="progress">Told the finished share, from 0 to 1, on any thread.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Execution ToExecution(IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var threads = Math.Min(Threads ?? Environment.ProcessorCount, 4 * Environment.ProcessorCount);
        return new(threads, progress is null ? null : progress.Report, cancellationToken);
    }

    /// <summary>The data's own columns that the model's terms are made of. A profile has a value for each.</summary>
    /// <param name="data">The subjects.</param>
    /// <exception cref="MstException">The data lack one.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public ImmutableArray<Covariate> VariablesIn(SurvivalData data)
    {
        ArgumentNullException.ThrowIfNull(data);
        var names = AllCovariates.SelectMany(item => data.FactorsOf(item)).Select(factor => factor.Variable);
        return [.. names.Distinct().Select(data.Column)];
    }

    /// <summary>Under delayed entry little may be known of the time before a landmark, so all is conditional.</summary>
    internal Targets Targets =>
        new() { Landmark = Landmark, Horizon = Horizon, IsConditional = Estimands.OutlastingOf(this) is not null };

    internal bool ReplacesBootstrap => (Model, variance) == (LatencyModel.Local, VarianceMethod.Bootstrap);

    /// <summary>The horizon for some groups: the automatic one, or the one that was given.</summary>
    internal double? HorizonFor(params IEnumerable<Sample> groups) =>
        AutoHorizon ? Censoring.CommonHorizon(groups) : Horizon;

    private protected virtual IEnumerable<string> OwnColumns => [];

    /// <summary>The two-sided question behind one group's intervals.</summary>
    internal Hypothesis Interval => Hypothesis.Create(Level).OrThrow();
}

/// <summary>The options of <see cref="Mst.Fit"/>.</summary>
public sealed record FitOptions : AnalysisOptions;
