using MathNet.Numerics.Distributions;
using MstInterop.Core;

namespace MstInterop.Paper;

/// <summary>
/// One trial's clusters, of unequal size. Each has an effect on both groups, and one on each group alone. They act
/// through a Gaussian copula, so every subject keeps the law of its group.
/// </summary>
internal sealed class Centres
{
    private const int Count = 40;

    /// <summary>The share of the latent variance that each of the two effects has.</summary>
    private const double Share = 0.04;

    private readonly double[,,] effects = new double[Count, 4, 2];
    private readonly int groups;

    /// <param name="groups">The number of groups if each has centres of its own, and otherwise 1.</param>
    /// <param name="stream">The trial's random numbers.</param>
    public Centres(int groups, ref RandomStream stream)
    {
        this.groups = groups;
        for (var place = 0; place < effects.Length; place++)
        {
            effects[place / 8, place / 2 % 4, place % 2] = Gaussian(ref stream);
        }
    }

    /// <summary>A centre, and two uniform variates that are alike within it.</summary>
    public (int Centre, double First, double Second) Draw(int group, ref RandomStream stream)
    {
        var centre = (groups * (int)(Count / groups * Math.Pow(stream.Uniform(), 1.3))) + (group % groups);
        double Uniform(int which, double own) => Normal.CDF(
            0,
            1,
            (Math.Sqrt(Share) * (effects[centre, 3, which] + effects[centre, group, which]))
                + (Math.Sqrt(1 - (2 * Share)) * own));
        return (centre, Uniform(0, Gaussian(ref stream)), Uniform(1, Gaussian(ref stream)));
    }

    private static double Gaussian(ref RandomStream stream) =>
        Math.Sqrt(2 * stream.Exponential()) * Math.Cos(2 * Math.PI * stream.Uniform());
}
