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

    /// <summary>The options that have no bearing on the generated data.</summary>
    private static IEnumerable<string> OfRunningOnly => StudyArguments.Options(Takers.Simulate)
        .Concat(Outputs.Options)
        .Select(option => option.Name)
        .Concat(["--shard", "--checkpoint", "--resume"])
        .Except(["--setting", "--scenario", "--sizes", "--seed"]);

    public static Command Create(Terminal terminal) => NewCommand(
        "simulate",
        "Measure bias, coverage, length and rejection rate on generated data",
        [],
        [
            .. StudyArguments.Options(Takers.Simulate),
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
        string[] paths = [.. parsed.GetRequiredValue<string[]>("SHARD").SelectMany(Expanded)];
        var outputs = new Outputs(parsed, terminal, paths);
        var shards = Array.ConvertAll(paths, path => (path, StoredFiles.Read(path, "shard", Shard.FromJson)));
        var result = Shard.Merge(shards);
        return outputs.Emit(Presentation.Of(result with { Warnings = Flags.Word(result.Warnings) }));
    }

    /// <summary>The shells of Windows pass a pattern on as it is.</summary>
    private static string[] Expanded(string path)
    {
        var (folder, name) = (Path.GetDirectoryName(path) ?? "", Path.GetFileName(path));
        if (!name.AsSpan().ContainsAny('*', '?') || File.Exists(path))
        {
            return [path];
        }

        var found = Directory.GetFiles(folder == "" ? "." : folder, name, new EnumerationOptions());
        Refusal.Require(found.Length > 0, $"No file matches {Words.Quote(path)}.");
        return [.. found.Select(file => Path.Combine(folder, Path.GetFileName(file))).Order(StringComparer.Ordinal)];
    }

    private static ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        var outputs = new Outputs(parsed, terminal, parsed.Text("--scenario"));
        var study = StudyArguments.Read(parsed, null, terminal);
        var part = parsed.Integers("--shard", '/');
        var shard = study.Start(part?.First ?? 1, part?.Second ?? 1);
        if (outputs.Named("--write-data") is { } data)
        {
            terminal.Warn(Flags.Ignored(parsed, "--write-data runs no study.", OfRunningOnly));
            data.Write(Presentation.DataSetOf(study, replicate: 0));
            return ExitCode.Done;
        }

        if (part is not null)
        {
            var ignored = Flags.Ignored(parsed, "A shard is always JSON, for mst merge.", "--format");
            terminal.Warn(Flags.Word(ignored, study.Analysis, parsed));
        }

        var checkpoint = Checkpoint.Of(parsed, outputs, terminal);
        shard = checkpoint?.Resume(shard, parsed.Flag("--resume")) ?? shard;
        shard = ProgressBar.While(terminal, bar => checkpoint is null
            ? study.Run(shard, bar, null, terminal.Cancellation)
            : RunSaving(study, shard, checkpoint.Save, bar, terminal.Cancellation));
        if (part is null)
        {
            var result = shard.ToResult();
            var warnings = Flags.Word(result.Warnings, study.Analysis, parsed);
            outputs.Emit(Presentation.Of(result with { Warnings = warnings }));
        }
        else
        {
            outputs.Named("--output")!.Write(shard.ToJson());
        }

        checkpoint?.Delete();
        return ExitCode.Done;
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
