namespace MstInterop.Core;

/// <summary>A reported coefficient: weights · parameters + offset.</summary>
internal sealed record Reported(Term Term, double[] Weights, double Offset)
{
    public double At(double[] point) => Numerics.Dot(Weights, point) + Offset;
}

/// <summary>Takes a fit's parameters to the data's units, and to the parameters that flexsurv uses.</summary>
internal static class ReportedCoefficients
{
    private const string LogTime = "log time of the uncured";

    public static Reported[] Of(ParametricRows rows)
    {
        var model = rows.Model;
        var (location, others) = OfLaw(model.Family, rows.Unit);
        var latency = model.Terms.OfLatency
            .Prepend(new(ModelPart.Latency, location.Name))
            .Select(term => term with { Scale = location.Scale });
        double[] uncured = [1, 0, 0, 0];
        return
        [
            .. model.HasCure ? Part(rows, model.Terms.OfIncidence(model.Incidence), uncured, 0, 0) : [],
            .. Part(rows, latency, Weights(location), location.Offset, rows.IncidenceColumns),
            .. others.Select(other => new Reported(
                new(ModelPart.Latency, other.Name) { Scale = other.Scale },
                [.. Weights(other), .. new double[rows.Columns.Length]],
                other.Offset)),
        ];
    }

    /// <summary>The way back: a law's shapes, and its location from the reported linear predictor.</summary>
    public static (double[] Point, Func<double, double> Location) Restore(
        LatencyModel family,
        double unit,
        ReadOnlySpan<double> shapes)
    {
        var (location, others) = OfLaw(family, unit);
        var point = new double[Jet.Size];
        point[Jet.Shape] = shapes.IsEmpty ? 0 : shapes[0] / others[0].Weights.Shape;
        point[Jet.Skew] = shapes.Length > 1 ? shapes[1] : 0;
        var origin = location.Offset + (location.Weights.Shape * point[Jet.Shape]);
        return (point, predictor => (predictor - origin) / location.Weights.Location);
    }

    private static double[] Weights(LawCoefficient coefficient) =>
        [0, coefficient.Weights.Location, coefficient.Weights.Shape, coefficient.Weights.Skew];

    /// <summary>A part's intercept, which holds at covariates of 0, and its slopes.</summary>
    private static List<Reported> Part(
        ParametricRows rows,
        IEnumerable<Term> terms,
        double[] head,
        double offset,
        int from)
    {
        double[] intercept = [.. head, .. new double[rows.Columns.Length]];
        List<Reported> part = [new(terms.First(), intercept, offset)];
        foreach (var (index, term) in terms.Skip(1).Index())
        {
            var column = rows.Model.Terms.Columns[1 + from + index];
            var slope = new double[rows.Size];
            slope[Jet.Size + from + index] = head[rows.VariableOf(from + index)] * rows.Design.Factors[column];
            intercept[Jet.Size + from + index] = -rows.Design.Centres[column] * slope[Jet.Size + from + index];
            part.Add(new(term, slope, 0));
        }

        return part;
    }

    private static (LawCoefficient Location, LawCoefficient[] Others) OfLaw(LatencyModel family, double unit)
    {
        LawCoefficient Shape(string name, double weight) => new(name, "shape of the uncured's law", new(0, weight, 0));
        var location = new LawCoefficient(ModelTerms.Intercept, LogTime, new(1, 0, 0), Math.Log(unit));
        return family switch
        {
            LatencyModel.Exponential => (location, []),
            LatencyModel.Weibull or LatencyModel.Loglogistic => (location, [Shape("log(shape)", -1)]),
            LatencyModel.Lognormal => (location, [Shape("log(sdlog)", 1)]),
            LatencyModel.Gamma => (location with { Weights = new(1, 2, 0) }, [Shape("log(shape)", -2)]),
            LatencyModel.Gompertz => (
                new(ModelTerms.Intercept, "log rate of the uncured", new(-1, -1, 0), -Math.Log(unit)),
                [Shape("shape", 1 / unit)]),
            _ => (location, [Shape("log(sigma)", 1), Shape("Q", 0) with { Weights = new(0, 0, 1) }]),
        };
    }
}
