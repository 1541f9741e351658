using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using MstInterop.Reports;
using static MstInterop.Cli.Arguments;

namespace MstInterop.Cli.Commands;

/// <summary><c>mst verify</c>.</summary>
internal static class VerifyCommand
{
    public static Command Create(Terminal terminal) => NewCommand(
        "verify",
        "Rerun a stored JSON result of compare or fit, and list every number that moved",
        [new Argument<string>("RESULT") { Description = "The stored JSON" }, TableArguments.File],
        [Value("--tolerance", "RELATIVE", "The largest relative change that passes [default: 1e-9]"), Value("--threads", "N", "[default: all cores]"), .. Outputs.Options],
        parsed => Run(parsed, terminal));

    private static ExitCode Run(ParseResult parsed, Terminal terminal)
    {
        var (path, file, tolerance) = (parsed.GetRequiredValue<string>("RESULT"), parsed.GetRequiredValue<string>("FILE"), parsed.Number("--tolerance") ?? 1e-9);
        AnalysisOptions.Require(tolerance >= 0, "--tolerance must be 0 or more.");
        var outputs = new Outputs(parsed, terminal, path, file);
        var (stored, rerun) = StoredFiles.Read(path, "result", root =>
        {
            var command = (string?)root["command"] switch
            {
                "compare" => AnalysisCommands.Compare(terminal),
                "fit" => AnalysisCommands.Fit(terminal),
                _ => throw new FormatException("it is not a result of mst compare or mst fit"),
            };
            _ = (root.Need("input").AsObject(), root.Need("groups"));
            var threads = parsed.Texts("--threads").Select(count => $"--threads={count}");
            var arguments = command.Parse([.. root.Need("settings").AsObject().SelectMany(AsArguments), .. threads, "--", file], Program.Parsing);
            return arguments.Errors.Count == 0 ? (root, arguments) : throw new FormatException($"its settings are not this release's. {arguments.Errors[0].Message}");
        });
        var verification = new Verification(stored, AnalysisCommands.Report(rerun, terminal).Tree(), tolerance);
        return outputs.Emit(verification, verification.Passed);
    }

    /// <summary>Each setting is named as its option is.</summary>
    private static IEnumerable<string> AsArguments(KeyValuePair<string, JsonNode?> setting)
    {
        var option = $"--{setting.Key.Replace('_', '-')}";
        static string Quoted(object? item) => Words.InQuotes($"{item}");
        IEnumerable<string> values = setting.Value switch
        {
            JsonArray conditions when setting.Key == "where" => conditions.Select(condition => $"{condition}"),
            JsonArray profiles when setting.Key == "at" => profiles.OfType<JsonObject>().Select(profile => string.Join(',', profile.Select(pair => $"{Quoted(pair.Key)}={Quoted(pair.Value)}"))),
            JsonArray items => [string.Join(',', items.Select(Quoted))],
            null => [],
            var value => value.GetValueKind() == JsonValueKind.False ? [] : [$"{value}"],
        };
        return values.Where(value => value.Length > 0).Select(value => $"{option}={value}");
    }
}
