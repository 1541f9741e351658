using System.Reflection;

namespace MstInterop;

/// <summary>The versions that stored files carry.</summary>
internal static class Release
{
    /// <summary>The format of results, scenarios and shards.</summary>
    public const int Schema = 1;

    private const int ShortCommit = 7;

    /// <summary>The version, and after a plus sign the commit if it is known.</summary>
    private static readonly string[] Stamp = typeof(Release).Assembly
        .GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+', 2);

    public static string Version => Stamp[0];

    /// <summary>The commit that this was built from, or null if it was not built from a checkout.</summary>
    public static string? Commit => Stamp is [_, var commit] ? commit : null;

    /// <summary>A build as text names it, such as "0.2.0+32394ca".</summary>
    public static string Name(string version, string? commit) =>
        commit is null ? version : $"{version}+{commit[..Math.Min(ShortCommit, commit.Length)]}";

    /// <summary>Whether one version came before another. A text that is no version came before none.</summary>
    public static bool IsBefore(string version, string other) =>
        System.Version.TryParse(version, out var earlier)
        && System.Version.TryParse(other, out var later)
        && earlier < later;
}
