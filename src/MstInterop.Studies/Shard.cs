namespace MstInterop.Studies;

/// <summary>
/// The state of one part of a study. A checkpoint is an unfinished shard, and a whole study is 1 of 1.
/// </summary>
public sealed record Shard
{
    /// <summary>The most missing shards that a message counts.</summary>
    private const int MostMissing = 1000;

    private readonly Contents<TalliedRow> rows;

    internal Shard(string version, StudySettings settings, int index, int count, ImmutableArray<TalliedRow> rows)
    {
        Version = version;
        Settings = settings;
        Index = index;
        Count = count;
        Rows = rows;
    }

    /// <summary>The release that ran it, or that last went on with it.</summary>
    public string Version { get; private init; }

    /// <summary>The whole study's settings.</summary>
    public StudySettings Settings { get; }

    /// <summary>Which shard it is, from 1.</summary>
    public int Index { get; private init; }

    /// <summary>The number of shards.</summary>
    public int Count { get; private init; }

    /// <summary>How many of its replicates have run.</summary>
    public int Done { get; internal init; }

    /// <summary>Whether all of its replicates have run.</summary>
    public bool IsFinished => Done == End - First;

    /// <summary>The commit that the release was built from, or null if that is not known.</summary>
    internal string? Commit { get; init; } = Release.Commit;

    /// <summary>What it studies as that was before a correction, such as "small-sample interval"; or null.</summary>
    internal string? Uncorrected { get; init; }

    /// <summary>How many of those that ran allowed no estimate at all.</summary>
    internal int Failed { get; init; }

    internal ImmutableArray<TalliedRow> Rows { get => rows; private init => rows = value; }

    /// <summary>Its first replicate, from 0.</summary>
    internal int First => (int)((long)Settings.Repetitions * (Index - 1) / Count);

    internal int End => (int)((long)Settings.Repetitions * Index / Count);

    /// <summary>Reads a shard or a checkpoint that this or any earlier release stored.</summary>
    /// <param name="json">The text of <see cref="ToJson"/>.</param>
    /// <param name="name">Its file's name, for messages.</param>
    /// <exception cref="MstException">It is not a shard, or is incomplete.</exception>
    public static Shard FromJson(string json, string? name = null) => Json.Read(json, "shard", name, ShardJson.Read);

    /// <summary>Joins the finished shards of one study into exactly its unsharded result.</summary>
    /// <param name="parts">Every shard, in any order, each with a name for messages.</param>
    /// <exception cref="MstException">
    /// A shard is missing, repeated, unfinished, of another study, or of a later release than the others.
    /// </exception>
    public static StudyResult Merge(IReadOnlyList<(string Name, Shard Shard)> parts)
    {
        Refusal.Require(parts.Count > 0, "There are no shards to merge.");

        // The study that most shards belong to is the one meant, so that the odd one out gets the blame.
        var (studyName, study) = parts.GroupBy(part => part.Shard.Identity).MaxBy(alike => alike.Count())!.First();
        var names = new Dictionary<int, string>();
        foreach (var (name, shard) in parts)
        {
            var subject = $"The shard '{Words.Printable(name)}'";
            if (study.Difference(shard) is { } difference)
            {
                throw Refusal.OfData($"{subject} is from another study than '{studyName}': its {difference} differs.");
            }

            if (!shard.IsFinished)
            {
                var share = $"{shard.Done} of its {shard.End - shard.First} replicates";
                throw Refusal.OfData($"{subject} is cut off: it has {share}.", "Finish it with {resume}.");
            }

            if (!names.TryAdd(shard.Index, name))
            {
                var holder = names[shard.Index];
                throw Refusal.OfData(
                    $"{subject} repeats shard {shard.Index}/{shard.Count}, which '{holder}' holds too.");
            }
        }

        var missing = Enumerable.Range(1, study.Count).Where(index => !names.ContainsKey(index)).Take(MostMissing);
        if (Words.List(missing.Select(index => $"{index}/{study.Count}")) is [_, ..] listed)
        {
            throw Refusal.OfData($"Shard {listed} is missing.", "Run it, and merge again.");
        }

        var whole = parts.Select(part => part.Shard)
            .Aggregate((sum, next) => sum.Add(next.Done, next.Failed, [.. next.Rows.Select(row => row.Tally)]));
        return (whole with { Index = 1, Count = 1 }).ToResult();
    }

    /// <summary>The sums so far, exactly, with the study's settings.</summary>
    public string ToJson() => Json.Text(ShardJson.Write(this));

    /// <summary>The first thing that makes another shard part of a different study, in words; or null.</summary>
    /// <param name="other">The other shard.</param>
    public string? Difference(Shard other)
    {
        var setting = Settings.Difference(other.Settings);
        (bool Differs, string Name)[] aspects =
        [
            (UnknownVersion != other.UnknownVersion, "version of mst"),
            (setting is not null, $"setting '{setting}'"),
            (Uncorrected != other.Uncorrected, $"{Uncorrected ?? other.Uncorrected}, which has been corrected,"),
            (Count != other.Count, "number of shards"),
            (Rows.Length != other.Rows.Length, "number of results"),
        ];
        return Array.Find(aspects, aspect => aspect.Differs).Name;
    }

    /// <summary>The result of a whole study that has finished.</summary>
    /// <exception cref="MstException">It is unfinished, or one of several shards.</exception>
    public StudyResult ToResult()
    {
        Refusal.Require(IsFinished && Count == 1, "Only a whole, finished study has a result.", "Merge its shards.");
        StudyRow Summary(TalliedRow row) =>
            new(
                row.Contrast,
                Bias: row.Tally.Errors.Mean(row.Tally.Usable),
                Coverage: Average.OfShare(row.Tally.Covered, row.Tally.Usable),
                Length: row.Tally.Lengths.Mean(row.Tally.Bounded),
                Rejection: Average.OfShare(row.Tally.Rejected, row.Tally.Usable),
                Failed: Done - row.Tally.Usable);
        return new()
        {
            Settings = Settings,
            Failed = Failed,
            Rows = [.. Rows.Select(Summary)],
            Warnings = [.. Warnings(), .. Analysis.Warnings(), .. ScenarioWarnings.Of(Settings)],
        };
    }

    internal Shard Add(int done, int failed, Tally[]? tallies) =>
        this with
        {
            Version = Release.Version,
            Commit = Release.Commit,
            Done = Done + done,
            Failed = Failed + failed,
            Rows = tallies is null
                ? Rows
                : [.. Rows.Select((row, index) => row with { Tally = row.Tally + tallies[index] })],
        };

    /// <summary>The options of each replicate's comparison, as far as a shard records them.</summary>
    private CompareOptions Analysis =>
        Settings.Analysis with { Covariates = [.. Rows[0].Contrast.At?.Values.Select(value => value.Key) ?? []] };

    /// <summary>Null for this release and earlier ones. A later one may have corrections that this one lacks.</summary>
    private string? UnknownVersion =>
        Version == Release.Version || Release.IsBefore(Version, Release.Version) ? null : Version;

    private (string?, string?, StudySettings, int) Identity => (UnknownVersion, Uncorrected, Settings, Count);

    private IEnumerable<AnalysisWarning> Warnings()
    {
        if (Uncorrected is { } subject)
        {
            yield return new(
                "corrected_since",
                $"These shards studied the {subject} as it was before it was corrected.",
                "Run the study again with this release.");
        }

        var failed = Done - Rows.Min(row => row.Tally.Usable);
        if (failed > 0)
        {
            yield return new(
                "replicates_failed",
                $"Up to {Words.Count(failed)} of {Words.Count(Done, "replicate")} gave no test (a group without "
                    + "events, "
                    + "no fit, a standard error of 0, or for Klein's test a curve that ends at 0). "
                    + "Each row is over the rest.",
                "If many failed, the groups are too small for the method.");
        }

        if (Rows.Any(row => row.Tally.Bounded < row.Tally.Usable))
        {
            yield return new(
                "unbounded_interval",
                "Some intervals were unbounded. They count as covering, and not in the length.",
                "Use more permutations.");
        }
    }
}
