using MstInterop.Core;
using MstInterop.R;

namespace MstInterop.Checking;

/// <summary>A life table's hazards at exit, and the curves behind life-years. The expected one is survexp's.</summary>
internal sealed class LifeTableChecks(AnalysisOptions options, ImmutableArray<CheckedFit> fits) : ICheckList
{
    public const string TooLarge = "there are too many subjects for R to integrate their life-years";

    private readonly Lifetime? lifetime = fits.FirstOrDefault()?.Targets.Lifetime;

    /// <summary>The analysis's columns, of which the last is the hazard at exit.</summary>
    public required ImmutableArray<ImmutableArray<double>> Columns { get; init; }

    /// <summary>Each row's sex, age and year.</summary>
    public required ImmutableArray<ImmutableArray<double>> Starts { get; init; }

    public IEnumerable<(string Name, RValue Value)> Input =>
        [("table", Table()), ("starts", List(Starts)), ("lifetime", Lifetime())];

    /// <summary>A result that was stored without its curves has them from a new fit.</summary>
    private ImmutableArray<LifePoint>[] Curves => field ??=
    [
        .. from fit in lifetime is null ? [] : fits
           select fit.Model.LifeCurve.IsEmpty && fit.Fit(fit.Sample).Or(null!) is ParametricFit again
               ? again.LifeCurve(lifetime!)
               : fit.Model.LifeCurve,
    ];

    private ImmutableArray<LifePoint> AnyCurve => Curves.Where(curve => !curve.IsEmpty).DefaultIfEmpty([]).First();

    public IEnumerable<Ours> Numbers(RAnswer answer)
    {
        if (options.LifeTable is not null)
        {
            yield return Ours.Series("background_hazard", Columns[^1], Tolerance.Formula);
        }

        if (options.LifeTable is not null && !AnyCurve.IsEmpty)
        {
            var expected = AnyCurve.Select(point => point.Expected);
            yield return Ours.Series("expected_survival", expected, Tolerance.Formula, 1)
                    .From(CheckBasis.Data, "by survexp");
        }

        foreach (var (fit, curve) in fits.Zip(Curves).Where(each => !each.Second.IsEmpty))
        {
            var survival = curve.Select(point => point.Survival);
            yield return Ours.Series($"life_curve[{fit.Label}]", survival, Tolerance.Iterated, 1)
                    .Unless(answer.Obstacle("fit", fit.Label) ?? TooLarge);
        }
    }

    private static RList List(IEnumerable<ImmutableArray<double>> columns) =>
        RValue.UnnamedList(columns.Select(column => RInput.Numbers(column)));

    private static RValue Range(int first, int last) =>
        RInput.Numbers(Enumerable.Range(first, last - first + 1).Select(each => (double)each));

    private RValue Table() => options.LifeTable is not { } table ? RValue.Null : RValue.List(
        ("rates", RInput.Numbers(table.Rows.Select(row => options.Smr * row.Rate))),
        ("ages", Range(table.FirstAge, table.LastAge)),
        ("years", table.HasYears ? Range(table.FirstYear!.Value, table.LastYear!.Value) : Range(0, 0)),
        ("sexes", RValue.Numbers(Math.Max(table.Sexes.Length, 1))),
        ("per_year", RValue.Numbers(TimeUnits.PerYear(options.TimeUnit))));

    private RValue Lifetime()
    {
        if (lifetime is not { Everyone: var everyone })
        {
            return RValue.Null;
        }

        var weights = everyone.Sampling.Weights;
        return RValue.List(
            ("until", RValue.Numbers(lifetime.Until)),
            ("force", RValue.Numbers(Math.Log(1 + options.Discount) / (TimeUnits.PerYear(options.TimeUnit) ?? 1))),
            ("columns", List(everyone.Covariates.SkipLast(Starts.Length))),
            ("starts", List(everyone.Covariates.TakeLast(Starts.Length))),
            ("shares", RInput.Numbers(weights.IsEmpty ? everyone.Times.Select(_ => 1.0) : weights)),
            ("grid", RInput.Numbers(AnyCurve.IsEmpty ? [0, lifetime.Until] : AnyCurve.Select(point => point.Time))));
    }
}
