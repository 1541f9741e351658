using System.Text.Json.Nodes;
using Xunit.Abstractions;

namespace MstInterop.Validation;

/// <summary>
/// Our coefficients against those that smcure gave for generated data sets, so that every machine checks against
/// smcure. With MST_RECORD_SMCURE set, and smcure installed, its answers are recorded again first.
/// </summary>
public class RecordedSmcureTests(ITestOutputHelper output)
{
    private const int Trials = 18;

    private static readonly string Recording =
        Path.Combine(Needs.Root, "validation", "MstInterop.Validation", "smcure.json");

    [Fact]
    public void Coefficients_agree_with_smcures()
    {
        if (Environment.GetEnvironmentVariable("MST_RECORD_SMCURE") is not null)
        {
            Record();
        }

        var recorded = JsonNode.Parse(File.ReadAllText(Recording))!["sets"]!.AsArray();
        var theirs = recorded.SelectMany(set => set!["coefficients"]!.AsArray().GetValues<double>()).ToList();
        var ours = Enumerable.Range(1, Trials)
            .SelectMany(seed => Mst.Compare(DataOf(seed), Generated.Options()).Models)
            .SelectMany(model => model.Coefficients.Select(row => row.Estimate.Value))
            .ToList();
        Assert.Equal(theirs.Count, ours.Count);
        Assert.All(theirs.Zip(ours), pair => Close.To(pair.First, pair.Second, relative: 1e-6, scale: 1));

        static double Difference(double smcure, double? ours) =>
            Math.Abs(smcure - ours!.Value) / Math.Max(Math.Abs(smcure), 1);
        var largest = theirs.Zip(ours, Difference).Max();
        output.WriteLine($"largest difference, recorded smcure: {largest:G2} over {ours.Count} values");
    }

    /// <summary>Each trial is two data sets, of 70 to 250 subjects. A third have tied times.</summary>
    private static SurvivalData DataOf(int seed) =>
        Generated.Of(seed, size: 70 + (10 * seed), visitInterval: seed % 3 == 0 ? 0.25 : null).Data;

    private static void Record()
    {
        using var session = Needs.OpenR();
        var sets = new List<string>();
        var versions = new JsonObject();
        for (var seed = 1; seed <= Trials; seed++)
        {
            var result = Crosscheck.Run(DataOf(seed), Generated.Options(), session);
            sets.AddRange(result.Comparison.Groups.Select(group => SetOf(result, seed, group).ToJsonString()));
            foreach (var software in result.Versions)
            {
                versions[software.Name] = software.Version;
            }
        }

        var lines = string.Join(",\n", sets);
        File.WriteAllText(Recording, $"{{\"versions\": {versions.ToJsonString()}, \"sets\": [\n{lines}\n]}}\n");
    }

    private static JsonObject SetOf(CrosscheckResult result, int seed, GroupSummary group)
    {
        JsonNode Answer(CheckedQuantity check) =>
            check.R ?? throw new InvalidOperationException($"Seed {seed}: {check.Note}.");
        var answers = result.Checks
            .Where(check => check.Quantity.StartsWith($"smcure[{group.Label},", StringComparison.Ordinal));
        return new()
        {
            ["seed"] = seed,
            ["group"] = group.Label,
            ["n"] = group.Count,
            ["coefficients"] = new JsonArray([.. answers.Select(Answer)]),
        };
    }
}
