namespace MstInterop.Core;

/// <summary>
/// How one group's estimates move with each cluster, or in each resample of the clusters. Groups that share clusters
/// move together.
/// </summary>
/// <param name="layout">The quantities.</param>
/// <param name="moves">For each of them, a value for every cluster or resample. Null where there are none.</param>
/// <param name="areResampled">Whether those are resamples.</param>
internal sealed class ClusterErrors(QuantityLayout layout, double[]?[] moves, bool areResampled)
{
    /// <summary>A clustered group's estimates, with variances by <see cref="Clustering"/>.</summary>
    public static Estimates Estimate(Fit fit, QuantityLayout layout, VariancePlan variance, Execution execution)
    {
        var (raw, moves) =
            variance.Resamples is { } plan ? ByResampling(fit, layout, plan, execution) : ByInfluence(fit, layout);
        var factor = Clustering.Of(fit.Sample).Factor;
        return raw with
        {
            Covariance = Estimates.Symmetric(raw.Covariance.Length, (a, b) => factor * raw.Covariance[a][b]),
            Profiles = [.. raw.Profiles.Select(at => at.Widened(factor))],
            Survival = [.. raw.Survival.Select(share => share.Widened(factor))],
            Errors = new(layout, moves, variance.Resamples is not null),
        };
    }

    /// <summary>The correlation of two groups' shares of a contrast. It is 0 without clusters.</summary>
    public static double Correlation(Estimand estimand, int profile, Estimates first, Estimates second)
    {
        double[]? Of(Estimates group) => group.Errors?.Along(estimand.Slopes(group.Profiles[profile]), profile);
        return Of(first) is { } a && Of(second) is { } b ? Inferred.Finite(first.Errors!.Correlation(a, b)) ?? 0 : 0;
    }

    private static (Estimates, double[]?[]) ByInfluence(Fit fit, QuantityLayout layout)
    {
        var values = new double[layout.Slots.Length];
        fit.ReadValues(layout, values);
        double[]? Summed(double[]? influence, int place) =>
            influence is null || !double.IsFinite(values[place]) ? null : Clustering.Sums(fit.Sample, influence);
        double[]?[] moves = [.. fit.Influences(layout).Select(Summed)];
        double Covariance((int First, int Second) pair) =>
            moves[pair.First] is { } a && moves[pair.Second] is { } b ? Numerics.Dot(a, b) : double.NaN;
        return (layout.Assemble(values, Array.ConvertAll(layout.Pairs, Covariance)), moves);
    }

    private static (Estimates, double[]?[]) ByResampling(
        Fit fit,
        QuantityLayout layout,
        BootstrapPlan plan,
        Execution execution)
    {
        var moves = Array.ConvertAll(
            layout.Slots,
            slot => slot.Kind == QuantityKind.Coefficient ? null : new double[plan.Resamples]);
        void Keep(int index, double[] values)
        {
            for (var place = layout.Coefficients; place < values.Length; place++)
            {
                moves[place]![index] = values[place];
            }
        }

        return (FitBootstrap.Run(fit, layout, plan, execution, Keep), moves);
    }

    private double[]? Along((QuantityKind Kind, double Slope)[] slopes, int profile)
    {
        var parts = Array.ConvertAll(slopes, each => (each.Slope, Moves: moves[layout.Place(each.Kind, profile)]));
        return Array.Exists(parts, part => part.Moves is null)
            ? null
            : [.. parts[0].Moves!.Select((_, index) => parts.Sum(part => part.Slope * part.Moves![index]))];
    }

    /// <summary>Resamples count where both groups have a value.</summary>
    private double Correlation(double[] a, double[] b)
    {
        if (!areResampled)
        {
            return Numerics.Dot(a.AsSpan(0, Math.Min(a.Length, b.Length)), b)
                / Math.Sqrt(Numerics.Dot(a, a)) / Math.Sqrt(Numerics.Dot(b, b));
        }

        var both = a.Zip(b).Where(pair => double.IsFinite(pair.First + pair.Second)).ToList();
        return MathNet.Numerics.Statistics.Correlation.Pearson(
            both.Select(pair => pair.First),
            both.Select(pair => pair.Second));
    }
}
