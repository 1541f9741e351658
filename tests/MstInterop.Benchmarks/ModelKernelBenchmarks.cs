using BenchmarkDotNet.Attributes;
using MstInterop.Core;
using MstInterop.Core.Lanes;

namespace MstInterop.Benchmarks;

/// <summary>As <see cref="KernelBenchmarks"/>, for the links, the penalty and the parametric likelihoods.</summary>
public class ModelKernelBenchmarks
{
    private const int Rows = 512;
    private const int Vectors = Rows / Processor.MaxLanes;

    // The multiplications in the source, with 15 for an exponential and 13 for a logarithm.
    private const int Logit = 15 + 13 + 2;
    private const int Probit = 26 + 17 + (2 * (13 + 6));
    private const int Weibull = 1 + 15 + 1 + 9;
    private const int Gompertz = (15 + 27) + (15 + 14);

    /// <summary>With five covariates: the predictor, W, X'WX, the leverages and the gradient.</summary>
    private const int Firth = 6 + Logit + 8 + 27 + 33 + 7;

    /// <summary>With five covariates in each part: the predictors, the sums, and the slopes' derivatives.</summary>
    private const int AroundLaw = 10 + Logit + 10 + 8 + 40 + 70;

    private readonly KernelBenchmarks others = new();
    private readonly double[][] columns = [.. Enumerable.Range(0, 6).Select(KernelBenchmarks.Uniform)];
    private readonly LaneShares<Lanes512> probit = new(IncidenceLink.Probit, Rows);
    private readonly Evaluation at = new(Jet.Size + 10);
    private FirthPenalty penalty = null!;
    private ParametricLikelihood weibull = null!;
    private ParametricLikelihood gompertz = null!;

    [GlobalSetup]
    public void Prepare()
    {
        penalty = FirthPenalty.For(IncidenceLink.Logit, columns[1..], Rows, VectorWidth.Bits512);
        (weibull, gompertz) = (OfEvents(LatencyModel.Weibull), OfEvents(LatencyModel.Gompertz));
        Array.Fill(at.Point, 0.1);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = KernelBenchmarks.InLimit)]
    public double Limit() => others.Limit();

    [Benchmark(OperationsPerInvoke = Probit * Vectors)]
    public void ProbitLink() => probit.Compute(columns[0]);

    [Benchmark(OperationsPerInvoke = Firth * Vectors)]
    public double FirthsPenalty() => penalty.Evaluate(at.Point, columns[0], withHessian: false);

    [Benchmark(OperationsPerInvoke = (AroundLaw + Weibull) * Vectors)]
    public void WeibullLikelihood() => weibull.Evaluate(at);

    [Benchmark(OperationsPerInvoke = (AroundLaw + Gompertz) * Vectors)]
    public void GompertzLikelihood() => gompertz.Evaluate(at);

    private ParametricLikelihood OfEvents(LatencyModel family)
    {
        var sample = Sample.Create(
            columns[0],
            Array.ConvertAll(columns[0], _ => true),
            [.. columns[1..].Select(column => column.ToImmutableArray())]);
        var model = new ParametricModel(family, ModelTerms.Both("a", "b", "c", "d", "e"));
        return ParametricLikelihood.For(ParametricRows.Of(model, sample.Value).Value, VectorWidth.Bits512);
    }
}
