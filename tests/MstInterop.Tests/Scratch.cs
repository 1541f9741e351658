namespace MstInterop.Tests;

/// <summary>A base for tests that write files, each in a folder of its own.</summary>
public abstract class Scratch : IDisposable
{
    protected static string Colon { get; } = Needs.Example("colon.csv");

    protected string Folder { get; } = Directory.CreateTempSubdirectory("mst-test-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string Fixture(string name) =>
        Path.Combine(Needs.Root, "tests", "MstInterop.Tests", "Fixtures", name);

    protected string At(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string content)
    {
        File.WriteAllText(At(name), content);
        return At(name);
    }
}
