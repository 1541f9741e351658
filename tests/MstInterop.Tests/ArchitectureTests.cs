using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace MstInterop.Tests;

/// <summary>Holds the packages to the table in docs/contributing.md.</summary>
public class ArchitectureTests
{
    private static readonly string[] Unshipped =
        ["MstInterop.Tests", "MstInterop.Benchmarks", "MstInterop.Validation", "MstInterop.Paper"];

    private static readonly string[] Folders = ["src", "interop"];

    /// <summary>Each row's package, and the names in its last column.</summary>
    private static readonly Dictionary<string, string[]> Table = File
        .ReadLines(Path.Combine(Needs.Root, "docs", "contributing.md"))
        .Select(line => line.Split('|'))
        .Where(cells => cells is ["", var name, _, _, ""] && name.StartsWith(" `MstInterop", StringComparison.Ordinal))
        .ToDictionary(cells => Quoted(cells[1])[0], cells => Quoted(cells[3]));

    public static TheoryData<string> Projects =>
        [.. Sources("*proj").Select(path => Path.GetRelativePath(Needs.Root, path))];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_package_references_exactly_what_the_table_says(string project)
    {
        var file = XElement.Load(Path.Combine(Needs.Root, project));
        IEnumerable<string> Included(string item) =>
            file.Descendants(item).Select(entry => (string)entry.Attribute("Include")!);
        var references = Included("ProjectReference")
            .Select(Path.GetFileNameWithoutExtension)
            .Concat(Included("PackageReference"));
        Assert.Equal(Table[Path.GetFileNameWithoutExtension(project)].Order(), references.Order());
    }

    [Fact]
    public void No_shipped_assembly_sees_anothers_internals()
    {
        var assemblies = Directory
            .GetFiles(AppContext.BaseDirectory, "*.dll")
            .Where(path =>
                Table.ContainsKey(Path.GetFileNameWithoutExtension(path)) || Path.GetFileName(path) == "mst.dll")
            .Select(Assembly.LoadFrom)
            .ToList();
        var friends = assemblies.SelectMany(assembly => assembly.GetCustomAttributes<InternalsVisibleToAttribute>());
        Assert.InRange(assemblies.Count, 8, Table.Count);
        Assert.All(friends, friend => Assert.Contains(friend.AssemblyName, Unshipped));
    }

    [Fact]
    public void Core_touches_no_file_clock_process_or_network()
    {
        var used = typeof(MstInterop.Core.Sample).Assembly.GetReferencedAssemblies().Select(name => name.Name!);
        Assert.All(used, name => Assert.DoesNotMatch(@"^System\.(IO|Net|Console|Diagnostics\.Process)", name));
        var sources = Sources("*.cs").Where(path => path.Contains("MstInterop.Core"));
        Assert.All(
            sources,
            path => Assert.DoesNotMatch(@"\b(File|DateTime|Stopwatch|Environment)\.", File.ReadAllText(path)));
    }

    [Fact]
    public void No_library_names_a_flag_and_every_setting_in_a_remedy_is_one()
    {
        var commands = "compare crosscheck predict verify simulate power".Split(' ');
        var help = string.Concat(commands.Select(name => Ran.Mst(name, "--help").Output));
        var flags = Regex.Matches(help, "--[a-z][a-z-]+").Select(flag => flag.Value).ToHashSet();
        var libraries = Sources("*.cs").Concat(Sources("*.fs")).Concat(Sources("*.R"))
            .Where(path => !path.Contains("MstInterop.Cli") && !path.Contains(Path.Combine("r", "mstinterop")))
            .Where(path => !path.EndsWith(Path.Combine("MstInterop.Web", "Code.cs"), StringComparison.Ordinal))
            .SelectMany(File.ReadLines)
            .Where(line => !line.TrimStart().StartsWith("//", StringComparison.Ordinal))
            .ToList();
        Assert.Empty(
            libraries
                .SelectMany(line => Regex.Matches(line, "--[a-z][a-z-]+"))
                .Select(flag => flag.Value)
                .Intersect(flags));

        // A setting is in single braces in a plain string, and in double ones in an interpolated string.
        var plain = libraries
            .Where(line => !line.Contains("$\""))
            .SelectMany(line => Regex.Matches(line, @"""[^""]*""|^\s+\+ "".*"));
        var settings = plain
            .SelectMany(text => Regex.Matches(text.Value, @"(?<=^""|[ (])\{([a-z_]+)(=[a-z-]+)?\}"))
            .Concat(libraries.SelectMany(line => Regex.Matches(line, @" \{\{([a-z_]+)(=[a-z-]+)?\}\}")))
            .Select(setting => $"--{setting.Groups[1].Value.Replace('_', '-')}")
            .ToHashSet();
        Assert.Contains("--small-sample", settings);

        // An estimator of your own is a setting of .NET alone.
        Assert.Subset(flags.Append("--estimator").ToHashSet(), settings);
    }

    private static string[] Quoted(string cell) =>
        [.. Regex.Matches(cell, "`([^`]+)`").Select(name => name.Groups[1].Value)];

    private static IEnumerable<string> Sources(string pattern) =>
        Folders
            .SelectMany(folder =>
                Directory.GetFiles(Path.Combine(Needs.Root, folder), pattern, SearchOption.AllDirectories))
            .Where(path => !Regex.IsMatch(path, @"[/\\](obj|bin)[/\\]"));
}
