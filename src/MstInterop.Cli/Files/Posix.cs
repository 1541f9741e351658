using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace MstInterop.Cli.Files;

/// <summary>
/// The calls to the C library of Linux and macOS that .NET does not offer. No argument needs marshalling.
/// </summary>
internal static class Posix
{
    private const string Library = "libc";
    private const int StatusBytes = 256;
    private const int WorkingFolder = -100;
    private const int EmptyPath = 0x1000;
    private const uint BasicFields = 0x7FF;

    /// <summary>False on other systems, with an old C library, and in a sandbox that forbids statx.</summary>
    public static bool IsAvailable { get; } = Probe();

    public static FileStatus? Status(string path) => IsAvailable ? Stat(path) : null;

    public static FileStatus? Status(int descriptor)
    {
        if (!IsAvailable)
        {
            return null;
        }

        var buffer = new byte[StatusBytes];
        var code = OperatingSystem.IsLinux() ? statx(descriptor, [0], EmptyPath, BasicFields, buffer)
            : IsIntel ? fstat64(descriptor, buffer)
            : fstat(descriptor, buffer);
        return code == 0 ? Decode(buffer) : null;
    }

    public static bool MayWrite(string path)
    {
        const int Writing = 2;
        return access(Terminated(path), Writing) == 0;
    }

    /// <summary>Whether the caller handed over this descriptor for writing. The runtime's own close on exec.</summary>
    public static bool IsInheritedForWriting(int descriptor)
    {
        const int GetDescriptorFlags = 1;
        const int GetStatusFlags = 3;
        const int WriteOnlyOrReadWrite = 3;
        return fcntl(descriptor, GetDescriptorFlags) == 0
            && (fcntl(descriptor, GetStatusFlags) & WriteOnlyOrReadWrite) != 0;
    }

    public static bool TrySetOwner(SafeFileHandle file, (uint User, uint Group) owner) =>
        fchown((int)file.DangerousGetHandle(), owner.User, owner.Group) == 0;

    /// <summary>Whether a file has an access list, or other extended attributes that not all files get.</summary>
    public static bool HasAttributes(string path)
    {
        var names = new byte[1 << 16];
        var length = OperatingSystem.IsLinux()
            ? listxattr(Terminated(path), names, names.Length)
            : listxattr(Terminated(path), names, names.Length, 0);
        return length > 0 && Encoding.UTF8
            .GetString(names, 0, (int)length)
            .Split('\0', StringSplitOptions.RemoveEmptyEntries)
            .Any(name => name is not ("security.selinux" or "com.apple.provenance"));
    }

    /// <summary>
    /// Writes at a descriptor's end. A FileStream would not move the offset that the shell shares, and the console's
    /// stream would hide a closed pipe.
    /// </summary>
    public static void Append(int descriptor, byte[] content)
    {
        const int FromEnd = 2;
        const int Interrupted = 4;
        var wouldBlock = OperatingSystem.IsLinux() ? 11 : 35;

        // Pipes and terminals have no end to seek.
        _ = lseek(descriptor, 0, FromEnd);
        for (var done = 0; done < content.Length;)
        {
            var written = write(descriptor, ref content[done], content.Length - done);
            var error = Marshal.GetLastPInvokeError();
            if (written >= 0)
            {
                done += (int)written;
            }
            else if (error == wouldBlock || error == Interrupted)
            {
                Thread.Sleep(1);
            }
            else
            {
                throw new IOException(Marshal.GetPInvokeErrorMessage(error));
            }
        }
    }

    /// <summary>On an Intel Mac the plain names are those of the calls with 32-bit inodes.</summary>
    private static bool IsIntel => RuntimeInformation.ProcessArchitecture == Architecture.X64;

    private static bool Probe()
    {
        try
        {
            return (OperatingSystem.IsLinux() || OperatingSystem.IsMacOS()) && Stat("/") is { Kind: FileKind.Folder };
        }
        catch (Exception error) when (error is DllNotFoundException or EntryPointNotFoundException)
        {
            return false;
        }
    }

    private static FileStatus? Stat(string path)
    {
        var name = Terminated(path);
        var buffer = new byte[StatusBytes];
        var code = OperatingSystem.IsLinux() ? statx(WorkingFolder, name, 0, BasicFields, buffer)
            : IsIntel ? stat64(name, buffer)
            : stat(name, buffer);
        return code == 0 ? Decode(buffer) : null;
    }

    /// <summary>Reads Linux's struct statx or macOS's struct stat. Each is the same on every processor.</summary>
    private static FileStatus Decode(byte[] buffer)
    {
        var isLinux = OperatingSystem.IsLinux();
        var mode = BitConverter.ToUInt16(buffer, isLinux ? 28 : 4);
        var inode = BitConverter.ToUInt64(buffer, isLinux ? 32 : 8);
        var device = isLinux ? BitConverter.ToUInt64(buffer, 136) : BitConverter.ToUInt32(buffer, 0);
        var links = isLinux ? BitConverter.ToUInt32(buffer, 16) : BitConverter.ToUInt16(buffer, 6);
        var user = BitConverter.ToUInt32(buffer, isLinux ? 20 : 16);
        var group = BitConverter.ToUInt32(buffer, isLinux ? 24 : 20);
        var kind = (mode & 0xF000) switch
        {
            0x8000 => FileKind.Regular,
            0x4000 => FileKind.Folder,
            0x1000 => FileKind.Pipe,
            0xC000 => FileKind.Socket,
            _ => FileKind.Device,
        };
        return new(kind, inode == 0 ? null : new FileId(device, inode), links, (user, group));
    }

    private static byte[] Terminated(string path) => Encoding.UTF8.GetBytes(path + '\0');

    [DllImport(Library)]
    private static extern int statx(int folder, byte[] path, int flags, uint fields, [Out] byte[] status);

    [DllImport(Library)]
    private static extern int stat(byte[] path, [Out] byte[] status);

    [DllImport(Library, EntryPoint = "stat$INODE64")]
    private static extern int stat64(byte[] path, [Out] byte[] status);

    [DllImport(Library)]
    private static extern int fstat(int descriptor, [Out] byte[] status);

    [DllImport(Library, EntryPoint = "fstat$INODE64")]
    private static extern int fstat64(int descriptor, [Out] byte[] status);

    [DllImport(Library)]
    private static extern int access(byte[] path, int mode);

    [DllImport(Library)]
    private static extern int fcntl(int descriptor, int command);

    [DllImport(Library)]
    private static extern int fchown(int descriptor, uint user, uint group);

    [DllImport(Library)]
    private static extern nint listxattr(byte[] path, [Out] byte[] names, nint size);

    [DllImport(Library)]
    private static extern nint listxattr(byte[] path, [Out] byte[] names, nint size, int options);

    [DllImport(Library)]
    private static extern nint lseek(int descriptor, nint offset, int origin);

    [DllImport(Library, SetLastError = true)]
    private static extern nint write(int descriptor, ref byte content, nint count);
}
