using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static MstInterop.Core.TermBlock;

namespace MstInterop.Core;

/// <summary>
/// The likelihood with one resample in each lane. All lanes have the whole sample's rows and event times: a row that is
/// not drawn has the weight 0, and a time without an event the jump 0.
/// </summary>
internal sealed class LaneLikelihood<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private const int BlockRows = Block / Processor.MaxLanes;

    /// <summary>A cumulative hazard under which a censored subject is cured, as the plateau of its lane is.</summary>
    private const double Endless = 1e150;

    private readonly WeightedRows rows;
    private readonly double[] times;
    private readonly double[][] columns;
    private readonly Aligned<double> block = New();

    /// <summary>Column a times column b, for b ≤ a.</summary>
    private readonly double[][][] products;

    // Each row's lanes, one after another.
    private readonly Aligned<double> weights;
    private readonly Aligned<double> events;

    private readonly Aligned<TLanes> logJumps;
    private TLanes lastTime;

    public LaneLikelihood(LogisticCoxFit fit)
    {
        rows = fit.Rows;
        times = Columns.Gather(fit.Sample.Times.AsSpan(), rows.Source.AsSpan(0, rows.PlateauStart));
        var whole = new RowColumns(rows, mayHoldAll: true);
        whole.Fetch(0, rows.Count);
        columns = whole.Values;
        products = [.. columns.Select((column, a) => Array.ConvertAll(columns[..(a + 1)], b => Times(column, b)))];
        weights = new(rows.Count * TLanes.Count);
        events = new(rows.Count * TLanes.Count);
        for (var i = 0; i < rows.PlateauStart; i++)
        {
            TLanes.Store(TLanes.Of(rows.Events[i]), ref events[0], i * TLanes.Count);
        }

        Coefficients = new TLanes[columns.Length];
        Jumps = new(rows.TimeCount);
        logJumps = new(rows.TimeCount);
        Hazards = new(rows.TimeCount);
        Newton = new(columns.Length, rows.TimeCount);
    }

    public TLanes[] Coefficients { get; }

    public Aligned<TLanes> Jumps { get; }

    /// <summary>Λ at each event time.</summary>
    public Aligned<TLanes> Hazards { get; }

    /// <summary>How many of the event times reach up to each lane's last event.</summary>
    public TLanes TimeCount { get; private set; }

    /// <summary>The gradient and the information of the last evaluation.</summary>
    public LaneStep<TLanes> Newton { get; }

    [MethodImpl(AggressiveOptimization)]
    public void Load(int lane, int[] counts)
    {
        var source = rows.Source.AsSpan(0, rows.Count);
        for (var i = 0; i < source.Length; i++)
        {
            weights[(i * TLanes.Count) + lane] = counts[source[i]] * rows.Weights[i];
        }
    }

    /// <summary>The start of <see cref="NewtonSolver.FitFrom"/>, for the loaded resamples.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Start(double[] coefficients, double[] exposures)
    {
        var zero = TLanes.Of(0);
        var counts = Newton.EventCounts;
        counts.Clear();
        (lastTime, TimeCount) = (TLanes.Of(-1), zero);
        for (var i = 0; i < times.Length; i++)
        {
            var count = At(weights, i) * At(events, i);
            counts[rows.TimeIndex[i]] += count;
            lastTime = TLanes.IfLess(zero, count, TLanes.Of(times[i]), lastTime);
            TimeCount = TLanes.IfLess(zero, count, TLanes.Of(rows.TimeIndex[i] + 1), TimeCount);
        }

        var sum = zero;
        for (var i = times.Length - 1; i >= 0; i--)
        {
            var exposure = At(weights, i) * TLanes.Of(exposures[rows.Source[i]]);
            Jumps[rows.TimeIndex[i]] = sum += TLanes.IfLess(lastTime, TLanes.Of(times[i]), zero, exposure);
        }

        for (var k = 0; k < rows.TimeCount; k++)
        {
            logJumps[k] = TLanes.IfLess(zero, counts[k], LaneMath<TLanes>.Log(counts[k] / Jumps[k]), zero);
        }

        for (var c = 0; c < coefficients.Length; c++)
        {
            Coefficients[c] = TLanes.Of(coefficients[c]);
        }

        Move(moves: zero);
    }

    /// <summary>Takes Newton's step in the lanes that are above 0.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Move(TLanes moves)
    {
        var zero = TLanes.Of(0);
        for (var c = 0; c < Coefficients.Length; c++)
        {
            Coefficients[c] += TLanes.IfLess(zero, moves, Newton.Gradient[c], zero);
        }

        var counts = Newton.EventCounts;
        var steps = Newton.ByJump;
        var logs = logJumps.Span;
        var sum = zero;
        for (var k = 0; k < logs.Length; k++)
        {
            var log = logs[k] += TLanes.IfLess(zero, moves, steps[k], zero);
            Hazards[k] = sum += Jumps[k] = TLanes.IfLess(zero, counts[k], LaneMath<TLanes>.Exp(log), zero);
        }
    }

    /// <summary>Returns the log-likelihood, and fills in the derivatives.</summary>
    [MethodImpl(AggressiveOptimization)]
    public TLanes Evaluate()
    {
        Newton.Clear();
        var logLikelihood = TLanes.Of(0);
        var counts = Newton.EventCounts;
        for (var k = 0; k < counts.Length; k++)
        {
            logLikelihood = TLanes.MultiplyAdd(counts[k], logJumps[k], logLikelihood);
        }

        for (var start = 0; start < rows.Count; start += BlockRows)
        {
            var length = Math.Min(BlockRows, rows.Count - start);
            var atRisk = Math.Clamp(rows.PlateauStart - start, 0, length);
            var first = start * TLanes.Count;
            Predictors(start, atRisk, length);
            OfAtRisk<TLanes>(block, in events[first], in weights[first], 1, atRisk * TLanes.Count);
            OfPlateau<TLanes>(block, in weights[first], atRisk * TLanes.Count, length * TLanes.Count);
            logLikelihood += Sum(Loglik, columns[0], start, length);
            AddCoefficientTerms(start, atRisk, length);
            AddHazardTerms(start, atRisk);
        }

        return logLikelihood;
    }

    [MethodImpl(AggressiveOptimization)]
    private static double[] Times(double[] a, double[] b)
    {
        var product = new double[a.Length];
        for (var i = 0; i < product.Length; i++)
        {
            product[i] = a[i] * b[i];
        }

        return product;
    }

    [MethodImpl(AggressiveInlining)]
    private static TLanes At(Aligned<double> values, int row) => TLanes.Load(in values[row * TLanes.Count], 0);

    [MethodImpl(AggressiveInlining)]
    private TLanes Term(int term, int row) => TLanes.Load(in block[term], row * TLanes.Count);

    [MethodImpl(AggressiveOptimization)]
    private void Predictors(int start, int atRisk, int length)
    {
        Combine(..rows.Terms.FirstLatency, start, length, ref block[Eta]);
        Combine(rows.Terms.FirstLatency.., start, atRisk, ref block[Zeta]);
        for (var i = 0; i < atRisk; i++)
        {
            var hazard = Hazards[rows.TimeIndex[start + i]];
            hazard = TLanes.IfLess(lastTime, TLanes.Of(times[start + i]), TLanes.Of(Endless), hazard);
            TLanes.Store(hazard, ref block[Lambda], i * TLanes.Count);
        }
    }

    /// <summary>Σ coefficient × column over one part of the model, for four rows at a time.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Combine(Range part, int start, int count, ref double target)
    {
        var (first, length) = part.GetOffsetAndLength(columns.Length);
        var coefficients = Coefficients.AsSpan(first, length);
        var own = columns.AsSpan(first, length);
        for (var i = 0; i < count; i += 4)
        {
            TLanes s0 = default, s1 = default, s2 = default, s3 = default;
            for (var c = 0; c < own.Length; c++)
            {
                var values = own[c].AsSpan(start + i, 4);
                s0 = TLanes.MultiplyAdd(coefficients[c], TLanes.Of(values[0]), s0);
                s1 = TLanes.MultiplyAdd(coefficients[c], TLanes.Of(values[1]), s1);
                s2 = TLanes.MultiplyAdd(coefficients[c], TLanes.Of(values[2]), s2);
                s3 = TLanes.MultiplyAdd(coefficients[c], TLanes.Of(values[3]), s3);
            }

            TLanes.Store(s0, ref target, i * TLanes.Count);
            TLanes.Store(s1, ref target, (i + 1) * TLanes.Count);
            TLanes.Store(s2, ref target, (i + 2) * TLanes.Count);
            TLanes.Store(s3, ref target, (i + 3) * TLanes.Count);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void AddCoefficientTerms(int start, int atRisk, int length)
    {
        var latency = rows.Terms.FirstLatency;
        for (var a = 0; a < Coefficients.Length; a++)
        {
            var count = a < latency ? length : atRisk;
            Newton.Gradient[a] += Sum(a < latency ? Eta : Zeta, columns[a], start, count);
            for (var b = 0; b <= a; b++)
            {
                var term = a < latency ? EtaEta : b < latency ? EtaZeta : ZetaZeta;
                Newton.Dense[(a * Coefficients.Length) + b] += Sum(term, products[a][b], start, count);
            }
        }
    }

    /// <summary>Σ term × value over a padded number of rows, in four chains that run side by side.</summary>
    [MethodImpl(AggressiveInlining)]
    private TLanes Sum(int term, double[] values, int start, int count)
    {
        ref var terms = ref block[term];
        ref var value = ref values[start];
        TLanes s0 = default, s1 = default, s2 = default, s3 = default;
        for (var i = 0; i < count; i += 4)
        {
            s0 = TLanes.MultiplyAdd(TLanes.Load(in terms, 0), TLanes.Of(value), s0);
            s1 = TLanes.MultiplyAdd(TLanes.Load(in terms, TLanes.Count), TLanes.Of(Unsafe.Add(ref value, 1)), s1);
            s2 = TLanes.MultiplyAdd(TLanes.Load(in terms, 2 * TLanes.Count), TLanes.Of(Unsafe.Add(ref value, 2)), s2);
            s3 = TLanes.MultiplyAdd(TLanes.Load(in terms, 3 * TLanes.Count), TLanes.Of(Unsafe.Add(ref value, 3)), s3);
            terms = ref Unsafe.Add(ref terms, 4 * TLanes.Count);
            value = ref Unsafe.Add(ref value, 4);
        }

        return s0 + s1 + (s2 + s3);
    }

    [MethodImpl(AggressiveOptimization)]
    private void AddHazardTerms(int start, int length)
    {
        var timeIndex = rows.TimeIndex.AsSpan(start, length);
        var exposures = Newton.ByJump;
        var curvature = Newton.Curvature;
        for (var i = 0; i < timeIndex.Length; i++)
        {
            exposures[timeIndex[i]] += Term(Lambda, i);
            curvature[timeIndex[i]] += Term(LambdaLambda, i);
        }

        for (var c = 0; c < Coefficients.Length; c++)
        {
            ref var terms = ref block[c < rows.Terms.FirstLatency ? EtaLambda : ZetaLambda];
            var column = columns[c].AsSpan(start, length);
            var border = Newton.Border(c);
            for (var i = 0; i < timeIndex.Length; i++)
            {
                ref var sum = ref border[timeIndex[i]];
                sum = TLanes.MultiplyAdd(TLanes.Load(in terms, i * TLanes.Count), TLanes.Of(column[i]), sum);
            }
        }
    }
}
