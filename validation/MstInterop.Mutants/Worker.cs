using System.Diagnostics;
using System.Reflection;
using System.Text.Json;
using Xunit;
using Xunit.Abstractions;

namespace MstInterop.Mutants;

internal enum Verdict
{
    Killed,
    Hung,
    Survived,

    /// <summary>It is reached as a type is initialised, so it needs a process that has it from the start.</summary>
    Static,
}

/// <summary>The mutants that a test reaches, those among them that it reaches in initialisers, and its time.</summary>
internal sealed record Coverage(string Test, HashSet<int> Reached, HashSet<int> AtStart, double Seconds)
{
    /// <summary>Recording slows a test down a great deal, so it stops after this many seconds.</summary>
    public const double Recorded = 0.15;

    public bool MayReachMore => Seconds > Recorded;

    /// <summary>After this many seconds the test is taken to hang.</summary>
    public double Limit => 5 + (10 * Seconds);
}

/// <summary>Runs the tests against mutants inside this process, and prints a verdict for each.</summary>
internal sealed class Worker : IDisposable
{
    /// <summary>Its first line, once it can run tests.</summary>
    public const string Ready = "Ready";

    /// <summary>A mutant survives if the quickest of its tests, up to this many seconds of them, all pass.</summary>
    private const double Budget = 4;

    /// <summary>These need R, which no score should rest on, or start a process, which sees no mutant.</summary>
    private static readonly string[] LeftOut =
    [
        "Tests.R.", "Crosscheck", "Tests.Tables.", "BrowserTests", "OutputTests", "SlurmScript", "VersionTests",
        "A_killed", "Ctrl_C", "narrower_vectors", "A_million_rows", "ArchitectureTests",
    ];

    private readonly Type control;
    private readonly XunitFrontController runner;
    private readonly Dictionary<string, ITestCase> tests;
    private readonly HashSet<string> warmed = [];
    private readonly Dictionary<string, int> kills = [];

    private Worker(string assembly, int activeAtStart, bool covers)
    {
        control = Assembly.Load(assembly).GetTypes().Single(type => type.Name == "MutantControl");
        Set("ActiveMutant", activeAtStart);
        Set("CaptureCoverage", covers);
        runner = new(AppDomainSupport.Denied, Path.Combine(AppContext.BaseDirectory, "MstInterop.Tests.dll"));
        using var found = new TestDiscoverySink();
        var options = TestFrameworkOptions.ForDiscovery();
        options.SetPreEnumerateTheories(true);
        runner.Find(includeSourceInformation: false, found, options);
        found.Finished.WaitOne();
        tests = found.TestCases
            .Where(test => !test.Traits.ContainsKey("Category") && !LeftOut.Any(test.DisplayName.Contains))
            .DistinctBy(test => test.UniqueID)
            .ToDictionary(test => test.UniqueID);
    }

    /// <param name="assembly">The mutated assembly.</param>
    /// <param name="coverageFile">What each test reaches. It is written if it is not there.</param>
    /// <param name="ids">The mutants. One that must be active from the start is given as −1 − id.</param>
    public static int Run(string assembly, string coverageFile, int[] ids)
    {
        var atStart = ids is [< 0 and var only] ? -1 - only : -1;
        var covers = !File.Exists(coverageFile);
        using var worker = new Worker(assembly, atStart, covers);
        if (covers)
        {
            File.WriteAllText(coverageFile, JsonSerializer.Serialize(worker.Cover()));
        }

        var coverage = JsonSerializer.Deserialize<Coverage[]>(File.ReadAllText(coverageFile))!;
        Console.WriteLine(Ready);
        foreach (var id in ids)
        {
            var (verdict, isUsable) = atStart < 0 ? worker.Try(id, coverage) : (worker.TryAll(coverage), false);
            Console.WriteLine(verdict);
            if (!isUsable)
            {
                Environment.Exit(0);
            }
        }

        return 0;
    }

    public void Dispose() => runner.Dispose();

    private void Set(string field, object value) => control.GetField(field)!.SetValue(null, value);

    /// <summary>The mutants that were reached since the last call: anywhere, and in initialisers.</summary>
    private IList<int>[] Reached() => (IList<int>[])control.GetMethod("GetCoverageData")!.Invoke(null, null)!;

    private List<Coverage> Cover()
    {
        // Finding the tests runs some initialisers, whose mutants any test may see.
        HashSet<int> early = [.. Reached().SelectMany(ids => ids)];
        List<Coverage> coverage = [];
        foreach (var (id, test) in tests)
        {
            var clock = Stopwatch.StartNew();
            Set("CaptureCoverage", true);
            using var stop = new Timer(_ => Set("CaptureCoverage", false), null, (int)(1000 * Coverage.Recorded), -1);
            var passes = Passes(id, seconds: 600) == true;
            var reached = Reached();
            if (passes)
            {
                HashSet<int> atStart = [.. reached[1], .. coverage.Count == 0 ? early : []];
                coverage.Add(new(id, [.. reached[0], .. atStart], atStart, clock.Elapsed.TotalSeconds));
            }
            else
            {
                Console.Error.WriteLine($"Left out, as it fails without a mutant: {test.DisplayName}");
            }
        }

        return coverage;
    }

    private (Verdict Verdict, bool IsUsable) Try(int id, Coverage[] coverage)
    {
        var spent = 0.0;
        var reaching = coverage
            .Where(test => test.Seconds < Budget && (test.MayReachMore || test.Reached.Contains(id)))
            .ToList();
        double Cost(Coverage test) => (test.Seconds + 0.01) / (1 + (10 * kills.GetValueOrDefault(test.Test)));
        foreach (var test in reaching.OrderBy(test => Cost(test) * (test.Reached.Contains(id) ? 1 : 20)))
        {
            // A test's first run fills caches, which must not hold a mutant's values.
            if (warmed.Add(test.Test))
            {
                Passes(test.Test, seconds: 600);
            }

            var clock = Stopwatch.StartNew();
            Set("ActiveMutant", id);
            var passes = Passes(test.Test, test.Limit);
            Set("ActiveMutant", -1);
            if (passes != true)
            {
                kills[test.Test] = kills.GetValueOrDefault(test.Test) + 1;
                return passes is null ? (Verdict.Hung, false) : (Verdict.Killed, Passes(test.Test, test.Limit) == true);
            }

            if ((spent += clock.Elapsed.TotalSeconds) > Budget)
            {
                break;
            }
        }

        var isStatic = reaching.Exists(test => test.AtStart.Contains(id));
        return (isStatic ? Verdict.Static : Verdict.Survived, true);
    }

    private Verdict TryAll(Coverage[] coverage)
    {
        var clock = Stopwatch.StartNew();
        var quickest = coverage.OrderBy(test => test.Seconds).TakeWhile(_ => clock.Elapsed.TotalSeconds < 2 * Budget);
        return quickest.All(test => !tests.ContainsKey(test.Test) || Passes(test.Test, 60) == true)
            && coverage.All(test => tests.ContainsKey(test.Test))
                ? Verdict.Survived
                : Verdict.Killed;
    }

    /// <summary>Null if it does not end in time.</summary>
    private bool? Passes(string test, double seconds)
    {
        var done = new TaskCompletionSource<bool>();
        var sink = new TestMessageSink();
        sink.Execution.TestAssemblyFinishedEvent += end => done.SetResult(end.Message.TestsFailed == 0);
        var options = TestFrameworkOptions.ForExecution();
        options.SetDisableParallelization(true);
        options.SetSynchronousMessageReporting(true);

        // The runner keeps the thread that calls it until a test awaits something.
        new Thread(() => runner.RunTests([tests[test]], sink, options)) { IsBackground = true }.Start();
        return done.Task.Wait(TimeSpan.FromSeconds(seconds)) ? done.Task.Result : null;
    }
}
