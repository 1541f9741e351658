namespace MstInterop.Studies;

/// <summary>A test's power at two group sizes. A replicate without a test counts as not rejecting.</summary>
internal sealed record PowerPoint(StudyRow Row, (int First, int Second)? Sizes, Average Power);

/// <summary>The answers to a question about power, and every point that was simulated on the way.</summary>
internal sealed record PowerResult(Study Study, double? Target, ImmutableArray<PowerPoint> Answers, ImmutableArray<PowerPoint> Curve, ImmutableArray<AnalysisWarning> Warnings);

/// <summary>Power by simulation. Every size uses the same random streams, so the curve is smoother than its Monte Carlo error suggests.</summary>
internal sealed class PowerAnalysis(Study study, IProgress<double>? progress, CancellationToken cancellation)
{
    private const int Smallest = 10;

    /// <summary>By the size of the first group. The second keeps the study's ratio.</summary>
    private readonly SortedDictionary<int, Shard> runs = [];

    private static ReadOnlySpan<double> CurveScales => [0.25, 0.5, 0.75, 1.5, 2];

    /// <summary>The power at the study's sizes, and a curve around them.</summary>
    public PowerResult AtSizes()
    {
        var answers = Points(study.Sizes.First);
        foreach (var scale in CurveScales)
        {
            Points(Math.Max((int)(scale * study.Sizes.First), 2));
        }

        return Result(null, answers, [.. runs[study.Sizes.First].Warnings]);
    }

    /// <summary>For each test, the smallest sizes that reach a power, to within 2%.</summary>
    public PowerResult ForPower(double target, int largest)
    {
        AnalysisOptions.Require(target is > 0 and < 1, $"The power must lie between 0 and 1, such as 0.8, not {Words.Exact(target)}.");
        AnalysisOptions.Require(largest >= Smallest, $"The largest size must be {Smallest} or more.");
        ImmutableArray<PowerPoint> answers = [.. study.Start().Rows.Select((row, index) => Search(row, index, target, largest))];
        var unreached = answers.Where(answer => answer.Sizes is null).Select(answer => Words.Name(answer.Row.Quantity)).Distinct().ToList();
        var message = $"No size up to {Words.Count(largest)} in the first group gives that power for: {Words.List(unreached)}. "
            + "The true difference is 0, on the other side of a one-sided test, or too small; in the last case, raise --max-size.";
        return Result(target, answers, unreached.Count > 0 ? [AnalysisWarning.Of("power_not_reached", message)] : []);
    }

    private PowerPoint Search(StudyRow row, int index, double target, int largest)
    {
        var wrongSide = study.Options.Alternative != Alternative.TwoSided && row.Truth > 0 != (study.Options.Alternative == Alternative.Greater);
        if (Math.Abs(row.Truth) < 1e-12 || wrongSide)
        {
            return new(row, null, default);
        }

        bool Reaches(int size) => Points(size)[index].Power.Value >= target;
        var (low, high) = (Smallest - 1, Smallest);
        for (; !Reaches(high); (low, high) = (high, (int)Math.Min(2L * high, largest)))
        {
            if (high == largest)
            {
                return new(row, null, default);
            }
        }

        while (high - low > Math.Max(1, 0.02 * high))
        {
            var middle = (low + high) / 2;
            (low, high) = Reaches(middle) ? (low, middle) : (middle, high);
        }

        return Points(high)[index];
    }

    private ImmutableArray<PowerPoint> Points(int first)
    {
        var sized = first == study.Sizes.First ? study : study with { Sizes = (first, (int)Math.Max(2, Math.Round((double)first * study.Sizes.Second / study.Sizes.First))) };
        if (!runs.TryGetValue(first, out var run))
        {
            run = runs[first] = sized.Run(sized.Start(), progress, null, cancellation);
        }

        return [.. run.Rows.Select(row => new PowerPoint(row, sized.Sizes, Average.OfShare(row.Tally.Rejected, run.Done)))];
    }

    private PowerResult Result(double? target, ImmutableArray<PowerPoint> answers, ImmutableArray<AnalysisWarning> warnings) =>
        new(study, target, answers, [.. runs.Keys.SelectMany(first => Points(first))], [.. study.Population.Warnings, .. warnings]);
}
