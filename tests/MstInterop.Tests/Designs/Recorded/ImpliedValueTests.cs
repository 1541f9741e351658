using MstInterop.SelfTesting;

namespace MstInterop.Tests.Designs;

/// <summary>What follows from the numbers that are recorded from R: curves, and who comes out ahead.</summary>
public class ImpliedValueTests
{
    private static readonly Lazy<Comparison[]> Results =
        new(() => [.. BuiltInCases.All.Concat(DesignCases.All).Select(each => each.Run()).OfType<Comparison>()]);

    [Fact]
    public void A_groups_curve_ends_at_its_cure_fraction_and_has_its_MST_as_an_area() =>
        Assert.All(Results.Value, result => Assert.All(result.Groups, group =>
        {
            var last = group.Curve[^1];
            Close.To(group.Cure.Value, last.Survival);
            Close.To(group.Mst.Value, Area(group.Curve.Select(point => (point.Time, point.UncuredSurvival))));
            Assert.Equal(group.Events + (group.CompetingEvents ?? 0), group.Curve.Sum(point => point.Events));

            // The bands take a propensity's weights as given. They are Greenwood's also beside competing events,
            // which under delayed entry differs from the variance by influences.
            if (result.Options is { Propensity: [] } and not { CompetingValues: [_, ..], Entry: not null })
            {
                Close.To(group.Cure.StandardError, last.StandardError, 1e-9);
                Close.To(group.Cure.Lower, last.Lower, 1e-9);
                Close.To(group.Cure.Upper, last.Upper, 1e-9);
            }
        }));

    [Fact]
    public void A_predicted_curve_is_the_mixture_of_its_cure_probability_and_its_uncured() => Assert.All(
        Results.Value.Where(result => result.Options.Horizon is null).SelectMany(result => result.Models),
        model => Assert.All(model.Predictions, row =>
        {
            var cure = row.Cure.Value;
            Assert.All(row.Curve, point => Close.To(cure + ((1 - cure) * point.UncuredSurvival), point.Survival, 1e-9));
            if (row.UncuredBeyondFollowUp is { } share)
            {
                // That share is of all the uncured, also where the curve is of those who outlast a landmark.
                var left = row.Curve[^1].UncuredSurvival;
                Close.To(share, row.Estimand.Outlasting is null ? left : Math.Min(share, left), 1e-9, scale: 1);
            }
            else
            {
                Close.To(row.Mst.Value, Area(row.Curve.Select(point => (point.Time, point.UncuredSurvival))), 1e-9);
            }
        }));

    [Fact]
    public void A_tipping_point_starts_from_the_conclusion_of_its_test_and_ends_at_another() =>
        Assert.All(Results.Value, result => Assert.All(result.Sensitivity, point =>
        {
            var test = Find(result, (point.Quantity, point.At, point.Group1, point.Group2));
            var isSignificant = test.PValue < 1 - result.Options.Level;
            Assert.Equal(isSignificant ? Higher(result, test) : null, point.HigherBefore);
            Assert.Equal(point.Share is null, point.HigherAfter == point.HigherBefore);
        }));

    [Fact]
    public void Above_the_break_even_ratio_the_group_with_more_cure_is_preferred() =>
        Assert.All(Results.Value, result => Assert.All(result.BreakEvens, row => Assert.Equal(
            Higher(result, Find(result, (Quantity.CureDifference, row.At, row.Group1, row.Group2))),
            row.Preferred)));

    private static Contrast Find(Comparison result, (Quantity, Profile?, string?, string?) key) =>
        result.Contrasts.First(row => (row.Quantity, row.At, row.Group1, row.Group2) == key);

    private static string Higher(Comparison result, Contrast test) =>
        test.Statistic > 0 ? test.Group1 ?? result.Groups[0].Label : test.Group2 ?? result.Groups[1].Label;

    /// <summary>The area under a step curve that starts at 1.</summary>
    private static double Area(IEnumerable<(double Time, double Height)> points) =>
        points.Prepend((Time: 0, Height: 1)).Zip(points, (from, to) => from.Height * (to.Time - from.Time)).Sum();
}
