using System.Text.Json.Nodes;

namespace MstInterop.Storage;

/// <summary>A result's settings in JSON: those of the file's reader, and then the analysis's own.</summary>
internal static class StoredSettings
{
    public static JsonObject Write(AnalysisResult result, bool curves)
    {
        var settings = JsonNode.Parse(result.Source?.Settings ?? "{}")!.AsObject();
        foreach (var (name, value) in SettingValues.Write(result.Settings))
        {
            settings[name] = value?.DeepClone();
        }

        settings["curves"] = curves;
        return settings;
    }

    /// <summary>The names of the settings that are not the analysis's.</summary>
    public static ImmutableArray<string> NamesOfReader(JsonNode settings, AnalysisOptions options) =>
    [
        .. from pair in settings.AsObject()
           where pair.Key != "curves" && SettingValues.Named(pair.Key)?.IsIn(options) != true
           select pair.Key,
    ];

    /// <summary>Those settings as a JSON object.</summary>
    public static string OfReader(JsonNode settings, AnalysisOptions options) => Json.Text(
        Json.Object(NamesOfReader(settings, options).Select(name => (name, settings[name]?.DeepClone()))),
        indented: false);
}
