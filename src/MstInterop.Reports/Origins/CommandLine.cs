using System.Text.Json.Nodes;

namespace MstInterop.Reports.Origins;

/// <summary>The command that gives a result again. It is written from the settings.</summary>
internal static class CommandLine
{
    /// <summary>
    /// Null for data or a life table that came from no file, and for an estimator that the command lacks.
    /// </summary>
    public static string? Of(AnalysisResult result, ReportOptions shown)
    {
        if (result is not { Source: { } source, Settings: { Estimator: null, LifeTable: not { Name: null } } options })
        {
            return null;
        }

        var reader = JsonNode.Parse(source.Settings)!;
        var settings = SettingValues.Write(options);
        var defaults = SettingValues.Write(SettingValues.DefaultsOf(options));
        (string Name, JsonNode? Value)[] ofPage =
        [
            ("time_unit", options.TimeUnit is null ? shown.TimeUnit : null),
            ("endpoint", shown.Endpoint),
            ("time_end", shown.TimeEnd),
            ("time_step", shown.TimeStep),
            ("report", "report.html"),
        ];

        // The seed is given even at its default, so that a reader sees it.
        string[] flags =
        [
            .. ReaderSettings.All
                .Where(setting => $"{reader[setting.Name]}" != setting.Usual)
                .SelectMany(setting => Flags(setting, reader)),
            .. AnalysisSettings.All
                .Where(each => each.Name == "seed" || !JsonNode.DeepEquals(settings[each.Name], defaults[each.Name]))
                .SelectMany(setting => Flags(setting, settings)),
            .. ofPage.Where(pair => pair.Value is not null).Select(pair => Flag(pair.Name, $"{pair.Value}")),
        ];
        var command = result switch { Comparison => "compare", ModelSurvey => "models", _ => "fit" };
        var file = source.File is ['-', ..] ? $"./{source.File}" : source.File ?? "-";
        return string.Join(' ', ["mst", command, Words.ForShell(file), .. flags]);
    }

    private static IEnumerable<string> Flags(Declaration setting, JsonNode settings) =>
        SettingText.Spell(setting, settings).Select(value => Flag(setting.Name, value));

    private static string Flag(string name, string? value) => Declaration.FlagOf(name) + value switch
    {
        null => "",
        ['-', ..] => $"={Words.ForShell(value)}",
        _ => $" {Words.ForShell(value)}",
    };
}
