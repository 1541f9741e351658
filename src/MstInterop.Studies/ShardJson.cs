using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;

namespace MstInterop.Studies;

/// <summary>The stored form of shards and checkpoints.</summary>
internal static class ShardJson
{
    /// <summary>Both small-sample intervals were released as 0.1.0. This setting came with the corrected one.</summary>
    private const string SinceCorrection = "link";

    public static JsonObject Write(Shard shard) => new()
    {
        ["schema"] = Release.Schema,
        ["version"] = shard.Version,
        ["commit"] = shard.Commit,
        ["shard"] = shard.Index,
        ["shards"] = shard.Count,
        ["settings"] = SettingsOf(shard),
        ["done"] = shard.Done,
        ["failed"] = shard.Failed,
        ["rows"] = Json.Array(shard.Rows, Write),
    };

    public static Shard Read(JsonObject root)
    {
        var index = root.Integer("shard");
        var count = root.Integer("shards");
        var settings = StudySettings.Read(root.Need("settings"));
        var shard = new Shard(root.Text("version"), settings, index, count, root.List("rows", ReadRow))
        {
            Commit = root.OptionalText("commit"),
            Uncorrected = UncorrectedIn(root, settings),
            Done = root.Integer("done"),
            Failed = root.Integer("failed"),
        };

        bool Fits(Tally tally) => tally.Usable <= shard.Done
            && new[] { tally.Covered, tally.Rejected, tally.Bounded }.All(part => part >= 0 && part <= tally.Usable);
        var isConsistent = index >= 1
            && index <= count
            && shard.Done <= shard.End - shard.First
            && shard.Rows.Length > 0
            && shard.Rows.All(row => Fits(row.Tally));
        return isConsistent ? shard : throw new FormatException("its counts contradict each other");
    }

    private static JsonObject SettingsOf(Shard shard)
    {
        var settings = shard.Settings.Write();
        if (shard is { Uncorrected: not null, Settings.SmallSample: true })
        {
            settings.Remove(SinceCorrection);
        }

        return settings;
    }

    private static JsonObject Write(TalliedRow row)
    {
        var fields = row.Contrast.Write();
        fields["usable"] = row.Tally.Usable;
        fields["covered"] = row.Tally.Covered;
        fields["rejected"] = row.Tally.Rejected;
        fields["bounded"] = row.Tally.Bounded;
        fields["errors"] = Write(row.Tally.Errors);
        fields["lengths"] = Write(row.Tally.Lengths);
        return fields;
    }

    private static JsonArray Write(ExactSums sums) =>
        Json.Array([sums.Sum, sums.Squares], sum => sum.ToString(CultureInfo.InvariantCulture));

    private static TalliedRow ReadRow(JsonNode row) => new(
        StudiedContrast.Read(row),
        new(
            row.Integer("usable"),
            row.Integer("covered"),
            row.Integer("rejected"),
            row.Integer("bounded"),
            ReadSums(row, "errors"),
            ReadSums(row, "lengths")));

    private static ExactSums ReadSums(JsonNode row, string name) =>
        row.List(name, sum => BigInteger.Parse($"{sum}", CultureInfo.InvariantCulture)) is [var sum, var squares]
            ? new(sum, squares)
            : throw new FormatException($"'{row.GetPath()}.{name}' must hold two sums");

    private static string? UncorrectedIn(JsonNode root, StudySettings settings) => settings switch
    {
        { SmallSample: true } when root.Need("settings")[SinceCorrection] is null => "small-sample interval",
        { Analysis.Model: LatencyModel.Gompertz } when Release.IsBefore(root.Text("version"), "0.2.0") =>
            "Gompertz model",
        _ => null,
    };
}
