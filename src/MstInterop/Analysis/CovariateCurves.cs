using MstInterop.Core;

namespace MstInterop.Analysis;

/// <summary>
/// Reads local estimates along each numeric covariate. A local analysis keeps its other covariates at its first
/// profile. Beside any other model they are left out, and the model is averaged over them.
/// </summary>
internal static class CovariateCurves
{
    private const int Points = 25;
    private const int MostCovariates = 4;

    /// <summary>There are none for relative survival, which Kaplan-Meier does not estimate.</summary>
    public static ImmutableArray<CovariateCurve> Of(
        ImmutableArray<string> labels,
        ImmutableArray<Fit> fits,
        ModelDesign design,
        AnalysisOptions options)
    {
        var targets = design.Targets with { Lifetime = null };
        var seen = ImmutableArray.CreateRange(
            fits,
            fit => fit.Estimator.Extrapolates ? fit.Sample.SeenFor(targets) : fit.Sample);
        if (options.IsRelative || options.Estimator is not null || !seen.All(sample => sample.Succeeded))
        {
            return [];
        }

        var groups = ImmutableArray.CreateRange(seen, sample => sample.Value);
        var names = design.Matrix.Terms.Names;
        var own = fits[0].Estimator as LocalModel;
        LocalModel Alone(Bandwidth along) => new()
        {
            Names = names,
            Bandwidths =
                [.. names.Select(name => name == along.Covariate ? along : new(name, double.PositiveInfinity))],
        };
        var numeric =
            from column in design.Matrix.TermColumns.Index()
            where column.Item.Parts is [{ Level: null }]
            where design.Profiles[0].Label?.Contains($"{column.Item.Name} = ", StringComparison.Ordinal) != false
            group column by column.Item.Parts[0].Variable.Name into terms
            let halfWidth = LocalModel.UsualHalfWidth(groups, terms.First().Index)
            where halfWidth is not null
            select new Bandwidth(terms.First().Item.Name, halfWidth.Value);
        return
        [
            .. from along in (own?.Bandwidths ?? numeric).Take(MostCovariates)
               from curve in Along(along, own ?? Alone(along))
               where !curve.Points.IsEmpty
               select curve,
        ];

        IEnumerable<CovariateCurve> Along(Bandwidth along, LocalModel local)
        {
            var column = names.IndexOf(along.Covariate);
            var values = LocalModel.Pooled(groups, column);
            var (from, to) = (values[values.Length / 20], values[^(1 + (values.Length / 20))]);
            double[] grid = [.. Enumerable.Range(0, Points).Select(k => double.Lerp(from, to, k / (Points - 1.0)))];
            var wanted =
                targets with { Profiles = [.. grid.Select(value => targets.Profiles[0].SetItem(column, value))] };
            var modelled = ImmutableArray.CreateRange(fits, fit => own is null ? local.Average(fit, wanted) : []);
            CovariateCurve Curve(string? label, bool isCure, Func<int, Inferred> at)
            {
                double? Model(int group, int k) =>
                    own is null ? (isCure ? modelled[group][k].Cure : modelled[group][k].Mean) : null;
                var points =
                    from k in Enumerable.Range(0, Points)
                    let each = at(k)
                    let model = label is null ? Model(0, k) - Model(1, k) : Model(labels.IndexOf(label), k)
                    where Estimate.Finite(each.Estimate + each.Lower + each.Upper + (model ?? 0)) is not null
                    let value = each.Estimate!.Value
                    select new CovariatePoint(
                        grid[k], value, each.Lower!.Value, each.Upper!.Value, model ?? value);
                return new() { Along = along, Group = label, Quantity = isCure ? "cure" : "mst", Points = [.. points] };
            }

            foreach (var (label, group) in labels.Zip(groups))
            {
                var interval = options.Interval.Within(group);
                if (local.Fit(group, Execution.Serial).Bind(fit => fit.Estimate(wanted)) is { Succeeded: true } found)
                {
                    var at = found.Value.Profiles;
                    yield return Curve(label, true, k => interval.OfProbability(at[k].Whole.Cure, local.CureScale));
                    yield return Curve(label, false, k => interval.OfTime(at[k].Residual ?? at[k].Whole.Mst));
                }
            }

            var plan = new ContrastPlan
            {
                Quantities = [Quantity.CureDifference, Quantity.MstDifference],
                Targets = wanted,
                Hypothesis = options.Interval,
            };
            if (groups is [var first, var second]
                && TwoSamples.Of(first, second).Bind(both => Contrasts.Compare(both, local, plan))
                    is { Succeeded: true } set)
            {
                foreach (var rows in set.Value.Rows.GroupBy(row => row.Quantity))
                {
                    yield return Curve(null, rows.Key == Quantity.CureDifference, k => rows.ElementAt(k).Inferred);
                }
            }
        }
    }
}
