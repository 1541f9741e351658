using MstInterop.Checking;
using MstInterop.R;

namespace MstInterop;

/// <summary>A comparison with the rows, settings and resamples that R needs to check it. It is immutable.</summary>
public sealed class PreparedCrosscheck
{
    private readonly Comparison comparison;
    private readonly PairChecks[] pairs;
    private readonly GlobalChecks global;
    private readonly LogRankChecks logRank;
    private readonly RList input;

    internal PreparedCrosscheck(SurvivalData data, Comparison comparison, CancellationToken cancellation)
    {
        this.comparison = comparison;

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
        input = RValue.List(
            ("pairs", RValue.UnnamedList(pairs.Select(pair => pair.Input))),
            ("global", global.Input),
            ("log_rank", logRank.Input));
    }

    /// <summary>The R side as a script that needs nothing but R. It holds the rows, so share it as the data.</summary>
    public string ToScript() => RCode.Script(input);

    /// <summary>Runs the R side, and compares its numbers with ours.</summary>
    /// <param name="r">The R to use. It is left open.</param>
    /// <param name="timeout">The longest that R may take, or null for no limit.</param>
    /// <param name="cancellationToken">Stops R with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="RException">R or survival is missing, or R raised an error.</exception>
    /// <exception cref="TimeoutException">The time ran out.</exception>
    public CrosscheckResult Run(IRSession r, TimeSpan? timeout = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(r);
        var returned = r.EvaluateIsolated(RCode.Call, RValue.List(("input", input)), timeout, cancellationToken);
        var answer = new RAnswer(returned.Value);
        var ofPairs =
            pairs.Select(pair => (pair.Prefix, Checks: pair.Run(answer with { Prefix = pair.Prefix }))).ToList();
        ImmutableArray<CheckedQuantity> checks =
        [
            .. global.Numbers(answer).Concat(logRank.Numbers(answer)).Select(answer.Check).OfType<CheckedQuantity>(),
            .. from pair in ofPairs from check in pair.Checks
            select check with { Quantity = pair.Prefix + check.Quantity },
        ];
        var ofSmcure =
            ofPairs.SelectMany(pair => SmcureVariants.Differing(pair.Checks, answer with { Prefix = pair.Prefix }));
        var result = new CrosscheckResult
        {
            Comparison = comparison,
            Engine = EngineOf(r),
            Versions = answer.Versions,
            Checks = checks,
            SmcureDefaults = [.. ofSmcure.Distinct()],
        };
        return result with { Warnings = [.. Warnings(result, returned.Warnings)] };
    }

    private static string EngineOf(IRSession r) =>
        r.GetType().Name.Replace("Session", "", StringComparison.Ordinal).ToLowerInvariant();

    private IEnumerable<AnalysisWarning> Warnings(CrosscheckResult result, ImmutableArray<string> fromR)
    {
        if (!result.Passed)
        {
            var names = Words.List(result.Differences.Select(check => check.Quantity), most: 4);
            var remedy = "Do not use the result until that is explained.";
            yield return new("crosscheck_failed", $"R disagrees on {names}.", remedy);
        }

        if (
            pairs.Select(pair => pair.Withheld)
                .Append(global.Withheld).OfType<AnalysisWarning>()
                .FirstOrDefault() is { } withheld)
        {
            yield return withheld;
        }

        foreach (var warning in comparison.Warnings)
        {
            yield return warning;
        }

        foreach (var message in fromR.Distinct())
        {
            yield return new("r_warning", $"R warned: {message}", remedy: null);
        }
    }
}
