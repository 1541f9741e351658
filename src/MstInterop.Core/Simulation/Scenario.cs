using System.ComponentModel;
using System.Text.Json.Serialization;

namespace MstInterop.Core.Simulation;

/// <summary>Two populations to draw samples from, and the profiles to compare them at.</summary>
/// <param name="Name">Its name in reports.</param>
/// <param name="First">The first group's population.</param>
/// <param name="Second">The second group's.</param>
public sealed record Scenario(string Name, Arm First, Arm Second)
{
    private readonly Contents<string> covariates;
    private readonly Contents<ImmutableArray<double>> profiles = ImmutableArray.Create(ImmutableArray<double>.Empty);

    /// <summary>The covariates' names.</summary>
    public ImmutableArray<string> Covariates { get => covariates; init => covariates = value; }

    /// <summary>Each profile's value for every covariate. Without covariates there is one empty profile.</summary>
    public ImmutableArray<ImmutableArray<double>> Profiles { get => profiles; init => profiles = value; }

    /// <summary>The groups' usual sizes.</summary>
    [JsonConverter(typeof(PairConverter<int>))]
    public (int First, int Second) Sizes { get; init; } = (100, 100);

    /// <summary>The alternative of the tests. Intervals are two-sided whatever it is.</summary>
    public Alternative Alternative { get; init; }

    /// <summary>Refuses what is out of range or of the wrong length, by its field in a stored scenario.</summary>
    public Failure? Check()
    {
        var count = Covariates.Length;
        bool IsComplete(ImmutableArray<double> profile) => profile.Length == count && profile.All(double.IsFinite);
        return Field("$.covariates", count <= Limits.Terms, $"be within the limit of {Limits.Terms} model terms")
            ?? Field("$.covariates", Covariates.Distinct().Count() == count, "be distinct names")
            ?? First.Check("$.groups[0]", count)
            ?? Second.Check("$.groups[1]", count)
            ?? Field("$.at", !Profiles.IsEmpty, "list the profiles to compare at")
            ?? Field("$.at", Profiles.All(IsComplete), $"hold lists of {Words.Count(count, "number")}");
    }

    /// <summary>The true difference in MST and in cure probability at each profile.</summary>
    public Outcome<ImmutableArray<TrueDifferences>> Truth()
    {
        TrueDifferences At(ImmutableArray<double> profile) => new(
            First.Mst(profile.AsSpan()) - Second.Mst(profile.AsSpan()),
            First.Cure(profile.AsSpan()) - Second.Cure(profile.AsSpan()));
        return Check() is { } failure ? failure : ImmutableArray.CreateRange(Profiles, At);
    }

    /// <summary>
    /// The true differences up to a horizon: in the mean time of the events by then, and in the share without.
    /// </summary>
    /// <param name="horizon">A time by which both groups have events.</param>
    public Outcome<ImmutableArray<TrueDifferences>> TruthUntil(double horizon)
    {
        TrueDifferences At(ImmutableArray<double> profile)
        {
            var first = First.Until(horizon, profile);
            var second = Second.Until(horizon, profile);
            return new(first.Mst - second.Mst, first.Share - second.Share);
        }

        if ((Check() ?? Targets.CheckHorizon(horizon)) is { } failure)
        {
            return failure;
        }

        var truth = ImmutableArray.CreateRange(Profiles, At);
        return truth.All(at => double.IsFinite(at.Mst))
            ? truth
            : new Failure(
                FailureKind.InvalidOption,
                "The scenario has no event by the horizon.",
                new("Choose a later {horizon}."));
    }

    /// <summary>
    /// Draws both groups at <see cref="Sizes"/>. Larger groups from the same seed start with the smaller.
    /// </summary>
    /// <param name="seed">The seed.</param>
    public Outcome<DrawnGroups> Draw(Seed seed) => (Check() ?? DrawnGroups.CheckSizes(Sizes)) is { } failure
        ? failure
        : new DrawnGroups(First.Draw(Sizes.First, seed.Stream(0)), Second.Draw(Sizes.Second, seed.Stream(1)));

    internal static Failure? Field(string path, bool isValid, string expectation) =>
        isValid ? null : new(FailureKind.InvalidData, $"'{path}' must {expectation}.");
}

/// <summary>The first group's true values less the second's, at one profile.</summary>
/// <param name="Mst">The difference in MST.</param>
/// <param name="Cure">The difference in cure probability.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct TrueDifferences(double Mst, double Cure);
