using MstInterop.Core.Lanes;

namespace MstInterop.Core;

/// <summary>
/// The log-likelihood of a parametric mixture under some weights of its rows. A workspace for one thread, into which
/// each resample is loaded over the last.
/// </summary>
internal abstract class ParametricLikelihood(ParametricRows rows, VectorWidth width)
{
    private readonly int[] incidence = [Jet.Incidence, .. Enumerable.Range(Jet.Size, rows.IncidenceColumns)];

    private readonly FirthPenalty? penalty = rows.Model.Firth
        ? FirthPenalty.For(rows.Model.Link, rows.Columns[..rows.IncidenceColumns], rows.ExitRows, width)
        : null;

    public ParametricRows Rows => rows;

    public double[] Weights { get; private set; } = [];

    public double EventWeight => Packed.EventWeight;

    protected PackedRows Packed { get; private set; } = rows.Packed;

    /// <summary>Loaded with the whole sample.</summary>
    public static ParametricLikelihood For(ParametricRows rows, VectorWidth width)
    {
        ParametricLikelihood likelihood = width switch
        {
            VectorWidth.Bits512 => new ParametricKernel<Lanes512>(rows, width),
            VectorWidth.Bits256 => new ParametricKernel<Lanes256>(rows, width),
            _ => new ParametricKernel<Lanes128>(rows, width),
        };
        likelihood.Weights = rows.Weights;
        return likelihood;
    }

    /// <summary>Loads each subject as often as its count says.</summary>
    public void Load(int[] counts)
    {
        (Weights, Packed) = Packed == rows.Packed ? (new double[Weights.Length], new(rows)) : (Weights, Packed);
        rows.Weigh(counts, Weights);
        Packed.Load(Weights);
    }

    /// <summary>Fills in all that follows from the evaluation's point.</summary>
    public void Evaluate(Evaluation at)
    {
        Array.Clear(at.Gradient);
        Array.Clear(at.Information);
        at.LogLikelihood = Sum(at);
        at.Objective = at.LogLikelihood + (penalty is null ? 0 : AddPenalty(penalty, at));
    }

    /// <summary>The log-likelihood. It adds the derivatives to the evaluation's.</summary>
    protected abstract double Sum(Evaluation at);

    private double AddPenalty(FirthPenalty firth, Evaluation at)
    {
        var coefficients = Array.ConvertAll(incidence, place => at.Point[place]);
        var value = firth.Evaluate(coefficients, Weights.AsSpan(0, rows.ExitRows), withHessian: true);
        for (var j = 0; j < incidence.Length; j++)
        {
            at.Gradient[incidence[j]] += firth.Gradient[j];
            for (var k = 0; k <= j; k++)
            {
                at.Information[(incidence[j] * rows.Size) + incidence[k]] -= firth.Hessian[(j * incidence.Length) + k];
            }
        }

        return value;
    }
}
