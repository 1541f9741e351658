using MstInterop.Paper;

// Runs the named studies, or all of them, and writes each as a page of docs/studies. Run it from the repository's root.
const string OnlyNew = "--only-new";
var names = args.Except([OnlyNew]).ToArray();
var studies = new Dictionary<string, Func<Page>>
{
    ["paper-part-1"] = PaperTables.PartOne,
    ["paper-part-2"] = PaperTables.PartTwo,
    ["variances"] = VarianceStudy.Run,
    ["small-sample"] = SmallSampleStudy.OnPaper,
    ["small-sample-held-out"] = SmallSampleStudy.HeldOut,
    ["solver"] = SolverStudy.Run,
    ["hazards-test"] = HazardsStudy.Run,
    ["follow-up"] = FollowUpStudy.Run,
    ["unequal-follow-up"] = UnequalFollowUpStudy.Run,
    ["designs"] = DesignStudy.Run,
    ["calibration"] = () => CalibrationStudy.Run(keepsPublished: args.Contains(OnlyNew)),
    ["assumptions"] = AssumptionStudy.Run,
    ["free-models"] = FreeModelStudy.Run,
    ["parametric-solver"] = ParametricSolverStudy.Run,
    ["parametric-coverage"] = ParametricCoverageStudy.Run,
};

if (names.Except(studies.Keys).Any() || !File.Exists("MstInterop.sln"))
{
    Console.Error.WriteLine($"Run this from the repository's root, with any of: {string.Join(' ', studies.Keys)}");
    return 2;
}

foreach (var name in names.Length > 0 ? names : [.. studies.Keys])
{
    var clock = System.Diagnostics.Stopwatch.StartNew();
    var page = studies[name]()
        .Text($"Written by `dotnet run -c Release --project validation/MstInterop.Paper -- {name}`.");
    File.WriteAllText(Path.Combine(Directory.CreateDirectory("docs/studies").FullName, $"{name}.md"), page.ToString());
    Console.WriteLine($"{name}: {clock.Elapsed.TotalSeconds:F0} s");
}

return 0;
