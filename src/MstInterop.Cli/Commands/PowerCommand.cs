using System.CommandLine;
using System.CommandLine.Parsing;
using MstInterop.Reports;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli.Commands;

/// <summary><c>mst power</c>.</summary>
internal static class PowerCommand
{
    private const int DefaultMaxSize = 5000;

    private static Argument<string?> Pilot => new("FILE")
    {
        Description = "Pilot data to resample, in place of a setting or a scenario",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public static Command Create(Terminal terminal) => NewCommand(
        "power",
        "Find the power at given sizes, or the sizes for a given power",
        [Pilot],
        [
            Value("--power", "POWER", "Find the sizes for this power, in the ratio of --sizes"),
            Value("--max-size", "N", $"The largest first group to try [default: {DefaultMaxSize}]"),
            .. StudyArguments.Options(Takers.Pilot),
            .. ReportArguments.FigureOptions,
            .. Outputs.OptionsWithPlots,
        ],
        parsed => Run(parsed, terminal));

    private static ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        var pilot = parsed.GetValue<string?>("FILE");
        var outputs = new Outputs(parsed, terminal, pilot, parsed.Text("--scenario"));
        var study = StudyArguments.Read(parsed, pilot, terminal);
        var result = ProgressBar.While(terminal, bar => parsed.Number("--power") is { } target
            ? study.SizesFor(target, parsed.Integer("--max-size") ?? DefaultMaxSize, bar, terminal.Cancellation)
            : study.Power(bar, terminal.Cancellation));
        var warnings =
            Flags.Word([.. result.Warnings, .. Ignored(parsed, pilot), .. outputs.Ignored()], study.Analysis, parsed);
        var shown = outputs.Shown with { Command = outputs.Shown.Command ?? CommandLine(parsed, pilot) };
        return outputs.Emit(Presentation.Of(result with { Warnings = warnings }, shown));
    }

    /// <summary>The command as it was given, but for where its output goes.</summary>
    private static string CommandLine(ParseResult parsed, string? pilot)
    {
        string[] ofOutput = ["--threads", .. Outputs.OptionsWithPlots.Select(option => option.Name)];
        var flags =
            from given in parsed.CommandResult.Children.OfType<OptionResult>()
            where !given.Implicit && !ofOutput.Contains(given.Option.Name)
            from value in given.Tokens.Select(token => $"={Words.ForShell(token.Value)}").DefaultIfEmpty("")
            select given.Option.Name + value;
        string[] file = pilot is null ? [] : [Words.ForShell(pilot)];
        return string.Join(' ', ["mst power", .. file, .. flags, "--report report.html"]);
    }

    private static IEnumerable<AnalysisWarning> Ignored(ParseResult parsed, string? pilot)
    {
        var ofTable = ReaderSettings.All.Select(setting => setting.Flag).Append("--groups");
        return
        [
            .. pilot is null ? Flags.Ignored(parsed, "No pilot data are read.", ofTable) : [],
            .. parsed.Has("--power") ? [] : Flags.Ignored(parsed, "No size is searched for.", "--max-size"),
        ];
    }
}
