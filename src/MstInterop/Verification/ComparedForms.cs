using System.Text.Json.Nodes;
using MstInterop.Analysis;
using MstInterop.Storage;

namespace MstInterop;

/// <summary>The JSON of a stored result and of its rerun, without their prose and their provenance.</summary>
internal static class ComparedForms
{
    /// <summary>The warnings of reading a file, which data in memory cannot give again.</summary>
    private static readonly string[] OfReading =
    [
        "competing_events", "declared_type", "dropped_not_by_chance", "encoding_guessed", "event_coding", "hidden_data",
        "labelled_numbers", "layout", "mixed_dates", "repeated_subjects", "rows_dropped", "similar_labels",
        "text_as_numbers", "time_unit", "time_zone", "value_not_found",
    ];

    public static (JsonObject Stored, JsonObject Current) Of(AnalysisResult stored, AnalysisResult current)
    {
        var before = stored.AsStored();
        var now = ResultWriter.ToStore(current, before.Need("settings").Flag("curves"));
        var isReadAlike = KindOfSource(stored) == KindOfSource(current)
            && stored.Source?.Sha256 != "" && current.Source?.Sha256 != "";

        // The command says a thing once that a library may say twice.
        var repeatsWarnings = stored.Warnings.Distinct().Count() < stored.Warnings.Length;
        Strip(before, stored, stored.Warnings, isReadAlike);
        Strip(now, current, repeatsWarnings ? current.Warnings : current.Warnings.Distinct(), isReadAlike);

        // Only the file's reader sees that other events were read as censorings.
        var isNetAlike = new Estimands(stored).Observed.CensorsOtherEvents
            == new Estimands(current).Observed.CensorsOtherEvents;
        foreach (var estimand in isReadAlike || isNetAlike ? [] : EstimandsIn(before).Concat(EstimandsIn(now)))
        {
            Remove(estimand, ["net", "is_cure", "share_label"]);
        }

        return (before, now);
    }

    /// <summary>A subgroup that is verified by itself is read without the other subgroups' rows.</summary>
    private static bool? KindOfSource(AnalysisResult result) =>
        result.Source?.EventCoding.EndsWith(SubgroupAnalyses.OverAll, StringComparison.Ordinal);

    private static void Strip(
        JsonObject root,
        AnalysisResult result,
        IEnumerable<AnalysisWarning> warnings,
        bool isReadAlike)
    {
        Remove(root, ["version", "commit", "answer"]);
        Remove(root.Need("settings"), StoredSettings.NamesOfReader(root.Need("settings"), result.Settings));

        // The rerun has the stored table's own rates.
        Remove(root.Need("settings"), ["life_table"]);
        var input = root.Need("input");
        Remove(input, ["file", "sha256", "event_coding"]);
        Remove(input, isReadAlike ? [] : ["rows_read", "sheet", "rules"]);
        foreach (var rule in input.List("rules", rule => rule))
        {
            Remove(rule, ["description"]);
        }

        // An ignored option may be one of the command line, which is not stored.
        var rows = Json.Of(warnings
            .Where(warning => warning.Code != "option_ignored" && (isReadAlike || !OfReading.Contains(warning.Code)))
            .OrderBy(warning => warning.Code, StringComparer.Ordinal));
        foreach (var row in rows)
        {
            Remove(row!, ["message", "seen", "remedy"]);
        }

        root["warnings"] = rows;
    }

    private static IEnumerable<JsonNode> EstimandsIn(JsonNode? node) => node switch
    {
        JsonObject fields => fields.SelectMany(field =>
            field is { Key: "estimand", Value: JsonObject estimand } ? [estimand] : EstimandsIn(field.Value)),
        JsonArray rows => rows.SelectMany(EstimandsIn),
        _ => [],
    };

    private static void Remove(JsonNode node, IEnumerable<string> names)
    {
        foreach (var name in names)
        {
            node.AsObject().Remove(name);
        }
    }
}
