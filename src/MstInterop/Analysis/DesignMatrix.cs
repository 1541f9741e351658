using MstInterop.Core;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>A model's columns, and the profiles to read it at: by name, and as Core's rows.</summary>
internal sealed record ModelDesign(DesignMatrix Matrix, ImmutableArray<Profile> Profiles, Targets Targets);

/// <summary>The covariates that some options list, as numeric columns.</summary>
internal sealed class DesignMatrix
{
    private readonly ImmutableArray<double>[] background = [];

    public DesignMatrix(SurvivalData data, AnalysisOptions options)
    {
        Data = data;
        Variables = options.VariablesIn(data);
        string[][] parts = [[.. options.Covariates, .. options.Incidence], [.. options.Covariates, .. options.Latency]];
        var columns = new List<TermColumn>();
        foreach (var item in options.AllCovariates)
        {
            bool IsListed(IEnumerable<TermFactor> product) => parts
                .Where(part => part.Contains(item))
                .All(part => part.Any(other => KeyOf(data.FactorsOf(other)).SequenceEqual(KeyOf(product))));
            columns.AddRange(TermColumn.Of(item, data, IsListed));
            Refusal.Require(
                columns.Count <= Limits.Terms,
                $"With {Quote(item)} the model has {Count(columns.Count)} terms, over the limit of {Limits.Terms} "
                    + "model terms.");
        }

        if (options.BackgroundHazard is { } hazard)
        {
            background = [data.Amounts(hazard, "background hazard")];
        }

        TermColumns = [.. columns];
        ImmutableArray<int> PlacesOf(string[] items) =>
            [.. Enumerable.Range(0, columns.Count).Where(place => items.Contains(columns[place].Item))];
        Terms = new([.. columns.Select(column => column.Name)], PlacesOf(parts[0]), PlacesOf(parts[1]));
    }

    public SurvivalData Data { get; }

    /// <summary>The user's own columns that the terms are made of.</summary>
    public ImmutableArray<Covariate> Variables { get; }

    public ImmutableArray<TermColumn> TermColumns { get; }

    public ModelTerms Terms { get; }

    /// <summary>The terms' columns, and then any background hazard.</summary>
    public ImmutableArray<ImmutableArray<double>> Columns() =>
        [.. TermColumns.Select(column => column.Values()), .. background];

    /// <summary>Completes each profile with typical values, and encodes it as a row of the matrix.</summary>
    public ModelDesign Resolve(AnalysisOptions options)
    {
        var profiles = new Profiles(Variables, options.Weights is { } weights ? Data.Column(weights).Numbers : []);
        var complete =
            ImmutableArray.CreateRange(options.At.IsEmpty ? [Profile.Typical] : options.At, profiles.Complete);
        ImmutableArray<double> Row(Profile profile) => [.. TermColumns.Select(column => column.At(profile))];
        return new(this, complete, options.Targets with { Profiles = ImmutableArray.CreateRange(complete, Row) });
    }

    /// <summary>
    /// Refuses a level that some group lacks, by its name. A fit could name a column only, and the first level has
    /// none.
    /// </summary>
    /// <param name="kind">The kind of the failure.</param>
    /// <param name="consequence">What cannot be done for it.</param>
    public void CheckLevels(FailureKind kind, string consequence)
    {
        if (Data.Groups is not { } groups)
        {
            return;
        }

        foreach (var variable in Variables.Where(variable => variable.Factor is not null))
        {
            var (levels, codes) = (variable.Factor!.Levels, variable.Factor.Codes);
            var isPresent = new bool[levels.Length * groups.Levels.Length];
            for (var row = 0; row < codes.Length; row++)
            {
                isPresent[(codes[row] * groups.Levels.Length) + groups.Codes[row]] = true;
            }

            if (Array.IndexOf(isPresent, false) is >= 0 and var absent)
            {
                var (level, group) = Math.DivRem(absent, groups.Levels.Length);
                var seen = $"The level {Quote(levels[level])} of {Quote(variable.Name)} has "
                    + $"{Count(codes.AsSpan().Count(level), "row")}, and none in group {Quote(groups.Levels[group])}, "
                    + $"so {consequence}.";
                throw new MstException(new(kind, seen, new("Merge rare levels, or leave out those rows ({where}).")));
            }
        }
    }

    private static IEnumerable<TermFactor> KeyOf(IEnumerable<TermFactor> product) =>
        product.Select(factor => factor with { Text = "" }).OrderBy(factor => $"{factor}", StringComparer.Ordinal);
}
