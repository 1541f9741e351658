namespace MstInterop.Core;

/// <summary>Which of a sample's covariates enter each part of a mixture cure model.</summary>
public sealed record ModelTerms
{
    internal const string Intercept = "(Intercept)";

    private readonly Contents<string> names;
    private readonly Contents<int> incidence;
    private readonly Contents<int> latency;
    private readonly Contents<int> columns;

    /// <summary>A model with covariates of its own in each part.</summary>
    /// <param name="names">A name for every covariate of the sample.</param>
    /// <param name="incidence">
    /// The columns, from 0, for the probability of being uncured. It has an intercept too.
    /// </param>
    /// <param name="latency">The columns for the time of the uncured.</param>
    public ModelTerms(ImmutableArray<string> names, ImmutableArray<int> incidence, ImmutableArray<int> latency)
    {
        this.names = names;
        this.incidence = incidence;
        this.latency = latency;
        columns = ImmutableArray.Create([-1, .. Incidence, .. Latency]);
        Count = Columns.Length;
        FirstLatency = 1 + Incidence.Length;
    }

    /// <summary>A name for every covariate of the sample.</summary>
    public ImmutableArray<string> Names => names;

    /// <summary>The columns for the probability of being uncured.</summary>
    public ImmutableArray<int> Incidence => incidence;

    /// <summary>The columns for the time of the uncured.</summary>
    public ImmutableArray<int> Latency => latency;

    /// <summary>The column of each coefficient: the intercept (−1), then γ, then β.</summary>
    internal ImmutableArray<int> Columns => columns;

    internal int Count { get; }

    /// <summary>The place of the first β among the coefficients.</summary>
    internal int FirstLatency { get; }

    internal IEnumerable<Term> OfLatency => Latency.Select(column => new Term(ModelPart.Latency, Names[column]));

    /// <summary>A model with every covariate in both parts.</summary>
    /// <param name="names">A name for every covariate of the sample.</param>
    public static ModelTerms Both(params ImmutableArray<string> names)
    {
        ImmutableArray<int> all = [.. Enumerable.Range(0, names.Length)];
        return new(names, all, all);
    }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Words.List(Names)}; incidence [{string.Join(", ", Incidence)}], latency [{string.Join(", ", Latency)}]";

    internal ImmutableArray<Term> All(IncidenceModel model) => [.. OfIncidence(model), .. OfLatency];

    internal IEnumerable<Term> OfIncidence(IncidenceModel model) => Incidence
        .Select(column => Names[column])
        .Prepend(Intercept)
        .Select(name => new Term(ModelPart.Incidence, name) { Scale = model.Scale });

    /// <param name="sample">The group.</param>
    /// <param name="further">How many columns it has after its covariates, such as a background hazard.</param>
    internal Failure? Check(Sample sample, int further = 0)
    {
        var covariates = sample.Covariates.Length - further;
        if (Names.Length != covariates)
        {
            return new(
                FailureKind.InvalidOption,
                $"The model names {Names.Length} covariates, but there are {covariates}.");
        }

        if (covariates > Limits.Terms)
        {
            return new(FailureKind.InvalidOption, $"There are {covariates} terms, over the limit of {Limits.Terms}.");
        }

        var isInRange = Columns.Skip(1).All(column => column >= 0 && column < covariates);
        return Failure.UnlessOption(isInRange, "The model uses a column that the sample does not have.");
    }
}
