using MstInterop.Core.Simulation;

namespace MstInterop.Paper;

/// <summary>The coverage of the three variances and both bootstrap schemes, on the same generated data.</summary>
internal static class VarianceStudy
{
    public static Page Run()
    {
        (string Name, CompareOptions Options)[] methods =
        [
            ("Bootstrap", new() { Bootstrap = 200 }),
            ("By status", new() { Bootstrap = 200, BootstrapScheme = BootstrapScheme.ByStatus }),
            ("Information", new() { Variance = VarianceMethod.Information }),
            ("Sandwich", new() { Variance = VarianceMethod.Sandwich }),
        ];
        var runs = PaperSettings
            .All.Where(scenario => !scenario.Covariates.IsEmpty)
            .Select(scenario =>
                (
                    Scenario: scenario,
                    Results: methods.Select(method => Runs.Of(scenario, scenario.Sizes, 2000, method.Options)).ToArray()
                )
            )
            .ToList();
        var page = new Page("Coverage of the variances").Text(
            "Coverage in per cent of asymptotic 95% intervals in the paper's Part II settings: 200 and 100 subjects, "
                + "2,000 repetitions (Monte Carlo error 0.5 at 95), 200 bootstrap resamples, seed 1."
        );
        foreach (
            var (quantity, title) in new[]
            {
                (Quantity.MstDifference, "Difference in MST"),
                (Quantity.CureDifference, "Difference in cure probability"),
            }
        )
        {
            var rows = runs.SelectMany(run =>
                    run.Scenario.Profiles.Select(
                        (profile, index) =>
                            (
                                Name: $"{run.Scenario.Name}, z{index + 1} = ({string.Join(", ", profile)})",
                                Coverages: run.Results.Select(result =>
                                        result.GetRow(quantity, profile: index).Coverage.Value)
                                    .ToArray())))
                .ToList();
            string[] Summary(string name, Func<List<double?>, double?> of) =>
                [
                    $"**{name}**",
                    .. methods.Select(
                        (_, method) => Page.Share(of([.. rows.Select(row => row.Coverages[method]).Order()]))),
                ];
            page.Heading(title)
                .Table(
                    ["Profile", .. methods.Select(method => method.Name)],
                    [
                        Summary("Median", sorted => sorted[sorted.Count / 2]),
                        Summary("Worst", sorted => sorted[0]),
                        .. rows.Select(row => (string[])[row.Name, .. row.Coverages.Select(Page.Share)]),
                    ]);
        }

        return page;
    }
}
