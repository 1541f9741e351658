using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace MstInterop.Mutants;

/// <summary>One change that Stryker can switch on.</summary>
internal sealed record Mutant(int Id, string Place, string Before, string After)
{
    public override string ToString() => $"{Place}: {Before} => {After}";
}

/// <summary>A folder with the built tests, and a part's assembly with all its mutants. Later runs reuse it.</summary>
internal sealed class MutatedBuild(Part part, string folder)
{
    private const string Tests = "tests/MstInterop.Tests";
    private const string Built = $"{Tests}/bin/Release/net10.0";

    public string Folder => folder;

    private string Report => Path.Combine(folder, "reports", "mutation-report.json");

    public IEnumerable<Mutant> Mutants()
    {
        if (!File.Exists(Report))
        {
            Mutate();
        }

        return
            from file in JsonNode.Parse(File.ReadAllText(Report))!["files"]!.AsObject()
            where part.Files.IsMatch(file.Key.Replace('\\', '/'))
            let lines = $"{file.Value!["source"]}".Split('\n')
            from mutant in file.Value["mutants"]!.AsArray()
            where $"{mutant["status"]}" != "CompileError"
            let start = mutant["location"]!["start"]!
            let before = lines[(int)start["line"]! - 1][((int)start["column"]! - 1)..]
            orderby file.Key, (int)start["line"]!
            select new Mutant(
                int.Parse($"{mutant["id"]}", null),
                $"{Path.GetFileName(file.Key)}:{start["line"]}",
                Brief(before),
                Brief($"{mutant["replacement"]}"));
    }

    private static string Brief(string code) => string.Concat(Regex.Replace(code, @"\s+", " ").Take(70));

    private static void Copy(string from, string to)
    {
        foreach (var file in Directory.EnumerateFiles(from, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy, overwrite: true);
        }
    }

    /// <summary>
    /// Stryker compiles all mutants into the tests' folder, and tries those in a file's first letter.
    /// </summary>
    private void Mutate()
    {
        string[] arguments =
        [
            "tool", "exec", "dotnet-stryker@5.1.0", "--yes", "--", "--project", $"{part.Project}.csproj",
            "--configuration", "Release", "--reporter", "json", "--output", folder, "--skip-version-check",
            "--verbosity", "error", "--mutate", "**/*.cs{0..1}",
            "--mutate", "!**/*Lane*.cs", "--mutate", "!**/*Kernel*.cs", "--mutate", "!**/Lanes/*.cs",
            "--test-case-filter", "FullyQualifiedName~The_manual_lists_the_codes",
        ];
        using var stryker = Process.Start(new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = Tests })!;
        var path = Path.Combine(Built, $"{part.Project}.dll");
        byte[]? mutated = null;
        while (!stryker.WaitForExit(500))
        {
            // It may be read while it is being written, so the longest that is seen is the whole one.
            try
            {
                var bytes = File.ReadAllBytes(path);
                mutated = bytes.Length > (mutated?.Length ?? 0) && bytes.AsSpan().IndexOf("MutantControl"u8) >= 0
                    ? bytes
                    : mutated;
            }
            catch (IOException)
            {
                // It is not built yet.
            }
        }

        Copy(AppContext.BaseDirectory, folder);
        Copy(Built, folder);

        // Without its list of dependencies, a worker may load any assembly beside it.
        File.Delete(Path.Combine(folder, "MstInterop.Mutants.deps.json"));
        File.WriteAllBytes(
            Path.Combine(folder, $"{part.Project}.dll"),
            mutated ?? throw new InvalidOperationException("Stryker made no mutants."));
    }
}
