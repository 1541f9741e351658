namespace MstInterop.Core;

internal enum QuantityKind
{
    Coefficient,
    Cure,
    Mst,
    Residual,
    Restricted,
    EventShare,
    LifeYears,
    Survival,
}

/// <summary>One number that is read off a fit.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Index">Which coefficient it is, or which profile it is at.</param>
internal readonly record struct Slot(QuantityKind Kind, int Index)
{
    /// <summary>The time that a survival is at.</summary>
    public double Time { get; init; }
}

/// <summary>
/// The quantities of some targets as one list of numbers, which is how a bootstrap handles them: the coefficients,
/// then each profile's, then any survival at some times, and then any life-years. It also lists the pairs whose
/// covariance is wanted.
/// </summary>
internal sealed class QuantityLayout
{
    private readonly QuantityKind[] perProfile;

    public QuantityLayout(Fit fit, Targets targets)
    {
        Targets = targets;
        Coefficients = targets.WithCoefficients ? fit.Terms.Length : 0;
        perProfile =
        [
            QuantityKind.Cure,
            QuantityKind.Mst,
            .. targets.Landmark is null ? [] : new[] { QuantityKind.Residual },
            .. targets.RestrictedTo is null ? [] : new[] { QuantityKind.Restricted },
            .. fit.Sample.Sampling.Competing.IsEmpty ? [] : new[] { QuantityKind.EventShare },
        ];

        var further = (targets.Profiles.Length * targets.Times.Length) + (targets.Lifetime is null ? 0 : 1);
        Slots = new Slot[Coefficients + (targets.Profiles.Length * perProfile.Length) + further];
        Pairs = new (int, int)[CureWithMst(targets.Profiles.Length) + further];
        for (var place = 0; place < further; place++)
        {
            var (profile, time) = Math.DivRem(place, Math.Max(targets.Times.Length, 1));
            Slots[^(further - place)] = place == further - 1 && targets.Lifetime is not null
                ? new(QuantityKind.LifeYears, 0)
                : new(QuantityKind.Survival, profile) { Time = targets.Times[time] };
            Pairs[^(further - place)] = (Slots.Length - further + place, Slots.Length - further + place);
        }

        for (var a = 0; a < Coefficients; a++)
        {
            Slots[a] = new(QuantityKind.Coefficient, a);
            for (var b = 0; b <= a; b++)
            {
                Pairs[CoefficientPair(a, b)] = (a, b);
            }
        }

        for (var profile = 0; profile < targets.Profiles.Length; profile++)
        {
            Pairs[CureWithMst(profile)] = (Place(QuantityKind.Cure, profile), Place(QuantityKind.Mst, profile));
            foreach (var kind in perProfile)
            {
                var place = Place(kind, profile);
                Slots[place] = new(kind, profile);
                Pairs[WithItself(kind, profile)] = (place, place);
            }
        }
    }

    public Targets Targets { get; }

    /// <summary>The number of coefficients that the list starts with.</summary>
    public int Coefficients { get; }

    public Slot[] Slots { get; }

    /// <summary>Places among <see cref="Slots"/>.</summary>
    public (int First, int Second)[] Pairs { get; }

    /// <summary>A quantity's place among <see cref="Slots"/>.</summary>
    public int Place(QuantityKind kind, int profile) => kind == QuantityKind.LifeYears
        ? Slots.Length - 1
        : Coefficients + (profile * perProfile.Length) + Array.IndexOf(perProfile, kind);

    public void Flatten(Estimates estimates, Span<double> values)
    {
        for (var place = 0; place < Slots.Length; place++)
        {
            var index = Slots[place].Index;
            values[place] = Slots[place].Kind switch
            {
                QuantityKind.Coefficient => estimates.Coefficients[index],
                QuantityKind.Cure => estimates.Profiles[index].Whole.Cure.Value,
                QuantityKind.Mst => estimates.Profiles[index].Whole.Mst.Value,
                QuantityKind.Residual => estimates.Profiles[index].Residual?.Value ?? double.NaN,
                QuantityKind.EventShare => estimates.Profiles[index].EventShare?.Value ?? double.NaN,
                QuantityKind.Survival => double.NaN,
                _ => estimates.Profiles[index].Restricted?.Value ?? double.NaN,
            };
        }
    }

    /// <summary>The estimates from a value for each slot and a covariance for each pair.</summary>
    public Estimates Assemble(double[] values, double[] covariances)
    {
        ProfileEstimates At(int profile)
        {
            Moment Of(QuantityKind kind) => new(values[Place(kind, profile)], covariances[WithItself(kind, profile)]);
            return new(
                new(Of(QuantityKind.Cure), Of(QuantityKind.Mst), covariances[CureWithMst(profile)]),
                Targets.Landmark is null ? null : Of(QuantityKind.Residual),
                Targets.RestrictedTo is null ? null : Of(QuantityKind.Restricted))
            {
                EventShare = perProfile[^1] == QuantityKind.EventShare ? Of(QuantityKind.EventShare) : null,
                LifeYears = Targets.Lifetime is null ? null : new(values[^1], covariances[^1]),
            };
        }

        return new()
        {
            Coefficients = [.. values.AsSpan(0, Coefficients)],
            Covariance = Estimates.Symmetric(Coefficients, (a, b) => covariances[CoefficientPair(a, b)]),
            Profiles = [.. Enumerable.Range(0, Targets.Profiles.Length).Select(At)],
            Survival = Targets.Times.IsEmpty ? [] :
            [
                .. from slot in Slots.Index()
                   where slot.Item.Kind == QuantityKind.Survival
                   select new Moment(values[slot.Index], covariances[^(Slots.Length - slot.Index)]),
            ],
        };
    }

    /// <summary>The pairs start with the coefficients' lower triangle, by rows.</summary>
    private static int CoefficientPair(int row, int column) => (row * (row + 1) / 2) + column;

    /// <summary>
    /// Each profile's pairs follow: its cure with its MST, and then each of its quantities with itself.
    /// </summary>
    private int CureWithMst(int profile) => CoefficientPair(Coefficients, 0) + (profile * (1 + perProfile.Length));

    private int WithItself(QuantityKind kind, int profile) =>
        CureWithMst(profile) + 1 + Array.IndexOf(perProfile, kind);
}
