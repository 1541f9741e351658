using MstInterop.R;

namespace MstInterop.Checking;

/// <summary>The bootstrap of each group's model: the first resamples for R to refit, and the values of all.</summary>
internal sealed class BootstrapChecks : ICheckList
{
    public const string FromAllValues = "recomputed from the values of all our bootstrap resamples, not from the data";

    private const int MostRefits = 8;

    private readonly GroupBootstrap[] groups = [];

    /// <param name="fits">The models.</param>
    /// <param name="affordable">How many refits R can afford in all.</param>
    /// <param name="allowance">How many values it may have.</param>
    public BootstrapChecks(ImmutableArray<CheckedFit> fits, int affordable, Allowance allowance)
    {
        if (fits is [{ Resamples.Resamples: var resamples }, ..])
        {
            var perResample = fits.Sum(fit => fit.Model.Coefficients.Length + (3L * fit.Targets.Profiles.Length));
            var handsAll = allowance.Take(perResample * resamples, "bootstrap");
            var refits = Math.Min(Math.Min(MostRefits, affordable / fits.Length), resamples);
            groups = [.. fits.Select(fit => new GroupBootstrap(fit, refits, handsAll))];
            Obstacle = handsAll ? null : Allowance.TooMany;
        }
    }

    /// <summary>Why R does not get the values of all resamples; else null.</summary>
    public string? Obstacle { get; }

    public RValue Input => groups.Length == 0 ? RValue.Null : RValue.UnnamedList(groups.Select(group => group.Input));

    public RValue InputOf(int fit) => groups.ElementAtOrDefault(fit)?.Input ?? RValue.Null;

    public IEnumerable<Ours> Numbers(RAnswer answer) => groups.SelectMany(group => group.Numbers(answer, Obstacle));
}
