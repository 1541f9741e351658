using MstInterop.R;

namespace MstInterop.Checking;

/// <summary>All that is checked of two groups, and what R needs for it.</summary>
internal sealed class PairChecks
{
    private readonly ICheckList[] lists;

    public PairChecks(CheckedAnalysis analysis)
    {
        var comparison = analysis.Comparison;
        var prepared = analysis.Prepared;
        var options = prepared.Options;
        var fits = analysis.Fits();
        var allowance = new Allowance();
        var bootstraps = new BootstrapChecks(fits, Allowance.Fits(prepared), allowance);
        var adjustment = new AdjustmentChecks(analysis, allowance);
        var families = PermutationChecks.Of(analysis, allowance);
        var smallSample = options.SmallSample ? new SmallSampleChecks(analysis, allowance) : null;
        var groupIntervals = options.SmallSample ? new GroupIntervalChecks(analysis) : null;
        var variances = new Variances(options, bootstraps);
        var tipping = new TippingChecks(comparison, variances);
        var life = new LifeTableChecks(options, fits) { Columns = prepared.Columns(), Starts = prepared.LifeStarts };
        lists =
        [
            new GroupChecks(comparison.Groups, analysis.Detailed.Groups),
            new FollowUpChecks(comparison.Groups),
            new ModelChecks(fits, options, variances),
            new ParametricChecks(fits),
            new SurvregChecks(fits),
            life,
            adjustment,
            new ContrastChecks(comparison, variances),
            tipping,
            bootstraps,
            .. families,
            .. new ICheckList?[] { smallSample, groupIntervals }.OfType<ICheckList>(),
        ];
        Prefix = comparison.Contrasts is [{ Group1: { } first, Group2: { } second }, ..]
            ? $"{first} against {second}: "
            : "";
        var groups = prepared.InFirst().Select(isFirst => isFirst ? 0 : 1);
        string[] labels = [prepared.Labels.First, prepared.Labels.Second];
        var estimator = options.UsesModel ? prepared.Estimator : null;
        Input = RValue.List(
        [
            ("prefix", RValue.Texts(Prefix)),
            .. RInput.Rows(prepared.Rows, groups, labels, prepared.Columns(), prepared.Sampling),
            .. RInput.Settings(options, prepared.Terms, prepared.Plan.Targets),
            .. RInput.Model(estimator, prepared.Terms, comparison.Models.FirstOrDefault()),
            .. RInput.Contrasts(options, prepared.Plan),
            .. life.Input,
            ("tipping", tipping.Input),
            ("estimates", ParametricChecks.InputOf(comparison.Models)),
            ("bootstraps", bootstraps.Input),
            ("adjustment", adjustment.Input),
            ("families", RValue.UnnamedList(families.Select(family => family.Input))),
            ("small_sample", smallSample?.Input ?? RValue.Null),
            ("group_draws", groupIntervals?.Input ?? RValue.Null),
        ]);
        Withheld = allowance.Warning;
    }

    /// <summary>What its quantities' names start with. Empty unless there are other pairs.</summary>
    public string Prefix { get; }

    public RList Input { get; }

    public AnalysisWarning? Withheld { get; }

    public Findings Run(RAnswer answer) => Findings.Of(lists, answer.Within(Prefix)).Within(Prefix);
}
