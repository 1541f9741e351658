using MstInterop.Core;

namespace MstInterop.Paper;

/// <summary>An invented general population, and subjects of either sex who are 30 to 59 whole years old.</summary>
internal static class Population
{
    private const int Youngest = 30;
    private const int Ages = 30;
    private const int Oldest = 110;

    public static LifeTable Table { get; } = LifeTable.Create(
        from age in Enumerable.Range(0, Oldest + 1)
        from isMale in (bool[])[false, true]
        select new LifeTableRow(age, Rate(age, isMale), isMale ? "male" : "female")).Value;

    /// <summary>A subject, and the time of its death from other causes.</summary>
    public static (int Age, bool IsMale, double Death) Draw(double multiple, ref RandomStream stream)
    {
        var (age, isMale, left) = (Youngest + stream.Below(Ages), stream.Uniform() < 0.5, stream.Exponential());
        var years = 0;
        for (; left > multiple * Rate(age + years, isMale); years++)
        {
            left -= multiple * Rate(age + years, isMale);
        }

        return (age, isMale, years + (left / (multiple * Rate(age + years, isMale))));
    }

    /// <summary>The share of such subjects who escape that death up to a time.</summary>
    public static double Survival(double multiple, double time) => double.IsInfinity(time) ? 0 : (
        from age in Enumerable.Range(Youngest, Ages)
        from isMale in (bool[])[false, true]
        let hazard = Enumerable.Range(0, (int)Math.Min(time, 200) + 1)
            .Sum(years => Rate(age + years, isMale) * Math.Min(time - years, 1))
        select Math.Exp(-multiple * hazard)).Average();

    private static double Rate(int age, bool isMale) =>
        (isMale ? 4e-5 : 2.5e-5) * Math.Exp(0.09 * Math.Min(age, Oldest));
}
