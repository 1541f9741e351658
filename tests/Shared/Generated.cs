using MstInterop.Core;
using MstInterop.Studies;

namespace MstInterop.Testing;

/// <summary>Two groups from the paper's setting II.2, with a continuous covariate z1 and a bounded one z2.</summary>
internal sealed record Generated(Subject[] Subjects, int FirstCount)
{
    public SurvivalData Data => SurvivalData.FromRecords(
        Subjects.Index(),
        row => row.Item.Time,
        row => row.Item.IsEvent,
        row => row.Index < FirstCount ? "A" : "B",
        ("z1", row => row.Item.Covariates[0]),
        ("z2", row => row.Item.Covariates[1]));

    public TwoSamples Samples => TwoSamples.Of(Subjects.AsSpan(..FirstCount), Subjects.AsSpan(FirstCount..)).Value;

    public static CompareOptions Options(VarianceMethod variance = VarianceMethod.Sandwich) =>
        new() { Covariates = ["z1", "z2"], Variance = variance, Bootstrap = 60, InnerBootstrap = 10 };

    public static Generated Of(int seed, int size = 120, double? visitInterval = null)
    {
        var setting = Scenarios.BuiltIn("II.2");
        var scenario = setting with
        {
            First = setting.First with { VisitInterval = visitInterval },
            Second = setting.Second with { VisitInterval = visitInterval },
            Sizes = (size, size - 10),
        };
        var drawn = scenario.Draw(Seed.Of(seed)).Value;
        return new([.. drawn.First, .. drawn.Second], size);
    }

    public Generated With(Func<Subject, Subject> change) => this with { Subjects = [.. Subjects.Select(change)] };
}
