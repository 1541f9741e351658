using MstInterop.R;

namespace MstInterop.Checking;

/// <summary>A comparison: the tests of all its groups, and then each pair.</summary>
internal sealed class ComparisonChecks : IAnalysisChecks
{
    private readonly PairChecks[] pairs;
    private readonly GlobalChecks global;
    private readonly LogRankChecks logRank;

    public ComparisonChecks(SurvivalData data, Comparison comparison, CancellationToken cancellation)
    {
        // Among several groups a model's own bootstrap is not its pair's, which is the one that R repeats.
        var reruns =
            comparison is { Groups.Length: > 2, Options: { UsesModel: true, Variance: VarianceMethod.Bootstrap } };
        Comparison Alone(Comparison pair) => reruns
            ? pair with
            {
                Models =
                    Mst.Compare(data, pair.Options with { Permutations = 0, Strata = [] }, null, cancellation).Models,
            }
            : pair;
        pairs = [.. comparison.Pairs.Select(pair => new PairChecks(new(data, Alone(pair), cancellation)))];
        global = new(data, comparison, cancellation);
        logRank = new(data, comparison);
        Input = RValue.List(
            ("pairs", RValue.UnnamedList(pairs.Select(pair => pair.Input))),
            ("global", global.Input),
            ("log_rank", logRank.Input));
    }

    public RList Input { get; }

    public AnalysisWarning? Withheld =>
        pairs.Select(pair => pair.Withheld).Append(global.Withheld).OfType<AnalysisWarning>().FirstOrDefault();

    public Findings Run(RAnswer answer) =>
        Findings.Join([Findings.Of([global, logRank], answer), .. pairs.Select(pair => pair.Run(answer))]);
}
