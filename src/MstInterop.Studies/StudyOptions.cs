using System.Text.Json.Serialization;

namespace MstInterop.Studies;

/// <summary>How large a study is, and how each of its replicates is analysed.</summary>
public sealed record StudyOptions
{
    /// <summary>The groups' sizes. Null takes the scenario's or the pilot's.</summary>
    [JsonConverter(typeof(PairConverter<int>))]
    public (int First, int Second)? Sizes { get; init; }

    /// <summary>The number of replicates. The default is 1000.</summary>
    public int Repetitions { get; init; } = 1000;

    /// <summary>The alternative of the tests; intervals are always two-sided. Null takes the scenario's.</summary>
    public Alternative? Alternative { get; init; }

    /// <summary>
    /// The model, variance, resamples, level, seed and threads; for a pilot also its groups, covariates and profiles.
    /// Here the default number of permutations by Kaplan-Meier is 499. What a study cannot use is refused.
    /// </summary>
    public CompareOptions Analysis { get; init; } = new();

    internal void Validate()
    {
        SettingValues.CheckTakenBy(Takers.AnyStudy, "A study", Analysis);
        Refusal.Require(Analysis.GroupList.Length <= 2, "A study cannot use more than two groups.");
        Refusal.Require(
            Analysis.Alternative == MstInterop.Alternative.TwoSided,
            "The alternative of a study's tests is set in the study's own options, not in those of its analysis.");
        Refusal.Require(Enum.IsDefined(Alternative ?? default), "The alternative is unknown.");
    }
}
