namespace MstInterop.Cli.Files;

/// <summary>A temporary file that takes its target's place once it is whole, and is deleted otherwise.</summary>
internal sealed class Draft : IDisposable
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private readonly string target;
    private readonly string path;
    private readonly FileStream stream;

    private Draft(string target, UnixFileMode? privateMode)
    {
        this.target = target;
        path = NameIn(Path.GetDirectoryName(target)!);
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = 0 };
        if (OperatingSystem.IsWindows())
        {
            stream = privateMode is null ? new(path, options) : Win32.CreatePrivate(path);
        }
        else
        {
            options.UnixCreateMode = privateMode;
            stream = new(path, options);
        }
    }

    public static string NameIn(string folder) => Path.Combine(folder, $".mst-{Path.GetRandomFileName()}");

    /// <summary>The draft of a file that does not exist yet. A private one is open to its owner alone.</summary>
    public static Draft OfNew(string target, bool isPrivate) => new(target, isPrivate ? OwnerOnly : null);

    /// <summary>A draft that can stand in for a file in every respect, or null if there can be none.</summary>
    public static Draft? Like(string target)
    {
        var status = FileStatus.Of(target);
        if (status is { Links: > 1 })
        {
            return null;
        }

        Draft? draft = null;
        try
        {
            draft = new(target, OperatingSystem.IsWindows() ? OwnerOnly : File.GetUnixFileMode(target) & OwnerOnly);
            if (draft.TryTakeRights(status))
            {
                return draft;
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The folder takes no new file, or its file system no mode.
        }

        draft?.Dispose();
        return null;
    }

    public void Fill(byte[] content)
    {
        // A network file system may report a full disk only when it is flushed.
        stream.Write(content);
        stream.Flush(flushToDisk: true);
        stream.Dispose();
    }

    public void Commit()
    {
        if (OperatingSystem.IsWindows() && File.Exists(target))
        {
            Replace();
        }
        else
        {
            File.Move(path, target, overwrite: true);
        }
    }

    public void Dispose()
    {
        stream.Dispose();
        File.Delete(path);
    }

    /// <summary>
    /// This keeps the target's access list and attributes. Windows may fail between its two renamings, and without a
    /// backup the old content would then be gone.
    /// </summary>
    private void Replace()
    {
        var backup = NameIn(Path.GetDirectoryName(target)!);
        try
        {
            File.Replace(path, target, backup);
        }
        catch (Exception) when (File.Exists(backup) && !File.Exists(target))
        {
            File.Move(backup, target);
            throw;
        }

        File.Delete(backup);
    }

    /// <summary>The mode opens up last, once it is sure to apply to the same people as the target's.</summary>
    private bool TryTakeRights(FileStatus? status)
    {
        if (OperatingSystem.IsWindows())
        {
            return true;
        }

        if (status is not null)
        {
            var hasOwner = FileStatus.Of(path)?.Owner == status.Owner
                || Posix.TrySetOwner(stream.SafeFileHandle, status.Owner);
            if (!hasOwner || Posix.HasAttributes(target) || Posix.HasAttributes(path))
            {
                return false;
            }
        }

        File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
        return true;
    }
}
