namespace MstInterop;

/// <summary>A setting that a <see cref="Remedy"/> points to.</summary>
/// <param name="Name">Its name in JSON, such as <c>small_sample</c>.</param>
/// <param name="Value">The choice that is advised, such as <c>sandwich</c>, if any.</param>
public readonly record struct Setting(string Name, string? Value = null)
{
    /// <summary>Spells a setting as the C# options do: <c>SmallSample</c>, or <c>Variance = Sandwich</c>.</summary>
    /// <param name="setting">The setting.</param>
    public static string InCSharp(Setting setting)
    {
        if (setting is { Name: "horizon", Value: "auto" })
        {
            return "AutoHorizon";
        }

        var property = setting.Name switch
        {
            "competing_value" => "CompetingValues",
            "data" => "the argument data",
            "decimal" => "DecimalMark",
            "factor" => "Factors",
            "reference" => "References",
            "report" => "ToHtml",
            "resume" => "Study.Run",
            "bandwidth" => "Bandwidths",
            "rmst" => "RmstHorizon",
            var name => PascalCase(name),
        };
        return setting.Value is null ? property : $"{property} = {PascalCase(setting.Value)}";
    }

    private static string PascalCase(string name) => string.Concat(
        from word in name.Split(['_', '-'], StringSplitOptions.RemoveEmptyEntries)
        select char.ToUpperInvariant(word[0]) + word[1..]);
}
