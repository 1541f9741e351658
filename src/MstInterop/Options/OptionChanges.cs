using System.Text.Json.Nodes;

namespace MstInterop;

/// <summary>Changes options by the names of their settings, as a warning advises.</summary>
public static class OptionChanges
{
    /// <summary>The options with some settings changed, such as <c>options.With(warning.Changes)</c>.</summary>
    /// <typeparam name="T">The kind of options.</typeparam>
    /// <param name="options">The options.</param>
    /// <param name="changes">
    /// Each setting's name in JSON, and its value as the command line spells it. A null value restores the default.
    /// Where the command line repeats a flag, give each value a line.
    /// </param>
    /// <exception cref="MstException">These options have no such setting, or the value does not suit it.</exception>
    public static T With<T>(this T options, params IEnumerable<Setting> changes)
        where T : AnalysisOptions
    {
        ArgumentNullException.ThrowIfNull(options);
        var settings = new JsonObject();
        foreach (var (name, value) in changes)
        {
            var setting = SettingValues.Named(name) is { Form: not Form.None } known && known.IsIn(options)
                ? known
                : throw Refusal.OfOption($"These options have no setting {Words.Quote(name)}.");
            Refusal.Require(
                setting.Form != Form.File || value is null,
                $"The setting {Words.Quote(name)} takes a table that has been read, and not the name of a file.");
            if (value is not null)
            {
                SettingText.Parse(setting, setting.Form == Form.Texts ? value.Split('\n') : [value], name, settings);
                continue;
            }

            settings[name] = setting.Get(SettingValues.DefaultsOf(options));
            if (setting.Form == Form.Horizon)
            {
                settings["auto_horizon"] = false;
            }
        }

        return SettingValues.Read(settings, options);
    }
}
