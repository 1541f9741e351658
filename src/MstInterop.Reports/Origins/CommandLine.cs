using System.Text.Json;
using System.Text.Json.Nodes;

namespace MstInterop.Reports.Origins;

/// <summary>
/// The command, for a POSIX shell, that gives a result again. It is written from the stored settings.
/// </summary>
internal static class CommandLine
{
    /// <summary>The settings that need no flag at these values.</summary>
    private static readonly Dictionary<string, string> Usual = new()
    {
        ["time"] = "time",
        ["link"] = "logit",
        ["bootstrap"] = "1000",
        ["bootstrap_scheme"] = "plain",
        ["inner_bootstrap"] = "100",
        ["level"] = "0.95",
        ["alternative"] = "two-sided",
        ["null"] = "0",
        ["two_sided"] = "tails",
    };

    /// <summary>The settings whose items are not a list, but each the value of a flag of its own.</summary>
    private static readonly string[] Repeated = ["where", "missing", "at"];

    /// <summary>Null for data that were not read from a file.</summary>
    public static string? Of(AnalysisResult result, ReportOptions options)
    {
        if (result.Source is not { } source)
        {
            return null;
        }

        var stored = JsonNode.Parse(result.ToJson())!;
        var settings = stored.Need("settings").AsObject();
        settings["horizon"] = settings.Flag("auto_horizon") ? "auto" : settings["horizon"]?.DeepClone();
        settings["time_unit"] = options.TimeUnit;
        settings["endpoint"] = options.Endpoint;
        settings["time_end"] = options.TimeEnd;
        settings["time_step"] = options.TimeStep;
        settings["report"] = "report.html";
        var flags =
            from setting in settings
            where IsNeeded(setting.Key, setting.Value, result)
            from flag in Flags(setting.Key, setting.Value!)
            select flag;
        var file = source.File is ['-', ..] ? $"./{source.File}" : source.File ?? "-";
        return string.Join(' ', ["mst", stored.Text("command"), Words.ForShell(file), .. flags]);
    }

    private static bool IsNeeded(string name, JsonNode? value, AnalysisResult result) => name switch
    {
        _ when value is null || value.GetValueKind() == JsonValueKind.False => false,
        "auto_horizon" or "curves" => false,
        "variance" => $"{value}" != (result is ModelSurvey ? "information" : "bootstrap"),
        "group" => $"{value}" != "group",
        _ => Usual.GetValueOrDefault(name) != $"{value}",
    };

    private static IEnumerable<string> Flags(string name, JsonNode setting)
    {
        var flag = $"--{name.Replace('_', '-')}";
        return setting.GetValueKind() == JsonValueKind.True
            ? [flag]
            : Values(name, setting).Select(value => flag + (value is ['-', ..] ? "=" : " ") + Words.ForShell(value));
    }

    private static IEnumerable<string> Values(string name, JsonNode value) => value switch
    {
        JsonArray items when Repeated.Contains(name) => items.Select(Item).Where(item => item != ""),
        JsonArray items => items.Count == 0 ? [] : [string.Join(',', items.Select(item => Guarded($"{item}")))],
        _ => [$"{value}"],
    };

    private static string Item(JsonNode? item) => item is JsonObject profile
        ? string.Join(',', profile.Select(pair => $"{Guarded(pair.Key)}={Guarded($"{pair.Value}")}"))
        : $"{item}";

    private static string Guarded(string text) =>
        text.AsSpan().ContainsAny(",=\"") || text.Trim() != text ? Words.InQuotes(text) : text;
}
