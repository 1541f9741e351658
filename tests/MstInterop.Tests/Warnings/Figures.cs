using System.Globalization;
using System.Text.Json.Nodes;

namespace MstInterop.Tests.Warnings;

/// <summary>Reads a result's numbers by paths such as "groups.0.n", and rounds them as a message should.</summary>
internal static class Figures
{
    public static double At(this JsonNode json, string path) => (double)path.Split('.')
        .Aggregate(json, (node, step) => (int.TryParse(step, out var place) ? node[place] : node[step])!);

    public static string Rounded(this JsonNode json, string path, string format = "G4") =>
        json.At(path).ToString(format, CultureInfo.InvariantCulture);

    public static string Percent(this JsonNode json, string path) => json.Rounded(path, "0.0%");
}
