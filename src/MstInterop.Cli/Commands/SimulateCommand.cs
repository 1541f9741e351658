using System.CommandLine;
using System.Diagnostics;
using MstInterop.Reports;
using MstInterop.Studies;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli.Commands;

/// <summary><c>mst simulate</c>, and <c>mst merge</c> for its shards.</summary>
internal static class SimulateCommand
{
    private static readonly TimeSpan SavingInterval = TimeSpan.FromSeconds(1);

    public static Command Create(Terminal terminal) => NewCommand(
        "simulate",
        "Measure bias, coverage, length and rejection rate on generated data",
        [],
        [
            .. StudyArguments.Options,
            Value("--shard", "I/N", "Run part I of N, from 1, and write it to --output for mst merge"),
            Value("--checkpoint", "FILE", "Where to save progress [default: --output with .checkpoint added]"),
            Switch("--resume", "Go on from the checkpoint, if there is one"),
            Value("--write-data", "FILE.csv", "Write the first generated data set, and run no study"),
            .. Outputs.Options,
        ],
        parsed => Run(parsed, terminal));

    public static Command CreateMerge(Terminal terminal) => NewCommand(
        "merge",
        "Join the shards of a study into its unsharded result",
        [new Argument<string[]>("SHARD") { Description = "Every shard's file", Arity = ArgumentArity.OneOrMore }],
        Outputs.Options,
        parsed => Merge(parsed, terminal));

    private static ExitCode Merge(ParseResult parsed, Terminal terminal)
    {
        var paths = parsed.GetRequiredValue<string[]>("SHARD");
        var outputs = new Outputs(parsed, terminal, paths);
        var shards = Array.ConvertAll(paths, path => (path, StoredFiles.Read(path, "shard", Shard.FromJson)));
        return Emit(outputs, Shard.Merge(shards));
    }

    private static ExitCode Emit(Outputs outputs, StudyResult result) =>
        outputs.Emit(Presentation.Of(result with { Warnings = Flags.Word(result.Warnings) }));

    private static ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        var outputs = new Outputs(parsed, terminal, parsed.Text("--scenario"));
        var study = StudyArguments.Read(parsed, null, terminal);
        var part = parsed.Pair("--shard", Integer, '/');
        var shard = study.Start(part?.First ?? 1, part?.Second ?? 1);
        if (parsed.Text("--write-data") is { } dataPath)
        {
            outputs.Write(dataPath, Presentation.DataSetOf(study, replicate: 0));
            return ExitCode.Done;
        }

        var checkpoint = CheckpointOf(parsed);
        shard = File.Exists(checkpoint) ? Resume(shard, checkpoint, parsed) : shard;
        shard = ProgressBar.While(terminal, bar => checkpoint is null
            ? study.Run(shard, bar, null, terminal.Cancellation)
            : RunSaving(study, shard, state => outputs.Write(checkpoint, state.ToJson()), bar, terminal.Cancellation));
        if (part is null)
        {
            Emit(outputs, shard.ToResult());
        }
        else
        {
            outputs.Write(parsed.Text("--output") ?? "-", shard.ToJson());
        }

        if (checkpoint is not null)
        {
            File.Delete(checkpoint);
        }

        return ExitCode.Done;
    }

    private static string? CheckpointOf(ParseResult parsed)
    {
        var besideOutput =
            parsed.Text("--output") is { } output && !Outputs.IsStream(output) ? $"{output}.checkpoint" : null;
        var checkpoint = parsed.Text("--checkpoint") ?? besideOutput;
        Refusal.Require(
            checkpoint is not null || !parsed.Flag("--resume"),
            "--resume needs the --output or --checkpoint of the run to resume.");
        Refusal.Require(checkpoint is null || !Outputs.IsStream(checkpoint), "--checkpoint must name a regular file.");
        return checkpoint;
    }

    private static Shard Resume(Shard start, string checkpoint, ParseResult parsed)
    {
        Refusal.Require(
            parsed.Flag("--resume"),
            $"The checkpoint '{checkpoint}' holds an unfinished run. Add --resume to go on, or delete it.");
        var saved = StoredFiles.Read(checkpoint, "checkpoint", Shard.FromJson);
        var difference = start.Difference(saved) ?? (saved.Index == start.Index ? null : "shard");
        return difference is null
            ? saved
            : throw Refusal.OfData($"The checkpoint '{checkpoint}' is from another study: its {difference} differs.");
    }

    /// <summary>Saves at the start, every second, and when the run ends for any reason.</summary>
    private static Shard RunSaving(
        Study study,
        Shard shard,
        Action<Shard> save,
        IProgress<double>? progress,
        CancellationToken cancellation)
    {
        save(shard);
        var clock = Stopwatch.StartNew();
        void Advanced(Shard state)
        {
            shard = state;
            if (clock.Elapsed >= SavingInterval)
            {
                save(state);
                clock.Restart();
            }
        }

        try
        {
            return study.Run(shard, progress, Advanced, cancellation);
        }
        finally
        {
            save(shard);
        }
    }
}
