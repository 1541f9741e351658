namespace MstInterop.Cli;

/// <summary>Opens results, scenarios, shards and checkpoints.</summary>
internal static class StoredFiles
{
    private const long MostBytes = 512 << 20;

    /// <summary>Reads a file, given a reader of its text and its name.</summary>
    public static T Read<T>(string path, string kind, Func<string, string, T> fromJson)
    {
        var name = $"The {kind} '{Words.Printable(path)}'";
        if (!File.Exists(path))
        {
            throw Refusal.OfData($"{name} is missing.");
        }

        return new FileInfo(path).Length <= MostBytes
            ? fromJson(File.ReadAllText(path), path)
            : throw Refusal.OfData($"{name} is over the limit of 512 MB for JSON.");
    }
}
