namespace MstInterop;

/// <summary>One of the user's columns that a model's terms are made of, as the fit saw it.</summary>
public sealed record ModelVariable
{
    private readonly Contents<string> levels;

    /// <summary>Its name.</summary>
    public string Name { get; init; } = "";

    /// <summary>A factor's levels, with the reference first. A number has none.</summary>
    public ImmutableArray<string> Levels { get => levels; init => levels = value; }

    /// <summary>A number's least value.</summary>
    public double? Least { get; init; }

    /// <summary>Its greatest.</summary>
    public double? Most { get; init; }

    internal static ModelVariable Of(Covariate column) => column.Factor is { } factor
        ? new() { Name = column.Name, Levels = factor.Levels }
        : Of(column.Name, column.Numbers.AsSpan());

    private static ModelVariable Of(string name, ReadOnlySpan<double> values)
    {
        var (least, most) = (values[0], values[0]);
        foreach (var value in values)
        {
            (least, most) = (double.MinNative(least, value), double.MaxNative(most, value));
        }

        // Adding 0 turns −0 into 0, of which processors choose differently.
        return new() { Name = name, Least = least + 0.0, Most = most + 0.0 };
    }
}
