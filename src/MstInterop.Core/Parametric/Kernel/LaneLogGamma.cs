using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>
/// <see cref="LogGamma"/>, which is the plain twin, for a block of rows. A tail has one of three formulas, so the rows
/// are gathered by their formula. Duals hold derivatives by Q.
/// </summary>
internal sealed class LaneLogGamma<TLanes>(int capacity)
    where TLanes : struct, ILanes<TLanes>
{
    // A row's Q z, e^(Q z), the remainder of that, and the log density with its derivatives by Q and by z.
    private const int Y = 0;
    private const int Power = 1;
    private const int Remainder = 2;
    private const int LogDensity = 5;
    private const int ByZ = 8;
    private const int ByBoth = 9;
    private const int LogTail = 10;

    private readonly Sheet sheet = new(13, capacity);
    private readonly GammaTails<TLanes> tails = new(capacity);

    /// <summary>The rows that are central, low, high, and far out.</summary>
    private readonly int[][] kinds = [new int[capacity], new int[capacity], new int[capacity], new int[capacity]];
    private LogGamma law = new(0);
    private double skew;

    public void Set(double q) => (skew, law) = (q, new(q));

    /// <summary>Writes the six parts of a <see cref="Standard"/> into the first columns of a sheet.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Compute(Span<double> z, bool isDensity, Sheet standard)
    {
        Densities(z, z.Length);
        if (isDensity)
        {
            Column<TLanes> power = sheet[Power], second = standard[2];
            for (var i = 0; i < z.Length; i += TLanes.Count)
            {
                second[i] = LaneSpecial<TLanes>.Negated(power[i]);
            }

            ReadOnlySpan<(int, int)> places =
                [(LogDensity, 0), (ByZ, 1), (LogDensity + 1, 3), (ByBoth, 4), (LogDensity + 2, 5)];
            foreach (var (from, to) in places)
            {
                sheet[from][..z.Length].CopyTo(standard[to]);
            }

            return;
        }

        var far = Tails(z);
        FromTails(standard, z.Length);
        foreach (var row in far)
        {
            var ((value, first, second), bySkew, byBoth, twice) = law.LogSurvival(z[row]);
            (standard[0][row], standard[1][row], standard[2][row]) = (value, first, second);
            (standard[3][row], standard[4][row], standard[5][row]) = (bySkew, byBoth, twice);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Densities(Column<TLanes> z, int length)
    {
        var (zero, one, half) = (TLanes.Of(0), TLanes.Of(1), TLanes.Of(0.5));
        Column<TLanes> y = sheet[Y], power = sheet[Power], byZ = sheet[ByZ], byBoth = sheet[ByBoth];
        for (var i = 0; i < length; i += TLanes.Count)
        {
            y[i] = TLanes.Min(TLanes.Of(skew) * z[i], TLanes.Of(Special.LargestExponent));
            power[i] = LaneMath<TLanes>.Exp(y[i]);
        }

        var remainder = sheet.Duals<TLanes>(Remainder);
        var log = sheet.Duals<TLanes>(LogDensity);
        LaneSpecial<TLanes>.ExpRemainder(y, power, remainder, length);
        var constant = LaneDual<TLanes>.Of(-law.Correction + -Special.HalfLogTwoPi);
        for (var i = 0; i < length; i += TLanes.Count)
        {
            var (size, square, inverse) = (LaneSpecial<TLanes>.Magnitude(y[i]), z[i] * z[i], one / y[i]);
            var rest = remainder.Value[i];
            var ratio = TLanes.IfLess(size, half, TLanes.MultiplyAdd(y[i], rest, one), (power[i] - one) * inverse);
            remainder[i] = new(rest, remainder.First[i] * z[i], remainder.Second[i] * square);
            log[i] = constant - (square * remainder[i]);
            byZ[i] = zero - (z[i] * ratio);
            byBoth[i] = zero - (square * TLanes.IfLess(size, half, ratio - rest, (power[i] - ratio) * inverse));
        }
    }

    /// <summary>Finds the log tail of all rows but those that are far out, which it returns.</summary>
    [MethodImpl(AggressiveOptimization)]
    private Span<int> Tails(Span<double> z)
    {
        Span<int> counts = stackalloc int[4];
        Span<double> density = sheet[LogDensity], power = sheet[Power];
        var shape = law.Shape.Value;
        for (var row = 0; row < z.Length; row++)
        {
            var kind = !(density[row] >= LogGamma.FarOut) ? 3 : law.IsCentral(z[row]) ? 0 : shape * power[row] < shape
                + 3 ? 1 : 2;
            kinds[kind][counts[kind]++] = row;
        }

        for (var kind = 0; kind < 3; kind++)
        {
            var rows = kinds[kind].AsSpan(0, counts[kind]);
            if (!rows.IsEmpty)
            {
                tails.Gather(rows, z, power, sheet, kind == 0 ? Remainder : LogDensity);
                tails.Compute(law, skew, isCentral: kind == 0, isLow: kind == 1, Processor.Padded(rows.Length));
                tails.Scatter(rows, sheet, LogTail);
            }
        }

        return kinds[3].AsSpan(0, counts[3]);
    }

    [MethodImpl(AggressiveOptimization)]
    private void FromTails(Sheet standard, int length)
    {
        DualColumn<TLanes> logDensity = sheet.Duals<TLanes>(LogDensity), log = sheet.Duals<TLanes>(LogTail);
        DualColumn<TLanes> ofZ = standard.Duals<TLanes>(0), ofSkew = standard.Duals<TLanes>(3);
        Column<TLanes> byZ = sheet[ByZ];
        for (var i = 0; i < length; i += TLanes.Count)
        {
            var hazard = LaneSpecial<TLanes>.ExpOrZero(logDensity.Value[i] - log.Value[i]);
            var slope = LaneSpecial<TLanes>.Negated(hazard);
            ofZ[i] = new(log.Value[i], slope, slope * (byZ[i] + hazard));
            ofSkew[i] = new(log.First[i], slope * (logDensity.First[i] - log.First[i]), log.Second[i]);
        }
    }
}
