using MstInterop.Core;
using MstInterop.Core.Lanes;
using MstInterop.Tables;

namespace MstInterop.Tests.Endpoints;

public class CompetingTests : Scratch
{
    private static readonly CompareOptions Competing = new() { CompetingValues = ["other"], Permutations = 0 };

    private static readonly Quantity[] Quantities =
        [Quantity.CureDifference, Quantity.EventShareDifference, Quantity.MstDifference];

    /// <summary>Expected values are from multi-state survfit.</summary>
    [Theory]
    [InlineData(0, 0.29, 0.0320858224, 0.37, 0.03413942, 2.308655315, 0.206099707)]
    [InlineData(1, 0.5, 0.0353553391, 0.465, 0.0352686121, 2.021834705, 0.170291136)]
    public void The_tabulated_answers(int index, params double[] expected)
    {
        var data = SurvivalTable.Read(Faults.Path("competing"), new() { CompetingValues = ["2"] });
        var group = Mst.Compare(data, Competing with { CompetingValues = ["2"] }).Groups[index];
        var found = new[] { group.Cure, group.EventShare!, group.Mst }
            .SelectMany(each => new[] { each.Value, each.StandardError });
        Assert.All(expected.Zip(found), pair => Close.To(pair.First, pair.Second, 1e-7));
    }

    /// <summary>
    /// Of six, one has the event at 1 and one another at 2. One leaves at 3, so each of the other three carries 2 / 9,
    /// and one of them has the event at 4.
    /// </summary>
    [Fact]
    public void Six_subjects_by_hand()
    {
        var data = Trial.Of("1 2 3+ 4 9+ 9+", "1 2 9+").Data.WithCauses(["", "other", "", "", "", "", "", "", ""]);
        var group = Mst.Compare(data, Competing).Groups[0];
        Close.To(4 / 9.0, group.Cure.Value);
        Close.To((1 / 6.0) + (2 / 9.0), group.EventShare!.Value);
        Close.To(((1 / 6.0) + (8 / 9.0)) / (7 / 18.0), group.Mst.Value);
        Assert.Equal((2, 1), (group.Events, group.CompetingEvents));
    }

    [Property(MaxTest = 50)]
    public void Without_a_competing_event_it_is_the_plain_analysis(Trial trial)
    {
        var plain = Mst.Compare(trial.Data, new() { Permutations = 30 });
        var result = Mst.Compare(WithCauses(trial, _ => false), Competing with { Permutations = 30 });
        var shared = result.Contrasts.Where(row => row.Quantity != Quantity.EventShareDifference).ToList();
        Assert.Equal(plain.Contrasts.Length, shared.Count);
        Assert.All(plain.Contrasts.Zip(shared), pair =>
        {
            Close.To(pair.First.Estimate, pair.Second.Estimate, 1e-9, 1);
            Close.To(pair.First.StandardError, pair.Second.StandardError, 1e-7, 1);
            Close.To(pair.First.PValue, pair.Second.PValue, 1e-6, 1);
        });
        Assert.All(result.Groups, group => Close.To(1 - group.Cure.Value, group.EventShare!.Value, 1e-9, 1));
    }

    [Property(MaxTest = 50)]
    public void The_shares_of_both_kinds_and_of_none_add_up_to_one(Trial trial)
    {
        // Each group gets an event of either kind.
        Row[] both = [new(0.5, true, "A"), new(0.5, true, "B"), new(1, true, "A"), new(1, true, "B")];
        var whole = new Trial([.. both, .. trial.Rows]);
        var one = Mst.Compare(WithCauses(whole, row => row / 2 % 2 == 0), Competing).Groups;
        var other = Mst.Compare(WithCauses(whole, row => row / 2 % 2 == 1), Competing).Groups;
        var any = Mst.Compare(whole.Data, new() { Permutations = 0 }).Groups;
        foreach (var (a, b, all) in one.Zip(other, any))
        {
            Close.To(all.Cure.Value, a.Cure.Value, 1e-12, 1);
            Close.To(1, a.Cure.Value + a.EventShare!.Value + b.EventShare!.Value);
            var time = (a.EventShare.Value * a.Mst.Value) + (b.EventShare.Value * b.Mst.Value);
            Close.To((1 - all.Cure.Value) * all.Mst.Value, time, 1e-9, 1);
        }
    }

    /// <summary>Each p-value is the share of the relabellings with a statistic whose own is as large.</summary>
    [Property(MaxTest = 6)]
    public void The_permutation_tests_are_exact_by_enumeration(int seed)
    {
        var random = new Random(seed);
        var rows = Enumerable.Range(0, 9).Select(row => new Row(1 + random.Next(12), row < 8, row < 4 ? "A" : "B"));
        var options = Competing with { Permutations = 999, Alternative = Alternative.Greater };

        // With six events of interest among nine, every group has one.
        var all = new Trial([.. rows]).Relabellings()
            .Select(trial => Mst.Compare(WithCauses(trial, row => row < 2), options))
            .ToList();
        foreach (var quantity in Quantities)
        {
            var tests = all.Select(result => result.GetContrast(quantity, InferenceMethod.Permutation))
                .Where(test => test.Statistic is not null)
                .ToList();
            Assert.All(tests, test => Close.To(
                tests.Count(other => other.Statistic >= test.Statistic - 1e-9) / (double)tests.Count,
                test.PValue));
        }
    }

    [Theory]
    [InlineData(VectorWidth.Bits128)]
    [InlineData(VectorWidth.Bits256)]
    [InlineData(VectorWidth.Bits512)]
    internal void The_kernel_agrees_with_refitting(VectorWidth width)
    {
        // Equal weights change no statistic, but leave no kernel to use.
        var plain = Mixtures.Of(3, size: 90);
        var data = SurvivalData.Create([.. plain.Times.Select(time => Math.Ceiling(5 * time))], [.. plain.Events])
            .WithGroups([.. plain.Times.Select((_, row) => row < 70 ? "A" : "B")])
            .WithCauses([.. plain.Events.Select((isEvent, row) => isEvent && row % 3 == 0 ? "other" : "")])
            .WithCovariate("one", [.. plain.Times.Select(_ => 1.0)]);
        List<double> Statistics(string? weights)
        {
            var two = Mst.Prepare(data, Competing with { Permutations = 37, Weights = weights, RmstHorizon = 9 });
            var rows = Contrasts.Compare(two.Samples, two.Estimator, two.Plan, new(2) { Width = width }).Value.Rows;
            return [.. rows.SelectMany(row => row.Inferred.Resampling?.Statistics.ToArray() ?? [])];
        }

        Assert.Equal(5 * 37, Statistics(null).Count);
        Assert.All(Statistics("one").Zip(Statistics(null)), pair => Close.To(pair.First, pair.Second, 1e-9, 1));
    }

    [Theory]
    [InlineData("--model weibull", "one kind of event only")]
    [InlineData("--small-sample", "--small-sample")]
    [InlineData("--utility 5,1", "no worth to a competing event")]
    [InlineData("--sensitivity", "one kind of late event")]
    [InlineData("--event-value 1,2", "both the event and a competing event")]
    public void What_cannot_be_combined_is_refused_by_name(string flags, string cause) =>
        Faults.Run($"competing --competing-value 2 {flags}").IsRefusal(2, cause, "--competing-value");

    [Fact]
    public void A_group_with_competing_events_alone_is_refused()
    {
        var path = Write("trial.csv", "time,status,group\n1,1,A\n2,2,A\n3,0,A\n1,2,B\n2,2,B\n3,0,B\n");
        Ran.Mst("compare", path, "--competing-value", "2").IsRefusal(3, "'B'", "of interest");
    }

    [Fact]
    public void A_stored_result_verifies_but_not_once_a_kind_of_event_has_changed()
    {
        var text = File.ReadAllText(Faults.Path("competing"));
        var path = Write("trial.csv", text);
        var stored = Ran.Mst("compare", path, "--competing-value", "2", "--permutations", "9", "--format", "json");
        var result = Write("result.json", stored.Output);
        Assert.Equal(0, Ran.Mst("verify", result, path).Code);
        Write("trial.csv", text.Replace("0.149744,2,A", "0.149744,1,A"));
        Assert.NotEqual(0, Ran.Mst("verify", result, path).Code);
    }

    [Fact]
    public void The_incidences_that_are_written_end_at_the_shares()
    {
        Ran.Mst("compare", Faults.Path("competing"), "--competing-value", "2", "--plots", Folder, "--permutations=0");
        var lines = File.ReadAllLines(At("incidence.csv")).Select(line => line.Split(',')).ToList();
        var last = lines.Last(line => line[0] == "A");
        double Cell(string name) => double.Parse(last[Array.IndexOf(lines[0], name)], null);
        Close.To(0.37, Cell("of_interest"));
        Close.To(0.34, Cell("competing"));
    }

    private static SurvivalData WithCauses(Trial trial, Func<int, bool> isCompeting) =>
        trial.Data.WithCauses([.. trial.Rows.Select((row, place) => row.IsEvent && isCompeting(place) ? "other" : "")]);
}
