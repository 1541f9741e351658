using System.CommandLine;
using MstInterop.Cli.Files;
using MstInterop.Reports;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli;

internal enum OutputFormat
{
    Text,
    Json,
    Csv,
}

/// <summary>Where a command's result goes. Every destination is checked before the work starts.</summary>
internal sealed class Outputs
{
    private readonly Dictionary<string, Destination> named = [];
    private readonly ParseResult parsed;
    private readonly Terminal terminal;
    private readonly Claims claims;
    private readonly PlotFolder? plots;

    public Outputs(ParseResult parsed, Terminal terminal, params string?[] inputs)
    {
        this.parsed = parsed;
        this.terminal = terminal;
        Shown = ReportArguments.Read(parsed);
        claims = new(inputs.Concat([parsed.Text("--at-file"), parsed.Text("--life-table")]).OfType<string>(), terminal);
        var extension = Path.GetExtension(parsed.Text("--output") ?? "").TrimStart('.');
        var chosen = parsed.Choice<OutputFormat>("--format");
        Format = chosen ?? (Words.TryName<OutputFormat>(extension, out var implied) ? implied : OutputFormat.Text);
        if (parsed.Has("--write-data"))
        {
            Add("--write-data", "CSV");
            return;
        }

        var isShard = parsed.Has("--shard");
        var content = isShard || Format == OutputFormat.Json ? "JSON" : Format == OutputFormat.Csv ? "CSV" : "text";
        Add("--output", content, isChosen: isShard || chosen is not null, byDefault: "-");
        Add("--report", "HTML");
        Add("--script", "R code");
        Add("--checkpoint", "JSON");
        plots = parsed.Text("--plots") is { } folder ? new(folder, parsed, claims, terminal) : null;
    }

    public static Option[] Options =>
    [
        Value("--format", "text|json|csv", "The result's format [default: by the extension of --output, or text]"),
        Value("--output", "FILE", "Write the result here instead of standard output"),
    ];

    public static Option[] OptionsWithPlots =>
    [
        .. Options,
        Value("--report", "FILE.html", "Also write a self-contained page with plots"),
        Value("--plots", "DIR", "Also write the plots as SVG, and their curves as CSV"),
    ];

    public OutputFormat Format { get; }

    /// <summary>How the result is to be shown.</summary>
    public ReportOptions Shown { get; }

    /// <summary>The warnings of options that nothing in the outputs shows.</summary>
    /// <param name="isAnalysis">Whether the result has curves for its JSON, and details for its text.</param>
    public IEnumerable<AnalysisWarning> Ignored(bool isAnalysis = true)
    {
        IEnumerable<AnalysisWarning> Unless(bool isShown, string reason, params string[] flags) =>
            isShown ? [] : Flags.Ignored(parsed, reason, flags);
        var draws = plots is not null || parsed.Has("--report");
        var isText = Format == OutputFormat.Text;
        var tabulatesCurve = isAnalysis && isText && parsed.CommandResult.Command.Name == "fit";
        var whyNoCurves = isAnalysis ? "Only JSON output holds curves." : "This result holds no curves.";
        return
        [
            .. Unless(!Shown.Curves || (isAnalysis && Format == OutputFormat.Json), whyNoCurves, "--curves"),
            .. Unless(!Shown.Words || (isAnalysis && Format == OutputFormat.Json), "Only JSON lacks words.", "--words"),
            .. Unless(
                !Shown.Details || (isAnalysis && isText),
                "Only an analysis's text has more details to show.",
                "--details"),
            .. Unless(
                draws || isText || Shown.Words,
                "Only text, --report and --plots show that name.",
                parsed.Has("--life-table") || parsed.Has(
                    "--life-years") ? ["--endpoint"] : ["--time-unit", "--endpoint"]),
            .. Unless(
                draws || tabulatesCurve, "Only --report and --plots have a time axis.", "--time-end", "--time-step"),
            .. Unless(parsed.Has("--report") || Shown.Details, "Only --report and --details show it.", "--call"),
        ];
    }

    /// <summary>The destination that an option names, if any. That of --output defaults to standard output.</summary>
    public Destination? Named(string option) => named.GetValueOrDefault(option);

    /// <summary>Checks a further destination, by itself and against all other files.</summary>
    public Destination Claim(string role, string name)
    {
        var destination = new Destination(role, name, terminal);
        claims.Add(destination);
        destination.Check();
        return destination;
    }

    public ExitCode Emit(Presentation content, bool passed = true)
    {
        var text = Format switch
        {
            OutputFormat.Json => content.ToJson(),
            OutputFormat.Csv => content.ToCsv(),
            _ => content.ToText(),
        };
        List<(Destination To, string Content)> parts = [(named["--output"], text)];
        if (Named("--report") is { } page)
        {
            parts.Add((page, content.ToHtml()));
        }

        if (plots is not null)
        {
            parts.AddRange(content.ToPlotFiles().Select(file => (plots.Claim(file.Name), file.Content)));
        }

        terminal.Cancellation.ThrowIfCancellationRequested();
        WriteAll(parts);
        return passed ? ExitCode.Done : ExitCode.Difference;
    }

    private void Add(string option, string content, bool isChosen = false, string? byDefault = null)
    {
        if ((parsed.Text(option) ?? byDefault) is not { } name)
        {
            return;
        }

        var destination = Claim(option, name);
        if (!destination.Place.IsStream && Extensions.Check(option, name, content, isChosen) is { } warning)
        {
            terminal.Warn([warning]);
        }

        named.Add(option, destination);
    }

    /// <summary>A closed pipe or a full disk at one destination does not cost the others their content.</summary>
    private void WriteAll(List<(Destination To, string Content)> parts)
    {
        IOException? failure = null;
        plots?.Create();
        foreach (var (destination, content) in parts)
        {
            try
            {
                destination.Write(content);
            }
            catch (IOException error)
            {
                failure = failure is null ? error : new($"{failure.Message} {error.Message}", failure);
            }
        }

        if (failure is not null)
        {
            throw failure;
        }
    }
}
