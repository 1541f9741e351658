namespace MstInterop.Tests.Facade;

public class ArgumentTests
{
    private static readonly SurvivalData Data = Generated.Of(1, 40).Data;

    [Fact]
    public void A_null_is_refused_by_the_name_of_its_argument()
    {
        var result = Mst.Compare(Data, new() { Permutations = 0 });
        var subgroups = Mst.By(Data, "z2", _ => result);
        Assert.Throws<ArgumentNullException>("data", () => Mst.Compare(null!));
        Assert.Throws<ArgumentNullException>("data", () => Mst.Fit(null!));
        Assert.Throws<ArgumentNullException>("data", () => Mst.SurveyModels(null!));
        Assert.Throws<ArgumentNullException>("data", () => Mst.By(null!, "z2", _ => result));
        Assert.Throws<ArgumentNullException>("data", () => Mst.Diagnose(null!));
        Assert.Throws<ArgumentNullException>("stored", () => Mst.Verify(null!, Data));
        Assert.Throws<ArgumentNullException>("stored", () => Mst.VerifySubgroups(null!, Data));
        Assert.Throws<ArgumentNullException>("data", () => Mst.VerifySubgroups(subgroups, null!));
        Assert.Throws<ArgumentNullException>("data", () => new PreparedModels(null!, new FitOptions()));
        Assert.Throws<ArgumentNullException>("options", () => new PreparedModels(Data, null!));
        Assert.Throws<ArgumentNullException>("options", () => OptionChanges.With<FitOptions>(null!));
        Assert.Throws<ArgumentNullException>("name", () => Data.WithCovariate(null!, new double[Data.Count]));
    }

    [Fact]
    public void Work_that_is_already_cancelled_does_not_start()
    {
        // The landmark and the covariate would be refused, if the data were looked at.
        var cancelled = new CancellationToken(canceled: true);
        var model = Mst.Fit(Data, new() { Variance = VarianceMethod.Information });
        Assert.Throws<OperationCanceledException>(() => Mst.Compare(Data, new() { Landmark = 99 }, null, cancelled));
        Assert.Throws<OperationCanceledException>(() => Mst.Fit(Data, new() { Landmark = 99 }, null, cancelled));
        Assert.Throws<OperationCanceledException>(() =>
            Mst.SurveyModels(Data, new() { Latency = ["y"] }, null, cancelled));
        Assert.Throws<OperationCanceledException>(() => model.Predict([Profile.Typical.With("y", 1)], cancelled));
    }

    [Fact]
    public void The_threads_are_those_asked_for_up_to_four_for_each_core()
    {
        static int Threads(int? asked) => new FitOptions { Threads = asked }.ToExecution().Threads;
        var cores = Environment.ProcessorCount;
        Assert.Equal([cores, 1, 4 * cores], new int?[] { null, 1, int.MaxValue }.Select(Threads));
    }

    [Theory]
    [InlineData("10 9 1e0", "1e0 9 10")]
    [InlineData("10 9 b B a", "10 9 a B b")]
    public void Levels_sort_as_numbers_only_if_all_are_numbers(string levels, string sorted) => Assert.Equal(
        sorted.Split(' '),
        Categories.FromCodes(levels.Split(' '), [.. Enumerable.Range(0, sorted.Split(' ').Length)]).Levels);

    [Fact]
    public void A_change_without_a_value_restores_the_default()
    {
        var options = new CompareOptions { AutoHorizon = true, Horizon = 3, Level = 0.9, Seed = 5 };
        Assert.Equal(new() { Seed = 5 }, options.With(new Setting("horizon"), new Setting("level")));
        Assert.Equal(new(), new SurveyOptions { Variance = VarianceMethod.Sandwich }.With(new Setting("variance")));
    }
}
