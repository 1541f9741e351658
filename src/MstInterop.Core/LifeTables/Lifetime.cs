namespace MstInterop.Core;

/// <summary>
/// The subjects whose life-years are wanted, and up to when. A model's life-years are their mean of
/// ∫ S*(t) R(t | x) exp(−force × t) dt, where S* is a subject's expected survival and R the fitted curve.
/// </summary>
public sealed class Lifetime
{
    /// <summary>A curve is given at each month, or at this many equal steps if that is not possible.</summary>
    private const int Steps = 240;

    private const int MostMonths = 1500;

    /// <summary>The columns of a <see cref="LifeStart"/>.</summary>
    private const int StartColumns = 3;

    private readonly LifeQuadrature quadrature;
    private readonly Mortality? mortality;
    private readonly LifeStart[] starts;
    private readonly Lazy<double[]> expected;

    private Lifetime(Sample everyone, double until, double force, Mortality? mortality, Execution execution)
    {
        (Everyone, Until, Force, this.mortality) = (everyone, until, force, mortality);
        Width = everyone.Covariates.Length - (mortality is null ? 0 : StartColumns);
        var weights = everyone.Sampling.IsWeighted ? everyone.Sampling.EffectiveWeights() : null;
        var total = weights?.Sum() ?? everyone.Count;
        Shares = [.. Enumerable.Range(0, everyone.Count).Select(row => (weights?[row] ?? 1) / total)];
        var known = new Dictionary<LifeStart, int>();
        int PlaceOf(LifeStart start) => known.TryAdd(start, known.Count) ? known.Count - 1 : known[start];
        StartOf = [.. Enumerable.Range(0, everyone.Count).Select(row => PlaceOf(StartAt(row)))];
        starts = [.. known.Keys];

        // A twentieth of the events come before this.
        var early = everyone.Times.Where((time, row) => everyone.Events[row] && time > 0)
            .Skip(everyone.EventCount / 20)
            .FirstOrDefault(until);
        quadrature = new(until, early, force);
        double[] WeightsOf(LifeStart start) => quadrature.WeightsOf(mortality, start);
        Weights = Width == 0 ? [Mean(WeightsOf, execution)] : new double[starts.Length][];
        execution.ForEach(Width == 0 ? 0 : starts.Length, place => Weights[place] = WeightsOf(starts[place]));
        var month = (mortality?.UnitsPerYear ?? double.NaN) / 12;
        var step = until / month is >= 12 and <= MostMonths ? month : until / Steps;
        Grid = [.. Enumerable.Range(0, (int)Math.Ceiling((until / step) - 1e-6)).Select(k => k * step), until];
        expected = new(() => [1, .. Mean(ExpectedOf, Execution.Serial).AsSpan(1)]);
    }

    /// <summary>The time up to which life is counted.</summary>
    public double Until { get; }

    internal double Force { get; }

    /// <summary>The subjects, as they were given.</summary>
    public Sample Everyone { get; }

    /// <summary>The number of a model's covariates that the subjects have.</summary>
    internal int Width { get; }

    /// <summary>Each subject's share of the whole.</summary>
    internal double[] Shares { get; }

    /// <summary>Each subject's place among the distinct starts in the life table.</summary>
    internal int[] StartOf { get; }

    /// <summary>The times at which a curve is read for its integral.</summary>
    internal double[] Times => quadrature.Times;

    /// <summary>
    /// For each start, the weights of those times. Without covariates, one row holds everyone's mean.
    /// </summary>
    internal double[][] Weights { get; }

    /// <summary>The times at which curves are shown.</summary>
    internal double[] Grid { get; }

    /// <summary>Everyone's mean expected survival there.</summary>
    internal double[] Expected => expected.Value;

    /// <summary>Prepares the subjects.</summary>
    /// <param name="everyone">
    /// The subjects, with the model's covariates and any weights. With a life table, three more columns follow: the
    /// place among its sexes, the age and the year.
    /// </param>
    /// <param name="until">The time up to which life is counted.</param>
    /// <param name="force">
    /// The discount's rate per unit of time: log(1 + yearly discount) over the units in a year.
    /// </param>
    /// <param name="mortality">The general population's hazard, or null if the cured never die.</param>
    /// <param name="execution">How to run it.</param>
    public static Outcome<Lifetime> Create(
        Sample everyone,
        double until,
        double force = 0,
        Mortality? mortality = null,
        Execution? execution = null)
    {
        bool HasStarts(Mortality given) => everyone.Covariates is [.., var sexes, var ages, var years]
            && given is { UnitsPerYear: > 0 and < 1e100, Multiple: > 0 and < 1e100 }
            && sexes.All(sex => sex >= 0 && sex < Math.Max(given.Table.Sexes.Length, 1))
            && ages.Concat(years).All(value => value is >= 0 and < 1e4);
        var failure =
            Failure.UnlessOption(until > 0 && until <= Limits.Magnitude, "Life-years need a finite end above 0.")
            ?? Failure.UnlessOption(force >= 0 && force <= Limits.Magnitude, "The discount must be 0 or more.")
            ?? Failure.UnlessData(mortality is null || HasStarts(mortality), "The subjects do not suit the table.");
        return failure is null
            ? new Lifetime(everyone, until, force, mortality, (execution ?? Execution.Serial) with { Progress = null })
            : failure;
    }

    /// <summary>One subject's expected survival on the grid.</summary>
    internal double[] ExpectedOf(int row) => ExpectedOf(starts[StartOf[row]]);

    private double[] ExpectedOf(LifeStart start) =>
        mortality?.Survival(start, Grid) ?? Array.ConvertAll(Grid, _ => 1.0);

    private LifeStart StartAt(int row) => mortality is null
        ? default
        : new((int)Everyone.Covariates[^3][row], Everyone.Covariates[^2][row], Everyone.Covariates[^1][row]);

    /// <summary>Everyone's mean of some values. The parts are added in order, so threads cannot change it.</summary>
    private double[] Mean(Func<LifeStart, double[]> of, Execution execution)
    {
        var shares = new double[starts.Length];
        for (var row = 0; row < Shares.Length; row++)
        {
            shares[StartOf[row]] += Shares[row];
        }

        double[] Part(int from, int to)
        {
            double[]? sums = null;
            for (var place = from; place < to; place++)
            {
                var values = of(starts[place]);
                Numerics.AddMultiple(shares[place], values, sums ??= new double[values.Length]);
            }

            return sums!;
        }

        double[]? mean = null;
        void Add(double[] part) => Numerics.AddMultiple(1, part, mean ??= new double[part.Length]);
        execution.InOrder<double[]>(starts.Length, 512, () => Part, Add);
        return mean!;
    }
}
