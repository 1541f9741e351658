using MstInterop.Studies;

namespace MstInterop.Paper;

/// <summary>Every simulation table of the paper, beside ours.</summary>
internal static class PaperTables
{
    private const string Legend =
        "Each cell is ours / the paper's / an independent rerun's, where there is one. Coverage and rejection are in "
            + "per cent. "
        + "A **bold** number is more than three combined Monte Carlo errors from ours. "
        + "[The manual](../validation.md#agreement-with-the-paper) explains the differences.";

    public static Page PartOne()
    {
        var runs = new Dictionary<object, StudyResult>();
        StudyRow Ours(PublishedCell cell, double level = 0.95)
        {
            var key = (cell.Setting, cell.Variant, cell.Sizes, level);
            return (
                runs[key] =
                    runs.GetValueOrDefault(key)
                    ?? Runs.Of(
                        cell.Scenario,
                        cell.Sizes,
                        PublishedCell.Repetitions,
                        new() { Permutations = 500, Level = level })).Row(cell.Method);
        }

        // R's default quantile of 500 values lies 0.475 of the way from the 13th to the 14th, and a mean length is
        // linear in them.
        Average Interpolated(PublishedCell cell) =>
            new(
                (0.525 * Ours(cell, 1 - (26.0 / 501)).Length.Value)
                    + (0.475 * Ours(cell, 1 - (28.0 / 501)).Length.Value),
                Ours(cell).Length.Error);

        List<PublishedCell> cells = [.. PublishedCell.All.Where(cell => cell.IsPartOne)];
        var lengths = cells.Where(cell => cell is { Measure: "length", Method: InferenceMethod.Permutation }).ToList();
        var fromPaper = lengths.Count(cell => cell.DiffersFromPaper(Interpolated(cell), PublishedCell.Repetitions));
        var fromRerun = lengths.Count(cell => cell.DiffersFromRerun(Interpolated(cell), PublishedCell.Repetitions));
        var page = new Page("The paper's simulations, Part I")
            .Text($"1,000 repetitions with 500 permutations, seed 1. Tests are one-sided. {Legend}")
            .Text(
                "The last column of the length tables takes the permutation limits from R's interpolated quantiles, "
                    + "in place of our 12th smallest and largest. "
                    + $"Of its {lengths.Count} cells, {fromPaper} differ from the paper, "
                    + $"and {fromRerun} from the rerun.");
        return Tables(
            page,
            cells,
            cell => Ours(cell),
            "Interpolated",
            cell => cell.Measure == "length" ? Interpolated(cell) : null);
    }

    public static Page PartTwo()
    {
        // The paper has no permutation columns for setting 3.
        var settings = PublishedCell.All.Where(cell => !cell.IsPartOne).DistinctBy(cell => cell.Setting).ToList();
        Dictionary<string, StudyResult> Run(CompareOptions options) =>
            settings.ToDictionary(
                cell => cell.Setting,
                cell =>
                    Runs.Of(
                        cell.Scenario,
                        cell.Sizes,
                        PublishedCell.Repetitions,
                        options with
                        {
                            Permutations = cell.Setting == "II.3" ? 0 : 500,
                        }));
        var nested = Run(
            new()
            {
                Bootstrap = 100,
                InnerBootstrap = 100,
                BootstrapScheme = BootstrapScheme.ByStatus,
            });
        var sandwich = Run(new() { Variance = VarianceMethod.Sandwich });
        var page = new Page("The paper's simulations, Part II").Text(
            "1,000 repetitions with 200 and 100 subjects, seed 1. As in the paper, standard errors are from 100 "
                + "bootstrap resamples by status, nested within each of 500 permutations. "
                + "The sandwich columns studentize the permutations with the sandwich variance instead, and are ours "
                + $"alone. Tests are two-sided. {Legend}"
        );
        return Tables(
            page,
            [.. PublishedCell.All.Where(cell => !cell.IsPartOne)],
            cell => nested[cell.Setting].Row(cell.Method, cell.Profile),
            "Sandwich",
            cell => cell.Measured(sandwich[cell.Setting].Row(cell.Method, cell.Profile))
        );
    }

    private static Page Tables(
        Page page,
        List<PublishedCell> cells,
        Func<PublishedCell, StudyRow> ours,
        string extraName,
        Func<PublishedCell, Average?> extra)
    {
        bool FromPaper(PublishedCell cell) =>
            cell.DiffersFromPaper(cell.Measured(ours(cell)), PublishedCell.Repetitions - ours(cell).Failed);
        bool FromRerun(PublishedCell cell) =>
            cell.DiffersFromRerun(cell.Measured(ours(cell)), PublishedCell.Repetitions - ours(cell).Failed);
        string Shown(PublishedCell cell)
        {
            static string Marked(string printed, bool differs) => differs ? $"**{printed}**" : printed;
            var rerun = cell.Rerun.Length == 0 ? "" : $" / {Marked(cell.Rerun, FromRerun(cell))}";
            return $"{cell.Format(cell.Measured(ours(cell)))} / {Marked(cell.Paper, FromPaper(cell))}{rerun}";
        }

        page.Text(
            $"Of {cells.Count} cells, {cells.Count(FromPaper)} differ from the paper. Of the "
                + $"{cells.Count(cell => cell.Rerun.Length > 0)} that the rerun has, "
                + $"{cells.Count(FromRerun)} differ from it, and "
                + $"{cells.Count(cell => FromPaper(cell) && FromRerun(cell))} from both.");
        foreach (var table in cells.GroupBy(cell => cell.Table))
        {
            var rows = table.GroupBy(Label).ToList();
            List<PublishedCell> Extra(IEnumerable<PublishedCell> row) =>
                [.. row.Where(cell => cell.Method == InferenceMethod.Permutation && extra(cell) is not null)];
            page.Heading($"Table {table.Key}")
                .Table(
                    [
                        "Setting",
                        .. rows[0].Select(cell => $"{cell.Method} {cell.Measure}"),
                        .. Extra(rows[0]).Select(cell => $"{extraName} {cell.Measure}"),
                    ],
                    rows.Select(row =>
                        (string[])
                            [
                                row.Key,
                                .. row.Select(Shown),
                                .. Extra(row).Select(cell => cell.Format(extra(cell)!.Value)),
                            ]));
        }

        return page;
    }

    private static string Label(PublishedCell cell)
    {
        var variant = cell.Variant.Split('/') is [var cure, var censored]
            ? $", {cure}% cured, {censored}% censored"
            : "";
        return cell.IsPartOne
            ? $"{cell.Setting}, {cell.Sizes.First}/{cell.Sizes.Second}{variant}"
            : $"{cell.Setting}, z{cell.Profile + 1}";
    }
}
