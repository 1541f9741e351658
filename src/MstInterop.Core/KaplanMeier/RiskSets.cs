using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>Who is at risk at each row's time, under a sample's weights and entry times.</summary>
internal sealed class RiskSets
{
    private readonly int count;
    private readonly double[] weights;

    /// <summary>The weight of the rows from each one on.</summary>
    private readonly double[] later = [];

    /// <summary>For each subject, the first row at whose time it has entered.</summary>
    private readonly int[] entryRows = [];

    // At each row's time, the number and the weight of those who have yet to enter.
    private readonly int[] waiting = [];
    private readonly double[] waitingWeight = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RiskSets(Sample sample)
    {
        count = sample.Count;
        weights = sample.Sampling.EffectiveWeights();
        if (IsWeighted)
        {
            later = new double[count + 1];
            for (var row = count - 1; row >= 0; row--)
            {
                later[row] = later[row + 1] + weights[row];
            }
        }

        if (!sample.Sampling.IsDelayed)
        {
            return;
        }

        entryRows = [.. sample.Sampling.Entries.Select(entry => entry == 0 ? 0 : sample.CountUpTo(entry))];
        waiting = new int[count + 1];
        waitingWeight = new double[count + 1];
        for (var row = 0; row < count; row++)
        {
            if (entryRows[row] > 0)
            {
                waiting[entryRows[row] - 1]++;
                waitingWeight[entryRows[row] - 1] += Weight(row);
            }
        }

        for (var row = count - 1; row >= 0; row--)
        {
            waiting[row] += waiting[row + 1];
            waitingWeight[row] += waitingWeight[row + 1];
        }
    }

    public bool IsWeighted => weights.Length > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Weight(int row) => IsWeighted ? weights[row] : 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EntryRow(int row) => entryRows.Length > 0 ? entryRows[row] : 0;

    /// <summary>The number who have yet to enter at a row's time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Waiting(int row) => waiting.Length > 0 ? waiting[row] : 0;

    /// <summary>The weight at risk at a row's time, once so many rows from it on have left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double AtRisk(int row, int left = 0)
    {
        var subjects = count - row - left - Waiting(row);
        return IsWeighted && subjects > 0 ? later[row + left] - (Waiting(row) > 0 ? waitingWeight[row] : 0) : subjects;
    }
}
