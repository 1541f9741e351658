using MstInterop.R;
using static MstInterop.Checking.Tolerance;

namespace MstInterop.Checking;

/// <summary>
/// The permutation tests that share their subjects and their estimator: the first assignments for R to repeat, and
/// the statistics of all.
/// </summary>
internal sealed class PermutationChecks : ICheckList
{
    private const string FromAllStatistics =
        "recomputed from our estimate, its standard error and all our permuted statistics, not from the data";

    private readonly string name;
    private readonly Test[] tests;
    private readonly HandedAssignments assignments;
    private readonly double tolerance;

    private PermutationChecks(CheckedAnalysis analysis, Family family, NamedContrast[] rows, Allowance allowance)
    {
        var options = analysis.Comparison.Options;
        var samples = family == Family.AfterLandmark ? analysis.Later : analysis.OfCurves;
        name = $"assignments[{Words.Name(family, ' ')}]";
        tests = [.. rows.Select(row => Test.Of(row, analysis, allowance))];
        assignments = family == Family.Model
            ? HandedAssignments.ForModel(analysis)
            : HandedAssignments.ForCurves(samples, analysis.Prepared.Plan);
        tolerance = (family, options.Variance) switch
        {
            (Family.Model, VarianceMethod.Bootstrap) => Iterated,
            (Family.Model, _) => Differentiated,
            _ => Formula,
        };
        Input = RValue.List(
            ("name", RValue.Texts(name)),
            ("is_adjusted", RInput.Flags([family == Family.Model])),
            ("landmark", RInput.Optional(family == Family.AfterLandmark ? options.Landmark : null)),
            ("quantities", RValue.Texts(rows.Select(row => Words.Name(row.Contrast.Quantity)).Distinct())),
            ("assignments", assignments.Input),
            ("tests", RValue.UnnamedList(tests.Select(test => test.ToInput()))));
    }

    private enum Family
    {
        KaplanMeier,
        AfterLandmark,
        Model,
    }

    public RValue Input { get; }

    public static PermutationChecks[] Of(CheckedAnalysis analysis, Allowance allowance)
    {
        var hasLandmark = analysis.Comparison.Options.Landmark is not null;
        Family FamilyOf(NamedContrast row) => row.Contrast switch
        {
            _ when Names.IsOfModel(analysis.Comparison, row.Contrast) => Family.Model,
            { Quantity: Quantity.MstDifference or Quantity.MstRatio } when hasLandmark => Family.AfterLandmark,
            _ => Family.KaplanMeier,
        };
        var families = Names.Contrasts(analysis.Comparison, InferenceMethod.Permutation).GroupBy(FamilyOf);
        return [.. families.Select(rows => new PermutationChecks(analysis, rows.Key, [.. rows], allowance))];
    }

    public IEnumerable<Ours> Numbers(RAnswer answer)
    {
        var handed = assignments.Numbers;
        var computed = answer.Marked($"{name}.computed", handed);
        var repeated = new Repeated(assignments.Tried, handed, computed, "permutation");
        return [.. tests.SelectMany(test => Of(test, repeated)), .. handed.Length > 0 ? Validity() : []];
    }

    private Ours[] Of(Test test, Repeated repeated)
    {
        var row = test.Row;
        var resampling = row.Contrast.Resampling;
        var how = "computed from the data with our assignments";
        double StatisticOf(int index) => index < test.Statistics.Length ? test.Statistics.Span[index] : double.NaN;
        Ours[] recomputed = [Ours.One($"{row.Name}.dropped", resampling?.Dropped, Exact), .. row.ResampledTest()];
        var excuse = test.IsHanded ? null : Allowance.TooMany;
        return
        [
            Ours.One($"{row.Name}.resamples", resampling?.Resamples, Exact),
            repeated.Series($"{row.Name}.statistics", StatisticOf, tolerance, scale: 1, how),
            .. recomputed.Select(ours => ours.From(CheckBasis.OurValues, FromAllStatistics).Unless(excuse)),
        ];
    }

    /// <summary>No assignment may change the groups' sizes, and an enumeration may repeat none.</summary>
    private IEnumerable<Ours> Validity()
    {
        var note = $"counted in {Words.Count(assignments.Numbers.Length)} of our assignments";
        yield return Ours.One($"{name}.misplaced", 0, Exact).From(CheckBasis.OurDraws, note);
        if (tests[0].Row.Contrast.Resampling is { Exact: true })
        {
            yield return Ours.One($"{name}.repeated", 0, Exact).From(CheckBasis.OurDraws, note);
        }
    }

    /// <summary>One contrast's test.</summary>
    /// <param name="Row">Its permutation row.</param>
    /// <param name="Observed">Its asymptotic row, whose estimate and standard error R checks from the data.</param>
    /// <param name="Statistics">T* of every assignment.</param>
    /// <param name="IsHanded">Whether R gets them all.</param>
    private sealed record Test(NamedContrast Row, Contrast Observed, ReadOnlyMemory<double> Statistics, bool IsHanded)
    {
        public static Test Of(NamedContrast row, CheckedAnalysis analysis, Allowance allowance)
        {
            var quantity = row.Contrast.Quantity;
            var observed = analysis.Comparison.GetContrast(quantity, InferenceMethod.Asymptotic, row.Profile);
            var detailed = analysis.Detailed.GetContrast(quantity, InferenceMethod.Permutation, row.Profile);
            var statistics = detailed.Resampling?.Statistics ?? default;
            return new(row, observed, statistics, allowance.Take(statistics.Length, "permutations"));
        }

        public RList ToInput() => RValue.List(
            ("name", RValue.Texts(Row.Name)),
            ("quantity", RValue.Texts(Words.Name(Observed.Quantity))),
            ("estimate", RInput.Numbers([Ours.OrNaN(Observed.Estimate)])),
            ("error", RInput.Numbers([Ours.OrNaN(Observed.StandardError)])),
            ("statistics", IsHanded ? RInput.Numbers(Statistics.ToArray()) : RValue.Null));
    }
}
