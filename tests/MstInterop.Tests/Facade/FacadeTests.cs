using System.Data;
using MathNet.Numerics.Statistics;

namespace MstInterop.Tests.Facade;

public class FacadeTests
{
    private static readonly SurvivalData Small = Trial.Of("1 2 4 8 9+", "2 3 5 9+ 9+").Data;

    private static SurvivalData ConstantInB => Small.WithCovariate("x", [1, 2, 3, 4, 2, 7, 7, 7, 7, 7]);

    /// <summary>y = 2x + 1.</summary>
    private static SurvivalData Collinear => Small
        .WithCovariate("x", [1, 2, 3, 4, 5, 1, 2, 3, 4, 5])
        .WithCovariate("y", [3, 5, 7, 9, 11, 3, 5, 7, 9, 11]);

    private static SurvivalData LevelPerSubject =>
        Generated.Of(1).Data.WithFactor("id", [.. Enumerable.Range(0, 230).Select(id => $"s{id}")]);

    public static TheoryData<Func<object>, FailureKind, string> Refusals => new()
    {
        { () => SurvivalData.Create([], []), FailureKind.InvalidData, "0 rows" },
        {
            () => SurvivalData.Create([1, double.NaN], [true, true]),
            FailureKind.InvalidData,
            "Row 2 of 'times' is NaN"
        },
        { () => SurvivalData.Create([1, -1], [true, true]), FailureKind.InvalidData, "Row 2 of 'times' is -1" },
        { () => SurvivalData.Create([1, 2], [true]), FailureKind.InvalidData, "'events' has 1 value, but there are 2" },
        {
            () => Small.WithCovariate("x", new double[10]).WithCovariate("x", new double[10]),
            FailureKind.InvalidData,
            "already"
        },
        { () => Mst.Compare(SurvivalData.Create([1], [true])), FailureKind.InvalidData, "no groups" },
        { () => Mst.Compare(Small, new() { Groups = ("A", "C") }), FailureKind.InvalidOption, "'A', 'B'" },
        { () => Mst.Compare(Small, new() { Level = 95 }), FailureKind.InvalidOption, "level" },
        { () => Mst.Compare(Small, new() { Permutations = 10_000_001 }), FailureKind.InvalidOption, "10 million" },
        { () => Mst.Compare(Small, new() { Covariates = ["age"] }), FailureKind.InvalidOption, "'age'" },
        { () => Mst.Compare(Small, new() { At = [Profile.Typical] }), FailureKind.InvalidOption, "no covariates" },
        {
            () => Mst.Compare(Small, new() { Landmark = 5 }),
            FailureKind.NoEvents,
            "'B' has no events after the landmark"
        },
        { () => Mst.Compare(Trial.Of("1 2", "1+ 2+").Data), FailureKind.NoEvents, "'B'" },
        {
            () => Mst.Compare(ConstantInB, new() { Covariates = ["x"] }),
            FailureKind.DegenerateCovariate,
            "group 'B', the covariate 'x' is constant"
        },
        {
            () => Mst.Fit(Collinear, new() { Latency = ["x", "y"] }),
            FailureKind.DegenerateCovariate,
            "'y' is collinear"
        },
        { () => Mst.Fit(LevelPerSubject, new() { Covariates = ["id"] }), FailureKind.InvalidOption, "100 model terms" },
        {
            () => Mst.Compare(Generated.Of(1).Data, Generated.Options() with { SmallSample = true }),
            FailureKind.InvalidOption,
            "Use either SmallSample or Covariates"
        },
    };

    [Theory]
    [MemberData(nameof(Refusals))]
    public void Bad_input_is_refused_by_its_cause(Func<object> call, FailureKind kind, string cause)
    {
        var error = Assert.Throws<MstException>(call);
        Assert.Equal(kind, error.Kind);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void Arrays_records_and_readers_give_the_same_result()
    {
        using var table = new DataTable();
        table.Columns.Add("T", typeof(decimal));
        table.Columns.Add("dead", typeof(int));
        table.Columns.Add("arm", typeof(int));
        table.Columns.Add("sex", typeof(string));
        var subjects = Generated.Of(1).Subjects
            .Select((subject, row) => new
            {
                Time = Math.Round(subject.Time, 3),
                subject.IsEvent,
                Arm = row % 2 == 0 ? 2 : 10,
                Sex = subject.Covariates[1] > 0 ? "m" : "f",
            })
            .ToList();
        subjects.ForEach(row => table.Rows.Add(row.Time, row.IsEvent ? 1 : 0, row.Arm, row.Sex));
        double[] times = [.. subjects.Select(row => row.Time)];
        var arrays = SurvivalData.Create(times, [.. subjects.Select(row => row.IsEvent)])
            .WithGroups([.. subjects.Select(row => $"{row.Arm}")])
            .WithFactor("sex", [.. subjects.Select(row => row.Sex)]);

        // The data must hold a copy of their own.
        Array.Clear(times);

        var options = new CompareOptions { Covariates = ["sex"], Variance = VarianceMethod.Information };
        var expected = Mst.Compare(arrays, options);
        Assert.Equal(["2", "10"], expected.Groups.Select(group => group.Label));

        var records = SurvivalData.FromRecords(
            subjects,
            row => row.Time,
            row => row.IsEvent,
            row => $"{row.Arm}",
            ("sex", row => row.Sex));
        Assert.Equal(expected.ToJson(), Mst.Compare(records, options).ToJson());

        var read = SurvivalData.FromReader(table.CreateDataReader(), "t", "dead", "arm", "sex");
        Assert.Equal(expected.ToJson(), Mst.Compare(read, options).ToJson());

        table.Rows[3]["T"] = DBNull.Value;
        var error = Assert.Throws<MstException>(() => SurvivalData.FromReader(table.CreateDataReader(), "t", "dead"));
        Assert.Contains("Row 4 of 't' is missing", error.Message);
    }

    [Fact]
    public void A_factor_is_its_indicator_columns_and_a_profile_takes_its_commonest_level()
    {
        static string LevelOf(double value) => value switch
        {
            < -1 => "low",
            < 1 => "mid",
            _ => "high",
        };

        var generated = Generated.Of(2);
        string[] levels = [.. generated.Subjects.Select(subject => LevelOf(subject.Covariates[0]))];
        var data = generated.Data
            .WithFactor("f", levels)
            .WithCovariate("low", [.. levels.Select(level => level == "low" ? 1.0 : 0)])
            .WithCovariate("mid", [.. levels.Select(level => level == "mid" ? 1.0 : 0)]);
        var factor = Mst.Fit(data, new() { Covariates = ["f"], Variance = VarianceMethod.Sandwich });
        var indicators = Mst.Fit(data, new() { Covariates = ["low", "mid"], Variance = VarianceMethod.Sandwich })
            .Predict([Profile.Typical.With("low", 0).With("mid", 1)]);
        var terms = factor.Fit.Coefficients.Select(row => row.Term);
        Assert.Equal(["(Intercept)", "f=low", "f=mid", "f=low", "f=mid"], terms);
        Assert.Equal(Profile.Typical.With("f", "mid"), factor.Fit.Predictions[0].At);
        Assert.Equal(indicators.Fit.Predictions[0].Mst, factor.Fit.Predictions[0].Mst);
    }

    [Fact]
    public void A_profile_outside_a_groups_range_is_extrapolation()
    {
        static IEnumerable<AnalysisWarning> At(double value)
        {
            var options = Generated.Options() with { At = [Profile.Typical.With("z2", value)] };
            var result = Mst.Compare(Generated.Of(1).Data, options);
            return result.Warnings.Where(warning => warning.Code == "extrapolation");
        }

        Assert.Empty(At(0.5));
        Assert.Equal(2, At(1.5).Count());
    }

    [Fact]
    public void A_variance_of_zero_gives_nulls_with_their_reasons()
    {
        var one = Mst.Compare(Trial.Of("2 2 2 9+", "1 3 5 9+").Data);
        Assert.Null(one.Groups[0].Mst.Lower);
        Assert.NotNull(one.Contrasts[0].PValue);
        Assert.Contains(one.Warnings, warning => warning.Code == "zero_variance");

        var both = Mst.Compare(Trial.Of("2 2", "0 0").Data, new() { SmallSample = true });
        Assert.All(both.Contrasts, contrast => Assert.Null(contrast.PValue));
        var codes = both.Warnings.Select(warning => warning.Code).ToHashSet();
        Assert.Superset(new HashSet<string> { "no_test", "no_plateau", "few_events" }, codes);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(VarianceMethod.Bootstrap)]
    [InlineData(VarianceMethod.Information)]
    [InlineData(VarianceMethod.Sandwich)]
    public void A_level_of_99_widens_every_interval(VarianceMethod? variance)
    {
        var basis = variance is { } method ? Generated.Options(method) : new() { SmallSample = true };
        var options = WithEveryQuantity(basis) with { Permutations = 399 };
        IEnumerable<(double? Lower, double? Upper)> Intervals(double level, double normalQuantile)
        {
            var result = Mst.Compare(Generated.Of(1).Data, options with { Level = level });
            var first = result.Contrasts[0];
            Close.To(first.Estimate + (normalQuantile * first.StandardError), first.Upper);

            var predictions = result.Models.SelectMany(model => model.Predictions);
            Estimate[] estimates =
            [
                .. result.Groups.SelectMany(group => new[] { group.Cure, group.Mst }),
                .. result.Models.SelectMany(model => model.Coefficients).Select(row => row.Estimate),
                .. predictions.SelectMany(row => new[] { row.Cure, row.Mst, row.MeanResidual! }),
            ];
            var point = result.Groups[0].Curve[50];
            return
            [
                .. result.Contrasts.Select(row => (row.Lower, row.Upper)),
                .. estimates.Select(row => (row.Lower, row.Upper)),
                (point.Lower, point.Upper),
            ];
        }

        foreach (var (narrow, wide) in Intervals(0.95, 1.9599639845401).Zip(Intervals(0.99, 2.5758293035489)))
        {
            Assert.True(wide.Lower < narrow.Lower && wide.Upper > narrow.Upper, $"{wide} against {narrow}");
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    [Trait("Category", "Slow")]
    public void Every_standard_error_agrees_with_a_bootstrap(bool adjusted)
    {
        // 1,000 resamples give a standard error to 2.2%. Ten per cent leaves room for the finite sample too.
        var generated = Generated.Of(3, 500);
        var random = new Random(1);
        var profile = Profile.Typical.With("z1", 0.5).With("z2", 0);
        var basis = adjusted ? Generated.Options() with { At = [profile] } : new();
        var options = WithEveryQuantity(basis) with { Permutations = 0 };
        SurvivalData Resample()
        {
            var first = random.GetItems(generated.Subjects[..500], 500);
            var second = random.GetItems(generated.Subjects[500..], 490);
            return (generated with { Subjects = [.. first, .. second] }).Data;
        }

        var resampled = Enumerable.Range(0, 1000).Select(_ => Mst.Compare(Resample(), options).Contrasts).ToList();
        var analytic = Mst.Compare(generated.Data, options);
        var bootstrapOptions = options with { Variance = VarianceMethod.Bootstrap, Bootstrap = 2000 };
        var builtIn = Mst.Compare(generated.Data, bootstrapOptions);
        Assert.Equal(5, analytic.Contrasts.Length);
        for (var row = 0; row < 5; row++)
        {
            var expected = resampled.Select(contrasts => contrasts[row].Estimate).StandardDeviation();
            Close.To(expected, analytic.Contrasts[row].StandardError, 0.1);
            Close.To(expected, builtIn.Contrasts[row].StandardError, 0.1);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Progress_rises_to_one_and_cancellation_stops_the_work(bool adjusted)
    {
        var data = Generated.Of(1).Data;
        var options = adjusted
            ? Generated.Options(VarianceMethod.Bootstrap) with { Permutations = 20 }
            : new() { Permutations = 200_000 };
        var shares = new List<double>();
        Mst.Compare(data, options, new Listener(shares.Add));
        Assert.Equal(shares.Order(), shares);
        Close.To(1, shares[^1]);

        using var stop = new CancellationTokenSource();
        var stopAtOnce = new Listener(_ => stop.Cancel());
        Assert.Throws<OperationCanceledException>(() => Mst.Compare(data, options, stopAtOnce, stop.Token));
    }

    [Fact]
    public void Calls_from_many_threads_agree()
    {
        var data = Generated.Of(1).Data;
        var options = Generated.Options(VarianceMethod.Bootstrap);
        var results = Enumerable.Range(0, 16)
            .AsParallel()
            .WithDegreeOfParallelism(8)
            .Select(_ => Mst.Compare(data, options).ToJson(curves: true));
        Assert.Single(results.Distinct());
    }

    [Fact]
    public void Results_print_readably()
    {
        Assert.Contains("A: n 5, events 4, Plateau 0.2", $"{Mst.Compare(Small)}");
        Assert.Contains("MST of the uncured, asymptotic difference: 0.4167", $"{Mst.Compare(Small)}");
        Assert.Contains("log odds of being uncured, (Intercept): 0.8473", $"{Mst.Fit(Small)}");
        Assert.Equal("10 subjects, 7 events; groups A, B", $"{Small}");
    }

    private static CompareOptions WithEveryQuantity(CompareOptions options) =>
        options with { Utility = new(5, 1), RmstHorizon = 3, Landmark = 0.5 };

    private sealed class Listener(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
