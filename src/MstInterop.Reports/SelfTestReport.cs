using System.Globalization;
using MstInterop.Reports.Layout;

namespace MstInterop.Reports;

/// <summary>The record of a self-test.</summary>
internal sealed class SelfTestReport(SelfTestResult result) : Presentation
{
    private static readonly string[] OfCases = ["values", "largest_difference", "passed", "error"];
    private static readonly string[] OfFailures = ["quantity", "ours", "r", "difference", "tolerance"];

    private static readonly string[] OfAllRows =
        ["time", "version", "commit", "os", "architecture", "framework", "runtime", "vector_bits"];

    internal override Document Document => new(
        result.ToString(),
        [],
        [Installation, Cases, .. result.Cases.Where(each => !each.Passed).Select(Failure)],
        []);

    private Section Installation => new(
        null,
        [
            ["Installation", ""],
            ["Date", result.Time.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss 'UTC'", CultureInfo.InvariantCulture)],
            ["Software", $"MstInterop {result.Version}"],
            ["Commit", result.Commit ?? "not known"],
            ["System", result.OperatingSystem],
            ["Architecture", result.Architecture],
            ["Runtime", $"{result.Framework}, {(result.Runtime == "jit" ? "JIT" : result.Runtime)}"],
            ["Vector width", $"{result.VectorBits} bits"],
            ["Answers from", RecordedWith],
        ]);

    private Section Cases => new(
        null,
        [
            ["Case", "Values", "Largest difference", "Verdict"],
            .. result.Cases.Select(each => new[]
            {
                each.Name, Words.Count(each.Values), Rough(each.LargestDifference), each.Passed ? "passed" : "FAILED",
            }),
        ],
        "A difference is relative to R's value, or absolute where that value is below 1.");

    private string RecordedWith => string.Join(", ", result.RecordedWith);

    public override string ToJson() => result.ToJson();

    /// <summary>A row for each case, and below it one for each of its failing values.</summary>
    public override string ToCsv()
    {
        var tree = result.ToJsonObject();
        var rows =
            from each in tree["cases"]!.AsArray()
            from row in each!["failures"]!.AsArray().Prepend(each)
            select Analyses.AnalysisCsv.With(row!, ("name", each!["name"]), ("passed", each["passed"]));
        var shared = Json.Object(OfAllRows.Select(name => (name, tree[name]?.DeepClone())));
        shared["recorded_with"] = RecordedWith;
        return CsvLayout.OfObjects(["name", .. OfCases, .. OfFailures], rows, shared);
    }

    private static string Rough(double? value) => value?.ToString("0.0e0", CultureInfo.InvariantCulture) ?? "n/a";

    private static Section Failure(SelfTestCase failed) => new(
        $"Failed: {failed.Name}",
        [],
        [
            .. failed.Error is { } error ? [error] : Array.Empty<string>(),
            .. failed.Failures.Select(value => $"{value}; the tolerance is {Rough(value.Tolerance)}."),
        ]);
}
