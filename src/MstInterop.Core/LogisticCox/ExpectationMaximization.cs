using MathNet.Numerics.LinearAlgebra;

namespace MstInterop.Core;

/// <summary>
/// The plain twin of <see cref="NewtonSolver"/>: the EM algorithm, with one
/// Newton step for each part in every M-step. It shares no code with the solver, and works on the covariates as given.
/// </summary>
internal sealed class ExpectationMaximization(Sample sample, ModelTerms terms)
{
    private readonly Vector<double>[] x = Rows(sample, terms.Incidence, intercept: [1]);
    private readonly Vector<double>[] z = Rows(sample, terms.Latency, intercept: []);

    /// <summary>Iterates until the log-likelihood gains less than the tolerance.</summary>
    public (double[] Coefficients, double LogLikelihood) Fit(int iterations, double tolerance)
    {
        var gamma = CreateVector.Dense<double>(x[0].Count);
        var beta = CreateVector.Dense<double>(z[0].Count);
        double[] uncured = [.. sample.Events.Select(isEvent => isEvent ? 1.0 : 0)];
        var logLikelihood = double.NegativeInfinity;
        var gain = double.PositiveInfinity;
        for (var iteration = 0; iteration < iterations && gain > tolerance; iteration++)
        {
            gamma = Climb(gamma, at => Logistic(at, uncured));
            beta = beta.Count == 0 ? beta : Climb(beta, at => Cox(at, uncured));
            var reached = Expect(gamma, beta, uncured);
            gain = reached - logLikelihood;
            logLikelihood = reached;
        }

        return ([.. gamma, .. beta], logLikelihood);
    }

    private static Vector<double>[] Rows(Sample sample, ImmutableArray<int> columns, double[] intercept)
    {
        Vector<double> Row(int i) =>
            CreateVector.Dense([.. intercept, .. columns.Select(j => sample.Covariates[j][i])]);
        return [.. Enumerable.Range(0, sample.Count).Select(Row)];
    }

    private static Vector<double> Climb(Vector<double> from, Func<Vector<double>, Objective> objective)
    {
        var (value, score, information) = objective(from);
        var step = information.Solve(score);
        for (var length = 1.0; length > 1e-6; length /= 2)
        {
            if (objective(from + (length * step)).Value >= value - 1e-12)
            {
                return from + (length * step);
            }
        }

        return from;
    }

    /// <summary>Σ u log π + (1 − u) log(1 − π).</summary>
    private Objective Logistic(Vector<double> gamma, double[] uncured)
    {
        var value = 0.0;
        var score = 0 * gamma;
        var information = CreateMatrix.Dense<double>(gamma.Count, gamma.Count);
        for (var i = 0; i < sample.Count; i++)
        {
            var eta = gamma * x[i];
            var incidence = 1 / (1 + Math.Exp(-eta));
            value += (uncured[i] * eta) - Math.Max(eta, 0) - Math.Log(1 + Math.Exp(-Math.Abs(eta)));
            score += (uncured[i] - incidence) * x[i];
            information += incidence * (1 - incidence) * x[i].OuterProduct(x[i]);
        }

        return new(value, score, information);
    }

    /// <summary>Cox's partial likelihood with Breslow's ties, and each subject at risk weighted by u.</summary>
    private Objective Cox(Vector<double> beta, double[] uncured)
    {
        var value = 0.0;
        var score = 0 * beta;
        var information = CreateMatrix.Dense<double>(beta.Count, beta.Count);

        // The risk set's weight, and its weighted first and second moments of z.
        var total = 0.0;
        var first = 0 * beta;
        var second = 0 * information;
        for (int i = sample.Count - 1, entered = sample.Count; i >= 0; i--)
        {
            for (; entered > 0 && sample.Times[entered - 1] >= sample.Times[i]; entered--)
            {
                var subject = z[entered - 1];
                var weight = uncured[entered - 1] * Math.Exp(beta * subject);
                total += weight;
                first += weight * subject;
                second += weight * subject.OuterProduct(subject);
            }

            if (sample.Events[i])
            {
                var mean = 1 / total * first;
                value += (beta * z[i]) - Math.Log(total);
                score += z[i] - mean;
                information += (1 / total * second) - mean.OuterProduct(mean);
            }
        }

        return new(value, score, information);
    }

    /// <summary>Finds Breslow's hazard, updates u in place and returns the observed log-likelihood.</summary>
    private double Expect(Vector<double> gamma, Vector<double> beta, double[] uncured)
    {
        double[] risks = [.. z.Select(subject => Math.Exp(beta * subject))];
        var atRisk = new double[sample.Count + 1];
        for (var i = sample.Count - 1; i >= 0; i--)
        {
            atRisk[i] = atRisk[i + 1] + (uncured[i] * risks[i]);
        }

        var logLikelihood = 0.0;
        var hazard = 0.0;
        var jump = 0.0;
        var lastEvent = sample.LastEvent;
        for (var i = 0; i < sample.Count; i++)
        {
            if (i == 0 || sample.Times[i] > sample.Times[i - 1])
            {
                bool IsTiedEvent(int j) => sample.Times[j] == sample.Times[i] && sample.Events[j];
                var events = Enumerable.Range(i, sample.Count - i).TakeWhile(IsTiedEvent).Count();
                jump = events == 0 ? 0 : events / atRisk[i];
                hazard += jump;
            }

            var incidence = 1 / (1 + Math.Exp(-(gamma * x[i])));
            var cure = 1 / (1 + Math.Exp(gamma * x[i]));
            var waiting = sample.Times[i] > lastEvent ? 0 : incidence * Math.Exp(-hazard * risks[i]);
            logLikelihood += Math.Log(sample.Events[i] ? waiting * jump * risks[i] : cure + waiting);
            uncured[i] = sample.Events[i] ? 1 : waiting / (cure + waiting);
        }

        return logLikelihood;
    }

    private sealed record Objective(double Value, Vector<double> Score, Matrix<double> Information);
}
