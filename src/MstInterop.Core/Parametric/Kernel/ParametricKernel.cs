using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>
/// Sums the likelihood block by block, with a row in each lane. <see cref="RowLikelihood"/> is the plain twin.
/// </summary>
internal sealed class ParametricKernel<TLanes> : ParametricLikelihood
    where TLanes : struct, ILanes<TLanes>
{
    private const int Block = 256;

    private readonly int capacity;
    private readonly Sheet sheet;
    private readonly LaneShares<TLanes> shares;
    private readonly LaneLaw<TLanes> law;
    private readonly JetBlock<TLanes> jets;

    /// <summary>The cured's part of the survival. It depends on the incidence alone, so most of it stays 0.</summary>
    private readonly JetBlock<TLanes>? cured;

    /// <summary>The part of an event's likelihood that the background explains.</summary>
    private readonly JetBlock<TLanes>? expected;

    private readonly CrossProducts<TLanes>? products;
    private readonly double[] slopes;

    /// <summary>The slopes' gradient, and then their information with each variable.</summary>
    private readonly double[][] projections;
    private readonly double[] amongSlopes;

    public ParametricKernel(ParametricRows rows, VectorWidth width)
        : base(rows, width)
    {
        var model = rows.Model;
        capacity = Math.Min(Block, Processor.Padded(rows.Events.Length));
        var variables = (model.HasCure ? Jet.Incidence : Jet.Location)..(rows.IsFree(Jet.Skew) ? Jet.Size : Jet.Skew);
        (sheet, shares, jets) = (new(2, capacity), new(model.Link, capacity), new(variables, capacity));
        law = model.Family == LatencyModel.Gompertz
            ? new LaneGompertz<TLanes>(capacity)
            : new LaneLogTimeLaw<TLanes>(model.Family, capacity);
        cured = model.HasCure ? new(variables, capacity) : null;
        expected = model.HasBackground ? new(variables, capacity) : null;
        var count = rows.Columns.Length;
        products = count > 0 ? new(capacity) : null;
        (slopes, amongSlopes) = (new double[count], new double[count * count]);
        projections = [.. Enumerable.Range(0, 1 + Jet.Size).Select(_ => new double[count])];
    }

    private Range OfIncidence => ..Rows.IncidenceColumns;

    private Range OfLatency => Rows.IncidenceColumns..;

    [MethodImpl(AggressiveOptimization)]
    protected override double Sum(Evaluation at)
    {
        at.Point.AsSpan(Jet.Size).CopyTo(slopes);
        Array.ForEach(projections, Array.Clear);
        Array.Clear(amongSlopes);
        law.Set(at.Point[Jet.Shape], at.Point[Jet.Skew]);
        if (cured is not null && Rows.IncidenceColumns == 0)
        {
            shares.Fill(at.Point[Jet.Incidence], capacity);
        }

        var total = 0.0;
        for (var start = 0; start < Packed.Count;)
        {
            var areEvents = start < Packed.EventCount;
            var length = Math.Min(capacity, (areEvents ? Packed.EventCount : Packed.Count) - start);
            Compute(at.Point, start, length, areEvents);
            total += AddSums(at, start, length);
            if (products is not null)
            {
                AddSlopes(products, start, length);
            }

            start += length;
        }

        CopySlopes(at);
        return total;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Compute(double[] point, int start, int length, bool areEvents)
    {
        if (Rows.IncidenceColumns > 0)
        {
            shares.Compute(Predictors(point, Jet.Incidence, OfIncidence, start, length));
        }

        var times = new LawRows(
            Packed.Times.AsSpan(start, length),
            Packed.LogTimes.AsSpan(start, length),
            Predictors(point, Jet.Location, OfLatency, start, length));
        if (!areEvents)
        {
            LogRelativeSurvival(times, jets);
            return;
        }

        law.Compute(times, isDensity: true, jets);
        if (cured is not null)
        {
            jets.AddShare(shares.Sheet, LaneShares<TLanes>.Uncured, length);
        }

        if (expected is not null)
        {
            LogRelativeSurvival(times, expected);
            expected.Add(Packed.LogBackground.AsSpan(start), length);
            jets.Mix(expected, length);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private Span<double> Predictors(double[] point, int variable, Range which, int start, int length)
    {
        var predictors = sheet[variable][..length];
        LaneMath<TLanes>.Combine(Packed.Columns, slopes, which, start, predictors);
        Column<TLanes> sums = predictors;
        var intercept = TLanes.Of(point[variable]);
        for (var i = 0; i < length; i += TLanes.Count)
        {
            sums[i] += intercept;
        }

        return predictors;
    }

    private void LogRelativeSurvival(LawRows times, JetBlock<TLanes> target)
    {
        const int Cured = LaneShares<TLanes>.Cured;
        var length = times.Locations.Length;
        law.Compute(times, isDensity: false, target);
        if (cured is not null)
        {
            target.AddShare(shares.Sheet, LaneShares<TLanes>.Uncured, length);
            shares.Sheet[Cured][..length].CopyTo(cured.Value);
            shares.Sheet[Cured + 1][..length].CopyTo(cured.By(Jet.Incidence));
            shares.Sheet[Cured + 2][..length].CopyTo(cured.By(Jet.Incidence, Jet.Incidence));
            target.Mix(cured, length);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private double AddSums(Evaluation at, int start, int length)
    {
        ref readonly var weights = ref Packed.Weights[start];
        var size = at.Point.Length;
        for (var j = jets.First; j < jets.End; j++)
        {
            at.Gradient[j] += LaneMath<TLanes>.Dot(in jets.By(j)[0], in weights, length);
            for (var k = jets.First; k <= j; k++)
            {
                at.Information[(j * size) + k] -= LaneMath<TLanes>.Dot(in jets.By(j, k)[0], in weights, length);
            }
        }

        return LaneMath<TLanes>.Dot(in jets.Value[0], in weights, length);
    }

    /// <summary>A slope's derivatives are those by its variable, times its column.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void AddSlopes(CrossProducts<TLanes> crossed, int start, int length)
    {
        var columns = Packed.Columns;
        for (var own = jets.First; own <= Jet.Location; own++)
        {
            var which = own == Jet.Incidence ? OfIncidence : OfLatency;
            if (which.GetOffsetAndLength(columns.Length).Length == 0)
            {
                continue;
            }

            LaneMath<TLanes>.Project(columns, Weighted(jets.By(own), start, length), which, start, 1, projections[0]);
            for (var other = jets.First; other < jets.End; other++)
            {
                var bends = Weighted(jets.By(Math.Max(own, other), Math.Min(own, other)), start, length);
                LaneMath<TLanes>.Project(columns, bends, which, start, -1, projections[1 + other]);
                if (other <= own)
                {
                    crossed.Add(columns, start, bends, (which, other == own ? which : OfIncidence), -1, amongSlopes);
                }
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private Span<double> Weighted(Column<TLanes> terms, int start, int length)
    {
        Column<TLanes> weights = Packed.Weights.AsSpan(start), weighted = sheet[0];
        for (var i = 0; i < length; i += TLanes.Count)
        {
            weighted[i] = weights[i] * terms[i];
        }

        return sheet[0][..length];
    }

    private void CopySlopes(Evaluation at)
    {
        for (var column = 0; column < slopes.Length; column++)
        {
            var row = at.Information.AsSpan((Jet.Size + column) * at.Point.Length);
            at.Gradient[Jet.Size + column] = projections[0][column];
            for (var variable = 0; variable < Jet.Size; variable++)
            {
                row[variable] = projections[1 + variable][column];
            }

            amongSlopes.AsSpan(column * slopes.Length, column + 1).CopyTo(row[Jet.Size..]);
        }
    }
}
