using MstInterop.Core;
using MstInterop.R;

namespace MstInterop.Checking;

/// <summary>
/// What a propensity or standardizing adds to the contrasts: the balance, the first bootstrap resamples for R to
/// repeat, and the values of all.
/// </summary>
internal sealed class AdjustmentChecks : ICheckList
{
    private const int MostRefits = 3;

    private readonly Comparison comparison;
    private readonly ImmutableArray<double>[] first = [];

    public AdjustmentChecks(CheckedAnalysis analysis, Allowance allowance)
    {
        comparison = analysis.Comparison;
        var prepared = analysis.Prepared;
        Fit Fitted(Sample sample) => analysis.Fit(sample).OrThrow();
        Adjustment? adjustment = prepared.Options.Standardize
            ? new Standardization(Fitted(analysis.Samples.First), Fitted(analysis.Samples.Second))
            : prepared.Propensity;
        if (adjustment is null)
        {
            return;
        }

        var plan = prepared.AveragedPlan;
        var all =
            plan.Variance == VarianceMethod.Bootstrap ? adjustment.Resamples(plan, analysis.Execution).OrThrow() : [];
        var handsAll = !all.IsEmpty && allowance.Take((long)all.Length * all[0].Length, "bootstrap");
        first = [.. all.Take(Math.Min(MostRefits, Allowance.Fits(prepared) / 2))];
        var counts = first.Select((_, index) => adjustment.Counts(plan.Seed, index));
        Input = RValue.List(
            ("terms", RValue.Texts(comparison.Balance.Select(row => row.Term))),
            ("counts", RValue.UnnamedList(counts.Select(pair => RInput.Counts([pair.First, pair.Second])))),
            ("resampled", handsAll ? RInput.Numbers(all.SelectMany(values => values)) : RValue.Null));
    }

    public RValue Input { get; } = RValue.Null;

    public IEnumerable<Ours> Numbers(RAnswer answer) =>
    [
        .. comparison.Balance.SelectMany(row => new[]
        {
            Ours.One($"balance[{row.Term}].before", row.Before, Tolerance.Formula, scale: 1),
            Ours.One($"balance[{row.Term}].after", row.After, Tolerance.Formula, scale: 1),
        }),
        .. first.Select((values, index) => Ours
            .Series($"adjustment.resample[{index + 1}]", values, Tolerance.Iterated, scale: 1e-3)
            .From(CheckBasis.OurDraws, "both groups' adjusted values, refitted to the data with our counts")
            .Unless("R's fit did not converge, or the data are too large")),
    ];
}
