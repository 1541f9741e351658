using MstInterop.Core;
using MstInterop.R;

namespace MstInterop.Checking;

/// <summary>What three or more groups add to their pairs: the global tests, and Holm's adjustment.</summary>
internal sealed class GlobalChecks : ICheckList
{
    private readonly Comparison comparison;
    private readonly Allowance allowance = new();
    private readonly List<(string Name, GlobalTest Test, double[] First)> tests = [];

    public GlobalChecks(SurvivalData data, Comparison comparison, CancellationToken cancellation)
    {
        this.comparison = comparison;
        if (comparison.GlobalTests.IsEmpty)
        {
            return;
        }

        var prepared = Mst.PrepareGroups(data, comparison.Options);
        var lacksDetail = comparison.GlobalTests.Any(test => test.Resampling is { Statistics.IsEmpty: true });
        var detailed = lacksDetail ? Mst.Compare(data, comparison.Options, null, cancellation) : comparison;
        RValue[] inputs =
            [.. comparison.GlobalTests.Zip(detailed.GlobalTests, (test, rerun) => Add(prepared, test, rerun))];
        var pValues =
            comparison.Pairs.Select(pair => RInput.Numbers(pair.Contrasts.Select(row => Ours.OrNaN(row.PValue))));
        Input = RValue.List(("tests", RValue.UnnamedList(inputs)), ("p_values", RValue.UnnamedList(pValues)));
    }

    public RValue Input { get; } = RValue.Null;

    public AnalysisWarning? Withheld => allowance.Warning;

    public IEnumerable<Ours> Numbers(RAnswer answer)
    {
        foreach (var (name, test, first) in tests)
        {
            Ours[] rows = test.Resampling is null
                ?
                [
                    Ours.One(name, test.Statistic, Tolerance.Formula, 1),
                    Ours.One($"{name}.p_value", test.PValue, Tolerance.PValue, 1),
                ]
                :
                [
                    Ours.One($"{name}.p_value", test.PValue, Tolerance.Share)
                        .Unless(Withheld is null ? null : Allowance.TooMany),
                ];
            var note =
                test.Resampling is null ? "from each group's estimate and error" : "from all our permuted statistics";
            var isFromData = test.Resampling is null && !comparison.Options.UsesModel;
            foreach (var ours in rows)
            {
                yield return comparison.Options is { UsesModel: true, Cluster: not null }
                    ? ours with { Excuse = "R is not handed how the groups' models move together", IsWithheld = true }
                    : isFromData ? ours : ours.From(CheckBasis.OurValues, note);
            }

            if (first.Length > 0)
            {
                yield return Ours.Series($"{name}.statistics", first, Tolerance.Formula, scale: 1)
                    .From(CheckBasis.OurDraws, "computed from the data with our assignments");
            }
        }

        if (tests.Count > 0)
        {
            yield return Ours.Series(
                "p_adjusted",
                comparison.Contrasts.Select(row => Ours.OrNaN(row.AdjustedPValue)),
                Tolerance.Share)
                .From(CheckBasis.OurValues, "by p.adjust, from our p-values");
        }
    }

    private static RValue RowsOf(Sample sample) => RValue.List(
    [
        .. RInput.Further(sample.Sampling, "cluster"),
        ("time", RInput.Numbers(sample.Times)),
        ("status", RInput.Flags(sample.Events)),
        ("weight", RInput.Optional(sample.Sampling.Weights)),
        ("entry", RInput.Optional(sample.Sampling.Entries)),
    ]);

    private RList Add(PreparedGroups prepared, GlobalTest test, GlobalTest rerun)
    {
        var options = prepared.Options;
        var profile = test.At is null ? 0 : options.At.IndexOf(test.At);
        var isOfTime = test.Quantity == Quantity.MstDifference;
        var suffix = test.Resampling is null ? "" : ".permutation";
        var name = $"global.{Words.Name(test.Quantity)}{Names.Tag(test.At, profile)}{suffix}";
        var statistics = rerun.Resampling?.Statistics.ToArray() ?? [];
        List<(string, RValue)> input =
        [
            ("name", RValue.Texts(name)),
            ("quantity", RValue.Texts(isOfTime ? "mst" : test.Quantity == Quantity.CureDifference ? "cure" : "share")),
            ("exact", test.Resampling is { } resampling ? RInput.Flags([resampling.Exact]) : RValue.Null),
            ("observed", RInput.Numbers([Ours.OrNaN(test.Statistic)])),
            (
                "statistics",
                allowance.Take(statistics.Length, "permutations") ? RInput.Numbers(statistics) : RValue.Null),
        ];
        var repeated = 0;
        if (options.UsesModel)
        {
            var rows = comparison.Models.Select(model => model.Predictions[profile]);
            var estimates = rows.Select(row => isOfTime ? row.MeanResidual ?? row.Mst : row.Cure).ToList();
            input.Add(("values", RInput.Numbers(estimates.Select(estimate => Ours.OrNaN(estimate.Value)))));
            input.Add(("errors", RInput.Numbers(estimates.Select(estimate => Ours.OrNaN(estimate.StandardError)))));
        }
        else
        {
            var samples = prepared.Samples.SeenFor(prepared.Plan.Targets).OrThrow();
            samples = isOfTime && options.Landmark is { } landmark ? samples.After(landmark).OrThrow() : samples;
            repeated = Math.Min(statistics.Length, Allowance.Draws(samples.Pooled.Count));
            var labels = GlobalTests.Labels(samples, prepared.Plan.Permutations, prepared.Plan.Seed).Take(repeated);
            input.Add(("groups", RValue.UnnamedList(samples.Groups.Select(RowsOf))));
            input.Add(("pooled", RowsOf(samples.Pooled)));
            input.Add(("assignments", RInput.Counts(labels)));
        }

        tests.Add((name, test, statistics[..repeated]));
        return RValue.List([.. input]);
    }
}
