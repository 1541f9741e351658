using MstInterop.R;

namespace MstInterop.Checking;

/// <summary>The bootstrap of each group's model: the first resamples for R to refit, and the values of all.</summary>
internal sealed class BootstrapChecks : ICheckList
{
    public const string FromAllValues = "recomputed from the values of all our bootstrap resamples, not from the data";

    private const int MostRefits = 8;

    private readonly GroupBootstrap[] groups = [];

    public BootstrapChecks(CheckedAnalysis analysis, Allowance allowance)
    {
        var prepared = analysis.Prepared;
        if (prepared.Options.UsesModel && prepared.Plan.Variance == VarianceMethod.Bootstrap)
        {
            var coefficients = analysis.Comparison.Models[0].Coefficients.Length;
            var perResample = coefficients + (3L * prepared.Plan.Targets.Profiles.Length);
            var handsAll = allowance.Take(2 * perResample * prepared.Plan.Bootstrap, "bootstrap");
            var refits = Math.Min(Math.Min(MostRefits, Allowance.Fits(prepared) / 2), prepared.Plan.Bootstrap);
            groups = [new(analysis, 0, refits, handsAll), new(analysis, 1, refits, handsAll)];
            Obstacle = handsAll ? null : Allowance.TooMany;
        }
    }

    /// <summary>Why R does not get the values of all resamples; else null.</summary>
    public string? Obstacle { get; }

    public RValue Input => groups.Length == 0 ? RValue.Null : RValue.UnnamedList(groups.Select(group => group.Input));

    public IEnumerable<Ours> Numbers(RAnswer answer) => groups.SelectMany(group => group.Numbers(answer, Obstacle));
}
