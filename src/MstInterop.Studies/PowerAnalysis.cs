using MathNet.Numerics.Distributions;

namespace MstInterop.Studies;

/// <summary>
/// Power by simulation. Every size uses the same random streams, so the curve is smoother than its Monte Carlo error
/// suggests.
/// </summary>
internal sealed class PowerAnalysis(Study study, IProgress<double>? progress, CancellationToken cancellation)
{
    private const int Smallest = 10;

    /// <summary>The search ends when its bracket is this share of the size.</summary>
    private const double Precision = 0.02;

    /// <summary>By the size of the first group. The second keeps the study's ratio.</summary>
    private readonly Dictionary<int, Shard> runs = [];

    private static readonly double[] CurveScales = [0.25, 0.5, 0.75, 1, 1.5, 2];

    /// <summary>Times a power of ten.</summary>
    private static readonly int[] RoundSizes = [10, 15, 20, 30, 50, 70];

    public PowerResult AtSizes()
    {
        var size = study.Settings.Sizes.First;
        var answers = Points(size);
        return Result(null, answers, Around(size), runs[size].ToResult().Warnings);
    }

    public PowerResult ForPower(double target, int largest)
    {
        Refusal.Require(
            target is > 0 and < 1,
            $"The power must lie between 0 and 1, such as 0.8, not {Words.Exact(target)}.");
        Refusal.Require(largest >= Smallest, $"The largest size must be {Smallest} or more.");
        ImmutableArray<PowerPoint> answers =
        [
            .. study.Contrasts.Select((row, index) => Search(row, index, target, largest)),
        ];
        var unreached = answers
            .Where(answer => answer.Sizes is null)
            .Select(answer => Words.Name(answer.Contrast.Quantity));
        var warning = new AnalysisWarning(
            "power_not_reached",
            $"No size up to {Words.Count(largest)} in the first group gives that power for: "
                + $"{Words.List(unreached.Distinct())}. "
                + "The true difference is 0, on the other side of a one-sided test, or too small.",
            "In the last case, raise {max_size}.");
        int[] found = [.. answers.Select(answer => answer.Sizes?.First).OfType<int>()];
        var sizes = found.Length > 0 ? Spanning(found, largest) : Around(Math.Min(study.Settings.Sizes.First, largest));
        return Result(target, answers, sizes, unreached.Any() ? [warning] : []);
    }

    private static IEnumerable<int> Around(int size) => CurveScales.Select(scale => Math.Max((int)(scale * size), 2));

    /// <summary>Round sizes from a quarter of the smallest answer to the first above the largest.</summary>
    private static List<int> Spanning(int[] answers, int largest)
    {
        var round =
            Enumerable.Range(0, 8).SelectMany(power => RoundSizes.Select(size => size * (int)Math.Pow(10, power)));
        var end = Math.Min(round.FirstOrDefault(size => size > answers.Max(), largest), largest);
        return [.. round.Where(size => 4.0 * size >= answers.Min() && size < end), end];
    }

    private PowerPoint Search(StudiedContrast contrast, int index, double target, int largest)
    {
        var unreached = new PowerPoint(contrast, null, default);
        var isOnWrongSide = study.Settings.Alternative switch
        {
            Alternative.Greater => contrast.Truth < 0,
            Alternative.Less => contrast.Truth > 0,
            _ => false,
        };
        if (Math.Abs(contrast.Truth) < 1e-12 || isOnWrongSide)
        {
            return unreached;
        }

        bool Reaches(int size) => Points(size)[index].Power.Value >= target;
        var low = Smallest - 1;
        var high = Smallest;
        while (!Reaches(high))
        {
            if (high == largest)
            {
                return unreached;
            }

            low = high;
            high = (int)Math.Min(2L * high, largest);
        }

        while (high - low > Math.Max(1, Precision * high))
        {
            var middle = (low + high) / 2;
            if (Reaches(middle))
            {
                high = middle;
            }
            else
            {
                low = middle;
            }
        }

        return Points(high)[index] with { FirstSizeInterval = Interval(low + 1, high, target) };
    }

    /// <summary>
    /// The true power at the size found is the target, give or take the Monte Carlo error. By the normal approximation,
    /// the size that is needed grows with the square of z_size + z_power.
    /// </summary>
    private (int Low, int High) Interval(int low, int high, double target)
    {
        var settings = study.Settings;
        var tail = (1 - settings.Level) / (settings.Alternative == Alternative.TwoSided ? 2 : 1);
        var margin = 1.96 * Math.Sqrt(target * (1 - target) / settings.Repetitions);
        double Shift(double power) =>
            Math.Max(Normal.InvCDF(0, 1, Math.Clamp(power, 1e-9, 1 - 1e-9)) - Normal.InvCDF(0, 1, tail), 0.1);
        double Factor(double power) => Math.Pow(Shift(target) / Shift(power), 2);
        return ((int)(low * Factor(target + margin)), (int)Math.Ceiling(high * Factor(target - margin)));
    }

    private ImmutableArray<PowerPoint> Points(int first)
    {
        if (!runs.TryGetValue(first, out var run))
        {
            var ratio = study.Settings.Sizes;
            var second = (int)Math.Max(2, Math.Round((double)first * ratio.Second / ratio.First));
            var sized = study.WithSizes((first, second));
            run = runs[first] = sized.Run(sized.Start(), progress, null, cancellation);
        }

        PowerPoint Point(TalliedRow row) =>
            new(row.Contrast, run.Settings.Sizes, Average.OfShare(row.Tally.Rejected, run.Done));
        return ImmutableArray.CreateRange(run.Rows, Point);
    }

    private PowerResult Result(
        double? target,
        ImmutableArray<PowerPoint> answers,
        IEnumerable<int> sizes,
        ImmutableArray<AnalysisWarning> warnings) =>
        new()
        {
            Settings = study.Settings,
            Target = target,
            Answers = answers,
            Curve = [.. sizes.Distinct().SelectMany(first => Points(first))],
            Assumed = study.Assumed,
            Warnings = [.. study.Warnings.Union(warnings)],
        };
}
