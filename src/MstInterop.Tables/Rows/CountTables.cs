namespace MstInterop.Tables.Rows;

/// <summary>Recognises a table in which a row stands for all the subjects who are alike, with their count.</summary>
internal static class CountTables
{
    /// <summary>Subjects who should give so many pairs of equal rows give none with a chance of 2%.</summary>
    private const double FewestExpectedPairs = 4;

    private static readonly string[] CountNames =
        ["freq", "frequency", "count", "nrisk", "natrisk", "atrisk", "nevent"];

    /// <summary>These say too little of a column that is not used.</summary>
    private static readonly string[] CountNamesOfWeights = ["n", "counts", "number", "cases", "subjects", "patients"];

    public static void WarnOfUnused(IEnumerable<string> unusedNames, Findings findings)
    {
        if (unusedNames.FirstOrDefault(name => CountNames.Contains(Letters(name))) is { } counts)
        {
            findings.Warn(
                "layout",
                $"Each row was read as one subject, but the column {Words.Quote(counts)} may count subjects.",
                "If it does, name it with {count}.");
        }
    }

    public static void WarnOfWeights(SurvivalData data, Covariate weights, Findings findings)
    {
        var areCounts = weights.Numbers.All(double.IsInteger) && weights.Numbers.Any(weight => weight > 1);
        var isNamed = CountNames.Concat(CountNamesOfWeights).Contains(Letters(weights.Name));
        if (areCounts && (isNamed || IsTallied(data, weights)))
        {
            findings.Warn(
                "layout",
                $"The weights {Words.Quote(weights.Name)} look like counts of subjects, but weights are taken as "
                    + $"sampling weights. Intervals and tests are then those of {Words.Count(data.Count, "subject")}, "
                    + $"not of {Words.Exact(weights.Numbers.Sum())}.",
                "If they are counts, name them with {count} in place of {weights}.");
        }
    }

    private static string Letters(string name) => string.Concat(ColumnNames.WordsOf(name));

    /// <summary>Whether no two rows are alike, though their times are so coarse that subjects would be.</summary>
    private static bool IsTallied(SurvivalData data, Covariate weights)
    {
        var rows = Enumerable.Range(0, data.Count);
        var kinds = rows.Select(row => (2 * (data.Groups?.Codes[row] ?? 0)) + (data.Events[row] ? 1 : 0)).ToArray();
        foreach (var column in data.Covariates.Where(column => column.Name != weights.Name))
        {
            var numbers = new Dictionary<(int, double), int>();
            foreach (var row in rows)
            {
                var kind = (kinds[row], column.Factor?.Codes[row] ?? column.Numbers[row]);
                kinds[row] = numbers.TryAdd(kind, numbers.Count) ? numbers.Count - 1 : numbers[kind];
            }
        }

        double Pairs<T>(Func<int, T> key)
            where T : notnull => rows.CountBy(key).Sum(alike => alike.Value * (alike.Value - 1.0) / 2);

        // Matched subjects may share a time by design. Then fewer rows are tied than in a table of counts.
        var sameTime = Pairs(row => data.Times[row]);
        var expected = sameTime * Pairs(row => kinds[row]) / Pairs(_ => 0);
        return sameTime > data.Count / 2.0
            && expected >= FewestExpectedPairs
            && Pairs(row => (data.Times[row], kinds[row])) == 0;
    }
}
