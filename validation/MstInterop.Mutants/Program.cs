using System.Diagnostics;
using System.Globalization;
using MstInterop.Mutants;

// Mutation testing of one part of the source, on a seeded sample. Stryker makes the mutants. They are switched on
// and off inside a few processes, as Stryker's own runner starts a process for each, which is far slower.
if (args is ["work", var assembly, var coverageFile, .. var ids])
{
    return Worker.Run(assembly, coverageFile, [.. ids.Select(Number)]);
}

if (args is not [var name, var count, var seed] || !Part.All.TryGetValue(name, out var part))
{
    Console.Error.WriteLine($"From the repository's root, give {string.Join('|', Part.All.Keys)}, a count and a seed.");
    return 2;
}

var mutated = new MutatedBuild(part, Path.GetFullPath(Path.Combine("artifacts", "mutants", name)));
var all = mutated.Mutants().ToArray();
new Random(Number(seed)).Shuffle(all);

// Neighbours are mostly killed by the same tests, which a worker learns to try first.
var sample = all.Take(Number(count)).OrderBy(mutant => mutant.Id).ToList();
Work([]);

var verdicts = sample.Chunk((sample.Count / Environment.ProcessorCount) + 1)
    .AsParallel()
    .SelectMany(Judge)
    .OrderBy(each => each.Mutant.Id)
    .ToList();
verdicts.FindAll(each => each.Verdict != Verdict.Killed)
    .ForEach(each => Console.WriteLine($"{each.Verdict} {each.Mutant}"));
var killed = verdicts.Count(each => each.Verdict is Verdict.Killed or Verdict.Hung);
Console.WriteLine($"Of {all.Length} mutants, {sample.Count} were tried, and {killed} of those were killed.");
return 0;

static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

// A worker ends when a mutant has left it unusable. One that gives no verdict was crashed by its first mutant.
IEnumerable<(Mutant Mutant, Verdict Verdict)> Judge(Mutant[] mutants)
{
    while (mutants.Length > 0)
    {
        var found = Work(mutants);
        foreach (var (mutant, verdict) in mutants.Zip(found))
        {
            yield return (mutant, verdict == Verdict.Static ? Work([mutant], isAtStart: true).Single() : verdict);
        }

        mutants = mutants[found.Count..];
    }
}

List<Verdict> Work(Mutant[] mutants, bool isAtStart = false)
{
    string Beside(string file) => Path.Combine(mutated.Folder, file);
    var start = new ProcessStartInfo(
        "dotnet",
        [
            "exec", "--runtimeconfig", Beside("MstInterop.Tests.runtimeconfig.json"), Beside("MstInterop.Mutants.dll"),
            "work", part.Project, Beside("coverage.json"),
            .. mutants.Select(mutant => $"{(isAtStart ? -1 - mutant.Id : mutant.Id)}"),
        ])
    {
        RedirectStandardOutput = true,
        Environment = { ["DOTNET_GCHeapHardLimit"] = "0x100000000", ["DOTNET_TieredPGO"] = "0" },
    };
    using var worker = Process.Start(start)!;
    var lines = worker.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);

    // A worker that cannot start has killed nothing.
    return lines is [Worker.Ready, .. var found]
        ? [.. found.Select(Enum.Parse<Verdict>).DefaultIfEmpty(Verdict.Hung)]
        : throw new InvalidOperationException("A worker did not start.");
}
