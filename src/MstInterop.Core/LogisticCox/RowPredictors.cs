using System.Runtime.CompilerServices;
using static MstInterop.Core.TermBlock;

namespace MstInterop.Core;

/// <summary>γ'x and β'z of a fit's rows, for a reader who takes them in order.</summary>
internal sealed class RowPredictors(LogisticCoxFit fit, double[] coefficients)
{
    private readonly RowColumns columns = new(fit.Rows, mayHoldAll: false);
    private readonly double[] incidence = new double[Math.Min(Block, fit.Rows.Count)];
    private readonly double[] latency = new double[Math.Min(Block, fit.Rows.Count)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Incidence, double Latency) Of(int row)
    {
        if (row % Block == 0)
        {
            Compute(row, Math.Min(Block, fit.Rows.Count - row));
        }

        return (incidence[row % Block], latency[row % Block]);
    }

    private void Compute(int start, int length)
    {
        var first = fit.Rows.Terms.FirstLatency;
        columns.Fetch(start, length);
        fit.Solution.Kernel.Combine(columns.Values, coefficients, ..first, 0, incidence.AsSpan(0, length));
        fit.Solution.Kernel.Combine(columns.Values, coefficients, first.., 0, latency.AsSpan(0, length));
    }
}
