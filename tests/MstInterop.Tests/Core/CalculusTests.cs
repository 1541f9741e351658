using MathNet.Numerics;
using MstInterop.Core;

namespace MstInterop.Tests.Core;

/// <summary>
/// The functions under the parametric likelihoods, against their definitions and central differences.
/// </summary>
public class CalculusTests
{
    [Theory]
    [InlineData(0.01)]
    [InlineData(0.4)]
    [InlineData(1.7)]
    [InlineData(9)]
    public void Each_function_has_its_value_and_two_derivatives(double x)
    {
        // The inner function has a second derivative, so that the chain rule shows whole.
        static Dual Inner(double x) => (Dual.Variable(x) * Dual.Variable(x)) + Dual.Variable(x);
        var inner = (x * x) + x;
        Check(y => Inner(y).Log(), x, Math.Log(inner));
        Check(y => Inner(y).Sqrt(), x, Math.Sqrt(inner));
        Check(y => (-Inner(y)).Exp(), x, Math.Exp(-inner));
        Check(y => Inner(y).Reciprocal() - (3 * Inner(y)), x, (1 / inner) - (3 * inner));
        Check(y => Special.LogComplement(-Inner(y)), x, Math.Log(1 - Math.Exp(-inner)));
        foreach (var y in new[] { x, -x })
        {
            Check(Special.SoftPlus, y, Math.Log(1 + Math.Exp(y)));
            Check(Special.ExpRemainder, y, (Math.Exp(y) - 1 - y) / (y * y));
            Check(Special.LogExpRatio, y, Math.Log((Math.Exp(y) - 1) / y));
        }
    }

    [Theory]
    [InlineData(-2)]
    [InlineData(3)]
    [InlineData(25)]
    public void The_normal_tail_holds_far_out(double z) =>
        Check(Special.LogNormalTail, z, Math.Log(SpecialFunctions.Erfc(z / Math.Sqrt(2)) / 2));

    [Theory]
    [InlineData(-0.7)]
    [InlineData(-0.2)]
    [InlineData(0.1)]
    [InlineData(0.24)]
    [InlineData(1.5)]
    public void The_generalised_gamma_is_a_gamma_law_of_another_variable(double q)
    {
        var k = 1 / (q * q);
        var moment = SpecialFunctions.GammaLn(k + (0.8 / q)) - SpecialFunctions.GammaLn(k) - (0.8 / q * Math.Log(k));
        Close.To(moment, new LogGamma(q).LogMoment(0.8), 1e-10, 1);
        foreach (var z in new[] { -2.5, 0.3, 2.5 })
        {
            var below = SpecialFunctions.GammaLowerRegularized(k, k * Math.Exp(q * z));
            var above = SpecialFunctions.GammaUpperRegularized(k, k * Math.Exp(q * z));
            static Dual OfSkew(Standard tail) => new(tail.ByZ.Value, tail.BySkew, tail.BySkewTwice);
            Check(y => new LogGamma(q).LogSurvival(y).ByZ, z, Math.Log(q > 0 ? above : below));
            Check(skew => OfSkew(new LogGamma(skew).LogSurvival(z)), q, Math.Log(q > 0 ? above : below));
        }
    }

    /// <summary>A central difference with this step is good to well under 1e-6.</summary>
    private static void Check(Func<double, Dual> function, double x, double value)
    {
        var step = 1e-5 * Math.Min(1, 10 * Math.Abs(x));
        var (below, at, above) = (function(x - step), function(x), function(x + step));
        Close.To(value, at.Value, 1e-10, 1);
        Close.To((above.Value - below.Value) / (2 * step), at.First, 1e-6, 1);
        Close.To((above.First - below.First) / (2 * step), at.Second, 1e-6, 1);
    }
}
