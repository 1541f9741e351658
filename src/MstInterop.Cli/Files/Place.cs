using System.Text;

namespace MstInterop.Cli.Files;

/// <summary>Where a name on the command line leads: to a file, to the spot for a new one, or to a stream.</summary>
/// <param name="Name">The name as it was typed.</param>
/// <param name="FullPath">The path with its links followed.</param>
/// <param name="Status">What was there when the name was looked up.</param>
/// <param name="Descriptor">The descriptor of this process that the name stands for, if any.</param>
internal sealed record Place(string Name, string FullPath, FileStatus? Status, int? Descriptor = null)
{
    /// <summary>Whether it can only be added to: a descriptor, a pipe or a device.</summary>
    public bool IsStream { get; } =
        Descriptor is not null
        || Links.IsDescriptor(FullPath)
        || Status is { Kind: not (FileKind.Regular or FileKind.Folder) }
        || MayBeSpecial(FullPath);

    public string Folder => Path.GetDirectoryName(FullPath) ?? FullPath;

    /// <summary>Looks a name up, given the descriptor that - stands for.</summary>
    public static Place Of(string name, int dash, Terminal terminal)
    {
        int? standard = name switch
        {
            "-" => dash,
            "/dev/stdout" => 1,
            "/dev/stderr" => 2,
            _ => null,
        };
        if (standard is { } number)
        {
            return new(name, name, terminal.IsOfProcess ? FileStatus.Of(number) : null, number);
        }

        // The status is taken first, since it tells a device from a path whose links can be followed.
        var status = FileStatus.Of(Path.GetFullPath(name));
        var isWindowsDevice = OperatingSystem.IsWindows() && status is { Kind: FileKind.Device };
        var path = isWindowsDevice ? Path.GetFullPath(name) : Links.Resolve(name);
        return Links.OwnDescriptor(path) is { } descriptor
            ? new(name, path, FileStatus.Of(descriptor), descriptor)
            : new(name, path, status);
    }

    /// <summary>Whether both are one file, or would be once written.</summary>
    public bool IsSameAs(Place other) => (Status?.Id, other.Status?.Id) is ({ } id, { } otherId)
        ? id == otherId
        : Descriptor is null && other.Descriptor is null && AreSame(FullPath, other.FullPath);

    /// <summary>Without a status, pipes and devices look like empty files, and adding to those does no harm.</summary>
    private static bool MayBeSpecial(string path) =>
        !OperatingSystem.IsWindows() && !Posix.IsAvailable && new FileInfo(path) is { Exists: true, Length: 0 };

    /// <summary>Compares by identity as far down as the paths exist, and by name from there on.</summary>
    private static bool AreSame(string first, string second)
    {
        if (first == second)
        {
            return true;
        }

        if ((FileStatus.Of(first)?.Id, FileStatus.Of(second)?.Id) is ({ } id, { } otherId))
        {
            return id == otherId;
        }

        return (Path.GetDirectoryName(first), Path.GetDirectoryName(second)) is ({ } folder, { } otherFolder)
            ? AreSame(folder, otherFolder) && AreOneName(folder, Path.GetFileName(first), Path.GetFileName(second))
            : first.Equals(second, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Each folder has its own rule for case and accents, so an empty file tries it out.</summary>
    private static bool AreOneName(string folder, string first, string second)
    {
        var differInCaseAtMost = first.Equals(second, StringComparison.OrdinalIgnoreCase);
        if (first == second || (!differInCaseAtMost && (Ascii.IsValid(first) || Ascii.IsValid(second))))
        {
            return first == second;
        }

        while (!Directory.Exists(folder) && Path.GetDirectoryName(folder) is { } parent)
        {
            folder = parent;
        }

        var prefix = Draft.NameIn(folder);
        try
        {
            using var probe = File.Create(prefix + first, 1, FileOptions.DeleteOnClose);
            return File.Exists(prefix + second);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return differInCaseAtMost;
        }
    }
}
