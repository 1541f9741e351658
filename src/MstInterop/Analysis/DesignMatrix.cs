using MstInterop.Core;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>A model's columns, and the profiles to read it at: by name, and as Core's rows.</summary>
internal sealed record ModelDesign(DesignMatrix Matrix, ImmutableArray<Profile> Profiles, Targets Targets)
{
    /// <summary>A plan at these profiles, and with any life-years.</summary>
    public ContrastPlan Completed(ContrastPlan plan) => plan with
    {
        Targets = plan.Targets with { Profiles = Targets.Profiles, Lifetime = Targets.Lifetime },
        Quantities = Targets.Lifetime is null ? plan.Quantities : plan.Quantities.Add(Quantity.LifeYearsDifference),
    };
}

/// <summary>The covariates that some options list, as numeric columns.</summary>
internal sealed class DesignMatrix
{
    private readonly ImmutableArray<double>[] background = [];
    private readonly ImmutableArray<ImmutableArray<double>> starts = [];
    private readonly Lazy<Lifetime?> lifetime;

    /// <param name="data">The subjects.</param>
    /// <param name="options">The options.</param>
    /// <param name="averaged">The subjects whom life-years are over, if those are others.</param>
    public DesignMatrix(SurvivalData data, AnalysisOptions options, SurvivalData? averaged = null)
    {
        var isOwn = (averaged ?? data) == data;
        lifetime = new(() => options.LifeYears is null
            ? null
            : (isOwn ? this : new(averaged!, options)).LifetimeOf(options));
        Data = data = References.Applied(data, options);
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

        if (LifeTables.MortalityOf(options) is { } mortality)
        {
            starts = LifeTables.Starts(data, options);
            background = [LifeTables.AtExits(mortality, starts, data.Times)];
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

    /// <summary>With a life table, each subject's place among its sexes, age and year.</summary>
    public ImmutableArray<ImmutableArray<double>> Starts => starts;

    /// <summary>The terms' columns, and then any background hazard.</summary>
    public ImmutableArray<ImmutableArray<double>> Columns() =>
        [.. TermColumns.Select(column => column.Values()), .. background];

    /// <summary>The options with what depends on the groups filled in: the horizon, and any bandwidths.</summary>
    public T Settled<T>(T options, params ImmutableArray<Sample> groups)
        where T : AnalysisOptions => (T)((AnalysisOptions)options with
        {
            Horizon = options.HorizonFor(groups),
            Variance = options.Variance,
            Bandwidths = options.Model == LatencyModel.Local ? LocalEstimates.Bandwidths(options, this, groups) : [],
        });

    /// <summary>Completes each profile with typical values, and encodes it as a row of the matrix.</summary>
    public ModelDesign Resolve(AnalysisOptions options)
    {
        var profiles = new Profiles(Variables, options.Weights is { } weights ? Data.Column(weights).Numbers : [])
        {
            IsMatched = name =>
                options.Model == LatencyModel.Local && options.Bandwidths.All(each => each.Covariate != name),
        };
        var complete =
            ImmutableArray.CreateRange(options.At.IsEmpty ? [Profile.Typical] : options.At, profiles.Complete);
        ImmutableArray<double> Row(Profile profile) => [.. TermColumns.Select(column => column.At(profile))];
        var rows = ImmutableArray.CreateRange(complete, Row);
        return new(this, complete, options.Targets with { Profiles = rows, Lifetime = lifetime.Value });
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

    private Lifetime LifetimeOf(AnalysisOptions options)
    {
        var sampling = new Sampling { Weights = options.Weights is { } weights ? Data.Column(weights).Numbers : [] };
        ImmutableArray<double>[] columns = [.. TermColumns.Select(column => column.Values()), .. starts];
        var everyone = Sample.Create(Data.Times.AsSpan(), Data.Events.AsSpan(), columns, sampling).OrThrow();
        var force = Math.Log(1 + options.Discount) / (TimeUnits.PerYear(options.TimeUnit) ?? 1);
        var mortality = LifeTables.MortalityOf(options);
        return Lifetime.Create(everyone, options.LifeYears!.Value, force, mortality, options.ToExecution()).OrThrow();
    }

    private static IEnumerable<TermFactor> KeyOf(IEnumerable<TermFactor> product) =>
        product.Select(factor => factor with { Text = "" }).OrderBy(factor => $"{factor}", StringComparer.Ordinal);
}
