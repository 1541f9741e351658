using System.CommandLine;
using MstInterop.Reports;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli;

/// <summary>The options that say how to show a result.</summary>
internal static class ReportArguments
{
    public static Option[] FigureOptions =>
    [
        Value("--endpoint", "NAME", "The endpoint's name, such as \"Relapse-free survival\""),
        Value("--time-end", "T", "Where the curves' time axes end [default: the last time]"),
        Value("--time-step", "T", "The step between the ticks of a time axis, and its numbers at risk"),
        Value("--call", "TEXT", "For a program that runs mst: its own call, for the page to show as the command"),
    ];

    public static Option[] Options =>
    [
        .. FigureOptions,
        Switch("--details", "Add every table, the diagnostics and the methods to the text"),
        Switch("--curves", "Add curves and residuals to JSON output"),
        Switch("--words", "Add the answer in words to JSON output"),
    ];

    public static ReportOptions Read(ParseResult parsed)
    {
        var options = new ReportOptions
        {
            TimeUnit = parsed.Text("--time-unit"),
            Endpoint = parsed.Text("--endpoint"),
            TimeEnd = parsed.Number("--time-end"),
            TimeStep = parsed.Number("--time-step"),
            Command = parsed.Text("--call"),
            Details = parsed.Flag("--details"),
            Curves = parsed.Flag("--curves"),
            Words = parsed.Flag("--words"),
        };
        options.Validate();
        return options;
    }
}
