using System.Text.Json.Nodes;

namespace MstInterop.Studies;

/// <summary>The state of one part of a study. A checkpoint is a shard that is not finished, and a whole study is shard 1 of 1.</summary>
/// <param name="Version">The release that ran it.</param>
/// <param name="Settings">The whole study's.</param>
/// <param name="Index">Which shard it is, from 1.</param>
/// <param name="Count">The number of shards.</param>
/// <param name="Done">How many of its replicates have run.</param>
/// <param name="Failed">How many of those allowed no estimate at all.</param>
/// <param name="Rows">The sums so far.</param>
internal sealed record Shard(string Version, JsonObject Settings, int Index, int Count, int Done, int Failed, ImmutableArray<StudyRow> Rows)
{
    private readonly long repetitions = (int)Settings["repetitions"]!;

    /// <summary>Its first replicate, from 0.</summary>
    public int First => (int)(repetitions * (Index - 1) / Count);

    public int End => (int)(repetitions * Index / Count);

    public IEnumerable<AnalysisWarning> Warnings
    {
        get
        {
            if (Rows.Min(row => row.Tally.Usable) is var usable && usable < Done)
            {
                yield return AnalysisWarning.Of(
                    "replicates_failed",
                    $"Up to {Words.Count(Done - usable)} of {Words.Count(Done, "replicate")} gave no test (a group without events, no fit, a standard error of 0, or for Klein's test a curve that ends at 0). "
                    + "Each row is over the rest; if many failed, the groups are too small for the method.");
            }

            if (Rows.Any(row => row.Tally.Bounded < row.Tally.Usable))
            {
                yield return AnalysisWarning.Of("unbounded_interval", "Some intervals were unbounded. They count as covering, and not in the length. Use more permutations.");
            }
        }
    }

    /// <summary>Joins the finished shards of one study, each given with its file's name.</summary>
    public static Shard Merge(IReadOnlyList<(string Name, Shard Shard)> parts)
    {
        // The study that most shards belong to is the one meant, so that the odd one out gets the blame.
        var (studyName, study) = parts.MaxBy(part => parts.Count(other => part.Shard.Difference(other.Shard) is null));
        var names = new Dictionary<int, string>();
        foreach (var (name, shard) in parts)
        {
            var problem = study.Difference(shard) is { } difference ? $"is from another study than '{studyName}': its {difference} differs"
                : shard.Done != shard.End - shard.First ? $"is cut off: it has {shard.Done} of its {shard.End - shard.First} replicates. Finish it with --resume"
                : !names.TryAdd(shard.Index, name) ? $"repeats shard {shard.Index}/{shard.Count}, which '{names[shard.Index]}' holds too"
                : null;
            if (problem is not null)
            {
                throw MstException.BadData($"The shard '{name}' {problem}.");
            }
        }

        var missing = Enumerable.Range(1, study.Count).Where(index => !names.ContainsKey(index)).Take(1000).Select(index => $"{index}/{study.Count}").ToList();
        return missing.Count > 0
            ? throw MstException.BadData($"Shard {Words.List(missing)} is missing. Run it, and merge again.")
            : parts.Select(part => part.Shard).Aggregate((sum, next) => sum.Add(next.Done, next.Failed, [.. next.Rows.Select(row => row.Tally)])) with { Index = 1, Count = 1 };
    }

    /// <summary>The first thing that makes another shard part of a different study, or null.</summary>
    public string? Difference(Shard other) =>
        Version != other.Version ? "version of mst"
        : Settings.FirstOrDefault(setting => !JsonNode.DeepEquals(setting.Value, other.Settings[setting.Key])).Key is { } name ? $"setting '{name}'"
        : Count != other.Count ? "number of shards"
        : Rows.Length != other.Rows.Length ? "number of results"
        : null;

    public Shard Add(int done, int failed, Tally[]? tallies) => this with
    {
        Done = Done + done,
        Failed = Failed + failed,
        Rows = tallies is null ? Rows : [.. Rows.Select((row, index) => row with { Tally = row.Tally + tallies[index] })],
    };
}
