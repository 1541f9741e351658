using System.Globalization;
using MstInterop.Core;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>The warnings that the data contradict something which the analysis assumes.</summary>
internal static class AssumptionWarnings
{
    /// <summary>The size of each group's test of its censoring.</summary>
    private const double OfCensorings = 0.005;

    /// <summary>With more simple terms than this, only their squares are tried, and not all their products.</summary>
    private const int MostMultiplied = 12;

    public static IEnumerable<AnalysisWarning> OfBackground(ImmutableArray<Sample> groups, AnalysisOptions options)
    {
        if (options.IsRelative && BackgroundExcess.Of(groups) is { } late)
        {
            var (source, remedy) = options.BackgroundHazard is { } column
                ? ($"background hazard {Quote(column)}",
                    "Give {background_hazard} per subject and per unit of the times: with times in months, divide a "
                        + "yearly rate by 12.")
                : ("life table", "Check {time_unit} and {smr}, and that the events are deaths of all causes.");
            yield return new(
                "background_too_high",
                $"The {source} alone expects {Number(late.Expected)} deaths after {options.Time(late.From)}, but there "
                    + $"are {Number(late.Observed)}. The cure fraction is then far too high.",
                remedy);
        }
    }

    public static IEnumerable<AnalysisWarning> OfVisits(
        (string First, string Second) labels,
        TwoSamples seen,
        AnalysisOptions options)
    {
        if (UnequalVisits.Of(seen) is not { } visits)
        {
            yield break;
        }

        string Roughly(double time) =>
            options.Time(double.Parse(FormattableString.Invariant($"{time:G2}"), CultureInfo.InvariantCulture));
        var (coarser, finer) = visits.Coarser == 0 ? labels : (labels.Second, labels.First);
        var other = visits.OtherPeriod == 0 ? "show no such schedule" : $"about every {Roughly(visits.OtherPeriod)}";
        yield return new(
            "unequal_visits",
            $"The events of group {Quote(coarser)} are found at visits about every {Roughly(visits.Period)}, but those "
                + $"of {Quote(finer)} {other}. An event comes before the visit that finds it, so that alone makes the "
                + $"MST of {Quote(coarser)} later by about {Roughly(visits.Delay)}. Nothing was corrected.",
            "Round both groups' event times up to the longer period, or do not rely on the difference in MST.");
    }

    public static IEnumerable<AnalysisWarning> OfCensoring(PreparedComparison prepared)
    {
        var options = prepared.Options;
        if (!options.HasPropensity)
        {
            yield break;
        }

        var seen = prepared.Unweighted.SeenFor(options.Targets).OrThrow();
        foreach (var (label, group) in options.NamedGroups.Zip([seen.First, seen.Second]))
        {
            if (CensoringTest.Of(group) is { PValue: < OfCensorings } test)
            {
                var warning = new AnalysisWarning(
                    "dependent_censoring",
                    $"In group {Quote(label)} censoring depends on "
                        + $"{Quote(prepared.Adjusting.Terms.Names[test.Strongest])} ({WarningWords.P(test.PValue)}). "
                        + "The weights do not allow for that, so the estimates may be biased.",
                    null);
                var advice = Advice.Standardizing(
                    "Use {covariates} with {standardize} instead, which allows for it.",
                    options);
                yield return Advice.For(warning, options, advice);
            }
        }
    }

    /// <summary>Tries the squares and the products of the terms that are no products or powers themselves.</summary>
    public static IEnumerable<AnalysisWarning> OfTerms(PreparedComparison prepared, CancellationToken cancellation)
    {
        var options = prepared.Options;
        var columns = prepared.Adjusting.TermColumns;
        var simple = columns.Index().Where(column => column.Item.Parts is [{ Factor.Power: 1 }]).ToList();
        var candidates =
            from first in options.HasPropensity || options.Standardize ? simple : []
            from second in simple
            where first.Index == second.Index
                ? first.Item.Parts[0].Level is null
                : first.Index < second.Index && first.Item.Item != second.Item.Item && simple.Count <= MostMultiplied
            select (first.Index, second.Index);
        if (MissingProduct.Of(prepared.Unweighted, columns.Length, candidates, cancellation) is not { } product)
        {
            yield break;
        }

        var (one, other) = (columns[product.First].Item, columns[product.Second].Item);
        var term = one == other ? $"{one}^2" : $"{one}:{other}";
        var (setting, listed) =
            options.HasPropensity ? ("propensity", options.Propensity) : ("covariates", options.Covariates);
        var warning = new AnalysisWarning(
            "nonlinear_covariate",
            $"The groups differ in {Quote(term)} beyond what the terms explain ({WarningWords.P(product.PValue)}). If "
                + "the outcome depends on it too, it still confounds the estimates.",
            null);
        var advice = new Advice(
            $"Add {Remedy.Literal(term)} to {{{setting}}}.",
            setting,
            Advice.List(listed.Union([one, other, term])));
        yield return Advice.For(warning, options, advice);
    }
}
