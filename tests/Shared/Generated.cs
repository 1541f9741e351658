using MstInterop.Core.Resampling;
using MstInterop.Core.Simulation;
using MstInterop.Studies;

namespace MstInterop.Testing;

/// <summary>Two groups from the paper's setting II.2, with a continuous covariate z1 and a bounded one z2.</summary>
internal sealed record Generated(Subject[] Subjects, int FirstCount)
{
    public SurvivalData Data => SurvivalData.FromRecords(
        Subjects.Index(), row => row.Item.Time, row => row.Item.IsEvent, row => row.Index < FirstCount ? "A" : "B", ("z1", row => row.Item.Covariates[0]), ("z2", row => row.Item.Covariates[1]));

    public static CompareOptions Options(VarianceMethod variance = VarianceMethod.Sandwich) => new() { Covariates = ["z1", "z2"], Variance = variance, Bootstrap = 60, InnerBootstrap = 10 };

    public static Generated Of(int seed, int size = 120, double? visitInterval = null)
    {
        var scenario = ScenarioJson.BuiltIn("II.2");
        scenario = scenario with { First = scenario.First with { VisitInterval = visitInterval }, Second = scenario.Second with { VisitInterval = visitInterval } };
        return new(Population.Of(scenario).Draw((size, size - 10), Seed.Of(seed)), size);
    }

    public Generated With(Func<Subject, Subject> change) => this with { Subjects = [.. Subjects.Select(change)] };
}
