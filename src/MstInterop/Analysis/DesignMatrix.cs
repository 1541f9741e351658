using System.Runtime.CompilerServices;
using MstInterop.Core;
using static MstInterop.Words;

namespace MstInterop.Analysis;

/// <summary>A model's terms, and the profiles to read it at: by name, and as Core's rows.</summary>
internal sealed record ModelDesign(ModelTerms Terms, ImmutableArray<Profile> Profiles, Targets Targets);

/// <summary>
/// Named covariates as numeric columns: one for a number, and one for each level of a factor but the first.
/// </summary>
internal sealed class DesignMatrix
{
    private readonly List<Block> blocks = [];
    private readonly ImmutableArray<double>[] background = [];

    public DesignMatrix(SurvivalData data, AnalysisOptions options)
    {
        var names = new List<string>();
        foreach (var name in options.AllCovariates)
        {
            var covariate = data.Column(name);

            // A factor of one level keeps a column, so that the fit refuses it as constant.
            string[] terms = covariate.Factor is { Levels.Length: > 1 } factor
                ? [.. factor.Levels.Skip(1).Select(level => $"{name}={level}")]
                : [name];
            blocks.Add(new(covariate, names.Count, terms.Length));
            names.AddRange(terms);
            Refusal.Require(
                names.Count <= Limits.Terms,
                $"With {Quote(name)} the model has {Count(names.Count)} terms, over the limit of {Limits.Terms} model "
                    + "terms."
            );
        }

        if (options.BackgroundHazard is { } hazard)
        {
            background = [data.Amounts(hazard, "background hazard")];
        }

        Terms = new(
            [.. names],
            ColumnsOf([.. options.Covariates, .. options.Incidence]),
            ColumnsOf([.. options.Covariates, .. options.Latency]));
    }

    public ModelTerms Terms { get; }

    /// <summary>The terms' columns, and then any background hazard.</summary>
    public ImmutableArray<ImmutableArray<double>> Columns() =>
        [.. blocks.SelectMany(block => Enumerable.Range(1, block.Width).Select(block.Column)), .. background];

    /// <summary>Completes each profile with typical values, and encodes it as a row of the matrix.</summary>
    public ModelDesign Resolve(AnalysisOptions options, params ImmutableArray<Sample> groups)
    {
        var typical = blocks.ConvertAll(block => new Lazy<object>(() => block.Typical(groups)));
        var given = options.At.IsEmpty ? [Profile.Typical] : options.At;
        var complete = ImmutableArray.CreateRange(given, profile => Complete(profile, typical));
        var rows = ImmutableArray.CreateRange(complete, Encode);
        return new(Terms, complete, new() { Profiles = rows, Landmark = options.Landmark, Horizon = options.Horizon });
    }

    private ImmutableArray<int> ColumnsOf(string[] names) =>
    [
        .. from block in blocks
           where names.Contains(block.Covariate.Name)
           from column in Enumerable.Range(block.FirstColumn, block.Width)
           select column,
    ];

    /// <summary>The profile with a value for every covariate, in the order of the blocks.</summary>
    private Profile Complete(Profile profile, List<Lazy<object>> typical)
    {
        var names = blocks.ConvertAll(block => block.Covariate.Name);
        var given = new object?[names.Count];
        foreach (var (name, value) in profile.Values)
        {
            var place = Labels.Find(names, name);
            if (place < 0)
            {
                var known = names.Count == 0 ? "no covariates" : QuotedList(names);
                throw Refusal.OfOption(
                    $"The profile names {Quote(name)}, which is not in the model.{Spelling.Hint(name, names)} "
                        + $"The model has {known}.");
            }

            given[place] = value;
        }

        var complete = Profile.Typical;
        for (var place = 0; place < blocks.Count; place++)
        {
            complete = blocks[place].Set(complete, given[place] ?? typical[place].Value);
        }

        return complete;
    }

    private ImmutableArray<double> Encode(Profile complete) =>
        [.. blocks.Zip(complete.Values).SelectMany(pair => pair.First.Encode(pair.Second.Value))];

    /// <summary>One covariate's columns.</summary>
    private sealed record Block(Covariate Covariate, int FirstColumn, int Width)
    {
        public ImmutableArray<double> Column(int level) => Covariate.Factor is { } factor
            ? ImmutableArray.CreateRange(factor.Codes, code => code == level ? 1.0 : 0)
            : Covariate.Numbers;

        /// <summary>
        /// The commonest level, or the mean, under any weights. That is taken in canonical order, so row order cannot
        /// move it.
        /// </summary>
        public object Typical(ImmutableArray<Sample> groups) => Covariate.Factor is { } factor
            ? factor.Levels.Index().MaxBy(level => Share(level.Index, factor, groups)).Item
            : Mean(FirstColumn, groups);

        public Profile Set(Profile profile, object value)
        {
            var text = value as string ?? Exact((double)value);
            var setting = $"The profile sets {Quote(Covariate.Name)} to {Quote(text)}";
            if (Covariate.Factor is { } factor)
            {
                return Labels.Find(factor.Levels, text) is >= 0 and var level
                    ? profile.With(Covariate.Name, factor.Levels[level])
                    : throw Refusal.OfOption($"{setting}, but its levels are {QuotedList(factor.Levels)}.");
            }

            return TryParse(text, out var number) && Math.Abs(number) <= Limits.Magnitude
                ? profile.With(Covariate.Name, number)
                : throw Refusal.OfOption($"{setting}, which is not a number, or is too large.");
        }

        public IEnumerable<double> Encode(object value) =>
            Covariate.Factor is { } factor
                ? Enumerable
                    .Range(1, Width)
                    .Select(level => value.Equals(factor.Levels.ElementAtOrDefault(level)) ? 1.0 : 0)
                : [(double)value];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static double Sum(ReadOnlySpan<double> values)
        {
            var sum = 0.0;
            foreach (var value in values)
            {
                sum += value;
            }

            return sum;
        }

        private static double Mean(int column, ImmutableArray<Sample> groups)
        {
            double Total(Sample group) => group.Sampling.Weights is [_, ..] weights
                ? group.Covariates[column].Zip(weights, (value, weight) => value * weight).Sum()
                : Sum(group.Covariates[column].AsSpan());
            static double Weight(Sample group) => group.Sampling.Weights is [_, ..] each ? each.Sum() : group.Count;
            return groups.Select(Total).Order().Sum() / groups.Select(Weight).Order().Sum();
        }

        private double Share(int level, Categories factor, ImmutableArray<Sample> groups) =>
            (groups[0].Sampling.Weights.IsEmpty, level) switch
            {
                (true, _) => factor.Codes.AsSpan().Count(level),
                (_, 0) => 1 - Enumerable.Range(1, Width).Sum(other => Share(other, factor, groups)),
                _ => Mean(FirstColumn + level - 1, groups),
            };
    }
}
