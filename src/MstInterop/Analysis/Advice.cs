namespace MstInterop.Analysis;

/// <summary>A remedy in words, and the change of settings that it stands for.</summary>
/// <param name="Sentence">The template of a <see cref="Remedy"/>.</param>
/// <param name="Changes">What it changes.</param>
internal sealed record Advice(string Sentence, params ImmutableArray<Setting> Changes)
{
    /// <summary>A change of one setting.</summary>
    public Advice(string sentence, string setting, string? value)
        : this(sentence, new Setting(setting, value))
    {
    }

    /// <summary>
    /// The first of some pieces of advice that the options allow and have not taken, or else the warning's own.
    /// </summary>
    public static AnalysisWarning For(AnalysisWarning warning, AnalysisOptions options, params Advice?[] choices) =>
        choices.FirstOrDefault(advice => advice?.IsOpenTo(options) == true) is { } open
            ? warning with { Remedy = new(open.Sentence), Changes = open.Changes }
            : warning;

    public static string List(IEnumerable<string> names) => string.Join(',', names.Select(SettingText.Guarded));

    /// <summary>The advice to leave a parametric model for an estimator that assumes no law.</summary>
    public static Advice? WithoutFamily(AnalysisOptions options) => options switch
    {
        SurveyOptions => null,
        CompareOptions { IsAdjusted: false } =>
            new Advice("Leave out {model} for Kaplan-Meier, which assumes no law.", "model", null)
                .InPlaceOf(options, "link", "firth"),
        _ => new("Use {model=cox}, which assumes no law.", "model", "cox"),
    };

    /// <summary>The advice to standardize over a propensity's covariates.</summary>
    public static Advice Standardizing(string sentence, CompareOptions options) => new Advice(
        sentence,
        new Setting("propensity"),
        new Setting("covariates", List(options.Propensity)),
        new Setting("standardize", "true")).InPlaceOf(options, "target");

    /// <summary>The same advice, which also leaves out those of some settings that are set.</summary>
    public Advice InPlaceOf(AnalysisOptions options, params string?[] settings)
    {
        var set = settings.OfType<string>().Where(name => SettingValues.Named(name)!.IsSet(options)).ToList();
        return set.Count == 0 ? this : new(
            $"{Sentence.TrimEnd('.')}, in place of {string.Join(" and ", set.Select(name => $"{{{name}}}"))}.",
            [.. Changes, .. set.Select(name => new Setting(name))]);
    }

    private bool IsOpenTo(AnalysisOptions options)
    {
        if (!Changes.All(change => SettingValues.Named(change.Name)!.IsIn(options)))
        {
            return false;
        }

        try
        {
            var changed = options.With(Changes);
            changed.Validate();
            return changed != options;
        }
        catch (MstException)
        {
            return false;
        }
    }
}
