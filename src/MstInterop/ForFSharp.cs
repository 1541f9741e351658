using System.ComponentModel;
using System.Text.Json.Nodes;
using MstInterop.Core;

namespace MstInterop;

/// <summary>What the F# package needs and cannot do, as F# has no <c>with</c> for C# records.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ForFSharp
{
    /// <summary>The result, with the settings in its warnings named as a front end names them.</summary>
    public static T Worded<T>(T result, Func<Setting, string> naming)
        where T : AnalysisResult =>
        result with { Warnings = [.. result.Warnings.Select(warning => warning.WordedBy(naming))] };

    /// <summary>A stored result with its estimator given back. One by a built-in estimator stays as it is.</summary>
    public static AnalysisResult WithEstimator(AnalysisResult result, Estimator estimator) => result switch
    {
        { Settings.Estimator: null } => result,
        Comparison stored => stored with { Options = stored.Options with { Estimator = estimator } },
        CureModel stored => stored with { Options = stored.Options with { Estimator = estimator } },
        _ => result,
    };

    /// <summary>What a result's life-years mean.</summary>
    public static Estimand OfLifeYears(AnalysisResult result) => new Estimands(result).LifeYears;

    /// <summary>The options with a list of groups, which is not checked.</summary>
    public static CompareOptions WithGroupList(CompareOptions options, IEnumerable<string> labels) =>
        options with { GroupList = [.. labels] };

    /// <summary>
    /// The changes that make these options of the defaults, but for profiles, estimator and life table.
    /// </summary>
    public static IEnumerable<Setting> Changes(AnalysisOptions options)
    {
        var defaults = SettingValues.DefaultsOf(options);
        var declared = AnalysisSettings.All.Where(setting =>
            setting.IsIn(options) && setting.Form is not (Form.Profiles or Form.File));
        var values = Json.Object(declared.Select(setting => (setting.Name, setting.Get(options))));
        return
            from setting in declared
            where setting.IsSet(options) || !JsonNode.DeepEquals(values[setting.Name], setting.Get(defaults))
            let texts = SettingText.Spell(setting, values).Select(text => text ?? "true").ToList()
            where texts.Count > 0
            select new Setting(setting.Name, string.Join('\n', texts));
    }
}
