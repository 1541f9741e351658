using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MstInterop.Core;

/// <summary>The subjects' weighted scores at a maximum, about their mean, which a penalty moves from 0.</summary>
internal sealed class SubjectScores
{
    private readonly ParametricRows rows;

    /// <summary>Each row's score by the four variables of a <see cref="Jet"/>.</summary>
    private readonly Vector256<double>[] ofRows;
    private readonly double[] mean;

    public SubjectScores(ParametricRows rows, double[] point)
    {
        this.rows = rows;
        var likelihood = new RowLikelihood(rows, point);
        ofRows = [.. rows.Weights.Select((weight, row) => weight == 0 ? default : likelihood.Of(row).Gradient)];
        mean = new double[rows.Size];
        var total = new double[rows.Size];
        Visit((_, score) =>
        {
            for (var j = 0; j < score.Length; j++)
            {
                total[j] += score[j] / rows.RowOf.Length;
            }
        });
        mean = total;
    }

    /// <summary>The middle of the sandwich: their sum of squares.</summary>
    private double[][] Squares => field ??= SumOfSquares();

    public double[] SquaresTimes(double[] vector) => Array.ConvertAll(Squares, row => Numerics.Dot(row, vector));

    /// <summary>Each subject's score in a direction.</summary>
    public double[] Along(double[] direction)
    {
        var influence = new double[rows.RowOf.Length];
        Visit((subject, score) => influence[subject] = Numerics.Dot(score, direction));
        return influence;
    }

    private double[][] SumOfSquares()
    {
        var squares = Array.ConvertAll(mean, _ => new double[mean.Length]);
        Visit((_, score) =>
        {
            for (var j = 0; j < score.Length; j++)
            {
                for (var k = 0; k < score.Length; k++)
                {
                    squares[j][k] += score[j] * score[k];
                }
            }
        });
        return squares;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(Action<int, double[]> take)
    {
        var score = new double[rows.Size];
        for (var subject = 0; subject < rows.RowOf.Length; subject++)
        {
            var row = rows.RowOf[subject];
            var hasEntry = rows.EntryRowOf.Length > 0 && rows.EntryRowOf[subject] >= 0;
            var own =
                rows.WeightOf(subject) * (hasEntry ? ofRows[row] - ofRows[rows.EntryRowOf[subject]] : ofRows[row]);
            for (var j = 0; j < score.Length; j++)
            {
                var column = j - Jet.Size;
                score[j] = (column < 0 ? own[j] : own[rows.VariableOf(column)] * rows.Columns[column][row]) - mean[j];
            }

            take(subject, score);
        }
    }
}
