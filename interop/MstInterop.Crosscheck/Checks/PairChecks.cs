using MstInterop.R;

namespace MstInterop.Checking;

/// <summary>All that is checked of two groups, and what R needs for it.</summary>
internal sealed class PairChecks
{
    private readonly ICheckList[] lists;

    public PairChecks(CheckedAnalysis analysis)
    {
        var comparison = analysis.Comparison;
        var allowance = new Allowance();
        var bootstraps = new BootstrapChecks(analysis, allowance);
        var adjustment = new AdjustmentChecks(analysis, allowance);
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
            adjustment,
            new ContrastChecks(comparison, variances),
            tipping,
            bootstraps,
            .. families,
            .. smallSample is null ? [] : new[] { smallSample },
        ];
        Prefix = comparison.Contrasts is [{ Group1: { } first, Group2: { } second }, ..]
            ? $"{first} against {second}: "
            : "";
        Input = RValue.List(
        [
            ("prefix", RValue.Texts(Prefix)),
            .. RInput.RowsAndSettings(analysis.Prepared, comparison),
            ("tipping", tipping.Input),
            ("estimates", parametric.Input),
            ("bootstraps", bootstraps.Input),
            ("adjustment", adjustment.Input),
            ("families", RValue.UnnamedList(families.Select(family => family.Input))),
            ("small_sample", smallSample?.Input ?? RValue.Null),
        ]);
        Withheld = allowance.Warning;
    }

    /// <summary>What its quantities' names start with. Empty unless there are other pairs.</summary>
    public string Prefix { get; }

    public RList Input { get; }

    public AnalysisWarning? Withheld { get; }

    /// <summary>The checks, under the names that they would have for two groups alone.</summary>
    public ImmutableArray<CheckedQuantity> Run(RAnswer answer) =>
        [.. lists.SelectMany(list => list.Numbers(answer)).Select(answer.Check).OfType<CheckedQuantity>()];
}
