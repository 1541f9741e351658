using System.Text.Json.Nodes;
using MstInterop.Analysis;
using MstInterop.Core.Inference;
using MstInterop.Core.Resampling;

namespace MstInterop.Studies;

/// <summary>A simulation study. Replicate r depends on the seed and r alone, so it can be split and resumed at will.</summary>
/// <param name="Population">Where the samples come from.</param>
/// <param name="Sizes">The two groups' sizes.</param>
/// <param name="Repetitions">The number of replicates.</param>
/// <param name="Options">The analysis of each. Its alternative is the tests'; intervals are always two-sided.</param>
internal sealed record Study(Population Population, (int First, int Second) Sizes, int Repetitions, CompareOptions Options)
{
    private static readonly Estimand[] Estimands = [new(Quantity.MstDifference), new(Quantity.CureDifference)];

    /// <summary>The paper's number, less one so that the tails hold whole permutations.</summary>
    public int Permutations => Options.Permutations ?? (Population.Model is null ? 499 : 0);

    public JsonObject Settings => new()
    {
        ["name"] = Population.Name,
        ["scenario"] = Population.Description.DeepClone(),
        ["sizes"] = new JsonArray(Sizes.First, Sizes.Second),
        ["repetitions"] = Repetitions,
        ["permutations"] = Permutations,
        ["variance"] = Words.Name(Options.Variance),
        ["bootstrap"] = Options.Bootstrap,
        ["inner_bootstrap"] = Options.InnerBootstrap,
        ["bootstrap_scheme"] = Words.Name(Options.BootstrapScheme, '-'),
        ["small_sample"] = Options.SmallSample,
        ["level"] = Options.Level,
        ["alternative"] = Words.Name(Options.Alternative, '-'),
        ["seed"] = Options.Seed,
    };

    /// <summary>A study that resamples pilot data, by default at the pilot's own sizes.</summary>
    public static Study OfPilot(SurvivalData data, (int First, int Second)? sizes, int repetitions, CompareOptions options)
    {
        var pilot = Mst.Compare(data, options with { Permutations = 0, Variance = VarianceMethod.Information, SmallSample = false, Alternative = Alternative.TwoSided });
        return new(Population.Of(data, pilot), sizes ?? (pilot.Groups[0].Count, pilot.Groups[1].Count), repetitions, options);
    }

    /// <summary>Shard <paramref name="index"/> of <paramref name="count"/>, counting from 1, before any replicate.</summary>
    public Shard Start(int index = 1, int count = 1)
    {
        (Options with { Covariates = Population.Model?.Terms.Names ?? [] }).Check();
        AnalysisOptions.RequireResamples(Repetitions, 1, "repetitions");
        AnalysisOptions.Require(Math.Min(Sizes.First, Sizes.Second) >= 2 && (long)Sizes.First + Sizes.Second <= Limits.Rows, "Each group needs 2 subjects or more, and both together at most 20 million rows.");
        AnalysisOptions.Require(index >= 1 && index <= count, $"There is no shard {index}/{count}. Shards count from 1 to their number.");
        var rows =
            from profile in Enumerable.Range(0, Population.Model?.Profiles.Length ?? 1)
            from estimand in Estimands
            let truth = Population.Truth(estimand.Quantity, profile)
            from method in Enum.GetValues<InferenceMethod>()
            where method == InferenceMethod.Asymptotic
                || (method == InferenceMethod.Permutation ? Permutations > 0 : Options.SmallSample && estimand.Quantity == Quantity.MstDifference)
            select new StudyRow(estimand.Quantity, method, Population.Model?.Profiles[profile], truth);
        return new(Release.Version, Settings, index, count, 0, 0, [.. rows]);
    }

    public Seed SeedOf(int replicate) => Seed.Of(Options.Seed).For(Purpose.Replicate).Child(replicate);

    /// <summary>Runs the rest of a shard, and tells <paramref name="advanced"/> each state from which it could be resumed.</summary>
    public Shard Run(Shard shard, IProgress<double>? progress = null, Action<Shard>? advanced = null, CancellationToken cancellation = default)
    {
        var execution = Options.Execution(progress, cancellation);
        var (start, rows, inner) = (shard.First + shard.Done, shard.Rows, execution.Inner);
        var (waiting, gate) = (new Dictionary<int, Tally[]?>(), new Lock());
        execution.ForEach(shard.End - start, offset =>
        {
            var tallies = Replicate(start + offset, inner)?.Select((contrast, row) => Tally.Of(contrast, rows[row].Truth, Options.Level, Options.Alternative)).ToArray();
            lock (gate)
            {
                waiting[start + offset] = tallies;
                while (waiting.Remove(shard.First + shard.Done, out var next))
                {
                    shard = shard.Add(1, next is null ? 1 : 0, next);
                }

                advanced?.Invoke(shard);
            }
        });
        return shard;
    }

    /// <summary>The contrasts in the order of the rows, or null if the sample allows no estimate.</summary>
    private List<Contrast>? Replicate(int replicate, Execution execution)
    {
        var seed = SeedOf(replicate);
        var samples = Population.DrawSamples(Sizes, seed);
        var options = Options with { Seed = (long)seed.Value, Permutations = Permutations, Alternative = Alternative.TwoSided };
        try
        {
            return samples.First.EventCount == 0 || samples.Second.EventCount == 0 ? null
                : Population.Model is { } model ? ModelContrasts.Of(samples, model, Estimands, options, execution).Contrasts
                : KaplanMeierContrasts.Of(samples, Estimands, options, execution);
        }
        catch (MstException)
        {
            return null;
        }
    }
}
