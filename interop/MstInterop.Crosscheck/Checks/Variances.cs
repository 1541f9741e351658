namespace MstInterop.Checking;

/// <summary>How R finds a model's variances: by differentiating, or from the values of our bootstrap.</summary>
internal sealed class Variances(AnalysisOptions options, BootstrapChecks bootstraps)
{
    public bool AreResampled => options.Variance == VarianceMethod.Bootstrap;

    /// <summary>For one group's standard errors and covariances.</summary>
    public double OfGroup => AreResampled ? Tolerance.Formula : Tolerance.Differentiated;

    /// <summary>For a contrast's error, test and interval, which also depend on the estimates of R's EM.</summary>
    public double OfContrast => AreResampled ? Tolerance.Iterated : Tolerance.Differentiated;

    /// <summary>Why R has no variances for a group; else null.</summary>
    public string? Obstacle(RAnswer answer, string group) =>
        AreResampled ? bootstraps.Obstacle : answer.Obstacle("information", group);

    /// <summary>Says of a number that rests on the bootstrap what R computed it from.</summary>
    public Ours Described(Ours ours, string note) => AreResampled ? ours.From(CheckBasis.OurValues, note) : ours;
}
