using MstInterop.Checking;
using MstInterop.R;

namespace MstInterop;

/// <summary>An analysis with the rows, settings and resamples that R needs to check it. It is immutable.</summary>
public sealed class PreparedCrosscheck
{
    /// <summary>Holds what is checked, and nothing else yet.</summary>
    private readonly CrosscheckResult blank;
    private readonly ImmutableArray<CheckedPart> parts;

    internal PreparedCrosscheck(SurvivalData data, AnalysisResult result, CancellationToken cancellation)
    {
        blank = new() { Analysis = result };
        parts = [CheckedPart.Whole(data, result, cancellation)];
    }

    internal PreparedCrosscheck(SurvivalData data, Subgroups subgroups, CancellationToken cancellation)
    {
        blank = new() { Analysis = null, Subgroups = subgroups };
        parts = CheckedPart.Each(data, subgroups, cancellation);
    }

    private RList Input =>
        RValue.List(("analyses", RValue.UnnamedList(parts.Select(part => part.Input).OfType<RValue>())));

    /// <summary>The R side as a script that needs nothing but R. It holds the rows, so share it as the data.</summary>
    public string ToScript() => RCode.Script(Input);

    /// <summary>Runs the R side, and compares its numbers with ours.</summary>
    /// <param name="r">The R to use. It is left open.</param>
    /// <param name="timeout">The longest that R may take, or null for no limit.</param>
    /// <param name="cancellationToken">Stops R with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="RException">R or survival is missing, or R raised an error.</exception>
    /// <exception cref="TimeoutException">The time ran out.</exception>
    public CrosscheckResult Run(IRSession r, TimeSpan? timeout = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(r);
        var returned = r.EvaluateIsolated(RCode.Call, RValue.List(("input", Input)), timeout, cancellationToken);
        var answer = new RAnswer(returned.Value);
        var findings = Findings.Join(parts.Select(part => part.Run(answer)));
        var result = blank with
        {
            Engine = EngineOf(r),
            Versions = answer.Versions,
            Checks = findings.Checks,
            SmcureDefaults = findings.SmcureDefaults,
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

        if (parts.Select(part => part.Withheld).OfType<AnalysisWarning>().FirstOrDefault() is { } withheld)
        {
            yield return withheld;
        }

        foreach (var warning in parts.SelectMany(part => part.Warnings))
        {
            yield return warning;
        }

        foreach (var message in fromR.Distinct())
        {
            yield return new("r_warning", $"R warned: {message}", remedy: null);
        }
    }
}
