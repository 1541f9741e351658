using System.Text.Json.Nodes;
using MstInterop.Reports.Layout;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>The report of a stored result's verification.</summary>
internal sealed class VerificationReport(Verification result) : Presentation
{
    internal override Document Document => new(
        Title,
        [Counts, InputVerdict, .. result.Corrections.Select(correction => $"Corrected: {correction}")],
        result.Moved.IsEmpty ? [] : [new(null, [["Value", "Stored", "Now"], .. MovedRows])],
        []);

    private string Title => result switch
    {
        { Passed: true } => "Verified: the stored result is reproduced",
        { Corrections: [_, ..] } => "Not verified: this release has corrected the stored result",
        _ => "Not verified",
    };

    private string Counts
    {
        get
        {
            var fits =
                result.FitTolerance == result.Tolerance ? "" : $", or {Number(result.FitTolerance)} if from a fit";
            return $"Stored by version {result.StoredVersion}, rerun by {result.Version}. "
                + $"Of {Count(result.Compared, "value")}, {Count(result.Moved.Length)} moved by more than a relative "
                + $"{Number(result.Tolerance)}{fits}.";
        }
    }

    private string InputVerdict => result switch
    {
        { StoredSha256: null } => "The stored result was not read from a file, so only its values are compared.",
        { CurrentSha256: null } => "These data were not read from a file, so only the values are compared.",
        { InputChanged: true } =>
            $"The input file has changed: its SHA-256 was {result.StoredSha256} and is now {result.CurrentSha256}.",
        _ => $"The input file is the same, by its SHA-256 hash {result.CurrentSha256}.",
    };

    private IEnumerable<string[]> MovedRows =>
        result.Moved.Select(row => new[] { row.Path, Brief(row.Stored), Brief(row.Current) });

    public override string ToJson() => result.ToJson();

    public override string ToCsv()
    {
        object?[][] input = result.InputChanged ? [["input.sha256", result.StoredSha256, result.CurrentSha256]] : [];
        var corrections = result.Corrections.Select(correction => new[] { "correction", null, correction });
        return CsvLayout.Of(["path", "stored", "current"], [.. input, .. corrections, .. MovedRows]);
    }

    private static string Brief(string json) => JsonNode.Parse(json) switch
    {
        null => "null",
        JsonValue value => $"{value}",
        _ => "present",
    };
}
