namespace MstInterop.Cli.Files;

internal enum FileKind
{
    Regular,
    Folder,
    Pipe,
    Socket,
    Device,
}

/// <summary>What all names of one file share: its device and inode, or its volume and file id on Windows.</summary>
internal readonly record struct FileId(ulong Volume, UInt128 Number);

/// <summary>What the system knows of a file.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Id">Null on a file system that does not number its files.</param>
/// <param name="Links">How many names it has.</param>
/// <param name="Owner">Its user and group, on Unix.</param>
internal sealed record FileStatus(FileKind Kind, FileId? Id, uint Links, (uint User, uint Group) Owner = default)
{
    /// <summary>The file that a full path leads to. Null if there is none, or the system does not say.</summary>
    public static FileStatus? Of(string path) => OperatingSystem.IsWindows() ? Win32.Status(path) : Posix.Status(path);

    /// <summary>The file behind one of this process's descriptors.</summary>
    public static FileStatus? Of(int descriptor) =>
        OperatingSystem.IsWindows() ? Win32.Status(descriptor) : Posix.Status(descriptor);
}
