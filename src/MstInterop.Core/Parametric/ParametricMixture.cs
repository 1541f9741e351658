using System.Runtime.Intrinsics;

namespace MstInterop.Core;

/// <summary>A maximum of a parametric model, for standardizing.</summary>
internal sealed class ParametricMixture(ParametricRows rows, Evaluation maximum, Targets targets) : Mixture
{
    private readonly double[] point = maximum.Point;

    public override CureDesign Design => rows.Design;

    public override double[] Coefficients { get; } = [maximum.Point[Jet.Incidence], .. maximum.Point[Jet.Size..]];

    public override double Smoothness => SmoothnessAt(rows.Model.Family, point);

    /// <summary>
    /// A law of log time is as steep as its σ is small, and the generalised gamma's edge |Q| times that.
    /// </summary>
    public static double SmoothnessAt(LatencyModel family, double[] point) => family == LatencyModel.Gompertz
        ? 1
        : Math.Min(1, Math.Exp(point[Jet.Shape]) / Math.Max(1, Math.Abs(point[Jet.Skew])));

    public override bool HasCure => rows.Model.HasCure;

    public override Vector256<double> Latency(double predictor) => Latency(point, predictor);

    public override ModelError ErrorOf(
        double[] byCoefficients,
        double[] predictors,
        double[] weights,
        Vector256<double> combination)
    {
        double Moved(int variable, double by)
        {
            double[] moved = [.. point];
            moved[variable] += by;
            return predictors.Zip(weights).Sum(node => node.Second * Combine(combination, Latency(moved, node.First)));
        }

        double Slope(int variable) => rows.IsFree(variable) && !(variable == Jet.Skew && Ascent.IsAtLimit(point))
            ? (Moved(variable, Step) - Moved(variable, -Step)) / (2 * Step)
            : 0;

        double[] gradient =
            [byCoefficients[0], Slope(Jet.Location), Slope(Jet.Shape), Slope(Jet.Skew), .. byCoefficients[1..]];
        var solved = new Flatness(maximum).Solve(gradient);
        return new(gradient, solved, () => new SubjectScores(rows, point).Along(solved));
    }

    private Vector256<double> Latency(double[] at, double predictor)
    {
        var law = LatencyLaw.Of(rows.Model.Family, at[Jet.Shape], at[Jet.Skew]);
        var location = at[Jet.Location] + predictor;
        (double Share, double Area) From(double time)
        {
            var share = law.Survival(time, location);
            if (targets.Horizon / rows.Unit is not { } horizon)
            {
                share -= law.Lasting(location);
                return (share, time == 0 ? law.Mean(location) : share == 0 ? 0 : share * law.Residual(time, location));
            }

            return (share - law.Survival(horizon, location), law.AreaBetween(time, horizon, location));
        }

        var whole = From(0);
        var later = targets.Landmark is { } landmark ? From(landmark / rows.Unit) : (Share: 1, Area: double.NaN);
        return Vector256.Create(whole.Share, rows.Unit * whole.Area, later.Share, rows.Unit * later.Area);
    }
}
