using MstInterop.Checking;
using MstInterop.R;

namespace MstInterop;

/// <summary>A comparison with the rows, settings and resamples that R needs to check it. It is immutable.</summary>
public sealed class PreparedCrosscheck
{
    private readonly Comparison comparison;
    private readonly ICheckList[] lists;
    private readonly RList input;
    private readonly AnalysisWarning? withheld;

    internal PreparedCrosscheck(CheckedAnalysis analysis)
    {
        comparison = analysis.Comparison;
        var allowance = new Allowance();
        var bootstraps = new BootstrapChecks(analysis, allowance);
        var families = PermutationChecks.Of(analysis, allowance);
        var smallSample = comparison.Options.SmallSample ? new SmallSampleChecks(analysis, allowance) : null;
        var variances = new Variances(comparison, bootstraps);
        var tipping = new TippingChecks(comparison, variances);
        var parametric = new ParametricChecks(comparison, variances);
        lists =
        [
            new GroupChecks(analysis),
            new ModelChecks(comparison, variances),
            parametric,
            new SurvregChecks(analysis),
            new ContrastChecks(comparison, variances),
            tipping,
            bootstraps,
            .. families,
            .. smallSample is null ? [] : new[] { smallSample },
        ];
        input = RValue.List(
        [
            .. RInput.RowsAndSettings(analysis.Prepared, comparison),
            ("tipping", tipping.Input),
            ("estimates", parametric.Input),
            ("bootstraps", bootstraps.Input),
            ("families", RValue.UnnamedList(families.Select(family => family.Input))),
            ("small_sample", smallSample?.Input ?? RValue.Null),
        ]);
        withheld = allowance.Warning;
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
        var ours = lists.SelectMany(list => list.Numbers(answer));
        ImmutableArray<CheckedQuantity> checks = [.. ours.Select(answer.Check).OfType<CheckedQuantity>()];
        var result = new CrosscheckResult
        {
            Comparison = comparison,
            Engine = EngineOf(r),
            Versions = answer.Versions,
            Checks = checks,
            SmcureDefaults = SmcureVariants.Differing(checks, answer),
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

        if (withheld is not null)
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
