namespace MstInterop.Tests.Designs;

/// <summary>Tiny designs, solved by algebra.</summary>
public class DesignAlgebraTests
{
    /// <summary>Whoever is censored this late is cured beyond doubt, under any model.</summary>
    private const double Never = 1000;

    /// <summary>The level x = 0 is commoner in group a. Nobody is censored before the plateau.</summary>
    private static readonly Subject[] Confounded =
    [
        .. Cell("a", 0, 1, 2, 6, Never, Never, Never),
        .. Cell("a", 1, 3, 5, Never),
        .. Cell("b", 0, 2, 3, Never, Never),
        .. Cell("b", 1, 1, 4, 4, 7, 9, Never, Never),
    ];

    public static TheoryData<string> Adjustments => ["propensity", "standardized model"];

    /// <summary>
    /// The curve ends at p = (w₂ + w₃ + w₄) / Σw × w₄ / (w₃ + w₄). The MST is 1 + 2q, where q has the odds
    /// (w₂ + w₃ + w₄) w₃ / ((w₃ + w₄) w₁). A robust variance sums the squared derivatives by each log weight.
    /// </summary>
    [Fact]
    public void Uncured_who_share_one_curve_average_to_its_mean_time_left()
    {
        var options = new CompareOptions { Incidence = ["z2"], Variance = VarianceMethod.Sandwich, Landmark = 0.5 };
        var result = Mst.Compare(Generated.Of(1, 60).Data, options with { Standardize = true });
        var own = result.GetContrast(Quantity.MstDifference);
        var averaged = result.GetStandardized(Quantity.MstDifference);
        Close.To(own.Estimate, averaged.Estimate, 1e-8);
        Close.To(own.StandardError, averaged.StandardError, 1e-6);
    }

    [Fact]
    public void Weights_give_the_weighted_product_limit_and_its_robust_variance()
    {
        Subject[] rows =
            [new(1) { Weight = 2 }, new(2) { IsEvent = false }, new(3), new(5) { IsEvent = false, Weight = 4 }];
        var result = Mst.Compare(Twice(rows), new() { Weights = "weight", RmstHorizon = 4 });
        var group = result.Groups[0];
        Holds(group.Cure, 3 / 5.0, 3 / 5.0 * Length(-30, 5, -19, 44) / 120);
        Holds(group.Mst, 7 / 4.0, 2 * (3 / 8.0) * (5 / 8.0) * Length(-30, 5, 29, -4) / 30);
        Close.To(8 * 8 / 22.0, group.EffectiveSize);
        Close.To(1 + (2 * 3 / 4.0) + (3 / 5.0), result.GetContrast(Quantity.RmstDifference).First);

        // The curve is weighted, and its counts are not.
        var point = group.Curve.Single(each => each.Time == 1);
        Assert.Equal((4, 2, 4, 1), (group.Count, group.Events, point.AtRisk, point.Events));
        Close.To(3 / 4.0, point.Survival);
        Close.To(3 / 4.0 * Length(-6, 1, 1, 4) / 24, point.StandardError);
        Close.To(3 / 8.0, point.UncuredSurvival);
    }

    /// <summary>
    /// Four are at risk at both event times, so the hazards are h₁ = 1/4 and h₂ = 1/2, each with the variance
    /// h (1 − h) / 4. The MST is 1 + 2q, where q has the odds (1 − h₁) h₂ / h₁.
    /// </summary>
    [Fact]
    public void A_subject_is_at_risk_only_after_its_entry()
    {
        Subject[] rows =
        [
            new(1), new(2) { IsEvent = false }, new(3), new(3) { Entry = 1 }, new(5) { IsEvent = false },
            new(5) { IsEvent = false, Entry = 2 }, new(6) { IsEvent = false, Entry = 3 },
        ];
        var group = Mst.Compare(Twice(rows), new() { Entry = "entry", Permutations = 0 }).Groups[0];
        Holds(group.Cure, 3 / 8.0, 3 / 8.0 * Math.Sqrt((1 / 12.0) + (1 / 4.0)));
        Holds(group.Mst, 11 / 5.0, 2 * (3 / 5.0) * (2 / 5.0) * Math.Sqrt((4 / 3.0) + (1 / 4.0)));
        Assert.Equal(
            [(1, 4, 1), (2, 4, 0), (3, 4, 2), (5, 3, 0), (6, 1, 0)],
            group.Curve.Where(point => point.Time > 0).Select(point => (point.Time, point.AtRisk, point.Events)));
    }

    /// <summary>
    /// The exponential has no memory. So if all enter at e, the MST m is the mean time from entry to an event, and the
    /// odds of being uncured are exp(e / m) times those among the subjects who entered.
    /// </summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Entry_with_one_incidence_covariate_counts_the_uncured_who_never_entered(bool isWeighted)
    {
        const double Entry = 0.5;
        Subject[] rows =
        [
            .. Confounded.Select((row, place) => row with { Entry = Entry, Weight = isWeighted ? 1 + (place % 3) : 1 }),
        ];
        var options = new FitOptions
        {
            Model = LatencyModel.Exponential,
            Incidence = ["x"],
            Entry = "entry",
            Weights = isWeighted ? "weight" : null,
            Variance = VarianceMethod.Sandwich,
            At = [Profile.Typical.With("x", 0), Profile.Typical.With("x", 1)],
        };
        double Total(Func<Subject, bool> isCounted) => rows.Where(isCounted).Sum(row => row.Weight);
        var waited = rows.Where(row => row.IsEvent).Sum(row => row.Weight * (row.Time - Entry));
        var mst = waited / Total(row => row.IsEvent);
        var predictions = Mst.Fit(DataOf(rows), options).Models[0].Predictions;
        foreach (var x in (int[])[0, 1])
        {
            var odds = Total(row => row.X == x && row.IsEvent) / Total(row => row.X == x && !row.IsEvent);
            Close.To(1 / (1 + (odds * Math.Exp(Entry / mst))), predictions[x].Cure.Value, 1e-7);
            Close.To(mst, predictions[x].Mst.Value, 1e-7);
        }
    }

    /// <summary>Each level is half of all subjects, so a group's two cells weigh the same.</summary>
    [Theory]
    [MemberData(nameof(Adjustments))]
    public void A_saturated_adjustment_is_direct_standardization(string adjustment)
    {
        var cure = Adjusted(adjustment, Quantity.CureDifference);
        Close.To(((3 / 6.0) + (1 / 3.0)) / 2, cure.First, 1e-7);
        Close.To(((2 / 4.0) + (2 / 7.0)) / 2, cure.Second, 1e-7);

        var mst = Adjusted(adjustment, Quantity.MstDifference);
        Close.To(((9 / 6.0) + (8 / 3.0)) / ((3 / 6.0) + (2 / 3.0)), mst.First, 1e-7);
        Close.To(((5 / 4.0) + (25 / 7.0)) / ((2 / 4.0) + (5 / 7.0)), mst.Second, 1e-7);
    }

    /// <summary>
    /// A group's estimate solves Σ P(x) ū(x) = 0, with ū(x) the mean of a residual u in its cell. Subject i's
    /// influence is ū(xᵢ) / n, plus P(xᵢ) (uᵢ − ū(xᵢ)) over the cell's size if it is in the group.
    /// </summary>
    [Theory]
    [MemberData(nameof(Adjustments))]
    public void A_saturated_adjustment_has_the_variance_of_direct_standardization(string adjustment)
    {
        static IEnumerable<double> Influence(string arm, Func<Subject, double> residual) =>
            from row in Confounded
            let cell = Confounded.Where(other => other.Group == arm && other.X == row.X).ToList()
            let mean = cell.Average(residual)
            select (mean / Confounded.Length) + (row.Group == arm ? (residual(row) - mean) / 2 / cell.Count : 0);
        static double Error(Func<Subject, double> first, Func<Subject, double> second) =>
            Length([.. Influence("a", first).Zip(Influence("b", second), (a, b) => a - b)]);
        static Func<Subject, double> OfCure(double cure) => row => (row.IsEvent ? 0 : 1) - cure;
        static Func<Subject, double> OfMst(double mst, double cure) =>
            row => row.IsEvent ? (row.Time - mst) / (1 - cure) : 0;

        Close.To(
            Error(OfCure(5 / 12.0), OfCure(11 / 28.0)),
            Adjusted(adjustment, Quantity.CureDifference).StandardError,
            1e-6);
        Close.To(
            Error(OfMst(25 / 7.0, 5 / 12.0), OfMst(135 / 34.0, 11 / 28.0)),
            Adjusted(adjustment, Quantity.MstDifference).StandardError,
            1e-6);
    }

    /// <summary>The level x = 1 has 3 of 9 in group a, and 7 of 11 in group b.</summary>
    [Fact]
    public void A_saturated_propensity_balances_its_covariate_exactly()
    {
        var result = Mst.Compare(DataOf(Confounded), new() { Propensity = ["x"], Bootstrap = 2 });
        var balance = Assert.Single(result.Balance);
        var variance = ((3.0 * 6 / (9 * 8)) + (7.0 * 4 / (11 * 10))) / 2;
        Close.To(((3 / 9.0) - (7 / 11.0)) / Math.Sqrt(variance), balance.Before);
        Close.To(0, balance.After, 1e-9, scale: 1);
    }

    /// <summary>Of the 20 subjects, 10 have x = 1 and 11 are in group b.</summary>
    [Theory]
    [InlineData(null, 10 / 20.0, "b")]
    [InlineData(3.0, ((3 * 3) + 7) / 38.0, "a")]
    [InlineData(0.5, ((0.5 * 3) + 7) / 15.5, "b")]
    public void The_typical_profile_has_the_weighted_mean_and_the_heaviest_level(double? ofA, double x, string arm)
    {
        Subject[] rows = [.. Confounded.Select(row => row with { Weight = row.Group == "a" ? ofA ?? 1 : 1 })];
        var data = DataOf(rows).WithFactor("arm", [.. rows.Select(row => row.Group)]);
        var options = new FitOptions
        {
            Incidence = ["x", "arm"],
            Weights = ofA is null ? null : "weight",
            Variance = VarianceMethod.Sandwich,
        };
        var typical = Mst.Fit(data, options).Models[0].Predictions[0].At.Values.ToDictionary();
        Close.To(x, (double)typical["x"]);
        Assert.Equal(arm, typical["arm"]);
    }

    private static Contrast Adjusted(string adjustment, Quantity quantity)
    {
        var options = new CompareOptions { Variance = VarianceMethod.Sandwich };
        var ofModel = options with { Model = LatencyModel.Exponential, Covariates = ["x"], Standardize = true };
        return adjustment == "propensity"
            ? Mst.Compare(DataOf(Confounded), options with { Propensity = ["x"] }).GetContrast(quantity)
            : Mst.Compare(DataOf(Confounded), ofModel).GetStandardized(quantity);
    }

    private static void Holds(Estimate estimate, double value, double error)
    {
        Close.To(value, estimate.Value);
        Close.To(error, estimate.StandardError);
    }

    private static double Length(params double[] vector) => Math.Sqrt(vector.Sum(value => value * value));

    private static IEnumerable<Subject> Cell(string group, int x, params double[] times) =>
        times.Select(time => new Subject(time) { IsEvent = time < Never, Group = group, X = x });

    /// <summary>The same rows as each of two groups.</summary>
    private static SurvivalData Twice(Subject[] rows) =>
        DataOf([.. rows, .. rows.Select(row => row with { Group = "b" })]);

    private static SurvivalData DataOf(Subject[] rows) => SurvivalData
        .Create([.. rows.Select(row => row.Time)], [.. rows.Select(row => row.IsEvent)])
        .WithGroups([.. rows.Select(row => row.Group)])
        .WithCovariate("x", [.. rows.Select(row => row.X)])
        .WithCovariate("weight", [.. rows.Select(row => row.Weight)])
        .WithCovariate("entry", [.. rows.Select(row => row.Entry)]);

    private sealed record Subject(
        double Time,
        bool IsEvent = true,
        string Group = "a",
        double X = 0,
        double Weight = 1,
        double Entry = 0);
}
