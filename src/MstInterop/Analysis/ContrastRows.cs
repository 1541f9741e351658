using MstInterop.Core.Inference;
using MstInterop.Core.Resampling;

namespace MstInterop.Analysis;

/// <summary>Turns the two groups' shares of one estimand into contrasts, one for each method.</summary>
internal sealed class ContrastRows(Estimand estimand, Moment first, Moment second, CompareOptions options, Profile? at = null)
{
    public Hypothesis Hypothesis { get; } = options.Hypothesis(estimand.Quantity);

    public Contrast Asymptotic(Inferred? inferred = null) => Row(InferenceMethod.Asymptotic, inferred ?? Hypothesis.Wald(first - second));

    public Contrast Permutation(ReadOnlyMemory<double> statistics, bool exact) =>
        Resampled(InferenceMethod.Permutation, PermutationTest.Infer(first - second, statistics.Span, exact, Hypothesis), statistics);

    public Contrast Resampled(InferenceMethod method, Resampled test, ReadOnlyMemory<double> statistics = default) => Row(method, test.Inferred) with
    {
        Resampling = new() { Resamples = test.Resamples, Dropped = test.Dropped, Exact = test.Exact, MonteCarloError = test.MonteCarloError, Statistics = statistics },
    };

    private Contrast Row(InferenceMethod method, Inferred inferred)
    {
        var reported = estimand.Report(inferred);
        var estimate = double.IsFinite(inferred.Estimate) ? Estimate.Of(reported) : Estimate.None;
        double? Own(Moment share) => Estimate.Finite(estimand.Report(Inferred.PointOnly(share)).Estimate);
        return new()
        {
            Quantity = estimand.Quantity,
            Method = method,
            At = at,
            First = Own(first),
            Second = Own(second),
            Estimate = estimate.Value,
            StandardError = estimate.StandardError,
            Statistic = Estimate.Finite(reported.Statistic),
            PValue = reported.PValue,
            Lower = estimate.Lower,
            Upper = estimate.Upper,
        };
    }
}
