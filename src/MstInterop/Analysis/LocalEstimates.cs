using MstInterop.Core;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>Gives a local analysis its bandwidths, and warns where few subjects are near a profile.</summary>
internal static class LocalEstimates
{
    /// <summary>Near a point in more dimensions, hardly any study has enough subjects.</summary>
    private const int MostNumeric = 2;

    private const int FewSubjects = 20;

    /// <summary>A bandwidth for each covariate that is not matched.</summary>
    public static ImmutableArray<Bandwidth> Bandwidths(
        AnalysisOptions options,
        DesignMatrix matrix,
        ImmutableArray<Sample> groups)
    {
        foreach (var column in matrix.TermColumns)
        {
            Refusal.Require(
                column.Parts is [{ Factor.IsPlain: true }],
                $"A local estimate follows any curve by itself, so it takes no term such as {Quote(column.Item)}.",
                "Name the variables alone in {covariates}.");
        }

        var given = new double?[matrix.TermColumns.Length];
        foreach (var (name, halfWidth) in options.Bandwidths)
        {
            var place = Labels.Find(matrix.Terms.Names, name);
            Refusal.Require(
                place >= 0 && matrix.TermColumns[place].Parts[0].Level is null,
                $"The bandwidth names {Quote(name)}, which is no numeric covariate of the model.",
                "Check {bandwidth} and {covariates}.");
            Refusal.Require(given[place] is null, $"There are two bandwidths for {Quote(name)}.");
            Refusal.Require(halfWidth is > 0 and <= 1e100, $"The bandwidth of {Quote(name)} must be above 0.");
            given[place] = halfWidth;
        }

        ImmutableArray<Bandwidth> all =
        [
            .. from column in matrix.Terms.Names.Index()
               let halfWidth = given[column.Index] ?? LocalModel.UsualHalfWidth(groups, column.Index)
               where halfWidth is not null
               select new Bandwidth(column.Item, halfWidth.Value),
        ];
        Refusal.Require(
            all.Length <= MostNumeric,
            "A local estimate takes at most two numeric covariates, not "
                + $"{QuotedList(all.Select(each => each.Covariate))}.",
            "Leave some out, read those with few values as categories ({factor}), or use {model=aft}.");
        return all;
    }

    public static IEnumerable<AnalysisWarning> Warnings(ModelFit fit, AnalysisOptions options)
    {
        var thin = fit.Predictions
            .Where(row => AreFew(row.EffectiveSize, row.EffectiveEvents))
            .ToList();
        if (!options.AllCovariates.IsEmpty && thin.MinBy(row => row.EffectiveEvents) is { } worst)
        {
            var seen = worst.EffectiveEvents == 0
                ? $"has no event near {worst.At}, and so no estimate there."
                : $"has {Number(worst.EffectiveSize)} subjects and {Number(worst.EffectiveEvents)} events in effect "
                    + $"near {worst.At}, so intervals there may be too narrow.";
            var others = thin.Count > 1 ? $" It has too few at {Count(thin.Count - 1, "other profile")} too." : "";
            yield return new(
                "few_nearby",
                $"Group {Quote(fit.Group)} {seen}{others}",
                "Choose a commoner profile ({at}), fewer covariates, or a wider {bandwidth}.");
        }
    }

    public static bool AreFew(double? subjects, double? events) =>
        subjects < FewSubjects || events < GroupWarnings.FewEvents;
}
