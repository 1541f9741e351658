using System.Globalization;

namespace MstInterop.Paper;

/// <summary>The coverage of the primary intervals, and the false alarms, under every allowed pair of options.</summary>
internal static class CalibrationStudy
{
    public const string Published = "docs/studies/calibration.md";

    private const int Trials = 1000;

    /// <summary>Of so many figures some are out of bounds by chance, so those designs get more trials.</summary>
    private const int FurtherTrials = 3000;

    private const double Least = 0.93;
    private const double Most = 0.97;
    private const double MostWarned = 0.1;

    private static readonly string[] Header =
        ["Options", "Method", "Trials", "Cure", "MST", "Lowest", "Highest", "Warned", "Commonest warning"];

    /// <param name="keepsPublished">Whether to simulate only the designs that the published page lacks.</param>
    public static Page Run(bool keepsPublished)
    {
        var known = keepsPublished ? RowsOf(File.ReadLines(Published)) : [];
        List<string[]> Simulated(IEnumerable<Design> designs) =>
            [.. designs.Where(design => design.Refusal is null)
                .Select(design => known.GetValueOrDefault(design.Name) ?? Row(design))];
        var (singles, pairs) = (Simulated(Design.Singles), Simulated(Design.Pairs));
        List<string[]> all = [.. singles, .. pairs];
        var refused = Design.Pairs.Where(design => design.Refusal is not null).ToList();
        string Those(Func<string[], bool> isOne) => all.Where(isOne).Select(row => row[0]).ToList() is [_, ..] names
            ? $"{names.Count}: {string.Join(", ", names)}"
            : "none";
        return new Page("Calibration")
            .Text(
                "This is the coverage of the primary 95% intervals under every design option, and under every pair of "
                    + "them that the product allows. The pairs are generated from the declared settings. "
                    + $"{string.Join(' ', Design.Exempt.Select(each => $"`{each.Key}` {each.Value}."))} Those are left "
                    + "out.")
            .Heading("Summary")
            .Text(
                $"There are {all.Count} designs, and {refused.Count} pairs are refused. Coverage runs from "
                    + $"{all.Min(row => Figure(row, "Lowest")):F1} to {all.Max(row => Figure(row, "Highest")):F1}%.")
            .Text(
                $"- Designs with an interval under {Words.Level(Least)}: "
                    + $"{Those(row => Figure(row, "Lowest") < 100 * Least)}.\n- Designs with one over "
                    + $"{Words.Level(Most)}: {Those(row => Figure(row, "Highest") > 100 * Most)}.\n- Designs with a "
                    + $"warning in over {Words.Level(MostWarned)} of trials: "
                    + $"{Those(row => Figure(row, "Warned") > 100 * MostWarned)}.")
            .Heading("Method")
            .Text(
                $"A trial has {World.Size} subjects a group. In A, B and C, 50, 38 and 44% are cured, and the others "
                    + "have Weibull times of shape 1.5 and scale 1.6, 2.1 and 1.3, or the family's own law. Subjects "
                    + "drop out at a rate of 0.03, and follow-up ends between 12 and 20. The data hold whatever the "
                    + "options allow for:")
            .Text(
                "- Covariates act in the parts that list them, and differ between the groups.\n"
                    + "- Weights run from 1 to 6, and the cured are half as likely to be sampled.\n"
                    + "- Only B enters late: 60% of it between 0 and 2, or with `late_entry` all of it between 0.7 and "
                    + "1.\n- There are 40 sites with unequal cure fractions, or with `tiny_site` 200. Groups are not "
                    + "balanced within them.\n"
                    + "- In A, B and C, 30, 20 and 10% of the events are competing ones, which come at 0.6 of the "
                    + "time.\n- There are 40 centres of unequal size, which hold all groups, or with `own_centre` one "
                    + "each. Their effects on cure and on time are partly shared by the groups, and partly not.\n"
                    + "- Counted rows tally the subjects who are alike once their times are rounded to 0.02.\n"
                    + "- The life table is an invented Gompertz one, and subjects are 30 to 59 years old.\n"
                    + "- The Gompertz law has a falling hazard, and so a plateau of its own.")
            .Text(
                "The truth of each interval is worked out by quadrature of the true curves, from what the result's "
                    + "estimand says that it is. A missing interval misses. *Cure* and *MST* are the first differences "
                    + "that the report gives. *Lowest* and *highest* are over all primary intervals, with the ratio, "
                    + "any further quantity, and every pair and profile. *Warned* is the share of trials "
                    + "with any warning. All are in per cent.")
            .Text(
                $"A design has {Words.Count(Trials)} trials, with a Monte Carlo error of 0.7. If an interval is then "
                    + $"outside {Words.Level(Least)} to {Words.Level(Most)}, it gets {Words.Count(FurtherTrials)} "
                    + $"more. A test has {Design.Permutations} permutations, and a bootstrap {Design.Resamples} "
                    + $"resamples, or {Design.Nested} beside permutations. An option that needs a model or a "
                    + "permutation test is given one. Variances are from a formula, but in the rows of "
                    + "`variance=bootstrap`.")
            .Heading("Each option")
            .Table(Header, singles)
            .Heading("Each pair")
            .Table(Header, pairs)
            .Heading("Refused pairs")
            .Table(
                ["Reason", "Pairs"],
                refused.GroupBy(design => design.Refusal!, design => $"`{design.Name}`")
                    .Select(names => new[] { names.Key, string.Join(", ", names) }));
    }

    /// <summary>A page's simulated rows, by the names of their designs.</summary>
    public static Dictionary<string, string[]> RowsOf(IEnumerable<string> lines) => lines
        .Where(line => line.StartsWith("| `", StringComparison.Ordinal))
        .Select(line => line[2..^2].Split(" | "))
        .ToDictionary(row => row[0].Trim('`'));

    private static double Figure(string[] row, string column) =>
        double.Parse(row[Array.IndexOf(Header, column)], CultureInfo.InvariantCulture);

    private static string[] Row(Design design)
    {
        var cell = new Cell(design).Run(Trials);
        if (cell.Coverage.Any(row => row.Share is < Least or > Most))
        {
            cell.Run(FurtherTrials);
        }

        string First(Quantity quantity) => Page.Share(cell.Coverage.First(row => row.Quantity == quantity).Share);
        string[] row =
        [
            $"`{design.Name}`", design.Method, Words.Count(cell.Trials), First(Quantity.CureDifference),
            First(Quantity.MstDifference), Page.Share(cell.Coverage.Min(each => each.Share)),
            Page.Share(cell.Coverage.Max(each => each.Share)), Page.Share(cell.Warned),
            cell.Warning is { } code ? $"`{code}`" : "none",
        ];
        Console.Error.WriteLine($"| {string.Join(" | ", row)} |");
        return row;
    }
}
