namespace MstInterop.Core;

/// <summary>Reads quantities, and their gradients, off one maximum.</summary>
internal sealed class ParametricQuantities(ParametricRows rows, Reported[] coefficients, Evaluation maximum)
{
    /// <summary>The step of central differences, which leaves errors of about 1e-9.</summary>
    public const double Step = 1e-5;

    public Flatness Flatness { get; } = new(maximum);

    public bool IsAtBoundary => Flatness.Exists || Ascent.IsAtLimit(maximum.Point);

    /// <summary>A quantity, or NaN if the maximum leaves it undetermined.</summary>
    public double Value(Slot slot, Targets targets)
    {
        var value = Raw(slot, targets);
        if (!IsAtBoundary)
        {
            return value;
        }

        var gradient = Gradient(slot, targets);
        if (slot.Kind == QuantityKind.Coefficient)
        {
            var weights = coefficients[slot.Index].Weights;
            var isHeld = weights[Jet.Skew] != 0 && Ascent.IsAtLimit(maximum.Point);
            return !isHeld && Determines(gradient, Math.Sqrt(Numerics.Dot(weights, weights))) ? value : double.NaN;
        }

        if (slot.Kind == QuantityKind.Cure)
        {
            var limit = Math.Abs(value - Math.Round(value)) < 1e-7 ? Math.Round(value) : value;
            return Determines(gradient, 1) ? limit : double.NaN;
        }

        return double.IsInfinity(value) || Determines(gradient, value) ? value : double.NaN;
    }

    /// <summary>A quantity's derivative by every parameter. One that is held at its limit counts as known.</summary>
    public double[] Gradient(Slot slot, Targets targets)
    {
        var gradient = slot.Kind switch
        {
            QuantityKind.Coefficient => [.. coefficients[slot.Index].Weights],
            QuantityKind.LifeYears => new LifeYears(rows, maximum.Point, targets.Lifetime!).Gradient(),
            _ => AtProfile(slot, targets),
        };
        gradient[Jet.Skew] = Ascent.IsAtLimit(maximum.Point) ? 0 : gradient[Jet.Skew];
        return gradient;
    }

    /// <summary>The four variables of a subject with these covariates.</summary>
    public double[] Variables(ImmutableArray<double> profile)
    {
        var variables = maximum.Point[..Jet.Size];
        var standardised = rows.Design.Standardize(profile);
        for (var column = 0; column < rows.Columns.Length; column++)
        {
            variables[rows.VariableOf(column)] += maximum.Point[Jet.Size + column] * standardised[1 + column];
        }

        return variables;
    }

    private bool Determines(double[] gradient, double scale) =>
        Flatness.Determines(Array.ConvertAll(gradient, slope => slope / scale));

    private double Raw(Slot slot, Targets targets) => slot.Kind switch
    {
        QuantityKind.Coefficient => coefficients[slot.Index].At(maximum.Point),
        QuantityKind.LifeYears => new LifeYears(rows, maximum.Point, targets.Lifetime!).Value,
        _ => Of(slot, Variables(targets.Profiles[slot.Index]), targets),
    };

    private double[] AtProfile(Slot slot, Targets targets)
    {
        var profile = targets.Profiles[slot.Index];
        var variables = Variables(profile);
        double Moved(int variable, double by)
        {
            double[] moved = [.. variables];
            moved[variable] += by;
            return Of(slot, moved, targets);
        }

        var gradient = new double[rows.Size];
        foreach (var variable in Enumerable.Range(0, Jet.Size).Where(rows.IsFree))
        {
            gradient[variable] = (Moved(variable, Step) - Moved(variable, -Step)) / (2 * Step);
        }

        var standardised = rows.Design.Standardize(profile);
        for (var column = 0; column < rows.Columns.Length; column++)
        {
            gradient[Jet.Size + column] = gradient[rows.VariableOf(column)] * standardised[1 + column];
        }

        return gradient;
    }

    /// <summary>Survival at a time is what cure would be with that horizon.</summary>
    private double Of(Slot slot, double[] variables, Targets targets) => slot.Kind == QuantityKind.Survival
        ? Of(QuantityKind.Cure, variables, targets with { Horizon = Math.Max(slot.Time, targets.Outlasting ?? 0) })
        : Of(slot.Kind, variables, targets);

    /// <summary>A quantity of a subject with these four variables.</summary>
    public double Of(QuantityKind kind, double[] variables, Targets targets)
    {
        var cure = rows.Model.HasCure
            ? Math.Exp(rows.Model.Incidence.LogShares(variables[Jet.Incidence]).Cured.Value)
            : 0;
        var law = LatencyLaw.Of(rows.Model.Family, variables[Jet.Shape], variables[Jet.Skew]);
        var location = variables[Jet.Location];
        var horizon = targets.Horizon / rows.Unit;
        var start = (targets.Outlasting ?? 0) / rows.Unit;
        double Left(double uncured) => cure + ((1 - cure) * uncured);
        var outlast = start == 0 ? 1 : Left(law.Survival(start, location));
        double AreaBefore(double time) => (cure * time) + ((1 - cure) * law.AreaBefore(time, location));
        double MeanAfter(double from) => horizon is { } end ? law.MeanBetween(from, end, location)
            : from == 0 ? law.Mean(location)
            : law.Residual(from, location);
        return kind switch
        {
            QuantityKind.Cure =>
                Left(horizon is { } end ? law.Survival(end, location) : law.Lasting(location)) / outlast,
            QuantityKind.Restricted =>
                rows.Unit * (
                    start + ((AreaBefore((targets.RestrictedTo ?? 0) / rows.Unit) - AreaBefore(start)) / outlast)),
            QuantityKind.Mst => rows.Unit * (start + MeanAfter(start)),
            _ => rows.Unit * MeanAfter((targets.Landmark ?? 0) / rows.Unit),
        };
    }
}
