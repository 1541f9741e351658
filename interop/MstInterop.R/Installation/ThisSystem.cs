using System.Runtime.Versioning;
using System.Security;
using Microsoft.Win32;

namespace MstInterop.R;

/// <summary>The machine that this process runs on.</summary>
internal sealed class ThisSystem : ISystemView
{
    public static ThisSystem View { get; } = new();

    public SystemKind Kind =>
        OperatingSystem.IsWindows() ? SystemKind.Windows
        : OperatingSystem.IsMacOS() ? SystemKind.MacOS
        : SystemKind.Linux;

    public string WorkingFolder => OrDefault(Directory.GetCurrentDirectory) ?? ".";

    public string HomeFolder => Kind == SystemKind.Windows
        ? Variable("R_USER") ?? Variable("HOME") ?? Environment.GetFolderPath(Environment.SpecialFolder.MyDocuments)
        : Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

    public string? Variable(string name) => Environment.GetEnvironmentVariable(name);

    public bool HasFile(string path) => File.Exists(path);

    public IEnumerable<string> Entries(string folder) =>
        (OrDefault(() => Directory.GetFileSystemEntries(folder)) ?? []).Select(path => Path.GetFileName(path));

    public string? RegistryText(string key, string name)
    {
        if (!OperatingSystem.IsWindows())
        {
            return null;
        }

        using var opened = Open(key);
        return opened?.GetValue(name) as string;
    }

    public IEnumerable<string> RegistrySubkeys(string key)
    {
        if (!OperatingSystem.IsWindows())
        {
            return [];
        }

        using var opened = Open(key);
        return opened?.GetSubKeyNames() ?? [];
    }

    [SupportedOSPlatform("windows")]
    private static RegistryKey? Open(string key)
    {
        var parts = key.Split('\\', 2);
        var hive = parts[0] == Registry.CurrentUser.Name ? RegistryHive.CurrentUser : RegistryHive.LocalMachine;
        using var root = RegistryKey.OpenBaseKey(hive, RegistryView.Registry64);
        return OrDefault(() => root.OpenSubKey(parts[1]));
    }

    private static T? OrDefault<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or SecurityException)
        {
            return default;
        }
    }
}
