using System.Runtime.CompilerServices;

namespace MstInterop.Core.LogisticCox;

/// <summary>A point in the model's parameter space, on the standardized scale. A workspace of the solver.</summary>
internal sealed class CureParameters(int coefficients, int times)
{
    /// <summary>γ, then β.</summary>
    public double[] Coefficients { get; } = new double[coefficients];

    /// <summary>The jumps h_k of the baseline hazard.</summary>
    public double[] Jumps { get; } = new double[times];

    public double[] LogJumps { get; } = new double[times];

    /// <summary>Λ just before each event time; the next element is Λ at it.</summary>
    public double[] HazardBefore { get; } = new double[times + 1];
}

/// <summary>A gradient with respect to (γ, β, h), or a step in them.</summary>
internal sealed class Direction(int coefficients, int times)
{
    public double[] Coefficients { get; } = new double[coefficients];

    public double[] Jumps { get; } = new double[times];

    public double Dot(Direction other, int times) =>
        Dot(Coefficients, other.Coefficients) + Dot(Jumps.AsSpan(0, times), other.Jumps);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }
}
