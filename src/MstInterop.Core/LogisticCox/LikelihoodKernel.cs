using MstInterop.Core.Lanes;

namespace MstInterop.Core;

/// <summary>The vectorised parts of a fit, with one subject or event time in each lane.</summary>
internal abstract class LikelihoodKernel
{
    public static LikelihoodKernel For(WeightedRows rows, VectorWidth width) => width switch
    {
        VectorWidth.Bits512 => new LikelihoodKernel<Lanes512>(rows),
        VectorWidth.Bits256 => new LikelihoodKernel<Lanes256>(rows),
        _ => new LikelihoodKernel<Lanes128>(rows),
    };

    /// <summary>
    /// The log-likelihood, its gradient and any information. Damping gives back a share of the information that the
    /// unknown cure status costs: 0 is Newton's method, and 1 the always definite curvature of an EM step.
    /// </summary>
    public abstract double Evaluate(CureParameters at, double damping, Direction gradient, Information? information);

    /// <summary>Fills the border, given each ρ_k, and takes Σ m_k B_k B_kᵀ from the dense block.</summary>
    public abstract void EliminateBorder(Information information, double[] carried);

    /// <summary>The largest change that a step makes to the logarithm of a jump.</summary>
    public abstract double LargestRelative(Direction step, CureParameters at);

    /// <summary>to = from + length × step, with the jumps moved on the log scale.</summary>
    public abstract void Move(CureParameters from, Direction step, double length, CureParameters to);

    /// <summary>Completes a point whose jumps are set.</summary>
    public abstract void TakeLogarithms(CureParameters point);
}
