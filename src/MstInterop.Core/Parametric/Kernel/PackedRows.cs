using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>
/// The rows of a parametric fit that have a weight, in whole vectors: the events, and then the others. A copy of the
/// last row of each kind, with the weight 0, fills its last vector.
/// </summary>
internal sealed class PackedRows
{
    private readonly int[] eventRows;
    private readonly int[] otherRows;
    private readonly int[] source;

    /// <summary>Each array of the rows, and its packed copy.</summary>
    private readonly Dictionary<double[], double[]> copies = [];

    public PackedRows(ParametricRows rows)
    {
        (eventRows, otherRows) = (Where(rows, areEvents: true), Where(rows, areEvents: false));
        source = new int[Processor.Padded(rows.Events.Length) + Processor.MaxLanes + 1];
        double[] Copy(double[] of) =>
            copies.TryGetValue(of, out var known) ? known : copies[of] = new double[source.Length];
        Weights = new double[source.Length];
        (Times, LogTimes) = (Copy(rows.Times), Copy(rows.LogTimes));
        LogBackground = rows.LogBackground is { } background ? Copy(background) : null;
        Columns = Array.ConvertAll(rows.Columns, Copy);
    }

    public double[] Weights { get; }

    public double[] Times { get; }

    public double[] LogTimes { get; }

    public double[]? LogBackground { get; }

    public double[][] Columns { get; }

    public int EventCount { get; private set; }

    public int Count { get; private set; }

    /// <summary>What the events count for together.</summary>
    public double EventWeight { get; private set; }

    [MethodImpl(AggressiveOptimization)]
    public void Load(double[] weights)
    {
        EventCount = Append(weights, eventRows, 0);
        Count = Append(weights, otherRows, EventCount);
        EventWeight = Numerics.Sum(Weights.AsSpan(0, EventCount));
        var places = source.AsSpan(0, Count);
        foreach (var (original, copy) in copies)
        {
            for (var i = 0; i < places.Length; i++)
            {
                copy[i] = original[places[i]];
            }
        }
    }

    /// <summary>A subject who is censored at 0 says nothing.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static int[] Where(ParametricRows rows, bool areEvents)
    {
        var (found, count) = (new int[rows.Events.Length], 0);
        for (var row = 0; row < found.Length; row++)
        {
            found[count] = row;
            count += rows.Events[row] == areEvents & rows.Times[row] != 0 ? 1 : 0;
        }

        return found[..count];
    }

    /// <summary>
    /// Every row is written, and kept by moving on: a branch on random weights would be mispredicted.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private int Append(double[] weights, int[] ofKind, int next)
    {
        var (source, packed) = (this.source, Weights);
        foreach (var row in ofKind)
        {
            (source[next], packed[next]) = (row, weights[row]);
            next += BitConverter.DoubleToInt64Bits(weights[row]) != 0 ? 1 : 0;
        }

        for (var i = next; i < Processor.Padded(next); i++)
        {
            (source[i], packed[i]) = (source[next - 1], 0);
        }

        return Processor.Padded(next);
    }
}
