using System.Globalization;
using System.Text.RegularExpressions;

namespace MstInterop.Cli.Files;

/// <summary>Follows symbolic links as the system does, also to a file that does not exist yet.</summary>
internal static partial class Links
{
    private const int MostLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>The full path with no link in any part, except a last part that names an open descriptor.</summary>
    /// <exception cref="IOException">The links form a loop.</exception>
    public static string Resolve(string path)
    {
        var resolved = "";
        var pending = new Stack<string>();
        void Enter(string target)
        {
            var root = Path.GetPathRoot(target) ?? "";
            resolved = root.Length > 0 ? root : resolved;
            var parts = target[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries);
            for (var index = parts.Length - 1; index >= 0; index--)
            {
                pending.Push(parts[index]);
            }
        }

        Enter(Path.GetFullPath(path));
        for (var followed = 0; pending.TryPop(out var part);)
        {
            // What is resolved holds no link, so ".." can be taken off it as text.
            var next = Path.GetFullPath(Path.Join(resolved, part));
            if ((pending.Count == 0 && IsDescriptor(next)) || new FileInfo(next).LinkTarget is not { } target)
            {
                resolved = next;
            }
            else if (++followed <= MostLinks)
            {
                Enter(target);
            }
            else
            {
                throw new IOException("Its links form a loop");
            }
        }

        return resolved;
    }

    /// <summary>Whether a resolved path names a descriptor of any process.</summary>
    public static bool IsDescriptor(string resolved) => DescriptorPath().IsMatch(resolved);

    /// <summary>The descriptor of this process that a resolved path names, if any.</summary>
    public static int? OwnDescriptor(string resolved)
    {
        var match = DescriptorPath().Match(resolved);
        var process = match.Groups["process"];
        return match.Success && (!process.Success || process.Value == new FileInfo("/proc/self").LinkTarget)
            ? int.Parse(match.Groups["number"].Value, CultureInfo.InvariantCulture)
            : null;
    }

    [GeneratedRegex("^/(dev|proc/(?<process>[0-9]+)(/task/[0-9]+)?)/fd/(?<number>[0-9]{1,9})$")]
    private static partial Regex DescriptorPath();
}
