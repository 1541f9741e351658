using MstInterop.Analysis;
using static MstInterop.Words;

namespace MstInterop.Predicting;

/// <summary>The rows to predict at, checked against a model's variables and encoded as its terms.</summary>
internal sealed class NewRows
{
    private readonly ImmutableArray<ModelVariable> variables;
    private readonly DesignMatrix matrix;

    public NewRows(IReadOnlyList<Covariate> columns, ImmutableArray<ModelVariable> variables, AnalysisOptions options)
    {
        this.variables = variables;
        Count = columns.Select(column => column.Factor?.Codes.Length ?? column.Numbers.Length).FirstOrDefault(1);
        ImmutableArray<bool> events = [.. Enumerable.Repeat(true, Count)];
        var known = variables.Select(variable => Matched(Find(columns, variable.Name), variable));
        var terms = new FitOptions
        {
            Covariates = options.Covariates,
            Incidence = options.Incidence,
            Latency = options.Latency,
        };
        matrix = new(SurvivalData.FromColumns([.. new double[Count]], events, null, known), terms);
        Columns = matrix.Columns();
    }

    public int Count { get; }

    public Core.ModelTerms Terms => matrix.Terms;

    public ImmutableArray<ImmutableArray<double>> Columns { get; }

    public IEnumerable<AnalysisWarning> Warnings =>
        from pair in variables.Zip(matrix.Variables)
        let outside = pair.Second.Numbers.Count(value => value < pair.First.Least || value > pair.First.Most)
        where outside > 0
        select new AnalysisWarning(
            "extrapolation",
            $"In {Words.Count(outside, "row")}, {Quote(pair.First.Name)} is outside the data's range of "
                + $"{Number(pair.First.Least)} to {Number(pair.First.Most)}.",
            "Do not rely on those predictions.");

    public static Covariate Find(IReadOnlyList<Covariate> columns, string name) =>
        Labels.Find([.. columns.Select(column => column.Name)], name) is >= 0 and var place
            ? columns[place]
            : throw Refusal.OfData($"The new rows have no column {Quote(name)}.");

    /// <summary>Complete profiles as columns.</summary>
    public static List<Covariate> ColumnsOf(
        ImmutableArray<Profile> profiles, ImmutableArray<ModelVariable> variables) =>
    [
        .. from variable in variables
           let values = profiles.Select(profile => profile.Values.First(pair => pair.Key == variable.Name).Value)
           select variable.Levels.IsEmpty
               ? new Covariate(variable.Name, [.. values.Cast<double>()])
               : new Covariate(variable.Name, Categories.Of([.. values.Cast<string>()], variable.Name)),
    ];

    public ImmutableArray<double> Encode(Profile profile) =>
        [.. matrix.TermColumns.Select(column => column.At(profile))];

    public ImmutableArray<double> Row(int row) => ImmutableArray.CreateRange(Columns, column => column[row]);

    private static Covariate Matched(Covariate given, ModelVariable variable)
    {
        if (variable.Levels.IsEmpty)
        {
            return given.Factor is not { } text ? new(variable.Name, given.Numbers) : throw Refusal.OfData(
                $"{Quote(variable.Name)} was fitted as a number, but the new rows hold {Quote(text.Levels[^1])}.");
        }

        var labels = Categories.Of(given);
        var places = ImmutableArray.CreateRange(labels.Levels, label =>
            Labels.Find(variable.Levels, label) is >= 0 and var place ? place : throw Refusal.OfData(
                $"In the new rows {Quote(variable.Name)} is {Quote(label)}, but its levels are "
                    + $"{QuotedList(variable.Levels)}."));
        return new(variable.Name, Categories.InOrder(variable.Levels, [.. labels.Codes.Select(code => places[code])]));
    }
}
