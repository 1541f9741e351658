using MstInterop.Core.Resampling;

namespace MstInterop;

/// <summary>The options that fitting one model and comparing two groups share.</summary>
public abstract record AnalysisOptions
{
    private protected AnalysisOptions()
    {
    }

    /// <summary>Covariates for both parts of the logistic-Cox model.</summary>
    public ImmutableArray<string> Covariates { get; init => field = OrEmpty(value); } = [];

    /// <summary>Further covariates for the incidence: the probability of being uncured.</summary>
    public ImmutableArray<string> Incidence { get; init => field = OrEmpty(value); } = [];

    /// <summary>Further covariates for the latency: the hazard of the uncured.</summary>
    public ImmutableArray<string> Latency { get; init => field = OrEmpty(value); } = [];

    /// <summary>The profiles to estimate at. Empty means <see cref="Profile.Typical"/>.</summary>
    public ImmutableArray<Profile> At { get; init => field = OrEmpty(value); } = [];

    /// <summary>How a model's standard errors are found. The default is the bootstrap.</summary>
    public VarianceMethod Variance { get; init; }

    /// <summary>The number of bootstrap resamples of each group. The default is 1000.</summary>
    public int Bootstrap { get; init; } = 1000;

    /// <summary>How the bootstrap draws subjects. The default is plain.</summary>
    public BootstrapScheme BootstrapScheme { get; init; }

    /// <summary>The confidence level of every interval. The default is 0.95.</summary>
    public double Level { get; init; } = 0.95;

    /// <summary>If set, the MST is replaced by the mean residual time of the uncured who outlast this time.</summary>
    public double? Landmark { get; init; }

    /// <summary>The seed of all resampling. The default is 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The most threads to use; null means all cores. It never changes a result.</summary>
    public int? Threads { get; init; }

    /// <summary>Every covariate that the model uses, once.</summary>
    internal IEnumerable<string> AllCovariates => Covariates.Concat(Incidence).Concat(Latency).Distinct();

    internal virtual void Check()
    {
        Require(Level is > 0 and < 1, $"The level must lie between 0 and 1, such as 0.95, not {Words.Exact(Level)}.");
        Require(Landmark is null or (>= 0 and <= Limits.Magnitude), "The landmark must be a finite time of 0 or more.");
        Require(Threads is null or >= 1, "The number of threads must be 1 or more.");
        Require(Enum.IsDefined(Variance) && Enum.IsDefined(BootstrapScheme), "The variance method or the bootstrap scheme is unknown.");
        RequireResamples(Bootstrap, 2, "bootstrap resamples");
    }

    internal Execution Execution(IProgress<double>? progress, CancellationToken cancellation) =>
        new(Math.Min(Threads ?? Environment.ProcessorCount, 4 * Environment.ProcessorCount), progress is null ? null : progress.Report, cancellation);

    internal static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw MstException.BadOption(message);
        }
    }

    internal static void RequireResamples(int count, int least, string what) =>
        Require(count >= least && count <= Limits.Resamples, $"The number of {what} must be from {least} to the limit of 10 million resamples, not {Words.Count(count)}.");

    private static ImmutableArray<T> OrEmpty<T>(ImmutableArray<T> values) => values.IsDefault ? [] : values;
}

/// <summary>The options of <see cref="Mst.Fit"/>.</summary>
public sealed record FitOptions : AnalysisOptions;
