using MstInterop.Studies;

namespace MstInterop.Paper;

/// <summary>Every simulation table of the paper, beside ours.</summary>
internal static class PaperTables
{
    private const string Legend = "Each cell is ours / the paper's / an independent rerun's, where there is one. Coverage and rejection are in per cent. "
        + "A **bold** number is more than three combined Monte Carlo errors from ours. [Simulation](../simulation.md#agreement-with-the-paper) explains the differences.";

    public static Page PartOne()
    {
        var runs = new Dictionary<object, Shard>();
        StudyRow Ours(PublishedCell cell)
        {
            var key = (cell.Setting, cell.Variant, cell.Sizes);
            return (runs[key] = runs.GetValueOrDefault(key) ?? Runs.Of(cell.Scenario, cell.Sizes, PublishedCell.Repetitions, new() { Permutations = 500 })).Row(cell.Method);
        }

        var page = new Page("The paper's simulations, Part I").Text($"1,000 repetitions with 500 permutations, seed 1. Tests are one-sided. {Legend}");
        return Tables(page, [.. PublishedCell.All.Where(cell => cell.IsPartOne)], Ours, null);
    }

    public static Page PartTwo()
    {
        // The paper has no permutation columns for setting 3.
        var settings = PublishedCell.All.Where(cell => !cell.IsPartOne).DistinctBy(cell => cell.Setting).ToList();
        Dictionary<string, Shard> Run(CompareOptions options) => settings.ToDictionary(
            cell => cell.Setting,
            cell => Runs.Of(cell.Scenario, cell.Sizes, PublishedCell.Repetitions, options with { Permutations = cell.Setting == "II.3" ? 0 : 500 }));
        var nested = Run(new() { Bootstrap = 100, InnerBootstrap = 100, BootstrapScheme = BootstrapScheme.ByStatus });
        var sandwich = Run(new() { Variance = VarianceMethod.Sandwich });
        var page = new Page("The paper's simulations, Part II").Text(
            "1,000 repetitions with 200 and 100 subjects, seed 1. As in the paper, standard errors are from 100 bootstrap resamples by status, nested within each of 500 permutations. "
            + $"The sandwich columns studentize the permutations with the sandwich variance instead, and are ours alone. Tests are two-sided. {Legend}");
        return Tables(page, [.. PublishedCell.All.Where(cell => !cell.IsPartOne)], cell => nested[cell.Setting].Row(cell.Method, cell.Profile), cell => sandwich[cell.Setting].Row(cell.Method, cell.Profile));
    }

    private static Page Tables(Page page, List<PublishedCell> cells, Func<PublishedCell, StudyRow> ours, Func<PublishedCell, StudyRow>? sandwich)
    {
        bool FromPaper(PublishedCell cell) => cell.Differs(ours(cell), cell.Paper, PublishedCell.Repetitions);
        bool FromRerun(PublishedCell cell) => cell.Rerun.Length > 0 && cell.Differs(ours(cell), cell.Rerun, cell.RerunRepetitions);
        string Shown(PublishedCell cell) =>
            $"{cell.Format(ours(cell))} / {(FromPaper(cell) ? $"**{cell.Paper}**" : cell.Paper)}{(cell.Rerun.Length == 0 ? "" : FromRerun(cell) ? $" / **{cell.Rerun}**" : $" / {cell.Rerun}")}";

        page.Text($"Of {cells.Count} cells, {cells.Count(FromPaper)} differ from the paper. Of the {cells.Count(cell => cell.Rerun.Length > 0)} that the rerun has, "
            + $"{cells.Count(FromRerun)} differ from it, and {cells.Count(cell => FromPaper(cell) && FromRerun(cell))} from both.");
        foreach (var table in cells.GroupBy(cell => cell.Table))
        {
            var rows = table.GroupBy(Label).ToList();
            List<PublishedCell> Extra(IEnumerable<PublishedCell> row) => [.. row.Where(cell => sandwich is not null && cell.Method == InferenceMethod.Permutation)];
            page.Heading($"Table {table.Key}").Table(
                ["Setting", .. rows[0].Select(cell => $"{cell.Method} {cell.Measure}"), .. Extra(rows[0]).Select(cell => $"Sandwich {cell.Measure}")],
                rows.Select(row => (string[])[row.Key, .. row.Select(Shown), .. Extra(row).Select(cell => cell.Format(sandwich!(cell)))]));
        }

        return page;
    }

    private static string Label(PublishedCell cell) => cell.IsPartOne
        ? $"{cell.Setting}, {cell.Sizes.First}/{cell.Sizes.Second}{(cell.Variant.Split('/') is [var cure, var censored] ? $", {cure}% cured, {censored}% censored" : "")}"
        : $"{cell.Setting}, z{cell.Profile + 1}";
}
