using System.Runtime.CompilerServices;
using MstInterop.Core.Lanes;

namespace MstInterop.Core;

/// <summary>
/// Refits a model to bootstrap resamples, as counts over its sorted rows and starting from its own fit.
/// </summary>
internal sealed class Refits
{
    /// <summary>Beyond this many subjects times coefficients squared, a subject in each lane is as fast.</summary>
    private const int MostLaneWork = 30_000;

    /// <summary>
    /// With less information than this on some coefficient, too many resamples would leave their lanes.
    /// </summary>
    private const double LeastInformation = 8;

    private readonly LogisticCoxFit fit;
    private readonly Execution execution;

    public Refits(LogisticCoxFit fit, Execution execution)
    {
        this.fit = fit;
        this.execution = execution;
        Exposures = new double[fit.Sample.Count];
        var rows = fit.Rows;
        var subjects = fit.Subjects;
        for (var i = 0; i < rows.PlateauStart; i++)
        {
            Exposures[rows.Source[i]] += rows.Weights[i] > 0 ? subjects[i].Uncured * subjects[i].Risk : 0;
        }
    }

    /// <summary>Each subject's u r in the whole sample's fit.</summary>
    public double[] Exposures { get; }

    private bool SuitsLanes => !fit.IsAtBoundary
        && fit.Design.Incidence == default
        && fit.Solution.Information.SmallestPivot * fit.Rows.TotalWeight > LeastInformation
        && (long)fit.Sample.Count * fit.Terms.Length * fit.Terms.Length <= MostLaneWork;

    /// <summary>For one thread: the solution of a resample by its number, or null if it has none.</summary>
    public Func<int, Solution?> NewRefitter(BootstrapDraws draws)
    {
        NewtonSolver? solver = null;
        var counts = new int[fit.Sample.Count];
        Solution? Alone(int index)
        {
            draws.Count(index, counts);
            return Refit(solver ??= new(fit.Design, execution), counts);
        }

        if (!SuitsLanes)
        {
            return Alone;
        }

        Func<int, Solution?> inLanes = execution.Width switch
        {
            VectorWidth.Bits512 => new LaneRefitter<Lanes512>(fit, Exposures, draws).Refit,
            VectorWidth.Bits256 => new LaneRefitter<Lanes256>(fit, Exposures, draws).Refit,
            _ => new LaneRefitter<Lanes128>(fit, Exposures, draws).Refit,
        };
        return index => inLanes(index) ?? Alone(index);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Solution? Refit(NewtonSolver solver, int[] counts)
    {
        if (!solver.Rows.Load(counts))
        {
            return null;
        }

        // A fit at the boundary is no place to start from: the likelihood is flat there whatever the resample.
        return fit.IsAtBoundary ? solver.FitAfresh() : solver.FitFrom(fit.Solution.Point.Coefficients, Exposures);
    }
}

/// <summary>The solutions of all resamples of a plan, kept so that new profiles need no refit.</summary>
internal sealed class KeptRefits(BootstrapPlan plan, Solution?[] solutions)
{
    /// <summary>128 MB.</summary>
    private const long MostDoubles = 1 << 24;

    /// <summary>What a copy's objects take beyond its arrays' elements, in doubles.</summary>
    private const int Overhead = 24;

    public BootstrapPlan Plan => plan;

    /// <summary>Null if they would take too much memory.</summary>
    public static KeptRefits? Of(LogisticCoxFit fit, BootstrapPlan plan, Execution execution)
    {
        long Size(Solution solution) => solution.CopySize + fit.Terms.Length + Overhead;
        if (plan.Resamples * Size(fit.Solution) > MostDoubles)
        {
            return null;
        }

        var refits = new Refits(fit, execution);
        var draws = new BootstrapDraws(fit.Sample, plan.Scheme, plan.Seed);
        var solutions = new Solution?[plan.Resamples];
        var held = 0L;
        execution.Run(plan.Resamples, FitBootstrap.Chunk(fit.Sample, plan), () =>
        {
            var refit = refits.NewRefitter(draws);
            return (from, to) =>
            {
                for (var index = from; index < to && held <= MostDoubles; index++)
                {
                    if (refit(index) is { } solution)
                    {
                        solutions[index] = solution.CopyForValues(fit.Solution.Information);
                        Interlocked.Add(ref held, Size(solution));
                    }
                }
            };
        });
        return held <= MostDoubles ? new(plan, solutions) : null;
    }

    public Solution? Refit(int index) => solutions[index];
}
