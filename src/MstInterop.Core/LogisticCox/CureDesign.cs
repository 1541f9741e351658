using MstInterop.Core.Samples;

namespace MstInterop.Core.LogisticCox;

/// <summary>Which covariate columns enter each part of the model, and the name of every column.</summary>
internal sealed record ModelTerms(ImmutableArray<string> Names, ImmutableArray<int> Incidence, ImmutableArray<int> Latency)
{
    /// <summary>The column of each coefficient: the intercept (−1), then γ, then β.</summary>
    public ImmutableArray<int> Columns { get; } = [-1, .. Incidence, .. Latency];

    public int Count => Columns.Length;

    /// <summary>The place of the first β among the coefficients.</summary>
    public int FirstLatency { get; } = 1 + Incidence.Length;

    public string Name(int coefficient) => coefficient == 0 ? "(Intercept)" : Names[Columns[coefficient]];

    public string Describe(int coefficient) => $"{(coefficient < FirstLatency ? "incidence" : "latency")} term '{Name(coefficient)}'";
}

/// <summary>A sample with its covariates centred and scaled, which is how the fit sees them.</summary>
internal sealed class CureDesign
{
    /// <summary>A term with less than this share of its variance left by the earlier ones is collinear.</summary>
    private const double Collinear = 1e-8;

    private CureDesign(Sample sample, ModelTerms terms, double[] centres, double[] factors) =>
        (Sample, Terms, Centres, Factors) = (sample, terms, [.. centres], [.. factors]);

    public Sample Sample { get; }

    public ModelTerms Terms { get; }

    public ImmutableArray<double> Centres { get; }

    /// <summary>One over each column's standard deviation.</summary>
    public ImmutableArray<double> Factors { get; }

    public static Outcome<CureDesign> Of(Sample sample, ModelTerms terms)
    {
        if (sample.EventCount == 0)
        {
            return new Failure(FailureKind.NoEvents, "there are no events");
        }

        var (centres, factors) = (new double[terms.Names.Length], new double[terms.Names.Length]);
        for (var j = 0; j < centres.Length; j++)
        {
            var column = sample.Covariates[j].AsSpan();
            double sum = 0, squares = 0;
            foreach (var value in column)
            {
                sum += value - column[0];
            }

            centres[j] = column[0] + (sum / column.Length);
            foreach (var value in column)
            {
                squares += (value - centres[j]) * (value - centres[j]);
            }

            factors[j] = Math.Sqrt(column.Length / squares);
            if (!(1 / factors[j] > 1e-14 * Math.Abs(centres[j])))
            {
                return new Failure(FailureKind.DegenerateCovariate, $"the covariate '{terms.Names[j]}' is constant. Leave it out, or merge rare levels");
            }
        }

        var design = new CureDesign(sample, terms, centres, factors);
        return (design.FirstCollinear(terms.Incidence) ?? design.FirstCollinear(terms.Latency)) is { } collinear
            ? new Failure(FailureKind.DegenerateCovariate, $"the covariate '{terms.Names[collinear]}' is collinear with the covariates before it. Leave one of them out")
            : design;
    }

    /// <summary>What each coefficient multiplies for a subject with these covariate values.</summary>
    public double[] Standardize(ImmutableArray<double> profile)
    {
        var values = new double[Terms.Count];
        for (var c = 0; c < values.Length; c++)
        {
            var column = Terms.Columns[c];
            values[c] = column < 0 ? 1 : (profile[column] - Centres[column]) * Factors[column];
        }

        return values;
    }

    /// <summary>The weights that turn the fitted coefficients into one coefficient on the covariates' own scale.</summary>
    public double[] OriginalScale(int coefficient)
    {
        var weights = new double[Terms.Count];
        weights[coefficient] = coefficient == 0 ? 1 : Factors[Terms.Columns[coefficient]];
        for (var c = 1; coefficient == 0 && c < Terms.FirstLatency; c++)
        {
            weights[c] = -Centres[Terms.Columns[c]] * Factors[Terms.Columns[c]];
        }

        return weights;
    }

    /// <summary>Sweeps the correlation matrix in order. Each pivot is 1 − R² of its term on the earlier ones.</summary>
    private int? FirstCollinear(ImmutableArray<int> columns)
    {
        var correlations = new double[columns.Length, columns.Length];
        for (var a = 0; a < columns.Length; a++)
        {
            for (var b = a; b < columns.Length; b++)
            {
                correlations[a, b] += a == b ? 1 : Correlation(columns[a], columns[b]);
            }

            if (correlations[a, a] < Collinear)
            {
                return columns[a];
            }

            for (var b = a + 1; b < columns.Length; b++)
            {
                for (var c = b; c < columns.Length; c++)
                {
                    correlations[b, c] -= correlations[a, b] * correlations[a, c] / correlations[a, a];
                }
            }
        }

        return null;
    }

    private double Correlation(int a, int b)
    {
        var (first, second, firstCentre, secondCentre) = (Sample.Covariates[a], Sample.Covariates[b], Centres[a], Centres[b]);
        var sum = 0.0;
        for (var i = 0; i < first.Length; i++)
        {
            sum += (first[i] - firstCentre) * (second[i] - secondCentre);
        }

        return sum * Factors[a] * Factors[b] / first.Length;
    }
}
