using System.Text.Json;
using System.Text.Json.Nodes;

namespace MstInterop;

/// <summary>How a stored result and its rerun differ in one place.</summary>
internal enum Change
{
    /// <summary>A value moved, or the rerun lacks something that was stored.</summary>
    Moved,

    /// <summary>The rerun has a field or a row that was not stored.</summary>
    Added,

    /// <summary>The same rows come in another order.</summary>
    Reordered,
}

internal sealed record Difference(Change Change, Field Field, JsonNode? Stored, JsonNode? Current);

/// <summary>Walks a stored result's JSON beside its rerun's, and lists where they differ.</summary>
internal sealed class JsonComparison
{
    /// <summary>The fields that say what a row is about.</summary>
    private static readonly string[] Keys =
        ["label", "group", "group1", "group2", "quantity", "method", "part", "term", "code"];

    private readonly Tolerances tolerances;

    public JsonComparison(JsonObject stored, JsonObject current, Tolerances tolerances)
    {
        this.tolerances = tolerances;
        Compare(new("", current), stored, current);
    }

    public List<Difference> Differences { get; } = [];

    public int Compared { get; private set; }

    /// <summary>A row is found by what it is about, so that an added row does not shift the others.</summary>
    private static OrderedDictionary<string, JsonNode?> Named(JsonArray rows)
    {
        var named = new OrderedDictionary<string, JsonNode?>();
        var seen = new Dictionary<string, int>();
        foreach (var (index, row) in rows.Index())
        {
            var key = row is JsonObject fields ? KeyOf(fields) : "";
            var repeat = seen[key] = seen.GetValueOrDefault(key) + 1;
            var name = key == "" ? $"{index}" : row!["at"] is not null ? $"{key}, profile {repeat}" : key;
            named.Add(named.ContainsKey(name) ? $"{name}, row {index + 1}" : name, row);
        }

        return named;
    }

    private static string KeyOf(JsonObject row)
    {
        object?[] parts =
        [
            .. Keys.Select(name => row[name]),
            row["has_cure"] is null ? null : ModelFit.NameOf($"{row["model"]}", $"{row["has_cure"]}" == "true"),
            $"{row["standardized"]}" == "true" ? "standardized" : null,
        ];
        return string.Join(", ", parts.OfType<object>());
    }

    private static bool IsNumber(JsonNode? node) => node?.GetValueKind() == JsonValueKind.Number;

    private void Compare(Field field, JsonNode? stored, JsonNode? current)
    {
        switch (stored, current)
        {
            case (JsonObject before, JsonObject now):
                CompareFields(field, before, now);
                break;
            case (JsonArray before, JsonArray now):
                CompareRows(field, before, now);
                break;
            default:
                Compared++;
                if (!IsSame(field, stored, current))
                {
                    Differences.Add(new(Change.Moved, field, stored, current));
                }

                break;
        }
    }

    /// <summary>An absent field and a null say the same, unless the rerun has a value there.</summary>
    private void CompareFields(Field field, JsonObject stored, JsonObject current)
    {
        foreach (var name in stored.Concat(current).Select(pair => pair.Key).Distinct())
        {
            var (before, now) = (stored[name], current[name]);
            var child = field.Child(name, now ?? before ?? current);

            // A result that was stored without the log-rank test has null in its place once it is written again.
            if (before is null && now is not null && (!stored.ContainsKey(name) || child.Path == "log_rank"))
            {
                Differences.Add(new(Change.Added, child, null, now));
            }
            else
            {
                Compare(child, before, now);
            }
        }
    }

    private void CompareRows(Field field, JsonArray stored, JsonArray current)
    {
        var (before, now) = (Named(stored), Named(current));
        foreach (var (key, row) in before)
        {
            var again = now.GetValueOrDefault(key);
            Compare(field.Item(key, again ?? row ?? current), row, again);
        }

        foreach (var (key, row) in now.Where(pair => !before.ContainsKey(pair.Key)))
        {
            // A longer curve or matrix is another one, where a longer table only has more rows.
            var change = row is JsonObject ? Change.Added : Change.Moved;
            Differences.Add(new(change, field.Item(key, row ?? current), null, row));
        }

        var shared = before.Keys.Where(now.ContainsKey).Zip(now.Keys.Where(before.ContainsKey));
        if (shared.FirstOrDefault(pair => pair.First != pair.Second) is ({ } first, { } second))
        {
            Differences.Add(new(Change.Reordered, field.Child("order", current), $"{first} first", $"{second} first"));
        }
    }

    private bool IsSame(Field field, JsonNode? stored, JsonNode? current)
    {
        if (!IsNumber(stored) || !IsNumber(current) || !Words.TryParse(stored!.ToJsonString(), out var before))
        {
            return JsonNode.DeepEquals(stored, current);
        }

        var now = current.AsNumber(field.Name);
        if (before == now)
        {
            return true;
        }

        var ofFit = tolerances.OfFitted(field);
        var size = Math.Max(Math.Max(Math.Abs(before), Math.Abs(now)), ofFit is null ? 0 : Tolerances.ScaleOf(field));
        return double.IsFinite(before) && Math.Abs(before - now) <= (ofFit ?? tolerances.Formula) * size;
    }
}
