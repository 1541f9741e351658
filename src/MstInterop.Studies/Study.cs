using MstInterop.Core;
using MstInterop.Core.Simulation;

namespace MstInterop.Studies;

/// <summary>
/// A simulation study of the differences in MST and in cure. Replicate r depends on the seed and r alone, so a study
/// can be split and resumed at will.
/// </summary>
public sealed class Study
{
    /// <summary>The paper's number, less one so that the tails hold whole permutations.</summary>
    private const int DefaultPermutations = 499;

    private readonly Population population;
    private readonly StudyOptions options;
    private readonly ContrastPlan plan;

    private Study(Population population, StudyOptions options)
    {
        this.population = population;
        this.options = options;
        var (analysis, prepared) = (options.Analysis, population.Analysis.Options);
        Settings = new()
        {
            Name = population.Name,
            Population = Json.Text(population.Description, indented: false),
            Sizes = options.Sizes ?? population.Sizes,
            Repetitions = options.Repetitions,
            Analysis = analysis with
            {
                Permutations = analysis.Permutations ?? (prepared.UsesModel ? 0 : DefaultPermutations),
                Horizon = prepared.Horizon,
                Alternative = options.Alternative ?? population.Alternative,
            },
        };
        Limits.CheckResamples(Settings.Repetitions, 1, "repetitions").ThrowIfAny();
        DrawnGroups.CheckSizes(Settings.Sizes).ThrowIfAny();
        plan = population.Analysis.Plan with
        {
            Quantities = [Quantity.MstDifference, Quantity.CureDifference],
            Permutations = Settings.Permutations,
        };
    }

    /// <summary>All that determines the result.</summary>
    public StudySettings Settings { get; }

    /// <summary>The names of the drawn subjects' covariates.</summary>
    public ImmutableArray<string> Covariates => population.Analysis.Terms.Names;

    /// <summary>
    /// How each sample is analysed, with the scenario's covariates and the study's number of permutations.
    /// </summary>
    public CompareOptions Analysis => population.Analysis.Options with { Permutations = Settings.Permutations };

    internal ImmutableArray<AssumedGroup> Assumed => population.Assumed();

    internal ImmutableArray<AnalysisWarning> Warnings =>
        [.. population.Warnings.Union(Analysis.Warnings()), .. ScenarioWarnings.Of(Settings)];

    /// <summary>The contrasts that each replicate gives, in their order.</summary>
    internal IEnumerable<StudiedContrast> Contrasts =>
        from profile in Enumerable.Range(0, population.Truth.Length)
        from quantity in plan.Quantities
        from method in Enum.GetValues<InferenceMethod>()
        where Uses(method, quantity)
        let truth = quantity == Quantity.MstDifference ? population.Truth[profile].Mst : population.Truth[profile].Cure
        select new StudiedContrast(quantity, method, population.Analysis.Options.At.ElementAtOrDefault(profile), truth);

    /// <summary>A study of samples that a scenario generates.</summary>
    /// <param name="scenario">The two populations.</param>
    /// <param name="options">The sizes, the repetitions and the analysis. Null takes the defaults.</param>
    /// <exception cref="MstException">The scenario or an option is invalid.</exception>
    public static Study Of(Scenario scenario, StudyOptions? options = null)
    {
        options ??= new();
        options.Validate();
        return new(Population.Of(scenario, options.Analysis), options);
    }

    /// <summary>A study that resamples each group of pilot data, and takes the pilot's differences as true.</summary>
    /// <param name="data">The pilot.</param>
    /// <param name="options">The sizes, the repetitions and the analysis. Null takes the defaults.</param>
    /// <exception cref="MstException">An option is invalid, or the pilot allows no estimate.</exception>
    public static Study OfPilot(SurvivalData data, StudyOptions? options = null)
    {
        options ??= new();
        options.Validate();
        return new(Population.OfPilot(data, options.Analysis), options);
    }

    /// <summary>Measures bias, coverage, length and rejection rate.</summary>
    /// <param name="progress">Told the finished share, from 0 to 1, on any thread.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    public StudyResult Simulate(IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Run(Start(), progress, null, cancellationToken).ToResult();

    /// <summary>The power of each test at the study's sizes, and a curve around them.</summary>
    /// <param name="progress">Told the finished share at each size, on any thread.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    public PowerResult Power(IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        new PowerAnalysis(this, progress, cancellationToken).AtSizes();

    /// <summary>For each test, the smallest sizes in the study's ratio that reach a power, with an interval.</summary>
    /// <param name="power">Between 0 and 1.</param>
    /// <param name="maxSize">The largest first group to try.</param>
    /// <param name="progress">Told the finished share at each size, on any thread.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MstException">The power or the size is out of range.</exception>
    public PowerResult SizesFor(
        double power,
        int maxSize = 5000,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        new PowerAnalysis(this, progress, cancellationToken).ForPower(power, maxSize);

    /// <summary>The subjects of one replicate.</summary>
    /// <param name="replicate">Its number, from 0.</param>
    public DrawnGroups Draw(int replicate) => population.Draw(Settings.Sizes, SeedOf(replicate)).OrThrow();

    /// <summary>One part of the study, before any of its replicates.</summary>
    /// <param name="index">Which part, from 1.</param>
    /// <param name="count">The number of parts.</param>
    /// <exception cref="MstException">There is no such part.</exception>
    public Shard Start(int index = 1, int count = 1)
    {
        Refusal.Require(
            index >= 1 && index <= count,
            $"There is no shard {index}/{count}. Shards count from 1 to their number.");
        return new(
            Release.Version,
            Settings,
            index,
            count,
            [.. Contrasts.Select(contrast => new TalliedRow(contrast))]);
    }

    /// <summary>Runs the rest of a shard.</summary>
    /// <param name="shard">From <see cref="Start"/>, or as it was saved on the way.</param>
    /// <param name="progress">Told the finished share, from 0 to 1, on any thread.</param>
    /// <param name="advanced">Told each state from which the shard could be resumed, one at a time.</param>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="MstException">The shard is of another study.</exception>
    public Shard Run(
        Shard shard,
        IProgress<double>? progress = null,
        Action<Shard>? advanced = null,
        CancellationToken cancellationToken = default)
    {
        if (Start(shard.Index, shard.Count).Difference(shard) is { } difference)
        {
            throw Refusal.OfData($"The shard is from another study: its {difference} differs.");
        }

        var execution = options.Analysis.ToExecution(progress, cancellationToken);
        var inner = execution.Inner();
        var start = shard.First + shard.Done;
        var rows = shard.Rows;
        execution.InOrder(shard.End - start, offset => Replicate(start + offset, rows, inner), tallies =>
        {
            shard = shard.Add(1, tallies is null ? 1 : 0, tallies);
            advanced?.Invoke(shard);
        });
        return shard;
    }

    internal Study WithSizes((int First, int Second) sizes) => new(population, options with { Sizes = sizes });

    private bool Uses(InferenceMethod method, Quantity quantity) => method switch
    {
        InferenceMethod.Permutation => plan.Permutations > 0,
        InferenceMethod.SmallSample => plan.SmallSample && quantity == Quantity.MstDifference,
        _ => true,
    };

    private Seed SeedOf(int replicate) => Seed.Of(Settings.Seed).Replicate(replicate);

    /// <summary>What one replicate adds to each row, or null if its sample allows no estimate.</summary>
    private Tally[]? Replicate(int replicate, ImmutableArray<TalliedRow> rows, Execution execution)
    {
        var seeded = plan with { Seed = Seed.Of((long)SeedOf(replicate).Value), TestsAtBoundary = true };
        var samples = Draw(replicate).ToSamples().OrThrow();
        Func<ContrastRow, int, double> truthOf = (_, index) => rows[index].Contrast.Truth;
        if (population.TruthUntil is { } truthUntil)
        {
            var horizon = Censoring.CommonHorizon(samples.First, samples.Second);
            if (truthUntil(horizon) is not { Succeeded: true, Value: var truth })
            {
                return null;
            }

            seeded = seeded with { Targets = seeded.Targets with { Horizon = horizon } };
            truthOf = (row, _) =>
                row.Quantity == Quantity.MstDifference ? truth[row.Profile].Mst : truth[row.Profile].Cure;
        }

        var compared = Core.Contrasts.Compare(samples, population.Analysis.Estimator, seeded, execution);
        Tally Scored(ContrastRow row, int index) => Tally.Of(row.Inferred, truthOf(row, index), Settings);
        return compared.Succeeded ? [.. compared.Value.Rows.Select(Scored)] : null;
    }
}
