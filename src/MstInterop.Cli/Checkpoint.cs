using System.CommandLine;
using MstInterop.Cli.Files;
using MstInterop.Studies;

namespace MstInterop.Cli;

/// <summary>The file in which a running study saves its progress.</summary>
internal sealed class Checkpoint(Destination file, Terminal terminal)
{
    private string Name => file.Place.Name;

    /// <summary>The checkpoint that was named, or one beside the output, or none.</summary>
    public static Checkpoint? Of(ParseResult parsed, Outputs outputs, Terminal terminal)
    {
        if (outputs.Named("--checkpoint") is { } named)
        {
            Refusal.Require(!named.Place.IsStream, "--checkpoint must name a regular file.");
            return new(named, terminal);
        }

        if (outputs.Named("--output") is not { Place: { IsStream: false } output })
        {
            Refusal.Require(
                !parsed.Flag("--resume"),
                "--resume needs the --output or --checkpoint of the run to resume.");
            return null;
        }

        try
        {
            var beside = outputs.Claim("--output's checkpoint", $"{output.Name}.checkpoint");
            Refusal.Require(
                !beside.Place.IsStream,
                $"The checkpoint '{beside.Place.Name}' is not a regular file. Name another with --checkpoint.");
            return new(beside, terminal);
        }
        catch (IOException error) when (!File.Exists($"{output.Name}.checkpoint"))
        {
            terminal.Warn([new("no_checkpoint", error.Message, "To be able to resume, name a --checkpoint.")]);
            return null;
        }
    }

    /// <summary>The saved state of a study, or its start if nothing is saved.</summary>
    public Shard Resume(Shard start, bool isAsked)
    {
        if (!File.Exists(file.Place.FullPath))
        {
            return start;
        }

        Refusal.Require(
            isAsked,
            $"The checkpoint '{Name}' holds an unfinished run. Add --resume to go on, or delete it.");
        var saved = StoredFiles.Read(Name, "checkpoint", Shard.FromJson);
        var difference = start.Difference(saved) ?? (saved.Index == start.Index ? null : "shard");
        return difference is null
            ? saved
            : throw Refusal.OfData($"The checkpoint '{Name}' is from another study: its {difference} differs.");
    }

    public void Save(Shard state) => file.Write(state.ToJson());

    /// <summary>The result is written by now, so a checkpoint that stays is no failure.</summary>
    public void Delete()
    {
        try
        {
            File.Delete(file.Place.FullPath);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            terminal.Warn([new("checkpoint_left", $"The finished checkpoint '{Name}' cannot be deleted.", null)]);
        }
    }
}
