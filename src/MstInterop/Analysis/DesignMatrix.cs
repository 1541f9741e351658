using MstInterop.Core.LogisticCox;
using MstInterop.Core.Samples;

namespace MstInterop.Analysis;

/// <summary>Named covariates as numeric columns: one for a number, and one for each level of a factor but the first.</summary>
internal sealed class DesignMatrix
{
    private readonly List<(Covariate Covariate, int FirstColumn, int Width)> blocks = [];

    public DesignMatrix(SurvivalData data, AnalysisOptions options)
    {
        var names = new List<string>();
        foreach (var name in options.AllCovariates)
        {
            var covariate = data.Covariates.FirstOrDefault(candidate => candidate.Name == name)
                ?? throw MstException.BadOption($"There is no covariate {Words.Quote(name)}. The data have {(data.Covariates.IsEmpty ? "none" : Words.QuotedList(data.Covariates.Select(known => known.Name)))}.");

            // A factor of one level keeps a column, so that the fit refuses it as constant.
            string[] terms = covariate.Factor is { Levels.Length: > 1 } factor ? [.. factor.Levels.Skip(1).Select(level => $"{name}={level}")] : [name];
            blocks.Add((covariate, names.Count, terms.Length));
            names.AddRange(terms);
            if (names.Count > Limits.Terms)
            {
                throw MstException.BadOption($"With {Words.Quote(name)} the model has {Words.Count(names.Count)} terms, over the limit of {Limits.Terms} model terms.");
            }
        }

        Terms = new([.. names], ColumnsOf([.. options.Covariates, .. options.Incidence]), ColumnsOf([.. options.Covariates, .. options.Latency]));
    }

    public ModelTerms Terms { get; }

    public ImmutableArray<double>[] Columns() => [.. blocks.SelectMany(block => Enumerable.Range(1, block.Width).Select(level => Column(block.Covariate, level)))];

    /// <summary>Completes each profile with typical values, and encodes it as a row of the matrix.</summary>
    public (ImmutableArray<Profile> Profiles, Targets Targets) Resolve(AnalysisOptions options, Sample pooled)
    {
        var resolved = (options.At.IsEmpty ? [Profile.Typical] : options.At).Select(profile => Resolve(profile, pooled)).ToList();
        return ([.. resolved.Select(pair => pair.Profile)], new([.. resolved.Select(pair => pair.Row)], options.Landmark));
    }

    private static ImmutableArray<double> Column(Covariate covariate, int level) =>
        covariate.Factor is { } factor ? ImmutableArray.CreateRange(factor.Codes, code => code == level ? 1.0 : 0) : covariate.Numbers;

    private static int Level(Covariate covariate, Categories factor, object? given)
    {
        if (given is null)
        {
            return Enumerable.Range(0, factor.Levels.Length).MaxBy(level => factor.Codes.AsSpan().Count(level));
        }

        var text = given as string ?? Words.Exact((double)given);
        return Categories.Find(factor.Levels, text) is >= 0 and var found
            ? found
            : throw MstException.BadOption($"The profile sets {Words.Quote(covariate.Name)} to {Words.Quote(text)}, but its levels are {Words.QuotedList(factor.Levels)}.");
    }

    private static double Number(Covariate covariate, object given)
    {
        var text = given as string ?? Words.Exact((double)given);
        return Words.TryParse(text, out var value) && Math.Abs(value) <= Limits.Magnitude
            ? value
            : throw MstException.BadOption($"The profile sets {Words.Quote(covariate.Name)} to {Words.Quote(text)}, which is not a finite number.");
    }

    private ImmutableArray<int> ColumnsOf(string[] names) =>
        [.. blocks.Where(block => names.Contains(block.Covariate.Name)).SelectMany(block => Enumerable.Range(block.FirstColumn, block.Width))];

    private (Profile Profile, ImmutableArray<double> Row) Resolve(Profile profile, Sample pooled)
    {
        string[] names = [.. blocks.Select(block => block.Covariate.Name)];
        var given = new object?[names.Length];
        foreach (var (name, value) in profile.Values)
        {
            var place = Categories.Find(names, name);
            AnalysisOptions.Require(place >= 0, $"The profile names {Words.Quote(name)}, which is not in the model. The model has {(names.Length == 0 ? "no covariates" : Words.QuotedList(names))}.");
            given[place] = value;
        }

        var (complete, row) = (Profile.Typical, new double[Terms.Names.Length]);
        foreach (var ((covariate, first, _), value) in blocks.Zip(given))
        {
            if (covariate.Factor is { } factor)
            {
                var level = Level(covariate, factor, value);
                complete = complete.With(covariate.Name, factor.Levels[level]);
                if (level > 0)
                {
                    row[first + level - 1] = 1;
                }
            }
            else
            {
                // The mean is taken in the sample's canonical order, so the order of the rows cannot move its last digit.
                row[first] = value is null ? pooled.Covariates[first].Average() : Number(covariate, value);
                complete = complete.With(covariate.Name, row[first]);
            }
        }

        return (complete, [.. row]);
    }
}
