using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MstInterop.Reports.Layout;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>The report of a stored result's verification.</summary>
internal sealed partial class VerificationReport(Verification result) : Presentation
{
    internal override Document Document => new(Title, [Counts, InputVerdict], [.. Sections()], []);

    /// <summary>A verification that was stored by 0.1.0 names its corrections, but not the values of each.</summary>
    private bool PlacesCorrections => result.Moved.Any(value => value.Correction is not null);

    private List<MovedValue> Unexplained => [.. result.Moved.Where(value => value.Correction is null)];

    private string Title => result switch
    {
        { Passed: true } => "Verified: the stored result is reproduced",
        { Corrections: [_, ..], InputChanged: false } when Unexplained.Count == 0 || !PlacesCorrections =>
            "Not verified: this release has corrected the stored result",
        _ => "Not verified",
    };

    private string Counts
    {
        get
        {
            var fits =
                result.FitTolerance == result.Tolerance ? "" : $", or {Number(result.FitTolerance)} if from a fit";
            var boundary = result.BoundaryTolerance is { } wider && wider != result.FitTolerance
                ? $", or {Number(wider)} if that fit is at a boundary"
                : "";
            return $"Stored by version {Release.Name(result.StoredVersion, result.StoredCommit)}, rerun by "
                + $"{Release.Name(result.Version, result.Commit)}. Comparing {Count(result.Compared, "value")} found "
                + $"{Count(result.Moved.Length, "difference")}. A value may move by a relative "
                + $"{Number(result.Tolerance)}{fits}{boundary}.";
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

    public override string ToJson() => result.ToJson();

    public override string ToCsv()
    {
        object?[][] input =
            result.InputChanged ? [["input.sha256", result.StoredSha256, result.CurrentSha256, null, "false"]] : [];
        var corrections = result.Corrections.Select(correction => new[] { "correction", null, correction, null, null });
        static object?[] Row(MovedValue value, string passed) => [.. Cells(value, "null"), value.Correction, passed];
        return CsvLayout.Of(
            ["path", "stored", "current", "correction", "passed"],
            [
                .. input,
                .. corrections,
                .. result.Moved.Select(value => Row(value, "false")),
                .. result.Changes.Select(value => Row(value, "true")),
            ]);
    }

    private static string[] Cells(MovedValue value, string none) =>
        [value.Path, Brief(value.Stored) ?? none, Brief(value.Current) ?? none];

    private static string? Brief(string json) => JsonNode.Parse(json) switch
    {
        null => null,
        JsonValue value => $"{value}",
        _ => "present",
    };

    private static string[][] Table(List<MovedValue> values) =>
        values.Count == 0 ? [] : [["Value", "Stored", "Now"], .. values.Select(value => Cells(value, "none"))];

    [GeneratedRegex(@"^.*\]\.")]
    private static partial Regex UpToLastRow { get; }

    private IEnumerable<Section> Sections()
    {
        if (Unexplained.Count > 0)
        {
            yield return new(PlacesCorrections ? "Differences that nothing explains" : null, Table(Unexplained));
        }

        foreach (var correction in result.Corrections)
        {
            yield return new(null, [], $"Corrected: {correction}");
            if (result.Moved.Where(value => value.Correction == correction).ToList() is [_, ..] moved)
            {
                yield return new(null, Table(moved));
            }
        }

        // A new field is in every row of its table, so it is named once.
        var isField = result.Changes.ToLookup(value => value is { Stored: "null", Path: [.., not ']'] });
        var fields = isField[true].Select(value => UpToLastRow.Replace(value.Path, "")).Distinct().ToList();
        if (!result.Changes.IsEmpty)
        {
            yield return new(
                "Changes since that version, which pass",
                Table([.. isField[false]]),
                fields.Count == 0 ? [] : [$"These fields are new: {List(fields, most: 100)}."]);
        }
    }
}
