namespace MstInterop.Checking;

/// <summary>Some of our numbers that belong together.</summary>
internal interface ICheckList
{
    /// <param name="answer">Says which resamples R repeated, and what it could not compute.</param>
    IEnumerable<Ours> Numbers(RAnswer answer);
}

/// <summary>One of our numbers, or a series of them, under the name that the R side gives it.</summary>
/// <param name="Name">The quantity.</param>
/// <param name="Values">NaN where we have none.</param>
/// <param name="Tolerances">For each value, the largest absolute difference that passes.</param>
internal sealed record Ours(string Name, double[] Values, double[] Tolerances)
{
    public bool IsSeries { get; init; } = true;

    /// <summary>Why R cannot have computed it. Without an excuse, a value that R lacks is a failure.</summary>
    public string? Excuse { get; init; }

    /// <summary>Whether the excuse holds even if R has a value.</summary>
    public bool IsWithheld { get; init; }

    public CheckBasis Basis { get; init; }

    public string? Note { get; init; }

    /// <summary>The tolerance is relative to the value or, if that is larger, to its natural scale.</summary>
    public static Ours One(string name, double? value, double relative, double? scale = null) =>
        Series(name, [OrNaN(value)], relative, scale) with { IsSeries = false };

    /// <summary>Yes or no, as 1 or 0.</summary>
    public static Ours Flag(string name, bool value) => One(name, value ? 1 : 0, Tolerance.Exact);

    public static Ours Series(string name, IEnumerable<double> values, double relative, double? scale = null)
    {
        double[] all = [.. values.Select(value => OrNaN(value))];
        double ToleranceOf(double value) => relative * double.MaxNumber(Math.Abs(value), scale ?? 0);
        return new(name, all, Array.ConvertAll(all, ToleranceOf));
    }

    public static double? Finite(double value) => double.IsFinite(value) ? value : null;

    public static double OrNaN(double? value) => Finite(value ?? double.NaN) ?? double.NaN;

    public Ours Unless(string? excuse) => this with { Excuse = excuse };

    public Ours From(CheckBasis basis, string? note) => this with { Basis = basis, Note = note };
}
