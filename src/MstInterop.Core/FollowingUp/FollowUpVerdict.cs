using System.ComponentModel;

namespace MstInterop.Core;

/// <summary>
/// The verdict on a group's follow-up from parametric fits, after Selukar and Othus's RECeUS. Where they take the
/// best family alone, here every fit has a vote of its Akaike weight.
/// </summary>
/// <param name="Support">The verdict.</param>
/// <param name="Model">The family with the best AIC, with or without cure. Null if none has a fit.</param>
/// <param name="Remaining">
/// The weighted median of r = S_u(M) / R(M) at the last time M, among the fits with cure.
/// </param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record FollowUpVerdict(FollowUpSupport Support, LatencyModel? Model, double? Remaining)
{
    /// <summary>A fit votes for the follow-up if it has a cure fraction and its r is below this.</summary>
    public const double MostRemaining = 0.05;

    /// <summary>A smaller cure fraction counts as none.</summary>
    private const double LeastCure = 0.025;

    /// <summary>A plateau of fewer subjects supports nothing.</summary>
    private const int LeastPlateau = 5;

    /// <summary>A law without cure is refuted if it expects more events than this on the plateau: e⁻³ is 5%.</summary>
    private const double MostUnseen = 3;

    /// <summary>Larger samples have their times grouped.</summary>
    private const int MostUngrouped = 2000;

    /// <summary>Two light tails and two heavy ones. The other families add cost, and no accuracy.</summary>
    private static readonly LatencyModel[] Families =
        [LatencyModel.Weibull, LatencyModel.Lognormal, LatencyModel.Loglogistic, LatencyModel.Gompertz];

    /// <summary>The number of late events that alone keep the follow-up from being supported, if any.</summary>
    public int? LateEvents { get; private init; }

    /// <summary>Judges a group by its times and its events of any kind. Its covariates play no part.</summary>
    /// <param name="sample">The group.</param>
    /// <param name="hasBackground">Whether its last column is a background hazard, so that cure is relative.</param>
    /// <param name="execution">Holds the signal to stop.</param>
    public static FollowUpVerdict Of(Sample sample, bool hasBackground = false, Execution? execution = null)
    {
        execution ??= Execution.Serial;
        var sampling = new Sampling { Weights = sample.Sampling.Weights, Entries = sample.Sampling.Entries };
        var plain = sample.With(hasBackground ? [sample.Covariates[^1]] : [], sampling);
        plain = hasBackground || sample.Count <= MostUngrouped ? plain : GroupedTimes.Of(plain);
        var rows = ParametricRows.Of(new(Families[0]) { HasBackground = hasBackground }, plain);
        var fits = rows.Succeeded ? Candidates(rows.Value, sample.Times[^1], execution) : [];
        if (fits.MinBy(fit => fit.Aic) is not { } best)
        {
            return new(FollowUpSupport.Doubtful, null, null);
        }

        double Weight(Candidate fit) => Math.Exp((best.Aic - fit.Aic) / 2);
        var inFavour = fits.Where(fit => fit is { Cure: > LeastCure, Remaining: < MostRemaining }).Sum(Weight);
        var lastEvent = sample.LastEvent!.Value;
        if (!best.LevelsOff)
        {
            var isRefuted = best.Fit.ExpectedAfter(lastEvent) > MostUnseen;
            return new(isRefuted ? FollowUpSupport.Doubtful : FollowUpSupport.NoCureSeen, best.Family, null);
        }

        var cured = fits.FindAll(fit => fit.LevelsOff);
        var median = cured
            .Where(fit => cured.Where(other => other.Remaining <= fit.Remaining).Sum(Weight) >= cured.Sum(Weight) / 2)
            .Min(fit => fit.Remaining);
        var hasPlateau = hasBackground || sample.Count - sample.CountUpTo(lastEvent) >= LeastPlateau;
        var isSupported = hasPlateau && inFavour > fits.Sum(Weight) / 2;

        // The log-logistic tail is itself much like a trickle.
        var ofOneWave = fits.Where(fit => fit.Fit.Model.HasCure && fit.Family != LatencyModel.Loglogistic)
            .Min(fit => (double?)fit.Aic) ?? best.Aic;
        var trickle = isSupported && !hasBackground ? Trickle.Find(sample, rows.Value, ofOneWave, execution) : null;
        var support = isSupported && trickle is null ? FollowUpSupport.Supported : FollowUpSupport.Doubtful;
        return new(support, best.Family, median) { LateEvents = trickle };
    }

    private static List<Candidate> Candidates(ParametricRows rows, double end, Execution execution)
    {
        var fits =
            from family in Families
            from hasCure in (ImmutableArray<bool>)[false, true]
            select ParametricFit.Of(rows.For(rows.Model with { Family = family, HasCure = hasCure }), execution);
        return [.. fits.Where(fit => fit.Succeeded).Select(fit => Candidate.Of(fit.Value, end))];
    }

    /// <param name="Fit">The fit.</param>
    /// <param name="Cure">The height at which its curve levels off.</param>
    /// <param name="Remaining">Its r.</param>
    private sealed record Candidate(ParametricFit Fit, double Cure, double Remaining)
    {
        public LatencyModel Family => Fit.Model.Family;

        public double Aic => Fit.Aic;

        public bool LevelsOff => Cure > 1e-6;

        /// <summary>A Gompertz law with a falling hazard has a plateau of its own, which counts as cure.</summary>
        public static Candidate Of(ParametricFit fit, double end)
        {
            var cure = fit.Survival(1e30 * end);
            var left = fit.Survival(end);
            cure = fit.Model.HasCure || fit.Model.Family == LatencyModel.Gompertz ? cure : 0;
            return new(fit, cure, left > cure ? (left - cure) / (1 - cure) / left : 0);
        }
    }
}
