namespace MstInterop.Testing;

/// <summary>Two groups from a mixture whose uncured have a smooth law, with no atom for a fit to sit on.</summary>
internal static class Mixtures
{
    /// <summary>It has a continuous covariate z1, a binary one z2, and a background hazard b.</summary>
    /// <param name="seed">Fixes the data.</param>
    /// <param name="size">The size of each group.</param>
    /// <param name="quantile">Of the uncured's times; by default Weibull's with shape 1.4.</param>
    /// <param name="cured">The share cured where the covariates are 0.</param>
    /// <param name="unit">Multiplies the times.</param>
    public static SurvivalData Of(
        int seed,
        int size = 120,
        Func<double, double>? quantile = null,
        double cured = 0.35,
        double unit = 1)
    {
        quantile ??= share => Math.Pow(-Math.Log(1 - share), 1 / 1.4);
        var random = new Random(seed);
        (double Time, bool IsEvent, string Group, double Z1, double Z2) Subject(int row)
        {
            var z1 = (2 * random.NextDouble()) - 1;
            var z2 = random.Next(2);
            var isCured = random.NextDouble() < cured * (1 + (0.4 * z1));
            var time = quantile(random.NextDouble()) * Math.Exp((0.3 * z2) - (0.2 * z1));
            var end = 1 + (9 * random.NextDouble());
            var isEvent = !isCured && time < end;
            return (unit * (isEvent ? time : end), isEvent, row < size ? "A" : "B", 50 + (10 * z1), z2);
        }

        return SurvivalData.FromRecords(
            Enumerable.Range(0, 2 * size).Select(Subject).ToList(),
            row => row.Time,
            row => row.IsEvent,
            row => row.Group,
            ("z1", row => row.Z1),
            ("z2", row => row.Z2),
            ("b", row => 0.004 * (1 + (row.Time / unit)) / unit));
    }
}
