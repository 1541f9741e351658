using MstInterop.Core;

namespace MstInterop.Paper;

/// <summary>A group to draw from.</summary>
/// <param name="Law">The times of the uncured, at a covariate of 0.</param>
/// <param name="Cure">The cure fraction there.</param>
/// <param name="End">The end of follow-up.</param>
/// <param name="Staggered">Whether censoring is uniform on the last two thirds of it, and not all at its end.</param>
internal sealed record Cohort(TimeLaw Law, double Cure, double End, bool Staggered)
{
    /// <summary>The share with a binary covariate of 1, or null for no covariate.</summary>
    public double? Exposed { get; init; }

    /// <summary>
    /// The covariate's effect on the log odds of being uncured, and minus half its effect on log time.
    /// </summary>
    public double Effect { get; init; }

    public Sample Draw(int count, RandomStream stream)
    {
        var times = new double[count];
        var events = new bool[count];
        var covariate = new double[count];
        for (var i = 0; i < count; i++)
        {
            covariate[i] = stream.Uniform() < Exposed ? 1 : 0;
            var isCured = stream.Uniform() < Numerics.Expit(Math.Log(Cure / (1 - Cure)) - (Effect * covariate[i]));
            var time = isCured ? double.PositiveInfinity : Law.Draw(ref stream) * Math.Exp(-Effect * covariate[i] / 2);
            var censoring = Staggered ? End * (1 + (2 * stream.Uniform())) / 3 : End;
            times[i] = Math.Min(time, censoring);
            events[i] = time <= censoring;
        }

        return Sample.Create(times, events, Exposed is null ? [] : [[.. covariate]]).Value;
    }
}
