using System.Text.Json.Nodes;

namespace MstInterop;

/// <summary>Options as an object of settings, both ways, and what their declarations refuse.</summary>
internal static class SettingValues
{
    public static JsonObject Write(AnalysisOptions options, Func<Declaration, bool>? isWanted = null) => Json.Object(
        from setting in AnalysisSettings.All
        where setting.IsStored && setting.IsIn(options) && (isWanted?.Invoke(setting) ?? true)
        select (setting.Name, setting.Get(options)));

    /// <summary>The options, with every setting that the object has.</summary>
    public static T Read<T>(JsonNode settings, T options)
        where T : AnalysisOptions => (T)AnalysisSettings.All
            .Where(setting => setting.IsIn(options) && settings.AsObject().ContainsKey(setting.Name))
            .Aggregate((AnalysisOptions)options, (read, setting) => setting.Set(read, settings));

    /// <summary>
    /// As <see cref="Read"/>, for what a user typed. Weights and clusters refuse a survey's usual variance.
    /// </summary>
    public static T OfTyped<T>(JsonNode settings, T defaults)
        where T : AnalysisOptions
    {
        var needsSandwich =
            defaults.Variance == VarianceMethod.Information && (settings["weights"] ?? settings["cluster"]) is not null;
        return Read(settings, needsSandwich ? defaults with { Variance = VarianceMethod.Sandwich } : defaults);
    }

    public static Declaration? Named(string name) => AnalysisSettings.All.FirstOrDefault(each => each.Name == name);

    /// <summary>Options of the same kind with every setting at its default.</summary>
    public static AnalysisOptions DefaultsOf(AnalysisOptions options) => options switch
    {
        CompareOptions => new CompareOptions(),
        SurveyOptions => new SurveyOptions(),
        _ => new FitOptions(),
    };

    public static bool IsSet(this Declaration setting, AnalysisOptions options) =>
        setting.IsIn(options)
        && (setting.Counts?.When(options)
            ?? !JsonNode.DeepEquals(setting.Get(options), setting.Get(DefaultsOf(options))));

    /// <summary>Refuses the first setting that is set, and that a command has no use for.</summary>
    public static void CheckTakenBy(Takers command, string subject, AnalysisOptions options)
    {
        var untaken = AnalysisSettings.All.Where(setting => (setting.TakenBy & command) == 0);
        if (untaken.FirstOrDefault(setting => setting.IsSet(options)) is { } set)
        {
            throw Refusal.OfOption($"{subject} cannot use this setting.", $"Leave out {{{set.Name}}}.");
        }
    }

    /// <summary>Refuses settings that exclude each other, and those that the estimator cannot use.</summary>
    public static void CheckCombinations(AnalysisOptions options)
    {
        var given = AnalysisSettings.All.Where(each =>
            each is { Excludes: [_, ..] } or { Needs: not null } or { Requires: not null })
            .Where(each => each.IsSet(options))
            .ToList();
        foreach (var setting in given)
        {
            foreach (var (other, reason) in setting.Excludes)
            {
                if (PhraseIfSet(other, options) is { } phrase)
                {
                    throw Refusal.OfOption(reason, $"Use either {{{setting.Name}}} or {phrase}.");
                }
            }

            if (setting.Requires is { } needed && PhraseIfSet(needed, options) is null)
            {
                throw Refusal.OfOption(
                    "", $"Give {{{needed}}} too, or leave out {{{setting.Name}}}, which acts on it.");
            }
        }

        var estimator = Estimators.TraitsOf(options);
        if (given.Find(setting => setting.Needs?.Has(estimator) == false) is { Needs.Trait: var trait } unusable)
        {
            var kind = options.Model is LatencyModel.Aft or LatencyModel.Local ? "another" : "a parametric";
            throw Refusal.OfOption(
                $"The {estimator.Title} estimator has no {trait}.",
                $"Choose {kind} {{model}}, or leave out {{{unusable.Name}}}.");
        }
    }

    private static string? PhraseIfSet(string other, AnalysisOptions options)
    {
        var parts = other.Split('=');
        var setting = Named(parts[0])!;
        var isSet = parts is [_, var value] ? $"{setting.Get(options)}" == value : setting.IsSet(options);
        return isSet ? setting.Counts?.Phrase ?? $"{{{other}}}" : null;
    }
}
