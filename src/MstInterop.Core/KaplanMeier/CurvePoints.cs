namespace MstInterop.Core;

/// <summary>A Kaplan-Meier curve at each distinct time, with its counts of subjects and pointwise intervals.</summary>
internal static class CurvePoints
{
    public static ImmutableArray<CurvePoint> Of(RiskTable table, double cure, double criticalValue)
    {
        var atExits = AtExits(table, cure, criticalValue);
        return [.. table.Sample.Sampling.IsDelayed ? WithEntries([.. atExits], table.Sample) : atExits];
    }

    private static IEnumerable<CurvePoint> AtExits(RiskTable table, double cure, double criticalValue)
    {
        var sample = table.Sample;
        using var rows = table.Rows.GetEnumerator();
        var robust = table.Sets.IsWeighted ? new RobustSums(table) : null;
        var survival = 1.0;
        var greenwood = 0.0;
        for (int start = 0, end = 0; start < sample.Count; start = end)
        {
            var time = sample.Times[start];
            while (end < sample.Count && sample.Times[end] == time)
            {
                end++;
            }

            var events = sample.Events.AsSpan(start..end).Count(true);
            robust?.Enter(start, greenwood);
            if (events > 0 && rows.MoveNext())
            {
                survival = rows.Current.Survival;
                greenwood += rows.Current.Greenwood;
            }

            var ofLogarithm = robust?.Leave(start, end, greenwood, rows.Current.Survivors) ?? greenwood;
            var estimate = new Moment(survival, survival * survival * ofLogarithm);
            var (lower, upper) = LogLogScale.Interval(estimate, criticalValue);
            yield return new(
                time,
                AtRisk: sample.Count - start - table.Sets.Waiting(start),
                events,
                Censored: end - start - events,
                survival,
                estimate.StandardError,
                lower,
                upper,
                UncuredSurvival: (survival - cure) / (1 - cure));
        }
    }

    /// <summary>Adds a point at each entry, so that the number at risk can be read at any time.</summary>
    private static IEnumerable<CurvePoint> WithEntries(CurvePoint[] exits, Sample sample)
    {
        double[] entries = [.. sample.Sampling.Entries.Where(entry => entry > 0).Order()];
        var previous = new CurvePoint(0, 0, 0, 0, 1, 0, 1, 1, 1);
        var next = 0;
        foreach (var exit in exits)
        {
            for (; next < entries.Length && entries[next] < exit.Time; next++)
            {
                if (entries[next] > previous.Time)
                {
                    var atRisk = sample.Count - sample.CountUpTo(entries[next]) - (entries.Length - next);
                    previous = previous with { Time = entries[next], AtRisk = atRisk, Events = 0, Censored = 0 };
                    yield return previous;
                }
            }

            yield return previous = exit;
        }
    }

    /// <summary>
    /// The robust variance of log S, by running sums. With G = Σ g so far, a subject at risk adds w² (G − G at its
    /// entry)². One who has left adds a constant, in which an event takes 1 / (R − d) from that difference.
    /// </summary>
    private sealed class RobustSums
    {
        private readonly RiskTable table;

        // By the row at which they enter: the subjects' Σ w², and their G at entry.
        private readonly double[] entering;
        private readonly double[] atEntry;

        // Over those at risk: Σ w², Σ w² G at entry, and Σ w² (G at entry)².
        private double squares;
        private double first;
        private double second;
        private double ofLeavers;

        public RobustSums(RiskTable table)
        {
            this.table = table;
            entering = new double[table.Sample.Count];
            atEntry = new double[table.Sample.Count];
            for (var row = 0; row < entering.Length; row++)
            {
                entering[table.Sets.EntryRow(row)] += Square(row);
            }
        }

        public void Enter(int row, double greenwood)
        {
            atEntry[row] = greenwood;
            Add(entering[row], greenwood);
        }

        /// <summary>Takes out the rows of one time, and gives the variance there.</summary>
        public double Leave(int start, int end, double greenwood, double survivors)
        {
            for (var row = start; row < end; row++)
            {
                var entered = atEntry[table.Sets.EntryRow(row)];
                var jump = table.Sample.Events[row] && survivors > 0 ? 1 / survivors : 0;
                ofLeavers += Square(row) * Math.Pow(greenwood - entered - jump, 2);
                Add(-Square(row), entered);
            }

            return ofLeavers + Math.Max((greenwood * greenwood * squares) - (2 * greenwood * first) + second, 0);
        }

        private double Square(int row) => table.Sets.Weight(row) * table.Sets.Weight(row);

        private void Add(double square, double entered)
        {
            squares += square;
            first += square * entered;
            second += square * entered * entered;
        }
    }
}
