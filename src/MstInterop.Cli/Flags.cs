namespace MstInterop.Cli;

/// <summary>Names the libraries' settings as the command line does.</summary>
internal static class Flags
{
    public static string Spell(Setting setting) => $"--{setting.Name.Replace('_', '-')} {setting.Value}".TrimEnd();

    public static ImmutableArray<AnalysisWarning> Word(ImmutableArray<AnalysisWarning> warnings) =>
        [.. warnings.Select(warning => warning.WordedBy(Spell))];
}
