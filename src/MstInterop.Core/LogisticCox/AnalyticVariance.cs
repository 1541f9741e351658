using System.Runtime.CompilerServices;

namespace MstInterop.Core;

/// <summary>
/// For quantities with gradients a and b: the covariance a'J⁻¹b from the information, or the sandwich
/// Σ (s_i'J⁻¹a)(s_i'J⁻¹b) over the subjects' scores.
/// </summary>
internal sealed class AnalyticVariance(LogisticCoxFit fit, Targets targets, bool sandwich)
{
    private readonly QuantityReader reader = fit.NewReader(targets);

    /// <summary>
    /// Each loaded row's weighted score in the direction J⁻¹a. That of padding is 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Influence(LogisticCoxFit fit, Direction solved, double[] influence)
    {
        var rows = fit.Rows;
        var subjects = fit.Subjects;
        var jumps = fit.Solution.Point.Jumps;
        var predictors = new RowPredictors(fit, solved.Coefficients);
        var k = -1;
        var cumulative = 0.0;
        for (var i = 0; i < influence.Length; i++)
        {
            var subject = subjects[i];
            var (incidence, latency) = predictors.Of(i);
            var score = (subject.Uncured - subject.Incidence) * subject.Slope * incidence;
            if (i < rows.PlateauStart)
            {
                if (rows.TimeIndex[i] > k)
                {
                    cumulative += solved.Jumps[++k];
                }

                score += (rows.Events[i] * (latency + (solved.Jumps[k] / jumps[k])))
                    - (subject.Uncured * ((subject.Hazard * latency) + (subject.Risk * cumulative)));
            }

            influence[i] = rows.Weights[i] * score;
        }

        // Under a penalty the scores do not sum to 0.
        var mean = rows.Incidence.Firth ? influence.Sum() / rows.TotalWeight : 0;
        for (var i = 0; mean != 0 && i < influence.Length; i++)
        {
            influence[i] -= rows.Weights[i] * mean;
        }
    }

    /// <summary>The same for each subject of the sample.</summary>
    public static double[] OfSubjects(LogisticCoxFit fit, Direction solved)
    {
        var ofRows = new double[fit.Rows.Count];
        Influence(fit, solved, ofRows);
        var ofSubjects = new double[fit.Sample.Count];
        for (var row = 0; row < ofRows.Length; row++)
        {
            ofSubjects[fit.Rows.Source[row]] += ofRows[row];
        }

        return ofSubjects;
    }

    /// <summary>Each subject's influence on each of some quantities.</summary>
    public IEnumerable<double[]> Influences(Slot[] slots)
    {
        var workspace = NewLinearised();
        foreach (var slot in slots)
        {
            Linearise(slot, workspace);
            yield return OfSubjects(fit, workspace.Solved);
        }
    }

    public Estimates Estimates()
    {
        // Two workspaces serve every quantity in turn, as only a cure probability and its MST are needed together.
        var cure = NewLinearised();
        var time = NewLinearised();
        var profiles = ImmutableArray.CreateBuilder<ProfileEstimates>(targets.Profiles.Length);
        for (var profile = 0; profile < targets.Profiles.Length; profile++)
        {
            var whole = new CureEstimates(
                Linearise(new(QuantityKind.Cure, profile), cure),
                Linearise(new(QuantityKind.Mst, profile), time),
                Covariance(time, cure));
            var residual = targets.Landmark is null
                ? (Moment?)null
                : Linearise(new(QuantityKind.Residual, profile), time);
            profiles.Add(new(whole, residual));
        }

        var survival =
            from profile in Enumerable.Range(0, targets.Times.IsEmpty ? 0 : targets.Profiles.Length)
            from at in targets.Times
            select Linearise(new(QuantityKind.Survival, profile) { Time = at }, time);
        var estimates = new Estimates { Profiles = profiles.MoveToImmutable(), Survival = [.. survival] };
        return targets.WithCoefficients ? WithCoefficients(estimates, time) : estimates;
    }

    /// <summary>
    /// A coefficient's gradient has no part in the jumps, so only two short vectors are kept of each.
    /// </summary>
    private Estimates WithCoefficients(Estimates estimates, Linearised workspace)
    {
        var count = fit.Terms.Length;
        var values = new double[count];
        var left = new double[count][];
        var right = new double[count][];
        for (var c = 0; c < count; c++)
        {
            var slot = new Slot(QuantityKind.Coefficient, c);
            values[c] = sandwich ? Linearise(slot, workspace).Value : reader.Read(fit.Solution, slot);
            left[c] = sandwich ? [.. workspace.Influence] : fit.Design.OriginalScale(c);
            right[c] = sandwich ? left[c] : fit.Solution.Information.SolveDense([.. left[c]]);
        }

        double Between(int a, int b) =>
            double.IsNaN(values[a] + values[b]) ? double.NaN : Numerics.Dot(left[a], right[b]);
        return estimates with { Coefficients = [.. values], Covariance = Core.Estimates.Symmetric(count, Between) };
    }

    private Linearised NewLinearised() =>
        new(reader.NewDirection(), reader.NewDirection(), new double[sandwich ? fit.Rows.Count : 0]);

    private Moment Linearise(Slot slot, Linearised into)
    {
        var value = reader.Read(fit.Solution, slot);
        reader.Differentiate(fit.Solution, slot, into.Gradient);
        fit.Solution.Information.Solve(into.Gradient, into.Solved);
        if (sandwich)
        {
            Influence(fit, into.Solved, into.Influence);
        }

        return new(value, Covariance(into, into));
    }

    private double Covariance(Linearised a, Linearised b) =>
        sandwich ? Numerics.Dot(a.Influence, b.Influence) : a.Gradient.Dot(b.Solved, fit.Solution.TimeCount);

    /// <summary>A quantity's gradient a, J⁻¹a, and for the sandwich each subject's influence.</summary>
    private sealed record Linearised(Direction Gradient, Direction Solved, double[] Influence);
}
