namespace MstInterop.Core;

/// <summary>
/// The mixture cure model in which the uncured have log T = β'z + ε, with any law of ε. It is fitted by Zhang and
/// Peng's rank-based EM, with each step smoothed so that it has a fixed point. It has no likelihood.
/// </summary>
/// <param name="Terms">The covariates of each part.</param>
/// <param name="Model">The incidence's link and penalty.</param>
public sealed record AcceleratedFailureTime(ModelTerms Terms, IncidenceModel Model = default) : Estimator
{
    /// <inheritdoc/>
    public override string Name => "aft";

    /// <inheritdoc/>
    public override string Title => "accelerated failure time";

    /// <inheritdoc/>
    public override string Description => $"A semiparametric {Title} mixture cure model";

    /// <inheritdoc/>
    public override string HowFitted => "by Zhang and Peng's rank-based EM algorithm, with smoothed steps";

    /// <inheritdoc/>
    public override string LatencyRatio => "Time ratio";

    /// <inheritdoc/>
    public override bool HasIncidenceModel => true;

    /// <inheritdoc/>
    public override IncidenceModel Incidence => Model;

    /// <summary>Each profile stretches the curve, so times that were cut at one horizon would not follow it.</summary>
    public override bool Extrapolates => true;

    /// <inheritdoc/>
    public override bool HasSmoothCurve => false;

    /// <inheritdoc/>
    public override Estimator WithTerms(ModelTerms terms) => this with { Terms = terms };

    /// <inheritdoc/>
    public override Outcome<Fit> Fit(Sample sample, Execution execution)
    {
        var failure = Failure.UnlessOption(
                sample.Sampling.CountsRows,
                $"The {Title} model has no weights or delayed entry.")
            ?? sample.CheckEvents()
            ?? Failure.UnlessData(sample.Times[^1] > 0, "Every time is 0.");
        return (failure is null ? CureDesign.Of(sample, Terms, Model) : failure).Bind(design =>
        {
            var rows = new AftRows(design);
            return new AftSolver(rows, execution.Cancellation)
                .Solve(counts: null, near: null)
                .Map(Fit (solution) => new AftFit(this, rows, solution));
        });
    }
}
