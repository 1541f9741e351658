using System.Reflection;

namespace MstInterop;

/// <summary>Reads the scripts, styles and tables that are built into an assembly.</summary>
internal static class EmbeddedFiles
{
    public static string ReadText(this Assembly assembly, string name)
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
