using System.CommandLine;
using System.Diagnostics;
using MstInterop.Reports.Studies;
using MstInterop.Studies;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli.Commands;

/// <summary><c>mst simulate</c>, <c>mst merge</c> and <c>mst power</c>.</summary>
internal static class StudyCommands
{
    private static Option[] StudyOptions =>
    [
        Value("--setting", "I.1", "One of the paper's settings: I.1 to I.9, or II.1 to II.3"),
        Value("--scenario", "FILE.json", "A scenario of your own"),
        Value("--sizes", "N1,N2", "The groups' sizes [default: the scenario's]"),
        Value("--repetitions", "R", "[default: 1000]"),
        .. AnalysisArguments.TestOptions(499, "the scenario's; greater in the paper's Part I"),
        .. AnalysisArguments.InferenceOptions,
    ];

    public static Command Simulate(Terminal terminal) => NewCommand(
        "simulate",
        "Measure bias, coverage, length and rejection rate on generated data",
        [],
        [
            .. StudyOptions,
            Value("--shard", "I/N", "Run part I of N, from 1, and write it to --output for mst merge"),
            Value("--checkpoint", "FILE", "Where to save progress [default: --output with .checkpoint added]"),
            Switch("--resume", "Go on from the checkpoint, if there is one"),
            Value("--write-data", "FILE.csv", "Write the first generated data set, and run no study"),
            .. Outputs.Options,
        ],
        parsed => RunStudy(parsed, terminal));

    public static Command Merge(Terminal terminal) => NewCommand(
        "merge",
        "Join the shards of a study into its unsharded result",
        [new Argument<string[]>("SHARD") { Description = "Every shard's file", Arity = ArgumentArity.OneOrMore }],
        Outputs.Options,
        parsed =>
        {
            var paths = parsed.GetRequiredValue<string[]>("SHARD");
            return new Outputs(parsed, terminal, paths).Emit(new StudyReport(Shard.Merge([.. paths.Select(path => (path, StoredFiles.Read(path, "shard", ShardJson.Read)))])));
        });

    public static Command Power(Terminal terminal) => NewCommand(
        "power",
        "Find the power at given sizes, or the sizes for a given power",
        [new Argument<string?>("FILE") { Description = "Pilot data to resample, in place of a setting or a scenario", Arity = ArgumentArity.ZeroOrOne }],
        [
            Value("--power", "POWER", "Find the sizes for this power, in the ratio of --sizes"),
            Value("--max-size", "N", "The largest first group to try [default: 5000]"),
            .. StudyOptions,
            .. TableArguments.GroupOptions,
            .. TableArguments.Options,
            .. AnalysisArguments.ModelOptions,
            .. Outputs.OptionsWithPlots,
        ],
        parsed =>
        {
            var pilot = parsed.GetValue<string?>("FILE");
            var outputs = new Outputs(parsed, terminal, pilot, parsed.Text("--scenario"));
            PowerResult result;
            using (var bar = ProgressBar.On(terminal))
            {
                var analysis = new PowerAnalysis(StudyOf(parsed, pilot, terminal), bar, terminal.Cancellation);
                result = parsed.Number("--power") is { } target ? analysis.ForPower(target, parsed.Integer("--max-size") ?? 5000) : analysis.AtSizes();
            }

            return outputs.Emit(new PowerReport(result));
        });

    private static Study StudyOf(ParseResult parsed, string? pilot, Terminal terminal)
    {
        var (options, sizes, repetitions) = (AnalysisArguments.ForCompare(parsed), parsed.Pair("--sizes", Integer), parsed.Integer("--repetitions") ?? 1000);
        var (setting, path) = (parsed.Text("--setting"), parsed.Text("--scenario"));
        AnalysisOptions.Require(new[] { pilot, setting, path }.Count(source => source is not null) == 1, "Give one of --setting and --scenario, or for power a pilot data file.");
        if (pilot is not null)
        {
            return Study.OfPilot(TableArguments.Read(pilot, parsed, options, terminal), sizes, repetitions, options);
        }

        AnalysisOptions.Require(!options.IsAdjusted && options.At.IsEmpty, "A scenario brings its own covariates and profiles.");
        var scenario = path is null ? ScenarioJson.BuiltIn(setting!) : StoredFiles.Read(path, "scenario", ScenarioJson.Read);
        return new(Population.Of(scenario), sizes ?? scenario.Sizes, repetitions, parsed.Has("--alternative") ? options : options with { Alternative = scenario.Alternative });
    }

    private static ExitCode RunStudy(ParseResult parsed, Terminal terminal)
    {
        var outputs = new Outputs(parsed, terminal, parsed.Text("--scenario"));
        var (study, output, part) = (StudyOf(parsed, null, terminal), parsed.Text("--output"), parsed.Pair("--shard", Integer, '/'));
        var shard = study.Start(part?.First ?? 1, part?.Second ?? 1);
        if (parsed.Text("--write-data") is { } dataPath)
        {
            outputs.Write(dataPath, StudyReport.FirstDataSet(study));
            return ExitCode.Done;
        }

        var checkpoint = parsed.Text("--checkpoint") ?? (output is null || Outputs.IsStream(output) ? null : $"{output}.checkpoint");
        AnalysisOptions.Require(checkpoint is not null || !parsed.Flag("--resume"), "--resume needs the --output or --checkpoint of the run to resume.");
        AnalysisOptions.Require(checkpoint is null || !Outputs.IsStream(checkpoint), "--checkpoint must name a regular file.");
        if (File.Exists(checkpoint))
        {
            AnalysisOptions.Require(parsed.Flag("--resume"), $"The checkpoint '{checkpoint}' holds an unfinished run. Add --resume to go on, or delete it.");
            var saved = StoredFiles.Read(checkpoint, "checkpoint", ShardJson.Read);
            var difference = shard.Difference(saved) ?? (saved.Index == shard.Index ? null : "shard");
            shard = difference is null ? saved : throw MstException.BadData($"The checkpoint '{checkpoint}' is from another study: its {difference} differs.");
        }

        shard = RunSaving(study, shard, state => outputs.Write(checkpoint!, ShardJson.Write(state)), checkpoint is not null, terminal);
        if (part is null)
        {
            outputs.Emit(new StudyReport(shard));
        }
        else
        {
            outputs.Write(output ?? "-", ShardJson.Write(shard));
        }

        if (checkpoint is not null)
        {
            File.Delete(checkpoint);
        }

        return ExitCode.Done;
    }

    /// <summary>Saves at the start, every second, and when the run ends for any reason.</summary>
    private static Shard RunSaving(Study study, Shard shard, Action<Shard> save, bool saves, Terminal terminal)
    {
        using var bar = ProgressBar.On(terminal);
        if (!saves)
        {
            return study.Run(shard, bar, null, terminal.Cancellation);
        }

        save(shard);
        var clock = Stopwatch.StartNew();
        void Advanced(Shard state)
        {
            shard = state;
            if (clock.ElapsedMilliseconds >= 1000)
            {
                save(state);
                clock.Restart();
            }
        }

        try
        {
            return study.Run(shard, bar, Advanced, terminal.Cancellation);
        }
        finally
        {
            save(shard);
        }
    }
}
