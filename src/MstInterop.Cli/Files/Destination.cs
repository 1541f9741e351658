using System.Runtime.InteropServices;
using System.Text;

namespace MstInterop.Cli.Files;

/// <summary>A file or a stream to write to. Its failures name it as the user did.</summary>
internal sealed class Destination
{
    private readonly Terminal terminal;

    /// <summary>Looks a name up, and refuses it if it cannot be a file.</summary>
    public Destination(string role, string name, Terminal terminal)
    {
        this.terminal = terminal;
        Role = role;
        var misnamed = $"{role} must name a file in a folder that exists, not '{Words.Printable(name)}'.";
        Refusal.Require(name.Length > 0 && !Path.EndsInDirectorySeparator(name), misnamed);
        try
        {
            Place = Place.Of(name, dash: 1, terminal);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Failure(name, error);
        }

        Refusal.Require(Place.IsStream || !Directory.Exists(Place.FullPath), misnamed);
    }

    /// <summary>The option that asks for it.</summary>
    public string Role { get; }

    public Place Place { get; }

    /// <summary>Throws what writing would, as far as that can be known beforehand.</summary>
    public void Check() => Naming(() =>
    {
        if (!Place.IsStream)
        {
            Refusal.Require(
                Directory.Exists(Place.Folder),
                $"{Role} must name a file in a folder that exists, not '{Words.Printable(Place.Name)}'.");
            WholeFile.Check(Place.FullPath);
        }
        else if (Posix.IsAvailable && StreamProblem() is { } problem)
        {
            throw new IOException(problem);
        }
    });

    /// <summary>Writes the content. A new private file is open to its owner alone.</summary>
    public void Write(string content, bool isPrivate = false) => Naming(() =>
    {
        if (Place.Descriptor is 1 or 2 && !(terminal.IsOfProcess && Posix.IsAvailable))
        {
            (Place.Descriptor == 1 ? terminal.Output : terminal.Error).Write(content);
            return;
        }

        var bytes = Encoding.UTF8.GetBytes(content);
        if (Place.IsStream)
        {
            // A pipe that nobody reads must not hold up cancellation.
            var writing = new Task(() => Append(bytes), TaskCreationOptions.LongRunning);
            writing.Start(TaskScheduler.Default);
            writing.WaitAsync(terminal.Cancellation).GetAwaiter().GetResult();
        }
        else
        {
            WholeFile.Write(Place.FullPath, bytes, isPrivate);
        }
    });

    private static IOException Failure(string name, Exception error)
    {
        // .NET's own messages name the draft, and report a file over the size limit as a bad argument.
        var reason = error switch
        {
            UnauthorizedAccessException => "Permission denied",
            ArgumentOutOfRangeException => "File too large",
            PathTooLongException => "File name too long",
            FileNotFoundException or DirectoryNotFoundException => "No file can be made there",
            { HResult: > 0 } => Marshal.GetPInvokeErrorMessage(error.HResult),
            _ => error.Message.Split(" : '")[0].TrimEnd('.'),
        };
        var subject = name == "-" ? "Standard output" : $"'{Words.Printable(name)}'";
        return new($"{subject} cannot be written: {reason}.", error);
    }

    private string? StreamProblem() => Place switch
    {
        { Descriptor: 1 or 2 } when !terminal.IsOfProcess => null,
        { Descriptor: { } number } => Posix.IsInheritedForWriting(number) ? null : "It is not open for writing",
        { Status.Kind: FileKind.Socket } => "It is a socket",
        _ => Posix.MayWrite(Place.FullPath) ? null : "Permission denied",
    };

    private void Append(byte[] content)
    {
        if (Place.Descriptor is { } descriptor && Posix.IsAvailable)
        {
            Posix.Append(descriptor, content);
            return;
        }

        using var stream = new FileStream(Place.FullPath, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, 0);
        if (stream.CanSeek)
        {
            stream.Seek(0, SeekOrigin.End);
        }

        stream.Write(content);
    }

    private void Naming(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            throw Failure(Place.Name, error);
        }
    }
}
