namespace MstInterop.Core;

/// <summary>An estimate and its variance. Either is NaN where the data leave it undetermined.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="Variance">Its variance.</param>
public readonly record struct Moment(double Value, double Variance)
{
    /// <summary>An estimate that does not exist.</summary>
    public static Moment Undetermined => new(double.NaN, double.NaN);

    /// <summary>The square root of the variance.</summary>
    public double StandardError => Math.Sqrt(Variance);

    /// <summary>Whether both are finite and the variance is above 0, as a test needs.</summary>
    public bool IsTestable => Variance > 0 && double.IsFinite(Value + Variance);

    /// <summary>Value / SE, or NaN where there is no such statistic.</summary>
    internal double Studentized => IsTestable ? Value / StandardError : double.NaN;

    /// <summary>The difference of independent estimates.</summary>
    /// <param name="a">The first.</param>
    /// <param name="b">The second.</param>
    public static Moment operator -(Moment a, Moment b) => new(a.Value - b.Value, a.Variance + b.Variance);

    /// <summary>The difference from an estimate that is correlated with this one.</summary>
    /// <param name="other">What is subtracted.</param>
    /// <param name="correlation">From −1 to 1.</param>
    public Moment Minus(Moment other, double correlation) => correlation == 0
        ? this - other
        : new(Value - other.Value, Variance + other.Variance - (2 * correlation * StandardError * other.StandardError));

    /// <summary>One less this probability.</summary>
    internal Moment Complement() => this with { Value = 1 - Value };

    /// <summary>The same estimate with a multiple of its variance.</summary>
    internal Moment Widened(double factor) => this with { Variance = factor * Variance };

    /// <summary>The logarithm, by the delta method.</summary>
    public Moment Log() => new(Math.Log(Value), Variance / (Value * Value));

    /// <inheritdoc/>
    public override string ToString() => $"{Words.Number(Value)} (SE {Words.Number(StandardError)})";
}
