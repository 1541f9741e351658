namespace MstInterop.R;

internal enum SystemKind
{
    /// <summary>Linux, or another Unix.</summary>
    Linux,
    MacOS,
    Windows,
}

/// <summary>All that finding and starting R asks of a machine. What is absent or may not be read is empty.</summary>
internal interface ISystemView
{
    SystemKind Kind { get; }

    string WorkingFolder { get; }

    /// <summary>The folder that R calls <c>~</c>.</summary>
    string HomeFolder { get; }

    string? Variable(string name);

    bool HasFile(string path);

    /// <summary>The names of the files and folders in a folder.</summary>
    IEnumerable<string> Entries(string folder);

    /// <summary>A text in Windows' registry, whose key starts with the name of its hive.</summary>
    string? RegistryText(string key, string name);

    IEnumerable<string> RegistrySubkeys(string key);
}
