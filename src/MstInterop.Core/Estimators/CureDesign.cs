using System.Numerics;
using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>A sample with its covariates centred and scaled, which is how the fit sees them.</summary>
internal sealed class CureDesign
{
    /// <summary>A term with less than this share of its variance left by the earlier ones is collinear.</summary>
    private const double Collinear = 1e-8;

    private CureDesign(Sample sample, ModelTerms terms, double[] centres, double[] factors)
    {
        Sample = sample;
        Terms = terms;
        Weights = sample.Sampling.EffectiveWeights();
        Centres = [.. centres];
        Factors = [.. factors];
    }

    public Sample Sample { get; }

    public ModelTerms Terms { get; }

    public IncidenceModel Incidence { get; private init; }

    /// <summary>What each subject counts for in the likelihood. Empty if all count once.</summary>
    public double[] Weights { get; }

    public ImmutableArray<double> Centres { get; }

    /// <summary>One over each column's standard deviation.</summary>
    public ImmutableArray<double> Factors { get; }

    public static Outcome<CureDesign> Of(
        Sample sample,
        ModelTerms terms,
        IncidenceModel incidence,
        int furtherColumns = 0)
    {
        if ((incidence.Check() ?? terms.Check(sample, furtherColumns) ?? sample.CheckEvents()) is { } failure)
        {
            return failure;
        }

        if (incidence.Firth && sample.Sampling.IsWeighted)
        {
            return new Failure(FailureKind.InvalidOption, "Firth's penalty has no strength that suits weights.");
        }

        var centres = new double[terms.Names.Length];
        var factors = new double[terms.Names.Length];
        for (var j = 0; j < centres.Length; j++)
        {
            (centres[j], factors[j]) = Standardization(sample.Covariates[j].AsSpan());
            if (!(1 / factors[j] > 1e-14 * Math.Abs(centres[j])) && terms.Columns.Contains(j))
            {
                return Degenerate(terms.Names[j], "constant", "Leave it out, or merge rare levels.");
            }
        }

        var design = new CureDesign(sample, terms, centres, factors) { Incidence = incidence };
        var latency = terms.Latency.SequenceEqual(terms.Incidence) ? [] : terms.Latency;
        return (design.FirstCollinear(terms.Incidence) ?? design.FirstCollinear(latency)) is { } column
            ? Degenerate(terms.Names[column], "collinear with the covariates before it", "Leave one of them out.")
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

    /// <summary>
    /// The weights that turn the fitted coefficients into one coefficient on the covariates' own scale.
    /// </summary>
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

    /// <summary>For each subject of any sample, the sum of some coefficients times what they multiply.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Predict(Sample subjects, ReadOnlySpan<double> coefficients, Range part, Span<double> predictors)
    {
        var (from, length) = part.GetOffsetAndLength(Terms.Count);
        predictors.Fill(from == 0 ? coefficients[0] : 0);
        for (var c = Math.Max(from, 1); c < from + length; c++)
        {
            var column = Terms.Columns[c];
            var values = subjects.Covariates[column].AsSpan();
            var centre = Centres[column];
            var slope = coefficients[c] * Factors[column];
            var i = 0;
            for (; i + Vector<double>.Count <= values.Length; i += Vector<double>.Count)
            {
                var centred = new Vector<double>(values[i..]) - new Vector<double>(centre);
                (new Vector<double>(predictors[i..]) + (slope * centred)).CopyTo(predictors[i..]);
            }

            for (; i < values.Length; i++)
            {
                predictors[i] += slope * (values[i] - centre);
            }
        }
    }

    /// <summary>
    /// The transpose of <see cref="Predict"/>: adds Σ value × what each of some coefficients multiplies.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Project(Sample subjects, ReadOnlySpan<double> values, Range part, Span<double> sums)
    {
        var (from, length) = part.GetOffsetAndLength(Terms.Count);
        for (var c = from; c < from + length; c++)
        {
            var column = Terms.Columns[c];
            var covariate = c == 0 ? [] : subjects.Covariates[column].AsSpan();
            var centre = c == 0 ? 0 : Centres[column];
            var sum = 0.0;
            for (var i = 0; i < values.Length; i++)
            {
                sum += c == 0 ? values[i] : values[i] * (covariate[i] - centre);
            }

            sums[c] += c == 0 ? sum : sum * Factors[column];
        }
    }

    private static Failure Degenerate(string name, string fault, string remedy) =>
        new(FailureKind.DegenerateCovariate, $"The covariate '{name}' is {fault}.", new(remedy));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Centre, double Factor) Standardization(ReadOnlySpan<double> column)
    {
        var sum = 0.0;
        foreach (var value in column)
        {
            sum += value - column[0];
        }

        var centre = column[0] + (sum / column.Length);
        var squares = 0.0;
        foreach (var value in column)
        {
            squares += (value - centre) * (value - centre);
        }

        return (centre, Math.Sqrt(column.Length / squares));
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Correlation(int a, int b)
    {
        var first = Sample.Covariates[a].AsSpan();
        var second = Sample.Covariates[b].AsSpan();
        var firstCentre = Centres[a];
        var secondCentre = Centres[b];
        var sum = 0.0;
        for (var i = 0; i < first.Length; i++)
        {
            sum += (first[i] - firstCentre) * (second[i] - secondCentre);
        }

        return sum * Factors[a] * Factors[b] / first.Length;
    }
}
