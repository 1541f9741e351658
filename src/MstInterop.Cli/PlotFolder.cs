using System.CommandLine;
using MstInterop.Cli.Files;

namespace MstInterop.Cli;

/// <summary>The folder of <c>--plots</c>, and the files that go into it.</summary>
internal sealed class PlotFolder
{
    private const string Option = "--plots";

    private readonly Dictionary<string, Destination> files = [];
    private readonly string name;
    private readonly string path;
    private readonly Claims claims;
    private readonly Terminal terminal;

    /// <summary>Checks the folder, and every file whose name is known before the result is.</summary>
    public PlotFolder(string name, ParseResult parsed, Claims claims, Terminal terminal)
    {
        Refusal.Require(name.Length > 0, $"{Option} must name a folder.");
        this.name = name;
        this.claims = claims;
        this.terminal = terminal;
        try
        {
            path = Links.Resolve(name);
        }
        catch (IOException error)
        {
            throw Refusal.OfOption($"{Option} must name a folder, not '{Words.Printable(name)}'. {error.Message}.");
        }

        if (!Directory.Exists(path))
        {
            CheckNew();
        }

        foreach (var file in Expected(parsed).SelectMany(Matches))
        {
            Claim(file);
        }
    }

    /// <summary>The destination of one of the folder's files, checked against all other files.</summary>
    public Destination Claim(string file)
    {
        if (!files.TryGetValue(file, out var destination))
        {
            destination = new(Option, Path.Combine(name, file), terminal);
            claims.Add(destination);
            if (Directory.Exists(path))
            {
                destination.Check();
            }

            files.Add(file, destination);
        }

        return destination;
    }

    public void Create() => Directory.CreateDirectory(path);

    /// <summary>The names that a command writes, with * for numbers that depend on the result.</summary>
    private static string[] Expected(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command.Name;
        if (command == "power")
        {
            return ["power.svg", "power.csv", "assumed.svg"];
        }

        if (parsed.Has("--by"))
        {
            return [];
        }

        string[] ofLifeYears = parsed.Has("--life-years") ? ["life-years.csv", "life-years*.svg"] : [];
        if (command == "models")
        {
            return ["kaplan-meier.svg", "kaplan-meier.csv", "predicted.csv", "families-*.svg", .. ofLifeYears];
        }

        var options = SettingFlags.Read(parsed, new CompareOptions());
        var compares = command != "fit";
        var hasModel = !compares || options.UsesModel;
        var permutes = compares && (options.Permutations is { } count ? count > 0 : !hasModel);
        string[] ofCurves = ["kaplan-meier.svg", "kaplan-meier.csv", "uncured.svg"];
        string[] ofModels = hasModel ? ["predicted.csv", "predicted-*.svg"] : [];
        var testsHazards = hasModel && Estimators.TraitsOf(new FitOptions { Model = options.Model }).TestsHazards;
        string[] ofHazards = testsHazards ? ["residuals.csv", "residuals-*.svg"] : [];
        string[] ofContrasts = compares
            ? ["forest-mst.svg", "forest-cure.svg", "sensitivity-mst*.svg", "sensitivity-cure*.svg"]
            : [];
        string[] ofPropensity = parsed.Has("--propensity") ? ["balance.svg"] : [];
        string[] ofPermutations = permutes ? ["permutation-*.svg"] : [];
        string[] ofCompeting =
            parsed.Has("--competing-value") ? ["incidence.svg", "incidence.csv", "forest-share.svg"] : [];
        return
        [
            .. ofCurves, .. ofModels, .. ofHazards, .. ofContrasts, .. ofPermutations, .. ofPropensity, .. ofCompeting,
            .. ofLifeYears,
        ];
    }

    private IEnumerable<string> Matches(string pattern)
    {
        if (!pattern.Contains('*'))
        {
            return [pattern];
        }

        bool IsNumbered(string file) =>
            file[pattern.IndexOf('*')..^".svg".Length].All(letter => letter is '-' or (>= '0' and <= '9'));
        var options = new EnumerationOptions { AttributesToSkip = FileAttributes.None };
        var found = Directory.Exists(path) ? new DirectoryInfo(path).GetFileSystemInfos(pattern, options) : [];
        return found.Select(file => file.Name).Where(IsNumbered);
    }

    /// <summary>The first part of the path that is missing must be free, in a folder that takes new files.</summary>
    private void CheckNew()
    {
        var missing = path;
        while (Path.GetDirectoryName(missing) is { } parent && !Directory.Exists(parent))
        {
            missing = parent;
        }

        Refusal.Require(
            !File.Exists(missing),
            $"{Option} must name a folder, but '{Words.Printable(missing == path ? name : missing)}' is a file.");
        Extensions.CheckPlotFolder(name);
        var first = new Destination(Option, missing, terminal);
        claims.Add(first);
        first.Check();
    }
}
