using MstInterop.Core;

namespace MstInterop.Checking;

/// <summary>How much R is given to do. It depends on the size of the problem alone, and never on the clock.</summary>
internal sealed class Allowance
{
    public const string TooMany = "there are too many resampled values to hand to R";

    /// <summary>The most resampled values that R gets in all: 24 MB, or about 60 MB in a script.</summary>
    private const long MostValues = 3_000_000;

    private long left = MostValues;

    /// <summary>Says so if anything was refused.</summary>
    public AnalysisWarning? Warning { get; private set; }

    /// <summary>The number of permutations or draws without a model that R repeats.</summary>
    /// <param name="length">The number of random values in each.</param>
    public static int Draws(int length) => Math.Clamp(300_000 / length, 2, 300);

    /// <summary>The number of fits that take R some 15 seconds. A call costs as much as 600 rows.</summary>
    public static int Fits(PreparedComparison prepared) =>
        Fits(Math.Max(prepared.Samples.First.Count, prepared.Samples.Second.Count), prepared.Terms, prepared.Options);

    public static int Fits(int rows, ModelTerms terms, AnalysisOptions options)
    {
        var coefficients = 1 + terms.Incidence.Length + terms.Latency.Length;

        // A parametric fit differentiates twice, numerically, by all its coefficients.
        // An accelerated failure time fit sums over all pairs of subjects.
        var size = options.IsParametric ? Math.Pow((coefficients + 3) / 3.0, 2)
            : options.Model == LatencyModel.Aft ? rows / 15.0
            : coefficients / 8.0;
        return (int)(400_000 / (rows + 600.0) / Math.Max(size, 1));
    }

    /// <summary>Whether R may have this many more resampled values.</summary>
    /// <param name="values">Their number.</param>
    /// <param name="setting">The setting that gives it.</param>
    public bool Take(long values, string setting)
    {
        if (values > left)
        {
            Warning ??= new(
                "too_many_resamples",
                $"R is handed at most {Words.Count(MostValues)} resampled values, so some results were not recomputed.",
                $"To check them all, lower {{{setting}}}.");
            return false;
        }

        left -= values;
        return true;
    }
}
