namespace MstInterop;

/// <summary>The versions that stored files carry.</summary>
internal static class Release
{
    /// <summary>The format of results, scenarios and shards.</summary>
    public const int Schema = 1;

    public static string Version { get; } = typeof(Release).Assembly.GetName().Version!.ToString(3);
}
