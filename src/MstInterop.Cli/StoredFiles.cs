using System.Text.Json.Nodes;

namespace MstInterop.Cli;

/// <summary>Opens results, scenarios, shards and checkpoints.</summary>
internal static class StoredFiles
{
    public static T Read<T>(string path, string kind, Func<JsonObject, T> read)
    {
        var name = $"The {kind} '{Words.Printable(path)}'";
        return !File.Exists(path) ? throw MstException.BadData($"{name} is missing.")
            : new FileInfo(path).Length > Limits.FileBytes / 4 ? throw MstException.BadData($"{name} is over the limit of 512 MB for JSON.")
            : Json.Read(File.ReadAllText(path), name, read);
    }
}
