using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>
/// One step of the smoothed EM, in O(n log n). A point is γ, β, and each subject's probability u of being uncured. With
/// r = log t − β'z and K Laplace's distribution function at the scale h, a fixed point has
/// <code>
/// γ: the regression of u on x
/// β: Σ_i δ_i Σ_j u_j (z_i − z_j) K(r_j − r_i) = 0
/// S(r) = K(last event's r − r) exp(−Σ_i δ_i K(r − r_i) / R_i), with R_i = ½ + Σ_j u_j K(r_j − r_i)
/// u = 1 for an event, and otherwise π S / (1 − π + π S)
/// </code>
/// Each of γ and β takes one Newton step, by a matrix that the caller may keep from an earlier step.
/// </summary>
internal sealed class AftStep
{
    private readonly AftRows rows;
    private readonly int first;
    private readonly int slopes;
    private readonly LaplaceSums kernel;
    private readonly Cholesky ofIncidence;
    private readonly Cholesky ofLatency;
    private readonly double[] matrix;

    // By subject. Those who count for nothing are left out.
    private readonly double[] terms;
    private readonly double[] counts;

    // In the order of the residuals.
    private readonly int[] order;
    private readonly double[] residuals;
    private readonly double[] events;
    private readonly double[] uncured;
    private readonly double[] atRisk;
    private readonly double[] nearby;
    private readonly double[] work;
    private readonly double[] sums;

    private FirthPenalty? penalty;

    public AftStep(AftRows rows)
    {
        var size = rows.LogTimes.Length;
        (this.rows, first, slopes) = (rows, rows.FirstLatency, rows.Width - rows.FirstLatency);
        (kernel, ofIncidence, ofLatency) = (new(size), new(first), new(slopes));
        (matrix, terms) = (new double[rows.Width * rows.Width], new double[rows.Terms.Length]);
        (Subjects, order) = (new int[size], new int[size]);
        double[] Column() => new double[size];
        (counts, nearby, residuals, events) = (Column(), Column(), Column(), Column());
        (uncured, atRisk, work, sums) = (Column(), Column(), Column(), Column());
    }

    /// <summary>The sample's row of each subject who counts.</summary>
    public int[] Subjects { get; }

    public int Count { get; private set; }

    /// <summary>The scale h.</summary>
    public double Bandwidth { get; set; }

    /// <summary>The longest step of β.</summary>
    public double Reach { get; set; }

    /// <summary>A subject who was censored at time 0 says nothing.</summary>
    /// <param name="drawn">How often each row counts, or null for once.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(int[]? drawn)
    {
        Count = 0;
        for (var row = 0; row < Subjects.Length; row++)
        {
            if (drawn?[row] != 0 && double.IsFinite(rows.LogTimes[row]))
            {
                rows.Terms.AsSpan(row * rows.Width, rows.Width).CopyTo(terms.AsSpan(Count * rows.Width));
                (Subjects[Count], counts[Count], order[Count]) = (row, drawn?[row] ?? 1, Count);
                Count++;
            }
        }

        double[] Column(int term) => [.. Enumerable.Range(0, Count).Select(subject => TermsOf(subject)[term])];
        var model = rows.Design.Incidence;
        penalty = model.Firth ? FirthPenalty.For(
            model.Link, [.. Enumerable.Range(1, first - 1).Select(Column)], Count, Lanes.Processor.Widest) : null;
    }

    /// <summary>Fills in the next point. False if a matrix is singular.</summary>
    /// <param name="point">Where it starts.</param>
    /// <param name="next">Where it ends.</param>
    /// <param name="renews">Whether to work out Newton's matrices anew.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Take(ReadOnlySpan<double> point, Span<double> next, bool renews)
    {
        Sort(point);
        kernel.Load(residuals.AsSpan(0, Count), Bandwidth);
        kernel.Above(uncured, atRisk);
        if (!MoveIncidence(point, next[..first], renews) || !MoveLatency(point[first..], next[first..], renews))
        {
            return false;
        }

        var (hazard, last) = (0.0, 0.0);
        for (var k = 0; k < Count; k++)
        {
            hazard += work[k] = events[k] / (0.5 + atRisk[k]);
            last = events[k] > 0 ? residuals[k] : last;
        }

        kernel.Above(work, sums);
        for (var k = 0; k < Count; k++)
        {
            if (events[k] > 0)
            {
                next[rows.Width + order[k]] = 1;
                continue;
            }

            var beyond = (residuals[k] - last) / Bandwidth;
            var log = sums[k] - hazard + LogOdds(Numerics.Dot(next[..first], TermsOf(order[k]))).Value;
            var odds = beyond > 0 ? 0.5 * Math.Exp(log - beyond) : Math.Exp(log) * (1 - (0.5 * Math.Exp(beyond)));
            next[rows.Width + order[k]] = 1 - (1 / (1 + odds));
        }

        return true;
    }

    /// <summary>The product-limit estimate on a point's residuals, with u as the weights at risk.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ResidualLaw Law(ReadOnlySpan<double> point)
    {
        Sort(point);
        for (var (k, later) = (Count - 1, 0.0); k >= 0; k--)
        {
            atRisk[k] = later += uncured[k];
        }

        var steps = new List<(double Time, double Hazard)>();
        for (var k = 0; k < Count;)
        {
            var (start, tied) = (k, 0.0);
            for (; k < Count && residuals[k] == residuals[start]; k++)
            {
                tied += events[k];
            }

            if (tied > 0)
            {
                steps.Add((Math.Exp(residuals[start]), tied / atRisk[start]));
            }
        }

        return new(steps);
    }

    private static void Move(ReadOnlySpan<double> from, Span<double> step, double direction, double reach)
    {
        var longest = 0.0;
        foreach (var value in step)
        {
            longest = Math.Max(longest, Math.Abs(value));
        }

        for (var j = 0; j < step.Length; j++)
        {
            step[j] = from[j] + (direction * Math.Min(1, reach / longest) * step[j]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<double> TermsOf(int subject) => terms.AsSpan(subject * rows.Width, rows.Width);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Dual LogOdds(double predictor) => rows.Design.Incidence.LogOdds(predictor);

    /// <summary>From one step to the next the order hardly changes, so insertion is tried first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sort(ReadOnlySpan<double> point)
    {
        var moves = 4L * Count;
        for (var k = 0; k < Count; k++)
        {
            var (subject, place) = (order[k], k);
            var residual =
                rows.LogTimes[Subjects[subject]] - Numerics.Dot(point[first..rows.Width], TermsOf(subject)[first..]);
            for (; place > 0 && residuals[place - 1] > residual && --moves > 0; place--)
            {
                (residuals[place], order[place]) = (residuals[place - 1], order[place - 1]);
            }

            (residuals[place], order[place]) = (residual, subject);
        }

        if (moves <= 0)
        {
            Array.Sort(residuals, order, 0, Count);
        }

        var isEvent = rows.Design.Sample.Events.AsSpan();
        for (var k = 0; k < Count; k++)
        {
            events[k] = isEvent[Subjects[order[k]]] ? counts[order[k]] : 0;
            uncured[k] = counts[order[k]] * point[rows.Width + order[k]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MoveIncidence(ReadOnlySpan<double> point, Span<double> step, bool renews)
    {
        step.Clear();
        Array.Clear(matrix);
        for (var subject = 0; subject < Count; subject++)
        {
            var x = TermsOf(subject)[..first];
            var log = LogOdds(Numerics.Dot(x, point));
            var chance = Numerics.Expit(log.Value);
            var slope = counts[subject] * log.First;
            Numerics.AddMultiple(slope * (point[rows.Width + subject] - chance), x, step);
            for (var j = 0; renews && j < first; j++)
            {
                Numerics.AddMultiple(slope * log.First * chance * (1 - chance) * x[j], x, matrix.AsSpan(j * first));
            }
        }

        if (penalty is not null)
        {
            penalty.Evaluate(point[..first], counts.AsSpan(0, Count), withHessian: false);
            Numerics.AddMultiple(1, penalty.Gradient, step);
        }

        if (renews && !ofIncidence.TryFactor(matrix, -1e-9))
        {
            return false;
        }

        ofIncidence.Solve(step);
        Move(point, step, direction: 1, reach: 2);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MoveLatency(ReadOnlySpan<double> point, Span<double> next, bool renews)
    {
        if (renews && !FactorLatency())
        {
            return false;
        }

        var step = next[..slopes];
        var all = 0.0;
        step.Clear();
        kernel.Above(events, sums);
        for (var k = 0; k < Count; k++)
        {
            all += events[k];
        }

        for (var k = 0; k < Count; k++)
        {
            Numerics.AddMultiple(
                (events[k] * atRisk[k]) - (uncured[k] * (all - sums[k])), TermsOf(order[k])[first..], step);
        }

        ofLatency.Solve(step);
        Move(point, step, -Bandwidth, Reach / Bandwidth);
        return true;
    }

    /// <summary>Σ_i δ_i Σ_j u_j (z_i − z_j)(z_i − z_j)' k(r_j − r_i), as a matrix plus its transpose.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FactorLatency()
    {
        Array.Clear(matrix);
        kernel.Around(uncured, sums);
        kernel.Around(events, work);
        for (var k = 0; k < Count; k++)
        {
            nearby[k] = 0.5 * ((events[k] * sums[k]) + (uncured[k] * work[k]));
        }

        for (var j = 0; j < slopes; j++)
        {
            for (var k = 0; k < Count; k++)
            {
                work[k] = uncured[k] * TermsOf(order[k])[first + j];
            }

            kernel.Around(work, sums);
            for (var k = 0; k < Count; k++)
            {
                var z = TermsOf(order[k])[first..];
                Numerics.AddMultiple((nearby[k] * z[j]) - (events[k] * sums[k]), z, matrix.AsSpan(j * slopes));
            }
        }

        for (var j = 0; j < slopes; j++)
        {
            for (var l = 0; l <= j; l++)
            {
                matrix[(j * slopes) + l] += matrix[(l * slopes) + j];
            }
        }

        return ofLatency.TryFactor(matrix, 1e-9);
    }
}
