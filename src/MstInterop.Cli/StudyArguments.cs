using System.CommandLine;
using MstInterop.Studies;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli;

/// <summary>The options that say what to simulate.</summary>
internal static class StudyArguments
{
    public static Option[] Options(Takers command) =>
    [
        Value("--setting", "I.1", "One of the paper's settings: I.1 to I.9, or II.1 to II.3"),
        Value("--scenario", "FILE.json", "A file that describes a trial of your own"),
        Value("--sizes", "N1,N2", "The groups' sizes [default: the scenario's]"),
        Value("--repetitions", "R", "The number of simulated trials [default: 1000]"),
        .. SettingFlags.Of(command, new CompareOptions()),
    ];

    public static Study Read(ParseResult parsed, string? pilot, Terminal terminal)
    {
        var setting = parsed.Text("--setting");
        var path = parsed.Text("--scenario");
        Refusal.Require(
            new[] { pilot, setting, path }.Count(source => source is not null) == 1,
            "Give one of --setting and --scenario, or for power a pilot data file.");

        var analysis = SettingFlags.Read(parsed, new CompareOptions()) with { Alternative = Alternative.TwoSided };
        var options = new StudyOptions
        {
            Sizes = parsed.Integers("--sizes"),
            Alternative = parsed.Choice<Alternative>("--alternative"),
            Analysis = analysis,
        };
        options = options with { Repetitions = parsed.Integer("--repetitions") ?? options.Repetitions };
        if (pilot is not null)
        {
            var (data, profiled) = TableArguments.Read(pilot, parsed, analysis, terminal);
            return Study.OfPilot(data, options with { Analysis = profiled });
        }

        var scenario = path is null
            ? Scenarios.BuiltIn(setting!)
            : StoredFiles.Read(path, "scenario", Scenarios.FromJson);
        if (scenario.Covariates.Prepend(scenario.Name).FirstOrDefault(name => name.Contains('\uFFFD')) is { } lost)
        {
            var seen = $"The scenario is not UTF-8, so {Words.Quote(lost)} has lost letters.";
            terminal.Warn([new("encoding_guessed", seen, "Save it as UTF-8.")]);
        }

        return Study.Of(scenario, options with { Analysis = analysis with { Groups = null } });
    }
}
