namespace MstInterop.Core;

/// <summary>A point in the model's parameter space, on the standardized scale.</summary>
/// <param name="Coefficients">γ, then β.</param>
/// <param name="Jumps">The jumps h_k of the baseline hazard.</param>
/// <param name="LogJumps">Their logarithms.</param>
/// <param name="HazardBefore">Λ just before each event time; the next element is Λ at it.</param>
internal sealed record CureParameters(double[] Coefficients, double[] Jumps, double[] LogJumps, double[] HazardBefore)
{
    public CureParameters(int coefficients, int times)
        : this(new double[coefficients], new double[times], new double[times], new double[times + 1])
    {
    }
}

/// <summary>A gradient with respect to (γ, β, h), or a step in them.</summary>
internal sealed class Direction(int coefficients, int times)
{
    public double[] Coefficients { get; } = new double[coefficients];

    public double[] Jumps { get; } = new double[times];

    /// <summary>
    /// Room to work in while solving for this direction, so that the information itself is only read.
    /// </summary>
    public double[] Scratch => field ??= new double[Jumps.Length];

    public double Dot(Direction other, int times) =>
        Numerics.Dot(Coefficients, other.Coefficients) + Numerics.Dot(Jumps.AsSpan(0, times), other.Jumps);

    public void Clear()
    {
        Array.Clear(Coefficients);
        Array.Clear(Jumps);
    }
}
