using System.CommandLine;
using MstInterop.Reports;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli;

internal enum OutputFormat
{
    Text,
    Json,
    Csv,
}

/// <summary>
/// Where a command's result goes. It is checked before the work starts, and each file is written whole or not at all.
/// </summary>
internal sealed class Outputs
{
    private static readonly string[] FileOptions = ["--output", "--report", "--script", "--write-data", "--checkpoint"];

    private readonly ParseResult parsed;
    private readonly Terminal terminal;
    private readonly OutputFormat format;

    public Outputs(ParseResult parsed, Terminal terminal, params string?[] inputs)
    {
        this.parsed = parsed;
        this.terminal = terminal;
        var extension = Path.GetExtension(parsed.Text("--output") ?? "").TrimStart('.');
        format =
            parsed.Choice<OutputFormat>("--format")
            ?? (Words.TryName<OutputFormat>(extension, out var implied) ? implied : OutputFormat.Text);
        var taken = inputs.OfType<string>().Where(File.Exists).Select(Resolve).ToHashSet();
        foreach (var option in FileOptions)
        {
            if (parsed.Text(option) is { } path && !IsStream(path))
            {
                Refusal.Require(
                    path.Length > 0
                        && !Directory.Exists(path)
                        && Directory.Exists(Path.GetDirectoryName(Resolve(path))),
                    $"{option} must name a file in a folder that exists, not '{path}'.");
                Refusal.Require(
                    taken.Add(Resolve(path)),
                    $"{option} would overwrite '{path}', which this command also reads or writes.");
            }
        }

        Protected = taken;
        Refusal.Require(
            parsed.Text("--plots") is not { } folder || (folder.Length > 0 && !File.Exists(folder)),
            "--plots must name a folder.");
    }

    public static Option[] Options =>
    [
        Value("--format", "text|json|csv", "[default: by the extension of --output, or text]"),
        Value("--output", "FILE", "Write the result here instead of standard output"),
    ];

    public static Option[] OptionsWithPlots =>
    [
        .. Options,
        Value("--report", "FILE.html", "Also write a self-contained page with plots"),
        Value("--plots", "DIR", "Also write the plots as SVG, and their curves as CSV"),
    ];

    private HashSet<string> Protected { get; }

    public static bool IsStream(string path) =>
        path == "-"
        || (
            path.StartsWith("/dev/", StringComparison.Ordinal)
            && !path.StartsWith("/dev/shm/", StringComparison.Ordinal));

    public ExitCode Emit(Presentation content, bool passed = true)
    {
        var files = new List<(string Path, string Content)>();
        if (parsed.Text("--report") is { } page)
        {
            files.Add((page, content.ToHtml()));
        }

        if (parsed.Text("--plots") is { } folder)
        {
            var plots = content
                .ToPlotFiles()
                .Select(file => (Path: Path.Combine(folder, file.Name), file.Content))
                .ToList();
            plots.ForEach(plot =>
                Refusal.Require(
                    !Protected.Contains(Resolve(plot.Path)),
                    $"--plots would overwrite '{plot.Path}', which this command also reads or writes."));
            Directory.CreateDirectory(folder);
            files.AddRange(plots);
        }

        var text = format switch
        {
            OutputFormat.Json => content.ToJson(),
            OutputFormat.Csv => content.ToCsv(),
            _ => content.ToText(),
        };
        files.Insert(0, (parsed.Text("--output") ?? "-", text));
        terminal.Cancellation.ThrowIfCancellationRequested();
        files.ForEach(file => Write(file.Path, file.Content));
        return passed ? ExitCode.Done : ExitCode.Difference;
    }

    public void Write(string path, string content)
    {
        if (path is "-" or "/dev/stdout")
        {
            terminal.Output.Write(content);
            return;
        }

        if (IsStream(path))
        {
            File.WriteAllText(path, content);
            return;
        }

        var target = Resolve(path);
        var draft = Path.Combine(Path.GetDirectoryName(target)!, $".mst-{Path.GetRandomFileName()}");
        try
        {
            File.WriteAllText(draft, content);
            File.Move(draft, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            File.Delete(draft);
            throw new IOException(
                $"'{path}' cannot be written: {error.Message.Replace(draft, path, StringComparison.Ordinal)}",
                error);
        }
    }

    /// <summary>The full path with every link followed, so that two names of one file compare equal.</summary>
    private static string Resolve(string path)
    {
        var full = Path.GetFullPath(path);
        var inFolder = Path.GetDirectoryName(full) is { } folder
            ? Path.Combine(Resolve(folder), Path.GetFileName(full))
            : full;
        return new FileInfo(inFolder).LinkTarget is null
            ? inFolder
            : File.ResolveLinkTarget(inFolder, returnFinalTarget: true)!.FullName;
    }
}
