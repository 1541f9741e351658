using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>
/// The log tails of <see cref="LogGamma"/>, for gathered rows that share a formula. A fixed group of rows takes as many
/// terms as its slowest row needs, so no result depends on the vectors' width.
/// </summary>
internal sealed class GammaTails<TLanes>(int capacity)
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>Enough rows to keep the processor busy while each waits for its last term.</summary>
    private const int Group = 32;

    // What is gathered: z, e^(Q z), and a dual that is the log density or, near the normal law, the remainder.
    private const int Z = 0;
    private const int Power = 1;
    private const int Given = 2;

    // The result, and three duals of a recurrence.
    private const int Sum = 5;
    private const int A = 8;
    private const int B = 11;
    private const int C = 14;

    private readonly Sheet sheet = new(17, capacity);
    private readonly List<Dual> series = [];

    [MethodImpl(AggressiveOptimization)]
    public void Gather(ReadOnlySpan<int> rows, Span<double> z, Span<double> power, Sheet source, int given)
    {
        for (var column = 0; column < Sum; column++)
        {
            var from = column == Z ? z : column == Power ? power : source[given + column - Given];
            var to = sheet[column];
            for (var i = 0; i < rows.Length; i++)
            {
                to[i] = from[rows[i]];
            }

            to[rows.Length..Processor.Padded(rows.Length)].Fill(to[rows.Length - 1]);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void Scatter(ReadOnlySpan<int> rows, Sheet target, int first)
    {
        for (var part = 0; part < 3; part++)
        {
            Span<double> from = sheet[Sum + part], to = target[first + part];
            for (var i = 0; i < rows.Length; i++)
            {
                to[rows[i]] = from[i];
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void Compute(LogGamma law, double skew, bool isCentral, bool isLow, int length)
    {
        if (isCentral)
        {
            AboutNormal(law, skew, length);
            return;
        }

        if (isLow)
        {
            LowerSeries(law.Shape, length);
        }

        for (var start = 0; !isLow && start < length; start += Group)
        {
            UpperFraction(law.Shape, skew, start, Math.Min(start + Group, length));
        }

        DualColumn<TLanes> sum = sheet.Duals<TLanes>(Sum), logDensity = sheet.Duals<TLanes>(Given);
        var logSize = LaneDual<TLanes>.Of(law.LogSize);
        for (var i = 0; i < length; i += TLanes.Count)
        {
            sum[i] = logDensity[i] - logSize + sum[i].Log();
        }

        if (isLow != skew < 0)
        {
            LaneSpecial<TLanes>.LogComplement(sum, sum, length);
        }
    }

    /// <summary>
    /// A power series in u = e^(Q z) over its largest value, whose coefficients are the terms there. A power u^n has
    /// the derivative n z u^n, so six polynomials give the sum and its derivatives.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void LowerSeries(Dual shape, int length)
    {
        var largest = 0.0;
        foreach (var power in sheet[Power][..length])
        {
            largest = Math.Max(largest, power);
        }

        series.Clear();
        var (term, x, total) = (shape.Reciprocal(), largest * shape, 0.0);
        for (var n = 1; n < LogGamma.MostTerms; n++)
        {
            series.Add(term);
            total += term.Value;
            if (!(term.Value > LogGamma.Precision * total))
            {
                break;
            }

            term *= x * (shape + n).Reciprocal();
        }

        var terms = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(series);
        Column<TLanes> z = sheet[Z], powers = sheet[Power];
        var sum = sheet.Duals<TLanes>(Sum);
        for (var i = 0; i < length; i += TLanes.Count)
        {
            // Horner's rule gives a polynomial's derivatives by u too.
            var u = powers[i] / TLanes.Of(largest);
            TLanes value = default, byU = default, halfTwiceByU = default, first = default, firstByU = default,
            second = default;
            for (var n = terms.Length - 1; n >= 0; n--)
            {
                halfTwiceByU = TLanes.MultiplyAdd(halfTwiceByU, u, byU);
                byU = TLanes.MultiplyAdd(byU, u, value);
                value = TLanes.MultiplyAdd(value, u, TLanes.Of(terms[n].Value));
                firstByU = TLanes.MultiplyAdd(firstByU, u, first);
                first = TLanes.MultiplyAdd(first, u, TLanes.Of(terms[n].First));
                second = TLanes.MultiplyAdd(second, u, TLanes.Of(terms[n].Second));
            }

            var change = z[i] * u;
            var bend = (TLanes.Of(2) * TLanes.MultiplyAdd(change, halfTwiceByU, firstByU)) + (z[i] * byU);
            sum[i] = new(value, TLanes.MultiplyAdd(change, byU, first), TLanes.MultiplyAdd(change, bend, second));
        }
    }

    /// <summary>Legendre's continued fraction, summed as Steed does.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void UpperFraction(Dual shape, double skew, int from, int to)
    {
        Column<TLanes> z = sheet[Z], power = sheet[Power];
        DualColumn<TLanes> sum = sheet.Duals<TLanes>(Sum), denominator = sheet.Duals<TLanes>(A);
        DualColumn<TLanes> inverse = sheet.Duals<TLanes>(B), term = sheet.Duals<TLanes>(C);
        for (var i = from; i < to; i += TLanes.Count)
        {
            var x =
                LaneDual<TLanes>.Of(shape) * new LaneDual<TLanes>(power[i], z[i] * power[i], z[i] * z[i] * power[i]);
            denominator[i] = x - LaneDual<TLanes>.Of(shape + -1);
            sum[i] = term[i] = inverse[i] = denominator[i].Reciprocal();
        }

        var unsettled = TLanes.Of(1);
        for (var n = 1; n < LogGamma.MostTerms && TLanes.Sum(unsettled) > 0; n++)
        {
            var numerator = LaneDual<TLanes>.Of(n * (shape + -n));
            unsettled = default;
            for (var i = from; i < to; i += TLanes.Count)
            {
                denominator.Value[i] += TLanes.Of(2);
                var carried = numerator * inverse[i];
                var next = (denominator[i] + carried).Reciprocal();
                var added = TLanes.Of(-1) * (term[i] * carried) * next;
                inverse[i] = next;
                term[i] = added;
                sum[i] += added;

                // Where k is whole a term is 0, but not its derivative.
                var size = LaneSpecial<TLanes>.Magnitude(added.Value)
                    + LaneSpecial<TLanes>.Magnitude(TLanes.Of(1e-3 * skew) * added.First);
                unsettled = TLanes.IfLess(TLanes.Of(LogGamma.Precision) * sum.Value[i], size, TLanes.Of(1), unsettled);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void AboutNormal(LogGamma law, double skew, int length)
    {
        DualColumn<TLanes> w = sheet.Duals<TLanes>(Given), tail = sheet.Duals<TLanes>(A);
        Column<TLanes> z = sheet[Z];
        for (var i = 0; i < length; i += TLanes.Count)
        {
            var twice = TLanes.Of(2) * w[i];
            var root = TLanes.Sqrt(twice.Value);
            var slope = TLanes.Of(0.5) / root;
            w[i] = z[i] * twice.Then(root, slope, TLanes.Of(-0.5) * slope / twice.Value);
        }

        LaneSpecial<TLanes>.Mills(w.Value, sheet[B], sheet[C], length);
        LaneSpecial<TLanes>.LogNormalTail(w.Value, 1, sheet[B], sheet[C], tail, length);
        var edges = sheet.Duals<TLanes>(B);
        var q = LaneDual<TLanes>.Of(Dual.Variable(skew));
        for (var i = 0; i < length; i += TLanes.Count)
        {
            tail[i] = w[i].Then(tail.Value[i], tail.First[i], tail.Second[i]);
            var logDensity =
                w[i].Then(
                    LaneSpecial<TLanes>.LogNormalDensity(w.Value[i]), LaneSpecial<TLanes>.Negated(w.Value[i]),
                    TLanes.Of(-1));
            edges[i] = q * (logDensity - tail[i]).Exp();
            w[i] = q * w[i];
        }

        SumMoments(skew, length);
        var sum = sheet.Duals<TLanes>(Sum);
        for (var i = 0; i < length; i += TLanes.Count)
        {
            sum[i] = tail[i] + sum[i].Log() - LaneDual<TLanes>.Of(law.Correction);
        }
    }

    /// <summary>
    /// The recurrence of the moments is linear, so their sum is a constant plus the edge times a polynomial in Q w. Its
    /// coefficients come from running the recurrence backwards, once for all rows.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void SumMoments(double skew, int length)
    {
        var stretch = LogGamma.Stretch;
        var square = Dual.Variable(skew) * Dual.Variable(skew);
        Span<Dual> weights = stackalloc Dual[stretch.Length + 2];
        for (var n = stretch.Length - 1; n >= 0; n--)
        {
            weights[n] = ((n + 1) * (square * weights[n + 2])) + (n == 0 ? 1 : stretch[n]);
        }

        DualColumn<TLanes> qw = sheet.Duals<TLanes>(Given), edge = sheet.Duals<TLanes>(B),
        sum = sheet.Duals<TLanes>(Sum);
        for (var i = 0; i < length; i += TLanes.Count)
        {
            var (x, polynomial) = (qw[i], default(LaneDual<TLanes>));
            for (var n = stretch.Length - 1; n >= 1; n--)
            {
                polynomial = (polynomial * x) + LaneDual<TLanes>.Of(weights[n]);
            }

            sum[i] = (edge[i] * polynomial) + LaneDual<TLanes>.Of(weights[0]);
        }
    }
}
