using System.Text.Json.Nodes;

namespace MstInterop.Studies;

/// <summary>One contrast of a study, with its true value.</summary>
/// <param name="Quantity">The difference in MST or in cure.</param>
/// <param name="Method">How its test and interval are found.</param>
/// <param name="At">The profile, or null without covariates.</param>
/// <param name="Truth">The true difference.</param>
public sealed record StudiedContrast(Quantity Quantity, InferenceMethod Method, Profile? At, double Truth)
{
    internal static StudiedContrast Read(JsonNode row) => new(
        row.Choice<Quantity>("quantity"),
        row.Choice<InferenceMethod>("method"),
        row["at"]?.AsProfile(),
        row.Number("truth"));

    /// <summary>The row of a quantity and a method at a profile.</summary>
    internal static T Find<T>(
        IEnumerable<T> rows,
        Func<T, StudiedContrast> of,
        Quantity quantity,
        InferenceMethod method,
        int profile)
    {
        var name = $"{Words.Name(method, ' ')} {Words.Name(quantity, ' ')}";
        return rows.Where(row => of(row).Quantity == quantity && of(row).Method == method).ElementAtOrDefault(profile)
            ?? throw Refusal.OfOption($"The study has no {name} at profile {profile}.");
    }

    /// <summary>The fields that a row about it starts with.</summary>
    internal JsonObject Write() => new()
    {
        ["quantity"] = Words.Name(Quantity),
        ["method"] = Words.Name(Method),
        ["at"] = Json.Of(At),
        ["truth"] = Truth,
    };
}

/// <summary>A mean over replicates.</summary>
/// <param name="Value">The mean, or null if no replicate gave a value.</param>
/// <param name="Error">Its Monte Carlo standard error.</param>
public readonly record struct Average(double? Value, double? Error)
{
    internal static Average OfShare(int count, int total) =>
        total == 0 ? default : new((double)count / total, Math.Sqrt((double)count * (total - count) / total) / total);

    internal static Average Read(JsonNode row, string name) =>
        new(row.OptionalNumber(name), row.OptionalNumber($"{name}_mc_error"));

    internal void Write(JsonObject row, string name)
    {
        row[name] = Value;
        row[$"{name}_mc_error"] = Error;
    }
}
