using MathNet.Numerics.Integration;

namespace MstInterop.Core;

/// <summary>Integrates survival curves.</summary>
internal static class Quadrature
{
    private const int MostHalvings = 30;

    private static readonly GaussLegendreRule Rule = new(0, 1, 16);

    /// <summary>
    /// The integral of a smooth falling function, to about 1e-12 of its largest value. A monotone function cannot hide
    /// between the nodes: a stretch is halved until it falls evenly and by little, or not at all.
    /// </summary>
    public static double OfMonotone(Func<double, double> curve, double from, double to)
    {
        var top = curve(from);
        double Over(double left, double high, double right, double low, int halvings)
        {
            if (high - low <= 1e-13 * top)
            {
                return (right - left) * (high + low) / 2;
            }

            var middle = (left + right) / 2;
            var between = curve(middle);
            var firstShare = (high - between) / (high - low);
            var isRough = firstShare is < 0.1 or > 0.9 || high - low > top / 2;
            return isRough && halvings < MostHalvings
                ? Over(left, high, middle, between, halvings + 1) + Over(middle, between, right, low, halvings + 1)
                : Gauss(curve, left, right);
        }

        return Over(from, top, to, curve(to), 0);
    }

    private static double Gauss(Func<double, double> curve, double from, double to)
    {
        var sum = 0.0;
        for (var node = 0; node < Rule.Order; node++)
        {
            sum += Rule.GetWeight(node) * curve(from + ((to - from) * Rule.GetAbscissa(node)));
        }

        return (to - from) * sum;
    }
}
