using System.Text.Json.Nodes;
using MstInterop.Reports.Layout;
using MstInterop.Studies;
using static MstInterop.Words;

namespace MstInterop.Reports.Studies;

/// <summary>The report of <c>simulate</c> or <c>merge</c>, which are the same.</summary>
internal sealed class StudyReport(Shard study) : ReportContent
{
    public override Document Document => new(
        $"Simulation of {study.Settings["name"]}, with {study.Settings["sizes"]?[0]} and {study.Settings["sizes"]?[1]} subjects",
        [$"{Count(study.Done, "replicate")}, of which {Count(study.Failed)} gave no estimate. {Analysis(study.Settings)} Intervals are two-sided. Monte Carlo errors are in brackets."],
        [.. study.Rows.GroupBy(row => row.At).Select(rows => new Section(
            rows.Key is null ? null : $"At {rows.Key}",
            [["Difference", "Method", "Truth", "Bias", "Coverage", "Length", "Rejection", "Failed"], .. rows.Select(Row)]))],
        [.. study.Warnings]);

    public static string Analysis(JsonObject settings) =>
        $"Level {settings["level"]}; alternative {settings["alternative"]}; {settings["permutations"]} permutations; seed {settings["seed"]}.";

    public static string Share(Average share) => $"{Percent(share.Value)} ({Percent(share.Error).TrimEnd('%')})";

    public static string Difference(StudyRow row) => row.Quantity == Quantity.MstDifference ? "MST" : "Cure";

    public static JsonObject Key(StudyRow row) => new() { ["quantity"] = Name(row.Quantity), ["method"] = Name(row.Method), ["at"] = Json.Of(row.At), ["truth"] = row.Truth };

    /// <summary>The data of a study's first replicate, as <c>mst compare</c> reads them.</summary>
    public static string FirstDataSet(Study study) => CsvLayout.Of(
        ["time", "status", "group", .. study.Population.Model?.Terms.Names ?? []],
        study.Population.Draw(study.Sizes, study.SeedOf(0)).Select((subject, row) => (object?[])[subject.Time, subject.IsEvent ? 1 : 0, row < study.Sizes.First ? 1 : 2, .. subject.Covariates]));

    public override JsonObject Tree()
    {
        var root = Root("simulate");
        (root["settings"], root["repetitions"], root["failed"]) = (study.Settings.DeepClone(), study.Done, study.Failed);
        root["results"] = Json.Array(study.Rows, row =>
        {
            var fields = Key(row);
            foreach (var (name, average) in new[] { ("bias", row.Bias), ("coverage", row.Coverage), ("length", row.Length), ("rejection", row.Rejection) })
            {
                (fields[name], fields[$"{name}_mc_error"]) = (average.Value, average.Error);
            }

            fields["failed"] = study.Done - row.Tally.Usable;
            return fields;
        });
        root["warnings"] = Json.Of(study.Warnings);
        return root;
    }

    public override string Csv() => CsvLayout.OfResults(Tree(), "results");

    private static string Mean(Average mean) => FormattableString.Invariant($"{Number(mean.Value)} ({mean.Error:G2})");

    private string[] Row(StudyRow row) =>
        [Difference(row), Name(row.Method, ' '), Number(row.Truth), Mean(row.Bias), Share(row.Coverage), Mean(row.Length), Share(row.Rejection), Count(study.Done - row.Tally.Usable)];
}
