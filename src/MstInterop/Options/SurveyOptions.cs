using System.ComponentModel;
using System.Text.Json.Serialization;

namespace MstInterop;

/// <summary>
/// The options of <see cref="Mst.SurveyModels"/>. Here the default variance is the information's, as there are many
/// fits.
/// </summary>
public sealed record SurveyOptions : AnalysisOptions
{
    /// <summary>The defaults.</summary>
    public SurveyOptions() => Variance = VarianceMethod.Information;

    /// <inheritdoc/>
    [JsonIgnore]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public override bool IsParametric => true;

    /// <inheritdoc/>
    public override void Validate()
    {
        base.Validate();
        SettingValues.CheckTakenBy(Takers.Models, "A survey of all families", this);
        Refusal.Require(At.Length <= 1, "The families are compared at one profile.", "Give {at} once.");
    }
}
