using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;

namespace MstInterop.Studies;

/// <summary>The stored form of shards and checkpoints.</summary>
internal static class ShardJson
{
    public static string Write(Shard shard) => Json.Text(new JsonObject
    {
        ["schema"] = Release.Schema,
        ["version"] = shard.Version,
        ["shard"] = shard.Index,
        ["shards"] = shard.Count,
        ["settings"] = shard.Settings.DeepClone(),
        ["done"] = shard.Done,
        ["failed"] = shard.Failed,
        ["rows"] = Json.Array(shard.Rows, row => new JsonObject
        {
            ["quantity"] = Words.Name(row.Quantity),
            ["method"] = Words.Name(row.Method),
            ["at"] = Json.Of(row.At),
            ["truth"] = row.Truth,
            ["usable"] = row.Tally.Usable,
            ["covered"] = row.Tally.Covered,
            ["rejected"] = row.Tally.Rejected,
            ["bounded"] = row.Tally.Bounded,
            ["errors"] = Write(row.Tally.Errors),
            ["lengths"] = Write(row.Tally.Lengths),
        }),
    });

    public static Shard Read(JsonObject root)
    {
        var (index, count, done, settings) = ((int)root.Need("shard"), (int)root.Need("shards"), (int)root.Need("done"), root.Need("settings"));
        _ = settings.Need("repetitions");
        var shard = new Shard((string)root.Need("version")!, settings.AsObject(), index, count, done, (int)root.Need("failed"), [.. root.Need("rows").AsArray().OfType<JsonNode>().Select(ReadRow)]);
        bool Fits(Tally tally) => new[] { tally.Covered, tally.Rejected, tally.Bounded }.All(part => part >= 0 && part <= tally.Usable) && tally.Usable <= done;
        return index >= 1 && index <= count && done <= shard.End - shard.First && shard.Rows.Length > 0 && shard.Rows.All(row => Fits(row.Tally))
            ? shard
            : throw new FormatException("its counts contradict each other");
    }

    private static JsonArray Write(ExactSums sums) => new(sums.Sum.ToString(CultureInfo.InvariantCulture), sums.Squares.ToString(CultureInfo.InvariantCulture));

    private static StudyRow ReadRow(JsonNode row) => new(
        row.Need("quantity").Choice<Quantity>(),
        row.Need("method").Choice<InferenceMethod>(),
        row["at"]?.AsObject().Aggregate(Profile.Typical, (profile, pair) => profile.With(pair.Key, pair.Value.Number(pair.Key))),
        row["truth"].Number("truth"),
        new((int)row.Need("usable"), (int)row.Need("covered"), (int)row.Need("rejected"), (int)row.Need("bounded"), ReadSums(row.Need("errors")), ReadSums(row.Need("lengths"))));

    private static ExactSums ReadSums(JsonNode pair) =>
        new(BigInteger.Parse($"{pair[0]}", CultureInfo.InvariantCulture), BigInteger.Parse($"{pair[1]}", CultureInfo.InvariantCulture));
}
