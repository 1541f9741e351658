using MstInterop.R;

namespace MstInterop.Tests.R;

/// <summary>A machine that has only the given files, variables and registry keys.</summary>
internal sealed class FakeSystem(SystemKind kind, params string[] files) : ISystemView
{
    public SystemKind Kind => kind;

    public string WorkingFolder { get; init; } = "/project";

    public string HomeFolder => "/home/me";

    public List<string> Files { get; } = [.. files];

    public Dictionary<string, string> Variables { get; } = [];

    /// <summary>Each key's InstallPath.</summary>
    public Dictionary<string, string> Registry { get; } = [];

    public string? Variable(string name) => Variables.GetValueOrDefault(name);

    public bool HasFile(string path) => Files.Contains(path);

    public IEnumerable<string> Entries(string folder) => Below(folder, Files);

    public string? RegistryText(string key, string name) =>
        name == "InstallPath" ? Registry.GetValueOrDefault(key) : null;

    public IEnumerable<string> RegistrySubkeys(string key) => Below(key, Registry.Keys);

    private IEnumerable<string> Below(string parent, IEnumerable<string> paths)
    {
        var separator = kind == SystemKind.Windows ? '\\' : '/';
        return paths
            .Where(path => path.StartsWith(parent + separator, StringComparison.Ordinal))
            .Select(path => path[(parent.Length + 1)..].Split(separator)[0])
            .Distinct();
    }
}
