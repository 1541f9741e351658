using MstInterop.SelfTesting;

namespace MstInterop.Tests.Designs;

/// <summary>
/// Every number of many analyses against what R gave for it, so that no machine needs R to notice a wrong one. With
/// MST_RECORD_ANSWERS set, the test of live R records the answers again.
/// </summary>
public class RecordedAnswerTests
{
    private static readonly Dictionary<string, (string Path, ImmutableArray<RecordedCase> Cases)> Sets = new()
    {
        ["self-test"] = (Path.Combine(Needs.Root, "src", "MstInterop", "SelfTesting", "answers.tsv"), BuiltInCases.All),
        ["designs"] = (Path.Combine(Recorder.Folder, "answers.tsv"), DesignCases.All),
    };

    private static readonly Lazy<Recording> Answers =
        new(() => Recording.Parse(string.Concat(Sets.Values.Select(set => File.ReadAllText(set.Path)))));

    public static TheoryData<string> Names => [.. Cases.Select(each => each.Name)];

    private static IEnumerable<RecordedCase> Cases => Sets.Values.SelectMany(set => set.Cases);

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_number_is_the_one_recorded_from_R(string name)
    {
        var recorded = Cases.Single(each => each.Name == name);
        var outcome = Answers.Value.Check(recorded);
        Assert.True(outcome.Passed, outcome.ToString());

        var answered = Answers.Value.Answers.Where(answer => answer.Case == name).Select(answer => answer.Name);
        Assert.Equal(answered.Order(), ResultNumber.AllOf(recorded.Run()).Select(number => number.Name).Order());
    }

    [SkippableTheory]
    [Trait("Category", "Slow")]
    [InlineData("self-test")]
    [InlineData("designs")]
    public void The_recorded_answers_are_those_of_live_R(string set)
    {
        Needs.R("survival");
        var (path, cases) = Sets[set];
        var text = Recorder.Record(cases);
        if (Environment.GetEnvironmentVariable("MST_RECORD_ANSWERS") is not null)
        {
            File.WriteAllText(path, text);
        }

        var stored = Recording.Parse(File.ReadAllText(path)).Answers;
        var live = Recording.Parse(text).Answers;
        Assert.Equal(live.Select(row => row with { Value = null }), stored.Select(row => row with { Value = null }));
        Assert.All(
            live.Zip(stored),
            pair => Close.To(pair.First.Value, pair.Second.Value, pair.First.Tolerance, scale: 1));
    }
}
