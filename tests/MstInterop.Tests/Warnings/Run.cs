using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace MstInterop.Tests.Warnings;

/// <summary>The warnings of a run, wherever it put them, and its JSON if it wrote any.</summary>
internal sealed record Heard(IReadOnlyList<(string Code, string Message)> Warnings, JsonNode Json)
{
    public static Heard Of(Ran ran)
    {
        Assert.True(ran.Code == 0, ran.Error);
        var json = ran.Output.StartsWith('{') ? ran.Json : new JsonObject();
        var lines = ran.Error + ran.Output.Replace("\n  ", " ");
        var inText = Regex.Matches(lines, @"(?m)^(?:mst: warning:|-) (\w+): (.*?)\r?$")
            .Select(line => (line.Groups[1].Value, line.Groups[2].Value));
        var inJson = (json["warnings"]?.AsArray() ?? []).Select(row => ($"{row!["code"]}", $"{row["message"]}"));
        return new([.. inText, .. inJson], json);
    }

    public string[] Messages(string code) =>
        [.. Warnings.Where(warning => warning.Code == code).Select(warning => warning.Message)];
}

/// <summary>A command and its input. To apply a remedy, add its flags to the command.</summary>
/// <param name="Command">The arguments, with - for the input and ~ for a folder of the run's own.</param>
/// <param name="Table">The input as text.</param>
internal sealed record Run(string Command, string Table = "")
{
    /// <summary>Writes an input that is not UTF-8 text to a path, which the command names as ~/input.</summary>
    public Action<string>? Write { get; init; }

    /// <summary>Runs what no command can be made to do by its arguments alone.</summary>
    public Func<string[], Heard>? By { get; init; }

    public static Run Compare(string flags, params string[] groups) =>
        new($"compare - {flags}{(flags.Contains("--permutations") ? "" : " --permutations 0")}", Rows.Of(groups));

    /// <summary>A fit has one group, whose label is 'all'.</summary>
    public static Run Fit(string flags, string times, Func<int, object>? x = null) => new(
        $"fit - {flags}{(flags.Contains("--bootstrap") ? "" : " --variance information")}",
        Rows.Of(Rows.Group("A", times, x)));

    public static Run Models(params string[] groups) => new("models -", Rows.Of(groups));

    public Heard In(string folder)
    {
        Write?.Invoke(Path.Combine(folder, "input"));
        var format = Regex.IsMatch(Command, "--(format|output|write-data|shard)") ? "" : " --format json";
        var arguments = Array.ConvertAll(
            (Command + format).Split(' ', StringSplitOptions.RemoveEmptyEntries),
            argument => argument.Replace("~", folder));
        var heard = By?.Invoke(arguments) ?? Heard.Of(Ran.Mst(Encoding.UTF8.GetBytes(Table), arguments));
        return heard with
        {
            Warnings = [.. heard.Warnings.Select(warning => (warning.Code, warning.Message.Replace(folder, "~")))],
        };
    }
}
