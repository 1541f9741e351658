using System.Text.Json.Nodes;
using MstInterop.Storage;

namespace MstInterop;

/// <summary>The analysis of the subjects who have one value of a column.</summary>
/// <param name="Value">That value.</param>
/// <param name="Result">The result, or null if there is none.</param>
/// <param name="Failure">Why there is none, as a warning with the code <c>subgroup_failed</c>.</param>
public sealed record Subgroup(string Value, AnalysisResult? Result, AnalysisWarning? Failure);

/// <summary>One analysis for each value of a column. No p-value is adjusted for their number.</summary>
public sealed record Subgroups : StoredResult
{
    private readonly Contents<Subgroup> items;
    private readonly Contents<string> groupLabels;

    /// <summary>The column.</summary>
    public string Column { get; init; } = "";

    /// <summary>In the sorted order of the values. At least one has a result.</summary>
    public ImmutableArray<Subgroup> Items { get => items; init => items = value; }

    /// <summary>The groups of the data that were split. Empty if they had none, or if it was stored without.</summary>
    public ImmutableArray<string> GroupLabels { get => groupLabels; init => groupLabels = value; }

    /// <summary>
    /// Reads what this or any earlier release stored. One result by itself gives one item, without a column.
    /// </summary>
    /// <param name="json">The text.</param>
    /// <param name="name">A file's name, for messages.</param>
    /// <exception cref="MstException">It is not a result, or is incomplete.</exception>
    public static Subgroups FromJson(string json, string? name = null) => Json.Read(json, "result", name, root =>
    {
        static Subgroup Item(JsonNode row) => new(
            row.Text("value"),
            row["result"] is JsonObject result ? ResultReader.Read(result) : null,
            row.Warnings().FirstOrDefault());
        var read = root["by"] is null
            ? new Subgroups { Items = [new("", ResultReader.Read(root), null)] }
            : new Subgroups
            {
                Column = root.Text("by"),
                GroupLabels = root.Texts("group_labels"),
                Items = root.List("subgroups", Item),
            };
        return read.Items.Any(item => item.Result is not null) ? read : throw new FormatException("it holds no result");
    });

    /// <summary>Every subgroup's result as <see cref="AnalysisResult.ToJson"/> writes it, or its failure.</summary>
    /// <param name="curves">Whether to add curves and residuals.</param>
    public string ToJson(bool curves = false) => Json.Text(ToJsonObject(curves));

    /// <summary>The same as a tree, to read by field names or to put into other JSON.</summary>
    /// <param name="curves">Whether to add curves and residuals.</param>
    public JsonObject ToJsonObject(bool curves = false)
    {
        var first = Items.First(item => item.Result is not null).Result!;
        var root = Json.Root("subgroups", first.Version, first.Commit);
        root["by"] = Column;
        root["group_labels"] = Json.Array(GroupLabels, label => label);
        root["subgroups"] = Json.Array(Items, item => new JsonObject
        {
            ["value"] = item.Value,
            ["result"] = item.Result is null ? null : ResultWriter.ToStore(item.Result, curves),
            ["warnings"] = Json.Of(item.Failure is null ? [] : [item.Failure]),
        });
        return root;
    }

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join("\n\n", Items.Select(item => $"{Column} = {item.Value}: {(object?)item.Result ?? item.Failure}"));
}
