using MstInterop.R;

namespace MstInterop.Testing;

/// <summary>
/// What a test needs beyond the SDK. Without it the test skips with the reason, or fails if MST_REQUIRE_ALL is set.
/// </summary>
internal static class Needs
{
    private static readonly Lazy<string[]> Packages = new(InstalledPackages);

    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Example(string name) => Path.Combine(Root, "examples", name);

    public static void That(bool present, string reason)
    {
        Assert.True(present || Environment.GetEnvironmentVariable("MST_REQUIRE_ALL") is null, reason);
        Skip.IfNot(present, reason);
    }

    public static void R(string? package = null)
    {
        That(RscriptSession.Locate() is not null, "R is not installed");
        That(package is null || HasR(package), $"the R package {package} is not installed");
    }

    public static bool HasR(string package) => RscriptSession.Locate() is not null && Packages.Value.Contains(package);

    /// <summary>A session of the back end that MST_R_ENGINE names: rscript, the default, or rdotnet.</summary>
    public static IRSession OpenR() => OpenREngine(Environment.GetEnvironmentVariable("MST_R_ENGINE"));

    public static IRSession OpenREngine(string? engine) => engine switch
    {
        null or "" or "rscript" => new RscriptSession(),
#if WITH_RDOTNET
        "rdotnet" => new RDotNetSession(),
#else
        "rdotnet" => throw new InvalidOperationException(
            "MST_R_ENGINE is rdotnet, but these tests were built without R.NET. Build them with -p:WithRDotNet=true."),
#endif
        _ => throw new InvalidOperationException($"MST_R_ENGINE must be rscript or rdotnet, but is '{engine}'."),
    };

    public static string Program(params string[] names)
    {
        var folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        IEnumerable<string> Candidates(string name) => folders.Select(folder => Path.Combine(folder, name));
        var found = names.SelectMany(Candidates).FirstOrDefault(File.Exists);
        That(found is not null, $"{names[0]} is not on PATH");
        return found!;
    }

    /// <summary>The paper's data are not ours to ship, so their absence is never a failure.</summary>
    public static string PaperData(string file)
    {
        var path = Path.Combine(Environment.GetEnvironmentVariable("MST_PAPER_DATA") ?? "", file);
        Skip.IfNot(File.Exists(path), $"MST_PAPER_DATA does not name a folder with {file}");
        return path;
    }

    private static string[] InstalledPackages()
    {
        using var session = new RscriptSession();
        var packages = (RVector<string?>)session.Evaluate(".packages(all.available = TRUE)").Value;
        return [.. packages.Values.OfType<string>()];
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "MstInterop.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
