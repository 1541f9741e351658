using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace MstInterop.Core;

/// <summary>
/// A value with its gradient and Hessian by the four things that a subject's likelihood depends on: the incidence's
/// predictor, and the location, shape and skew of a <see cref="LawPoint"/>.
/// </summary>
internal struct Jet
{
    public const int Incidence = 0;
    public const int Location = 1;
    public const int Shape = 2;
    public const int Skew = 3;
    public const int Size = 4;

    public double Value;
    public Vector256<double> Gradient;

    // The Hessian's rows.
    public Vector256<double> ByIncidence;
    public Vector256<double> ByLocation;
    public Vector256<double> ByShape;
    public Vector256<double> BySkew;

    public readonly Vector256<double> Row(int variable) => variable switch
    {
        Incidence => ByIncidence,
        Location => ByLocation,
        Shape => ByShape,
        _ => BySkew,
    };

    /// <summary>Adds a function of the incidence's predictor alone.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Add(Dual share)
    {
        Value += share.Value;
        Gradient += Vector256.CreateScalar(share.First);
        ByIncidence += Vector256.CreateScalar(share.Second);
    }

    /// <summary>Becomes log(e^this + e^other).</summary>
    [MethodImpl(AggressiveInlining)]
    public void Mix(in Jet other)
    {
        const double Negligible = 200;
        var lead = Value - other.Value;
        if (!(Math.Abs(lead) < Negligible))
        {
            this = lead < 0 ? other : this;
            return;
        }

        var small = Math.Exp(-Math.Abs(lead));
        var large = 1 / (1 + small);
        var own = lead > 0 ? large : small * large;
        var its = lead > 0 ? small * large : large;
        var gap = Gradient - other.Gradient;
        var spread = own * its * gap;
        Value = Math.Max(Value, other.Value) + Math.Log(1 + small);
        Gradient = (own * Gradient) + (its * other.Gradient);
        ByIncidence = (own * ByIncidence) + (its * other.ByIncidence) + (gap[Incidence] * spread);
        ByLocation = (own * ByLocation) + (its * other.ByLocation) + (gap[Location] * spread);
        ByShape = (own * ByShape) + (its * other.ByShape) + (gap[Shape] * spread);
        BySkew = (own * BySkew) + (its * other.BySkew) + (gap[Skew] * spread);
    }
}
