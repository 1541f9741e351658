using System.Text.Json.Nodes;

namespace MstInterop;

/// <summary>A place in a result's JSON.</summary>
/// <param name="Path">As users read it, such as <c>contrasts[mst_difference, asymptotic].estimate</c>.</param>
/// <param name="Node">What is there.</param>
internal sealed record Field(string Path, JsonNode Node)
{
    /// <summary>The result's own field that it is in, such as <c>contrasts</c>.</summary>
    public string Table { get; private init; } = "";

    /// <summary>The row of that table that it is in, if any.</summary>
    public JsonObject? Row { get; private init; }

    /// <summary>The last name on the path, such as <c>estimate</c>.</summary>
    public string Name { get; private init; } = "";

    /// <summary>Whether the names are the user's covariates, and not ours.</summary>
    public bool IsInProfile { get; private init; }

    public Field Child(string name, JsonNode node) => this with
    {
        Path = Path == "" ? name : $"{Path}.{name}",
        Node = node,
        Table = Path == "" ? name : Table,
        Name = IsInProfile ? Name : name,
        IsInProfile = IsInProfile || name == "at",
    };

    public Field Item(string key, JsonNode node) =>
        this with { Path = $"{Path}[{key}]", Node = node, Row = Path == Table ? node as JsonObject : Row };
}
