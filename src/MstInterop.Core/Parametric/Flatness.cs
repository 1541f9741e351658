using MathNet.Numerics.LinearAlgebra;

namespace MstInterop.Core;

/// <summary>
/// The directions in which a maximum is flat, because a parameter runs to infinity or the data do not determine it.
/// What changes along one has no estimate. The rest has the variance that the other directions give.
/// </summary>
internal sealed class Flatness
{
    /// <summary>An information under this is none: a standard error of 300 on the standardised scales.</summary>
    public const double Flat = 1e-5;

    /// <summary>A quantity that changes less than this along a flat direction has reached its limit.</summary>
    private const double Settled = 1e-4;

    private readonly Cholesky factor;
    private readonly double[][] directions = [];

    public Flatness(Evaluation at)
    {
        var size = at.Point.Length;
        var information = at.Information;
        factor = new(size);
        if (!factor.TryFactor(information, -Flat))
        {
            var full = Matrix<double>.Build.Dense(
                size,
                size,
                (j, k) => information[(Math.Max(j, k) * size) + Math.Min(j, k)]);
            var eigen = full.Evd(Symmetricity.Symmetric);
            var flat = Enumerable.Range(0, size).Where(j => eigen.EigenValues[j].Real < 2 * Flat);
            directions = [.. flat.Select(j => eigen.EigenVectors.Column(j).ToArray())];
            information =
            [
                .. information.Select((value, place) => value + directions.Sum(v => v[place / size] * v[place % size])),
            ];
        }

        factor.TryFactor(information);
    }

    public bool Exists => directions.Length > 0;

    /// <summary>Whether a quantity with this gradient, on a scale where 1 is much, has a limit.</summary>
    public bool Determines(double[] gradient) =>
        Array.TrueForAll(directions, direction => Math.Abs(Numerics.Dot(direction, gradient)) < Settled);

    /// <summary>The inverse information times a gradient.</summary>
    public double[] Solve(double[] gradient)
    {
        double[] solved = [.. gradient];
        factor.Solve(solved);
        return solved;
    }
}
