using System.Runtime.InteropServices;
using MathNet.Numerics.Statistics;

namespace MstInterop.Core;

/// <summary>The resamples of a bootstrap.</summary>
/// <param name="Resamples">How many to draw.</param>
/// <param name="Seed">Their seed.</param>
/// <param name="Scheme">How to draw subjects within a group.</param>
public sealed record BootstrapPlan(int Resamples, Seed Seed, BootstrapScheme Scheme = BootstrapScheme.Plain)
{
    internal Failure? Check() => Limits.CheckResamples(Resamples, 2, "bootstrap resamples")
        ?? Failure.UnlessOption(Enum.IsDefined(Scheme), "The bootstrap scheme is unknown.");
}

/// <summary>
/// The bootstrap of any statistic: its standard error over resamples of each group's subjects, with the normal test
/// and interval. A resample whose statistic is NaN or infinite is dropped and counted.
/// </summary>
public static class Bootstrap
{
    /// <summary>Bootstraps a statistic of one group.</summary>
    /// <param name="sample">The group.</param>
    /// <param name="statistic">A function of a sample, or NaN where it does not exist.</param>
    /// <param name="plan">The resamples.</param>
    /// <param name="hypothesis">The question.</param>
    /// <param name="execution">How to run it.</param>
    public static Outcome<Inferred> OneSample(
        Sample sample,
        Func<Sample, double> statistic,
        BootstrapPlan plan,
        Hypothesis? hypothesis = null,
        Execution? execution = null)
    {
        var draws = new BootstrapDraws(sample, plan.Scheme, plan.Seed);
        return Run(
            statistic(sample), index =>
                statistic(draws.Resample(index)), Clustering.Of(sample), plan, hypothesis, execution);
    }

    /// <summary>Bootstraps a statistic of two groups, each resampled by itself unless they have clusters.</summary>
    /// <param name="samples">The groups.</param>
    /// <param name="statistic">A function of the first and the second group, or NaN where it does not exist.</param>
    /// <param name="plan">The resamples.</param>
    /// <param name="hypothesis">The question.</param>
    /// <param name="execution">How to run it.</param>
    public static Outcome<Inferred> TwoSample(
        TwoSamples samples,
        Func<Sample, Sample, double> statistic,
        BootstrapPlan plan,
        Hypothesis? hypothesis = null,
        Execution? execution = null)
    {
        var first = new BootstrapDraws(samples.First, plan.Scheme, plan.Seed.Child(samples.BootstrapStreamOf(0)));
        var second = new BootstrapDraws(samples.Second, plan.Scheme, plan.Seed.Child(samples.BootstrapStreamOf(1)));
        double Resampled(int index) => statistic(first.Resample(index), second.Resample(index));
        return Run(
            statistic(samples.First, samples.Second), Resampled, Clustering.Of(samples), plan, hypothesis, execution);
    }

    /// <summary>A plan's resamples in order, as how often each row is drawn. Each is made when it is read.</summary>
    /// <param name="sample">The group.</param>
    /// <param name="plan">The resamples.</param>
    public static IEnumerable<ImmutableArray<int>> Counts(Sample sample, BootstrapPlan plan)
    {
        var draws = new BootstrapDraws(sample, plan.Scheme, plan.Seed);
        for (var index = 0; index < plan.Resamples; index++)
        {
            yield return ImmutableCollectionsMarshal.AsImmutableArray(draws.Counts(index));
        }
    }

    private static Outcome<Inferred> Run(
        double observed,
        Func<int, double> resampled,
        Clustering clustering,
        BootstrapPlan plan,
        Hypothesis? hypothesis,
        Execution? execution)
    {
        var failure = plan.Check()
            ?? clustering.Check()
            ?? Failure.UnlessData(double.IsFinite(observed), "The statistic is not a finite number for the data.");
        if (failure is not null)
        {
            return failure;
        }

        var values = new double[plan.Resamples];
        void Draw(int index) => values[index] = Inferred.Finite(resampled(index)) ?? double.NaN;
        (execution ?? Execution.Serial).ForEach(values.Length, Draw);

        var usable = Array.FindAll(values, double.IsFinite);
        var variance = clustering.Factor * ArrayStatistics.Variance(usable);
        var test = (hypothesis ?? Hypothesis.Default).Given(clustering).Wald(new(observed, variance));
        return test with
        {
            Resampling = new()
            {
                Resamples = values.Length,
                Dropped = values.Length - usable.Length,
                Statistics = values,
            },
        };
    }
}
