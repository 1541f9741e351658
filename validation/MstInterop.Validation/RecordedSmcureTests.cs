using System.Text.Json.Nodes;
using MstInterop.Crosscheck;
using MstInterop.R;
using Xunit.Abstractions;

namespace MstInterop.Validation;

/// <summary>
/// Our coefficients against those that smcure gave for generated data sets, so that every machine checks against smcure.
/// With MST_RECORD_SMCURE set, and smcure installed, its answers are recorded again first.
/// </summary>
public class RecordedSmcureTests(ITestOutputHelper output)
{
    private const int Trials = 18;

    private static readonly string Recording = Path.Combine(Needs.Root, "validation", "MstInterop.Validation", "smcure.json");

    [Fact]
    public void Coefficients_agree_with_smcures()
    {
        if (Environment.GetEnvironmentVariable("MST_RECORD_SMCURE") is not null)
        {
            Record();
        }

        var recorded = JsonNode.Parse(File.ReadAllText(Recording))!["sets"]!.AsArray();
        var models = Enumerable.Range(1, Trials).SelectMany(seed => Mst.Compare(DataOf(seed), Generated.Options()).Models).ToList();
        Assert.Equal(2 * Trials, recorded.Count);
        var pairs = recorded.Zip(models).SelectMany(pair => pair.Second.Coefficients.Select((row, c) => (Theirs: (double)pair.First!["coefficients"]![c]!, Ours: row.Estimate.Value))).ToList();
        Assert.All(pairs, pair => Close.To(pair.Theirs, pair.Ours, 1e-6, 1));
        output.WriteLine($"largest difference, smcure: {pairs.Max(pair => Math.Abs(pair.Theirs - pair.Ours!.Value) / Math.Max(Math.Abs(pair.Theirs), 1)):G2} over {pairs.Count} values");
    }

    /// <summary>Each trial is two data sets, of 70 to 250 subjects. A third have tied times.</summary>
    private static SurvivalData DataOf(int seed) => Generated.Of(seed, 70 + (10 * seed), seed % 3 == 0 ? 0.25 : null).Data;

    private static void Record()
    {
        using var session = new RscriptSession();
        var (sets, versions) = (new JsonArray(), new JsonObject());
        for (var seed = 1; seed <= Trials; seed++)
        {
            var comparison = Mst.Compare(DataOf(seed), Generated.Options(VarianceMethod.Bootstrap));
            var result = CrosscheckResult.Of(comparison, RSide.Run(session, RSide.Input(DataOf(seed), comparison), null, default));
            versions = new(result.Versions.Select(pair => KeyValuePair.Create<string, JsonNode?>(pair.Name, pair.Version)));
            foreach (var group in comparison.Groups)
            {
                var answers = result.Checks.Where(check => check.Quantity.StartsWith($"smcure[{group.Label},", StringComparison.Ordinal));
                var coefficients = Json.Array(answers, check => check.R ?? throw new InvalidOperationException($"Seed {seed}: {check.Note}."));
                sets.Add(new JsonObject { ["seed"] = seed, ["group"] = group.Label, ["n"] = group.Count, ["coefficients"] = coefficients });
            }
        }

        File.WriteAllText(Recording, $"{{\"versions\": {versions.ToJsonString()}, \"sets\": [\n{string.Join(",\n", sets.Select(set => set!.ToJsonString()))}\n]}}\n");
    }
}
