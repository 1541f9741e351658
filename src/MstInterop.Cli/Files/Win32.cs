using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Security.AccessControl;
using System.Security.Principal;
using Microsoft.Win32.SafeHandles;

namespace MstInterop.Cli.Files;

/// <summary>Files' identity and privacy on Windows.</summary>
[SupportedOSPlatform("windows")]
internal static class Win32
{
    private const string Library = "kernel32";

    public static FileStatus? Status(string path)
    {
        // Opening a named pipe would use up its connection.
        if (path.StartsWith(@"\\.\", StringComparison.Ordinal) && path is not [_, _, _, _, _, ':', '\\', ..])
        {
            return new(FileKind.Device, null, 1);
        }

        // Asking for no access serves for folders too, and for files that another program locks.
        const uint ShareAll = 7;
        const uint OpenExisting = 3;
        const uint BackupSemantics = 0x0200_0000;
        var handle = CreateFileW(Unlimited(path), 0, ShareAll, 0, OpenExisting, BackupSemantics, 0);
        using var owned = new SafeFileHandle(handle, ownsHandle: true);
        return owned.IsInvalid ? null : OfHandle(handle);
    }

    public static FileStatus? Status(int descriptor)
    {
        const int StandardInput = -10;
        return descriptor <= 2 ? OfHandle(GetStdHandle(StandardInput - descriptor)) : null;
    }

    /// <summary>Creates a file that only this user may open, whatever its folder hands down.</summary>
    public static FileStream CreatePrivate(string path)
    {
        using var user = WindowsIdentity.GetCurrent();
        var security = new FileSecurity();
        security.SetAccessRuleProtection(isProtected: true, preserveInheritance: false);
        security.AddAccessRule(new(user.User!, FileSystemRights.FullControl, AccessControlType.Allow));
        return new FileInfo(path)
            .Create(FileMode.CreateNew, FileSystemRights.Write, FileShare.None, 1, FileOptions.None, security);
    }

    /// <summary>A full path in the form that may pass 260 characters.</summary>
    private static string Unlimited(string path) => path switch
    {
        ['\\', '\\', '?' or '.', '\\', ..] => path,
        ['\\', '\\', ..] => @"\\?\UNC\" + path[2..],
        _ => @"\\?\" + path,
    };

    private static FileStatus? OfHandle(nint handle)
    {
        const uint Disk = 1;
        const int FileIdInfo = 18;
        if (GetFileType(handle) != Disk)
        {
            return new(FileKind.Device, null, 1);
        }

        // BY_HANDLE_FILE_INFORMATION: attributes at 0, volume at 7, links at 10, and the file's index at 11 and 12.
        var words = new uint[13];
        if (GetFileInformationByHandle(handle, words) == 0)
        {
            return null;
        }

        // ReFS needs the 128-bit id, which FAT lacks.
        var wide = new ulong[3];
        var id = GetFileInformationByHandleEx(handle, FileIdInfo, wide, sizeof(ulong) * wide.Length) != 0
            ? new FileId(wide[0], new UInt128(wide[2], wide[1]))
            : new FileId(words[7], ((ulong)words[11] << 32) | words[12]);
        var kind = ((FileAttributes)words[0]).HasFlag(FileAttributes.Directory) ? FileKind.Folder : FileKind.Regular;
        var isNumbered = id.Number != 0 && id.Number != ulong.MaxValue && id.Number != UInt128.MaxValue;
        return new(kind, isNumbered ? id : null, words[10]);
    }

    [DllImport(Library, CharSet = CharSet.Unicode)]
    private static extern nint CreateFileW(
        string path,
        uint access,
        uint share,
        nint security,
        uint disposition,
        uint flags,
        nint template);

    [DllImport(Library)]
    private static extern nint GetStdHandle(int which);

    [DllImport(Library)]
    private static extern uint GetFileType(nint handle);

    [DllImport(Library)]
    private static extern int GetFileInformationByHandle(nint handle, [Out] uint[] information);

    [DllImport(Library)]
    private static extern int GetFileInformationByHandleEx(nint handle, int kind, [Out] ulong[] information, int size);
}
