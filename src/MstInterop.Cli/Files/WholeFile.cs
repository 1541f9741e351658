namespace MstInterop.Cli.Files;

/// <summary>Writes a regular file whole or not at all, and changes nothing about it but its content.</summary>
internal static class WholeFile
{
    private const UnixFileMode AnyWriter = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;

    /// <summary>Throws what writing would, as far as that can be known beforehand.</summary>
    public static void Check(string path)
    {
        if (!Exists(path))
        {
            Draft.OfNew(path, isPrivate: false).Dispose();
        }
        else if (IsReadOnly(path))
        {
            throw new IOException("It is read-only. Make it writable, or choose another name");
        }
        else if (!Posix.IsAvailable)
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }
    }

    public static void Write(string path, byte[] content, bool isPrivate)
    {
        if (!Exists(path))
        {
            using var draft = Draft.OfNew(path, isPrivate);
            draft.Fill(content);
            draft.Commit();
            return;
        }

        Check(path);
        if (!TryReplace(path, content))
        {
            Overwrite(path, content);
        }
    }

    /// <summary>Unlike File.Exists, this throws for a name that is too long or a folder that is closed.</summary>
    private static bool Exists(string path) => (int)new FileInfo(path).Attributes != -1;

    /// <summary>Root may write to anything, but a file that nobody may write to is meant to stay.</summary>
    private static bool IsReadOnly(string path) => OperatingSystem.IsWindows()
        ? new FileInfo(path).IsReadOnly
        : (File.GetUnixFileMode(path) & AnyWriter) == 0 || (Posix.IsAvailable && !Posix.MayWrite(path));

    private static bool TryReplace(string path, byte[] content)
    {
        using var draft = Draft.Like(path);
        if (draft is null)
        {
            return false;
        }

        draft.Fill(content);
        try
        {
            draft.Commit();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The file is a mount point, as in a container, or another program holds it open.
            return false;
        }
    }

    /// <summary>The part beyond the old end goes first, so a full disk shows before any old byte is lost.</summary>
    private static void Overwrite(string path, byte[] content)
    {
        using var file = OpenInPlace(path);
        var oldLength = file.Length;
        var overlap = (int)Math.Min(oldLength, content.Length);
        var old = new byte[file.CanRead ? overlap : 0];
        if (file.CanRead)
        {
            file.ReadExactly(old);
        }

        void Put(long position, ReadOnlySpan<byte> bytes)
        {
            RandomAccess.Write(file.SafeFileHandle, bytes, position);
            file.Flush(flushToDisk: true);
        }

        try
        {
            Put(overlap, content.AsSpan(overlap));
            Put(0, content.AsSpan(0, overlap));
            file.SetLength(content.Length);
        }
        catch
        {
            file.SetLength(oldLength);
            Put(0, old);
            throw;
        }
    }

    private static FileStream OpenInPlace(string path)
    {
        try
        {
            return new(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (UnauthorizedAccessException)
        {
            return new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        }
    }
}
