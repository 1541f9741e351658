namespace MstInterop.Core;

/// <summary>One subject, as a generator draws it.</summary>
/// <param name="Time">The time of event or censoring.</param>
/// <param name="IsEvent">True for an event, false for a censoring.</param>
public readonly record struct Subject(double Time, bool IsEvent)
{
    private readonly Contents<double> covariates;

    /// <summary>One value for each covariate.</summary>
    public ImmutableArray<double> Covariates { get => covariates; init => covariates = value; }
}
