using MstInterop.Reports.Layout;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>
/// The tables that a study's design adds: a propensity's balance, and the global tests of several groups.
/// </summary>
internal static class DesignSections
{
    public const string Causal =
        "The differences in cure, utility and restricted mean can be read as causal if these covariates hold all "
        + "confounding. Those among the uncured cannot, as the groups' uncured are different people.";

    public static IEnumerable<Section> Of(Comparison comparison)
    {
        if (!comparison.Balance.IsEmpty)
        {
            static string Size(double value) => FormattableString.Invariant($"{Math.Round(value, 3) + 0.0:F3}");
            var rows = comparison.Balance.Select(row => new[] { row.Term, Size(row.Before), Size(row.After) });
            yield return new(
                "Balance",
                [["Standardized difference", "Before weighting", "After"], .. rows],
                $"Up to {Number(TermBalance.Balanced)} in size is commonly taken as balanced.");
        }

        foreach (var tests in comparison.GlobalTests.GroupBy(test => test.At))
        {
            string[] Row(GlobalTest test) =>
            [
                test.Method == InferenceMethod.Asymptotic ? Label(test.Quantity, comparison) : "",
                Name(test.Method),
                Number(test.Statistic),
                Count(test.DegreesOfFreedom),
                PValue(test.PValue),
            ];
            var heading = $"Are all groups alike{(tests.Key is null ? "" : $" at {tests.Key}")}?";
            yield return new(heading, [["Global test", "Method", "W", "df", "p"], .. tests.Select(Row)]);
        }
    }

    private static string Label(Quantity quantity, Comparison comparison) =>
        quantity == Quantity.CureDifference
            ? CureWords.Share(comparison)
            : AnalysisDocument.Label(quantity, comparison);
}
