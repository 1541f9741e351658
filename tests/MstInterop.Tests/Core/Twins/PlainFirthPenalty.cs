using MstInterop.Core;

namespace MstInterop.Tests.Core;

/// <summary>The plain twin of <see cref="FirthPenalty"/>, row by row.</summary>
/// <param name="model">Gives W.</param>
/// <param name="columns">The columns of X after its column of ones.</param>
internal sealed class PlainFirthPenalty(IncidenceModel model, double[][] columns)
{
    private readonly int size = columns.Length + 1;
    private readonly Cholesky factor = new(columns.Length + 1);
    private readonly double[] row = new double[columns.Length + 1];
    private readonly double[] white = new double[columns.Length + 1];
    private readonly double[] products = new double[(columns.Length + 1) * (columns.Length + 2) / 2];

    /// <summary>For each coefficient, the derivative of X'WX by it, whitened, as a lower triangle.</summary>
    private readonly double[][] changes =
    [
        .. Enumerable
            .Range(0, columns.Length + 1)
            .Select(_ => new double[(columns.Length + 1) * (columns.Length + 2) / 2]),
    ];

    public double[] Gradient { get; } = new double[columns.Length + 1];

    /// <summary>The lower triangle of the second derivatives, in a square by rows.</summary>
    public double[] Hessian { get; } = new double[(columns.Length + 1) * (columns.Length + 1)];

    /// <summary>The penalty, or −∞ where X'WX is singular. It fills in the derivatives.</summary>
    /// <param name="coefficients">The intercept, and one for each column.</param>
    /// <param name="weights">How many subjects each row stands for.</param>
    public double Evaluate(ReadOnlySpan<double> coefficients, ReadOnlySpan<double> weights)
    {
        Array.Clear(Hessian);
        for (var i = 0; i < weights.Length; i++)
        {
            AddOuter(Information(coefficients, i, weights[i]).Value);
        }

        if (!factor.TryFactor(Hessian))
        {
            return double.NegativeInfinity;
        }

        Array.Clear(Hessian);
        Array.Clear(Gradient);
        Array.ForEach(changes, change => Array.Clear(change));
        for (var i = 0; i < weights.Length; i++)
        {
            AddRow(Information(coefficients, i, weights[i]));
        }

        for (var j = 0; j < size; j++)
        {
            for (var k = 0; k <= j; k++)
            {
                Hessian[(j * size) + k] -= 0.5 * Numerics.Dot(changes[j], changes[k]);
            }
        }

        return 0.5 * factor.LogDeterminant;
    }

    /// <summary>Loads a row of X, and gives its W.</summary>
    private Dual Information(ReadOnlySpan<double> coefficients, int i, double weight)
    {
        row[0] = 1;
        for (var j = 1; j < size; j++)
        {
            row[j] = columns[j - 1][i];
        }

        return weight == 0 ? default : weight * LogInformation(Numerics.Dot(row, coefficients)).Exp();
    }

    /// <summary>The logarithm of π'² / (π (1 − π)), up to a constant.</summary>
    private Dual LogInformation(double predictor)
    {
        var (uncured, cured) = model.LogShares(predictor);
        var x = Dual.Variable(predictor);
        return model.Link switch
        {
            IncidenceLink.Logit => uncured + cured,
            IncidenceLink.Probit => -(x * x) - uncured - cured,
            _ => (2 * x) + cured - uncured,
        };
    }

    private void AddRow(Dual information)
    {
        row.CopyTo(white, 0);
        factor.Whiten(white);
        var halfLeverage = 0.5 * Numerics.Dot(white, white);
        AddOuter(halfLeverage * information.Second);

        // An entry off the diagonal counts twice in a product of two such triangles.
        var place = 0;
        for (var j = 0; j < size; j++)
        {
            for (var k = 0; k <= j; k++)
            {
                products[place++] = white[j] * white[k] * (j == k ? 1 : MathNet.Numerics.Constants.Sqrt2);
            }
        }

        for (var j = 0; j < size; j++)
        {
            var slope = information.First * row[j];
            Gradient[j] += halfLeverage * slope;
            for (var k = 0; k < products.Length; k++)
            {
                changes[j][k] += slope * products[k];
            }
        }
    }

    private void AddOuter(double weight)
    {
        for (var j = 0; j < size; j++)
        {
            for (var k = 0; k <= j; k++)
            {
                Hessian[(j * size) + k] += weight * row[j] * row[k];
            }
        }
    }
}
