using System.Text.Json.Nodes;
using MstInterop.Core;
using MstInterop.Core.Simulation;

namespace MstInterop.Studies;

/// <summary>What a study takes to be true of one group, at the first profile.</summary>
/// <param name="Label">The group.</param>
/// <param name="Cure">Its cure fraction, without any horizon.</param>
/// <param name="Mst">The mean time of its uncured, likewise.</param>
public sealed record AssumedGroup(string Label, double Cure, double Mst)
{
    private const int Points = 120;

    private readonly Contents<PredictedPoint> curve;

    /// <summary>Its survival at equal steps up to the end of follow-up.</summary>
    public ImmutableArray<PredictedPoint> Curve { get => curve; init => curve = value; }

    internal static AssumedGroup Of(string label, Arm arm, ImmutableArray<double> profile)
    {
        var (cure, mst) = arm.Truth(profile);
        return Of(label, cure, mst, arm.FollowedBy(0), time => arm.UncuredSurvival(time, profile));
    }

    /// <summary>A pilot's subjects are drawn, so what is true is its Kaplan-Meier curve.</summary>
    internal static AssumedGroup Of(string label, Sample pilot)
    {
        var fit = KaplanMeier.Fit(pilot).OrThrow();
        var steps = fit.Curve();
        return Of(label, fit.Cure.Value, fit.Mst.Value, pilot.Times[^1], time => steps.At(time).UncuredSurvival);
    }

    internal static AssumedGroup Read(JsonNode row) => new(row.Text("group"), row.Number("cure"), row.Number("mst"))
    {
        Curve = CurveTables.Predicted.Read(row["curve"]),
    };

    internal JsonObject Write() =>
        new() { ["group"] = Label, ["cure"] = Cure, ["mst"] = Mst, ["curve"] = CurveTables.Predicted.Write(Curve) };

    private static AssumedGroup Of(string label, double cure, double mst, double end, Func<double, double> uncured) =>
        new(label, cure, mst)
        {
            Curve = new CureCurve(
                cure,
                Enumerable.Range(1, Points).Select(k => end * k / Points).Select(t => (t, uncured(t)))).Steps,
        };
}
