using System.ComponentModel;

namespace MstInterop.Core;

/// <summary>The sizes beyond which input is refused, or a result is not trusted.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Limits
{
    /// <summary>The most subjects.</summary>
    public static int Rows => 20_000_000;

    /// <summary>The most covariate columns in a model.</summary>
    public static int Terms => 100;

    /// <summary>The most permutations, bootstrap resamples or repetitions.</summary>
    public static int Resamples => 10_000_000;

    /// <summary>The largest time or covariate value. Squares of larger numbers could overflow.</summary>
    public static double Magnitude => 1e100;

    /// <summary>The oldest that anyone can be, in years.</summary>
    public static int Age => 125;

    /// <summary>The earliest calendar year.</summary>
    public static int FirstYear => 1600;

    /// <summary>The latest calendar year.</summary>
    public static int LastYear => 2200;

    /// <summary>With more of the uncured than this beyond the follow-up, the family decides much of the MST.</summary>
    public static double FarBeyondFollowUp => 0.05;

    /// <summary>Refuses a number of resamples that is out of range.</summary>
    /// <param name="count">The number asked for.</param>
    /// <param name="least">The fewest that will do.</param>
    /// <param name="what">Their name in the message, such as "permutations".</param>
    public static Failure? CheckResamples(int count, int least, string what) => Failure.UnlessOption(
        count >= least && count <= Resamples,
        $"The number of {what} must be from {least} to the limit of 10 million resamples, not {Words.Count(count)}.");
}
