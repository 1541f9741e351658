namespace MstInterop.Tests.Estimating;

/// <summary>What holds for every estimator. A new one is tested by being listed.</summary>
public class InvariantTests
{
    private const double Settled = 1e-6;

    private static readonly Dictionary<string, CompareOptions> Listed = Enum.GetValues<LatencyModel>()
        .Select(model => ($"{model}", new CompareOptions { Model = model, Covariates = ["x"] }))
        .Append(("Kaplan-Meier", new()))
        .Append(("One from outside", new() { Estimator = new Stratified(), Covariates = ["x"] }))
        .ToDictionary();

    /// <summary>Generated subjects with a 0/1 covariate, and a count from 1 to 3.</summary>
    private static readonly Person[] People =
    [
        .. Generated.Of(1, 150).Subjects.Select((subject, row) =>
            new Person(subject.Time, subject.IsEvent, row < 150 ? "A" : "B", row % 2, 1 + (row % 3))),
    ];

    public static TheoryData<string> Names => [.. Listed.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_order_of_the_rows_changes_nothing(string name) =>
        Assert.Equal(Compare(name, People), Compare(name, People.Reverse()));

    [Theory]
    [MemberData(nameof(Names))]
    public void Another_time_unit_scales_the_times_and_nothing_else(string name)
    {
        var inDays = People.Select(person => person with { Time = 365 * person.Time });
        foreach (var (years, days) in Compare(name, People).Contrasts.Zip(Compare(name, inDays).Contrasts))
        {
            var scale = years.Quantity == Quantity.MstDifference ? 365 : 1;
            var ofGroups = years.Quantity == Quantity.CureDifference ? 1 : 365;
            Close.To(ofGroups * years.First, days.First, Settled);
            Close.To(ofGroups * years.Second, days.Second, Settled);
            Close.To(scale * years.StandardError, days.StandardError, 100 * Settled);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Swapped_groups_swap_the_estimates_and_keep_the_tests(string name)
    {
        var swapped = Compare(name, People, options => options with { Groups = ("B", "A") });
        foreach (var (forth, back) in Compare(name, People).Contrasts.Zip(swapped.Contrasts))
        {
            Assert.Equal((forth.First, forth.Second), (back.Second, back.First));
            Close.To(forth.Quantity == Quantity.MstRatio ? 1 / forth.Upper : -forth.Upper, back.Lower);
            Close.To(forth.PValue, back.PValue);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Whole_weights_give_the_estimates_of_repeated_rows_or_are_refused_by_name(string name)
    {
        Comparison Weighted() => Compare(name, People, options => options with { Weights = "count" });
        if (Listed[name] is { Estimator.TakesWeights: false } or { Model: LatencyModel.Aft })
        {
            Assert.Contains("leave out Weights", Assert.Throws<MstException>(Weighted).Message);
            return;
        }

        var repeated = Compare(name, People.SelectMany(person => Enumerable.Repeat(person, person.Count)));
        foreach (var (byRows, byWeights) in repeated.Contrasts.Zip(Weighted().Contrasts))
        {
            Close.To(byRows.First, byWeights.First, Settled);
            Close.To(byRows.Second, byWeights.Second, Settled);
        }
    }

    /// <summary>Up to a horizon every law has a mean, so that no row is empty.</summary>
    private static Comparison Compare(
        string name,
        IEnumerable<Person> people,
        Func<CompareOptions, CompareOptions>? change = null)
    {
        var data = SurvivalData.FromRecords(
            people,
            person => person.Time,
            person => person.IsEvent,
            person => person.Group,
            ("x", person => person.X),
            ("count", person => person.Count));
        var options = Listed[name] with
        {
            At = Listed[name].IsAdjusted ? [Profile.Typical.With("x", 1)] : [],
            Horizon = 0.3 * data.Times.Max(),
            Permutations = 0,
            Bootstrap = 10,
        };
        var result = Mst.Compare(data, change?.Invoke(options) ?? options);
        Assert.Equal(3, result.Contrasts.Count(row => row.PValue is not null));
        return result;
    }

    private sealed record Person(double Time, bool IsEvent, string Group, double X, int Count);
}
