using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>
/// Firth's penalty on the incidence, ½ log det X'WX, with its exact derivatives. W is a subject's Fisher information on
/// the predictor, π'² / (π (1 − π)). A workspace for one thread.
/// </summary>
internal abstract class FirthPenalty(int size)
{
    public double[] Gradient { get; } = new double[size];

    /// <summary>The lower triangle of the second derivatives, in a square by rows.</summary>
    public double[] Hessian { get; } = new double[size * size];

    /// <param name="link">Gives W.</param>
    /// <param name="columns">The columns of X after its column of ones.</param>
    /// <param name="rows">How many of their rows count.</param>
    /// <param name="width">The vectors to run on.</param>
    public static FirthPenalty For(IncidenceLink link, double[][] columns, int rows, VectorWidth width) => width switch
    {
        VectorWidth.Bits512 => new FirthPenalty<Lanes512>(link, columns, rows),
        VectorWidth.Bits256 => new FirthPenalty<Lanes256>(link, columns, rows),
        _ => new FirthPenalty<Lanes128>(link, columns, rows),
    };

    /// <summary>The penalty, or −∞ where X'WX is singular. It fills in the derivatives.</summary>
    /// <param name="coefficients">The intercept, and one for each column.</param>
    /// <param name="weights">How many subjects each row stands for.</param>
    /// <param name="withHessian">The second derivatives cost as much as all the rest.</param>
    public abstract double Evaluate(ReadOnlySpan<double> coefficients, ReadOnlySpan<double> weights, bool withHessian);
}

internal sealed class FirthPenalty<TLanes> : FirthPenalty
    where TLanes : struct, ILanes<TLanes>
{
    private const int Block = 512;

    // The columns of a block.
    private const int Predictor = 0;
    private const int HalfLeverage = 1;
    private const int Term = 2;

    private readonly IncidenceLink link;
    private readonly int size;
    private readonly double[][] columns;
    private readonly double[] point;
    private readonly Cholesky factor;
    private readonly Sheet block;
    private readonly LaneShares<TLanes> shares;
    private readonly CrossProducts<TLanes> products;

    /// <summary>Each row's W with its derivatives, times its weight.</summary>
    private readonly Sheet information;

    /// <summary>The rows of L⁻¹, where X'WX = L L'.</summary>
    private readonly double[][] whitening;

    /// <summary>For each coefficient j, the derivative of X'WX by it, at (a, b) for b ≤ a ≤ j.</summary>
    private readonly double[][] changes;

    public FirthPenalty(IncidenceLink link, double[][] covariates, int rows)
        : base(covariates.Length + 1)
    {
        double[] Padded(double[] column) => [.. column.AsSpan(0, rows), .. new double[Processor.Padded(rows) - rows]];
        (this.link, size) = (link, covariates.Length + 1);
        columns = [[.. Enumerable.Repeat(1.0, Processor.Padded(rows))], .. covariates.Select(Padded)];
        var capacity = Math.Min(Block, Processor.Padded(rows));
        (point, factor, block, shares, products) =
            (new double[size], new(size), new(3, capacity), new(link, capacity), new(capacity));
        information = new(3, rows);
        whitening = Array.ConvertAll(columns, _ => new double[size]);
        changes = Array.ConvertAll(columns, _ => new double[size * size]);
    }

    [MethodImpl(AggressiveOptimization)]
    public override double Evaluate(ReadOnlySpan<double> coefficients, ReadOnlySpan<double> weights, bool withHessian)
    {
        var rows = Processor.Padded(weights.Length);
        coefficients[..size].CopyTo(point);
        Array.Clear(Hessian);
        for (var start = 0; start < rows; start += Block)
        {
            var length = Math.Min(Block, rows - start);
            Weigh(weights[start..Math.Min(start + Block, weights.Length)], start, length);
            products.Add(columns, start, information[0].Slice(start, length), (.., ..), 1, Hessian);
        }

        if (!factor.TryFactor(Hessian))
        {
            return double.NegativeInfinity;
        }

        Invert();
        Array.Clear(Hessian);
        Array.Clear(Gradient);
        Array.ForEach(changes, Array.Clear);
        for (var start = 0; start < rows; start += Block)
        {
            AddDerivatives(start, Math.Min(Block, rows - start), withHessian);
        }

        if (withHessian)
        {
            SubtractChanges();
        }

        return 0.5 * factor.LogDeterminant;
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Multiply(Column<TLanes> a, Column<TLanes> b, Column<TLanes> product, int length)
    {
        for (var i = 0; i < length; i += TLanes.Count)
        {
            product[i] = a[i] * b[i];
        }
    }

    /// <summary>
    /// W is the product of the slopes of log π and −log(1 − π). Its logarithm has the simpler derivatives.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Weigh(ReadOnlySpan<double> weights, int start, int length)
    {
        LaneMath<TLanes>.Combine(columns, point, .., start, block[Predictor][..length]);
        shares.Compute(block[Predictor][..length]);
        block[Term][weights.Length..length].Clear();
        weights.CopyTo(block[Term]);
        var uncured = shares.Sheet.Duals<TLanes>(LaneShares<TLanes>.Uncured);
        var cured = shares.Sheet.Duals<TLanes>(LaneShares<TLanes>.Cured);
        var target = information.Duals<TLanes>(0);
        Column<TLanes> eta = block[Predictor], weight = block[Term];

        // The probit's W is taken without its constant factor, which moves no maximum.
        var scale = TLanes.Of(link == IncidenceLink.Probit ? -2 * Math.PI : -1);
        for (var i = 0; i < length; i += TLanes.Count)
        {
            var log = link switch
            {
                IncidenceLink.Logit => uncured[i] + cured[i],
                IncidenceLink.Probit =>
                    new LaneDual<TLanes>(default, TLanes.Of(-2) * eta[i], TLanes.Of(-2)) - uncured[i] - cured[i],
                _ => LaneDual<TLanes>.Of(new(0, 2)) + cured[i] - uncured[i],
            };
            var w = scale * weight[i] * uncured.First[i] * cured.First[i];
            target[start + i] = log.Then(w, w, w);
        }
    }

    private void Invert()
    {
        for (var j = 0; j < size; j++)
        {
            Array.Clear(point);
            point[j] = 1;
            factor.Whiten(point);
            for (var row = 0; row < size; row++)
            {
                whitening[row][j] = point[row];
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void AddDerivatives(int start, int length, bool withHessian)
    {
        var term = block[Term][..length];
        Column<TLanes> white = term, halfLeverage = block[HalfLeverage];
        block[HalfLeverage].Clear();
        for (var j = 0; j < size; j++)
        {
            LaneMath<TLanes>.Combine(columns, whitening[j], ..(j + 1), start, term);
            for (var i = 0; i < length; i += TLanes.Count)
            {
                halfLeverage[i] = TLanes.MultiplyAdd(TLanes.Of(0.5) * white[i], white[i], halfLeverage[i]);
            }
        }

        Multiply(halfLeverage, information[1][start..], term, length);
        LaneMath<TLanes>.Project(columns, term, .., start, 1, Gradient);
        if (withHessian)
        {
            Multiply(halfLeverage, information[2][start..], term, length);
            products.Add(columns, start, term, (.., ..), 1, Hessian);
            for (var j = 0; j < size; j++)
            {
                Multiply(columns[j].AsSpan(start), information[1][start..], term, length);
                products.Add(columns, start, term, (..(j + 1), ..(j + 1)), 1, changes[j]);
            }
        }
    }

    /// <summary>Takes ½ tr(A_j A_k) from each second derivative, where A_j is a whitened change.</summary>
    private void SubtractChanges()
    {
        double[] Whitened(int j)
        {
            var matrix = new double[size * size];
            for (var a = 0; a < size; a++)
            {
                for (var b = 0; b < size; b++)
                {
                    var (high, low) = (Math.Max(j, Math.Max(a, b)), Math.Min(j, Math.Min(a, b)));
                    point[b] = changes[high][((j + a + b - high - low) * size) + low];
                }

                factor.Whiten(point);
                for (var b = 0; b < size; b++)
                {
                    matrix[(b * size) + a] = point[b];
                }
            }

            for (var b = 0; b < size; b++)
            {
                factor.Whiten(matrix.AsSpan(b * size, size));
            }

            return matrix;
        }

        double[][] white = [.. Enumerable.Range(0, size).Select(Whitened)];
        for (var j = 0; j < size; j++)
        {
            for (var k = 0; k <= j; k++)
            {
                Hessian[(j * size) + k] -= 0.5 * Numerics.Dot(white[j], white[k]);
            }
        }
    }
}
