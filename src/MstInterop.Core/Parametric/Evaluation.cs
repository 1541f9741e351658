namespace MstInterop.Core;

/// <summary>A log-likelihood and its derivatives at one point, in the rows' own unit of time.</summary>
internal sealed class Evaluation(int size)
{
    public double[] Point { get; } = new double[size];

    /// <summary>What is maximised: the log-likelihood and any penalty.</summary>
    public double Objective { get; set; }

    public double LogLikelihood { get; set; }

    public double[] Gradient { get; } = new double[size];

    /// <summary>Minus the Hessian: its lower triangle, in a square by rows.</summary>
    public double[] Information { get; } = new double[size * size];
}
