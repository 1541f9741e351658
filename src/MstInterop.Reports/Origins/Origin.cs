using System.Text.Json.Nodes;
using static MstInterop.Words;

namespace MstInterop.Reports.Origins;

/// <summary>
/// What was analysed: the file, the columns and rows that were read from it, the release and the seed.
/// </summary>
/// <param name="File">The file's name, if it has one.</param>
/// <param name="Sha256">Its hash, or null for data in memory.</param>
/// <param name="Settings">The reader's settings.</param>
/// <param name="Version">The release.</param>
/// <param name="Seed">The seed.</param>
internal sealed record Origin(string? File, string? Sha256, JsonNode Settings, string Version, long Seed)
{
    private const int ShortHash = 12;
    private static readonly string[] Roles = ["time", "start", "end", "event", "censor", "group", "id"];

    public string? Sheet { get; init; } = Settings.OptionalText("sheet");

    public string? Commit { get; init; }

    /// <summary>Such as "mst 0.2.0+32394ca, seed 1".</summary>
    public string Run => $"mst {Release.Name(Version, Commit)}, seed {Seed}";

    /// <summary>Further columns that the analysis used.</summary>
    public ImmutableArray<string> Others { get; init; } = [];

    /// <summary>Such as "sex=1 and age>=65", or null if all rows are read.</summary>
    public string? Filter => Settings.Texts("where") is [_, ..] conditions ? string.Join(" and ", conditions) : null;

    public string Name => Sha256 is null ? "Data in memory" : File ?? "Standard input";

    /// <summary>Such as "time: AVAL; censor: CNSR; group: ARM".</summary>
    public string Columns => string.Join("; ", Roles
        .Where(role => Settings[role] is not null)
        .Select(role => $"{role}: {Settings[role]}")
        .Concat(Others.IsEmpty ? [] : [$"others: {string.Join(", ", Others)}"]));

    public static Origin Of(AnalysisResult result) =>
        new(
            result.Source?.File,
            result.Source is { Sha256: [_, ..] hash } ? hash : null,
            JsonNode.Parse(result.Source?.Settings ?? "{}")!,
            result.Version,
            result.Settings.Seed)
        {
            Commit = result.Commit,
            Sheet = result.Source?.Sheet,
            Others = result.Settings.NeededColumns,
        };

    /// <summary>All of it in a line or two, with the start of the hash.</summary>
    /// <param name="rows">How many rows were used.</param>
    public string Line(string rows)
    {
        var names = Roles.Select(Settings.OptionalText).OfType<string>().Concat(Others).ToList();
        string?[] parts =
        [
            Name + (Sheet is null ? "" : $", {Quote(Sheet)}")
                + (Sha256 is null ? "" : $" (SHA-256 {Sha256[..Math.Min(ShortHash, Sha256.Length)]})"),
            rows + (Filter is null ? "" : $", where {Filter}"),
            names.Count == 0 ? null : $"columns {List(names, most: 30)}",
            Run,
        ];
        return string.Join("; ", parts.OfType<string>()) + ".";
    }

    /// <summary>The columns that every row of a CSV table ends with.</summary>
    public JsonObject ToColumns() => new()
    {
        ["file"] = File,
        ["sha256"] = Sha256,
        ["sheet"] = Sheet,
        ["columns"] = Columns,
        ["where"] = Filter,
        ["version"] = Version,
        ["seed"] = Seed,
        ["commit"] = Commit,
    };

    public IEnumerable<string[]> ToRows()
    {
        (string Name, string? Value)[] rows =
            [
                ("Data", Name),
                ("SHA-256", Sha256),
                ("Sheet", Sheet),
                ("Columns", Columns),
                ("Filters", Filter ?? "none"),
            ];
        return rows.Where(row => !string.IsNullOrEmpty(row.Value)).Select(row => new[] { row.Name, row.Value! });
    }
}
