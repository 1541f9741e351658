using System.Text.Json;
using System.Text.Json.Nodes;
using MstInterop.Storage;

namespace MstInterop;

/// <summary>Compares a stored result with its rerun, field by field of their JSON.</summary>
internal sealed class Verifier(double formulaTolerance, double fitTolerance)
{
    /// <summary>Fields that are prose or provenance, or that follow from others.</summary>
    private static readonly string[] Ignored =
    [
        "version", "commit", "settings", "warnings", "file", "sha256", "event_coding", "sheet", "rules",
        "aic", "aic_above_best", "remaining_uncured", "tail_estimate", "tail_without_last_event", "tail_profile",
        "scale", "verdict", "follow_up_verdict", "tail_verdict",
    ];

    /// <summary>The tables that hold nothing but a model's values.</summary>
    private static readonly string[] ModelTables = ["coefficients", "predictions", "proportional_hazards", "models"];

    /// <summary>The fields that say what a row is about.</summary>
    private static readonly string[] Keys =
        ["label", "group", "group1", "group2", "quantity", "method", "part", "term"];

    private readonly List<MovedValue> moved = [];
    private int compared;

    public static Verification Compare(AnalysisResult stored, AnalysisResult current, VerifyOptions options)
    {
        var formula = options.Tolerance ?? 1e-9;

        // Where a coefficient runs to infinity, the information is nearly singular and magnifies rounding.
        var isAtBoundary = stored.Models.Any(model => model.IsAtBoundary || model.BootstrapAtBoundary > 0);
        var fit = options.Tolerance ?? (isAtBoundary ? 1e-4 : 1e-6);
        var before = ResultWriter.Write(stored, curves: true);
        var now = ResultWriter.Write(current, before.Need("settings").Flag("curves"));
        if (stored.Source is null || current.Source is null)
        {
            // Only a file has rows that were read but not used.
            before.Need("input").AsObject().Remove("rows_read");
        }

        if (before["log_rank"] is null)
        {
            // Not every release computed it.
            before.Remove("log_rank");
        }

        var verifier = new Verifier(formula, fit);
        verifier.CompareFields("", before, now, isFitted: false);
        return new()
        {
            Moved = [.. verifier.moved],
            Corrections = verifier.moved.Count > 0 ? [.. NewRules(stored, current), .. NewMethods(stored)] : [],
            Compared = verifier.compared,
            Tolerance = formula,
            FitTolerance = fit,
            StoredVersion = stored.Version,
            StoredSha256 = stored.Source?.Sha256,
            CurrentSha256 = current.Source?.Sha256,
        };
    }

    /// <summary>
    /// A small-sample result without its groups' own intervals is from before that method was corrected.
    /// </summary>
    private static IEnumerable<string> NewMethods(AnalysisResult stored) =>
        stored is Comparison { Options.SmallSample: true, Groups: [{ SmallSampleMst: null }, ..] }
            ?
            [
                "The small-sample interval's late event is no later than the plateau's median, and the interval holds "
                    + "the permutation interval.",
            ]
            : [];

    /// <summary>The rules that the same file was read with now, but not then.</summary>
    private static IEnumerable<string> NewRules(AnalysisResult stored, AnalysisResult current) =>
        (stored.Source, current.Source) is ({ } then, { } now) && then.Sha256 == now.Sha256
            ? now
                .Rules.ExceptBy(then.Rules.Select(rule => rule.Code), rule => rule.Code)
                .Select(rule => rule.Description)
            : [];

    /// <summary>
    /// A row is found by what it is about, so that rows added in a later release do not shift the others.
    /// </summary>
    private static IEnumerable<(string Name, JsonNode? Node)> Named(JsonArray rows)
    {
        var seen = new Dictionary<string, int>();
        foreach (var (index, row) in rows.Index())
        {
            var key = row is JsonObject fields
                ? string.Join(", ", Keys.Select(name => fields[name]).OfType<JsonNode>()) + SurveyedModel(fields)
                : "";
            var repeat = seen[key] = seen.GetValueOrDefault(key) + 1;
            if (key.Length == 0)
            {
                yield return ($"{index}", row);
            }
            else
            {
                yield return (row!["at"] is null && repeat == 1 ? key : $"{key}, profile {repeat}", row);
            }
        }
    }

    private static double Magnitude(JsonNode? value) => Math.Abs(value?.AsNumber("covariance") ?? 0);

    private static string SurveyedModel(JsonObject row) =>
        row["has_cure"] is null ? "" : $", {ModelFit.NameOf(row.Text("model"), row.Flag("has_cure"))}";

    /// <summary>Whether a whole table rests on an iterative fit. A propensity's weights reach every one.</summary>
    private static bool IsFitted(string table, JsonNode settings) =>
        ModelTables.Contains(table)
        || !settings.Texts("propensity").IsEmpty
        || (table != "groups" && (settings["model"] is not null || settings.Flag("standardize")));

    /// <summary>
    /// Beside its own size, the scale to which a fit determines a value of a row. A limit or a statistic may be near 0
    /// by chance, and a far tail magnifies any change in the statistic z by z².
    /// </summary>
    private static double ScaleOf(string name, JsonObject row) => (name, row[name]?.GetValueKind()) switch
    {
        ("conf_low" or "conf_high", JsonValueKind.Number) => row.OptionalNumber("std_error") ?? 0,
        ("statistic", JsonValueKind.Number) => 1,
        ("p_value" or "p_adjusted", JsonValueKind.Number) when row.Number(name) is > 0 and var p =>
            -2 * Math.Log(p) * p,
        _ => 0,
    };

    private static bool Same(JsonNode? before, JsonNode? now, double tolerance, double scale)
    {
        if (before?.GetValueKind() != JsonValueKind.Number || now?.GetValueKind() != JsonValueKind.Number)
        {
            return JsonNode.DeepEquals(before, now);
        }

        var a = before.AsNumber("stored");
        var b = now.AsNumber("current");
        return Math.Abs(a - b) <= tolerance * Math.Max(scale, Math.Max(Math.Abs(a), Math.Abs(b)));
    }

    private void Compare(string path, JsonNode? before, JsonNode? now, bool isFitted, double scale = 0)
    {
        if (before is JsonObject fields && now is JsonObject currentFields)
        {
            CompareFields(path, fields, currentFields, isFitted);
        }
        else if (before is JsonArray rows && now is JsonArray currentRows)
        {
            var byName = Named(currentRows).ToDictionary(row => row.Name, row => row.Node);
            var isCovariance = path.EndsWith(".covariance", StringComparison.Ordinal);
            foreach (var (name, row) in Named(rows))
            {
                // A covariance may be near 0 too, and is held to the largest in its row.
                var own = isCovariance && row is JsonArray line ? line.Max(Magnitude) : scale;
                Compare($"{path}[{name}]", row, byName.GetValueOrDefault(name), isFitted, own);
            }
        }
        else
        {
            compared++;
            if (!Same(before, now, isFitted ? fitTolerance : formulaTolerance, scale))
            {
                moved.Add(new(path, Verification.Text(before), Verification.Text(now)));
            }
        }
    }

    /// <summary>
    /// A row that holds at a profile comes from a model. A profile's own fields are the user's names.
    /// </summary>
    private void CompareFields(string path, JsonObject before, JsonObject now, bool isFitted)
    {
        var isProfile = path.EndsWith(".at", StringComparison.Ordinal);
        isFitted = !isProfile && (isFitted || before["at"] is not null);
        foreach (var (name, value) in before.Where(field => isProfile || !Ignored.Contains(field.Key)))
        {
            var isModelTable = path.Length == 0 && IsFitted(name, before.Need("settings"));
            var scale = isFitted ? ScaleOf(name, before) : 0;
            Compare(path.Length == 0 ? name : $"{path}.{name}", value, now[name], isFitted || isModelTable, scale);
        }
    }
}
