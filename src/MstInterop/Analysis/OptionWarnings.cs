namespace MstInterop.Analysis;

/// <summary>The warnings of options that have no effect, or are likely to be a slip.</summary>
internal static class OptionWarnings
{
    public static IEnumerable<AnalysisWarning> Of(AnalysisOptions options, IEnumerable<string> named)
    {
        bool IsGiven(string setting) => named.Contains(setting) || SettingValues.Named(setting)!.IsSet(options);
        var replaced = options.ReplacesBootstrap && named.Contains("variance")
            ? [("variance", "A local estimate always has robust standard errors.")]
            : Array.Empty<(string, string)>();
        foreach (var (setting, reason) in Idle(options).Where(idle => IsGiven(idle.Setting)).Concat(replaced))
        {
            yield return new("option_ignored", reason, $"Leave out {{{setting}}}, which has no effect.")
            {
                Changes = [new(setting)],
            };
        }

        if (options.Level < 0.5)
        {
            yield return new(
                "low_level",
                $"The intervals are {Words.Level(options.Level)} intervals, which miss the truth more often than not.",
                $"For tests at {Words.Level(options.Level)}, use {{level={Words.Number(1 - options.Level)}}}.")
            {
                Changes = [new Setting("level", Words.Number(1 - options.Level))],
            };
        }
    }

    /// <summary>The settings that the other options leave without effect, each with the reason.</summary>
    private static IEnumerable<(string Setting, string Reason)> Idle(AnalysisOptions options)
    {
        (string, string)[] Because(string reason, params string[] settings) =>
            Array.ConvertAll(settings, setting => (setting, reason));

        string[] ofBootstrap = ["bootstrap", "bootstrap_scheme", "inner_bootstrap"];
        var variance = options switch
        {
            CompareOptions { UsesModel: false, HasPropensity: false } =>
            [
                .. Because("Without a model the standard errors come from a formula.", ["variance", .. ofBootstrap]),
                .. Because("Kaplan-Meier has no incidence model.", "link"),
            ],
            { Variance: not VarianceMethod.Bootstrap } => Because("The variance is not the bootstrap's.", ofBootstrap),
            CompareOptions { PermutationCount: 0 } => Because("There is no permutation test.", "inner_bootstrap"),
            _ => [],
        };
        var rule = options switch
        {
            CompareOptions { PermutationCount: 0 } => Because("There is no permutation test.", "two_sided"),
            CompareOptions { Alternative: not Alternative.TwoSided } => Because("The test is one-sided.", "two_sided"),
            _ => [],
        };
        var noTable = options.LifeTable is null ? Because("There is no life table.", "smr", "match") : [];
        var noYears = options.LifeYears is null ? Because("There are no life-years.", "discount") : [];
        var noWeights =
            options is CompareOptions { HasPropensity: false } ? Because("There is no propensity.", "target") : [];
        return [.. variance, .. rule, .. noTable, .. noYears, .. noWeights];
    }
}
