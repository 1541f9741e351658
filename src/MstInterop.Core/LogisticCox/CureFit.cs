using MstInterop.Core.Inference;
using MstInterop.Core.Resampling;
using MstInterop.Core.Samples;

namespace MstInterop.Core.LogisticCox;

/// <summary>How to find standard errors.</summary>
internal readonly record struct VariancePlan(VarianceMethod Method, int Resamples = 0, BootstrapScheme Scheme = BootstrapScheme.Plain, Seed Seed = default);

/// <summary>The variance of each quantity, and the covariance of each profile's cure probability and MST.</summary>
internal sealed record Variances(double[] OfQuantities, double[] CureWithMst, BootstrapTally? Bootstrap = null);

/// <summary>The estimates at one profile. Without a landmark the residual time is the MST.</summary>
internal readonly record struct ProfileEstimates(CureEstimates Whole, Moment Residual)
{
    /// <summary>This group's share of a contrast. A landmark changes the MST and its ratio, and nothing else.</summary>
    public Moment Of(Estimand estimand) =>
        estimand.Of(estimand.Quantity == Quantity.UtilityDifference ? Whole : Whole with { Mst = Residual });
}

/// <summary>Estimates with variances. NaN marks what a boundary fit leaves undetermined.</summary>
internal sealed record ModelEstimates(ImmutableArray<Moment> Coefficients, ImmutableArray<ProfileEstimates> Profiles, BootstrapTally? Bootstrap);

/// <summary>
/// The maximum likelihood fit of the logistic-Cox mixture cure model to one group (Dobler and Musta, Part II), with
/// Breslow's ties and the zero tail. It keeps its solver's workspace, so it belongs to one thread.
/// </summary>
internal sealed class CureFit
{
    private CureFit(CureDesign design, Targets targets, NewtonSolver solver, Convergence convergence)
    {
        (Design, Targets, Solver, AtBoundary) = (design, targets, solver, convergence == Convergence.Boundary);
        Quantities = new(solver, design, targets);
        var values = new double[Quantities.Count];
        Quantities.Read(convergence, values);
        Values = [.. values];
    }

    public CureDesign Design { get; }

    public Targets Targets { get; }

    public NewtonSolver Solver { get; }

    public FitQuantities Quantities { get; }

    public ImmutableArray<double> Values { get; }

    public bool AtBoundary { get; }

    /// <summary>Λ at each event time, for a subject with the sample's mean covariates.</summary>
    public ImmutableArray<(double Time, double Hazard)> Baseline =>
        field.IsDefault ? field = [.. Enumerable.Range(0, Solver.Rows.TimeCount).Select(k => (Solver.Rows.EventTimes[k], Solver.Point.HazardBefore[k + 1]))] : field;

    public SubjectTerms[] Subjects => field ??= SubjectTerms.Of(Solver.Rows, Solver.Point);

    public static Outcome<CureFit> Of(Sample sample, ModelTerms terms, Targets targets, Execution execution)
    {
        var design = CureDesign.Of(sample, terms);
        if (!design.Succeeded)
        {
            return design.Failure;
        }

        var solver = new NewtonSolver(design.Value, execution.Width, execution.Cancellation);
        var once = new int[sample.Count];
        Array.Fill(once, 1);
        solver.Rows.Load(once);
        var convergence = solver.FitAfresh();
        if (convergence != Convergence.Failed)
        {
            return new CureFit(design.Value, targets, solver, convergence);
        }

        var largest = Enumerable.Range(0, terms.Count).MaxBy(c => Math.Abs(solver.Point.Coefficients[c]));
        return new Failure(
            FailureKind.NotConverged,
            $"the fit did not converge: the {terms.Describe(largest)} keeps growing, as it does when a covariate orders the events or separates the cured. Use fewer covariates");
    }

    public ModelEstimates Estimate(VariancePlan plan, Execution execution)
    {
        var variances = plan.Method == VarianceMethod.Bootstrap
            ? CureBootstrap.Run(this, plan, execution)
            : AnalyticVariance.Of(this, plan.Method == VarianceMethod.Sandwich);
        Moment At(int index) => new(Values[index], variances.OfQuantities[index]);
        ProfileEstimates Profile(int profile)
        {
            var index = Quantities.CureIndex(profile);
            return new(new(At(index), At(index + 1), variances.CureWithMst[profile]), At(index + Quantities.PerProfile - 1));
        }

        return new(
            [.. Enumerable.Range(0, Design.Terms.Count).Select(At)],
            [.. Enumerable.Range(0, Targets.Profiles.Length).Select(Profile)],
            variances.Bootstrap);
    }
}
