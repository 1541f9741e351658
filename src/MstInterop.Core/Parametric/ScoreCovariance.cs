namespace MstInterop.Core;

/// <summary>The middle of the sandwich: the sum of squares of the subjects' scores about their mean.</summary>
internal sealed class ScoreCovariance(double[][] matrix)
{
    public static ScoreCovariance Of(ParametricLikelihood likelihood, double[] point)
    {
        var rows = likelihood.Rows;
        double[][] squares = [.. point.Select(_ => new double[point.Length])];
        var score = new double[point.Length];
        var total = new double[point.Length];
        void Add(double[] vector, double weight)
        {
            for (var j = 0; j < vector.Length; j++)
            {
                for (var k = 0; k < vector.Length; k++)
                {
                    squares[j][k] += weight * vector[j] * vector[k];
                }
            }
        }

        likelihood.Sum(
            point,
            (row, in jet) =>
            {
                for (var j = 0; j < score.Length; j++)
                {
                    var column = j - Jet.Size;
                    score[j] =
                        column < 0
                            ? jet.Gradient[j]
                            : jet.Gradient[rows.VariableOf(column)] * rows.Columns[column][row];
                    total[j] += likelihood.Weights[row] * score[j];
                }

                Add(score, likelihood.Weights[row]);
            });

        // Under a penalty the scores do not sum to 0.
        Add(total, -1 / likelihood.Weights.Sum());
        return new(squares);
    }

    public double[] Times(double[] vector) => Array.ConvertAll(matrix, row => Numerics.Dot(row, vector));
}
