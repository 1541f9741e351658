using System.Text.RegularExpressions;

namespace MstInterop.R;

/// <summary>Finds Rscript: under R_HOME, then on PATH, then where the system's installers put it.</summary>
internal static partial class RSearch
{
    private const string Framework = "/Library/Frameworks/R.framework";

    private static readonly string[] RegistryKeys =
    [
        @"HKEY_CURRENT_USER\SOFTWARE\R-core\R",
        @"HKEY_CURRENT_USER\SOFTWARE\R-core\R64",
        @"HKEY_LOCAL_MACHINE\SOFTWARE\R-core\R",
        @"HKEY_LOCAL_MACHINE\SOFTWARE\R-core\R64",
    ];

    public static string? Find(ISystemView system)
    {
        var program = system.Kind == SystemKind.Windows ? "Rscript.exe" : "Rscript";
        return Folders(system).Select(folder => Join(system, folder, program)).FirstOrDefault(system.HasFile);
    }

    private static IEnumerable<string> Folders(ISystemView system)
    {
        var separator = system.Kind == SystemKind.Windows ? ';' : ':';
        var onPath = (system.Variable("PATH") ?? "").Split(separator, StringSplitOptions.RemoveEmptyEntries);
        var installed = system.Kind switch
        {
            SystemKind.Windows => WindowsHomes(system).SelectMany(home => ProgramFolders(system, home)),
            SystemKind.MacOS => MacFolders(system),
            _ => [],
        };
        return ProgramFolders(system, system.Variable("R_HOME")).Concat(onPath).Concat(installed);
    }

    private static string[] ProgramFolders(ISystemView system, string? home) => (home, system.Kind) switch
    {
        (null or "", _) => [],
        (_, SystemKind.Windows) => [Join(system, home, "bin"), Join(system, home, @"bin\x64")],
        _ => [Join(system, home, "bin")],
    };

    /// <summary>A key names the current version, and has a subkey for each. Either may outlive its R.</summary>
    private static IEnumerable<string?> WindowsHomes(ISystemView system)
    {
        foreach (var key in RegistryKeys)
        {
            yield return system.RegistryText(key, "InstallPath");
            foreach (var version in NewestFirst(system.RegistrySubkeys(key)))
            {
                yield return system.RegistryText(@$"{key}\{version}", "InstallPath");
            }
        }

        (string Variable, string Folder)[] places =
            [("ProgramW6432", "R"), ("ProgramFiles", "R"), ("LOCALAPPDATA", @"Programs\R"), ("ProgramFiles(x86)", "R")];
        foreach (var (variable, folder) in places)
        {
            if (system.Variable(variable) is { Length: > 0 } root)
            {
                var parent = Join(system, root, folder);
                foreach (var version in NewestFirst(system.Entries(parent)))
                {
                    yield return Join(system, parent, version);
                }
            }
        }
    }

    /// <summary>CRAN's current R, Homebrew's on Apple silicon and Intel, MacPorts', and CRAN's others.</summary>
    private static IEnumerable<string> MacFolders(ISystemView system)
    {
        yield return $"{Framework}/Resources/bin";
        yield return "/opt/homebrew/bin";
        yield return "/usr/local/bin";
        yield return "/opt/local/bin";
        yield return $"/opt/local{Framework}/Resources/bin";
        foreach (var version in NewestFirst(system.Entries($"{Framework}/Versions")))
        {
            yield return $"{Framework}/Versions/{version}/Resources/bin";
        }
    }

    private static IEnumerable<string> NewestFirst(IEnumerable<string> names) => names
        .OrderByDescending(name => Version.TryParse(VersionNumber().Match(name).Value, out var number) ? number : null)
        .ThenBy(name => name, StringComparer.Ordinal);

    private static string Join(ISystemView system, string folder, string name) => system.Kind == SystemKind.Windows
        ? @$"{folder.Trim('"').TrimEnd('\\', '/')}\{name}"
        : $"{folder.Trim('"').TrimEnd('/')}/{name}";

    [GeneratedRegex(@"[0-9]+(\.[0-9]+){1,2}")]
    private static partial Regex VersionNumber();
}
