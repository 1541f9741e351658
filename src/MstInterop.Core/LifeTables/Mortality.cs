using System.ComponentModel;

namespace MstInterop.Core;

/// <summary>Where a subject stands in a life table at time 0.</summary>
/// <param name="Sex">The place among the table's sexes, or 0.</param>
/// <param name="Age">The age in years, with any fraction.</param>
/// <param name="Year">The calendar year, with any fraction: 1985.5 is the middle of 1985.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct LifeStart(int Sex, double Age, double Year);

/// <summary>The general population's hazard, as subjects move through a life table.</summary>
/// <param name="Table">The table.</param>
/// <param name="UnitsPerYear">How many of the data's units of time make a year.</param>
/// <param name="Multiple">What the table's hazards are multiplied by.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Mortality(LifeTable Table, double UnitsPerYear, double Multiple = 1)
{
    /// <summary>A time this many years before a birthday or a new year is at it, as after a change of unit.</summary>
    private const double SameTime = 1e-9;

    /// <summary>The hazard per unit of time that a subject has from a time on.</summary>
    /// <param name="start">The subject.</param>
    /// <param name="time">The time.</param>
    public double Hazard(LifeStart start, double time) => From(start, time).Hazard;

    /// <summary>That hazard, and the time until which it lasts.</summary>
    internal (double Hazard, double Until) From(LifeStart start, double time)
    {
        var years = (time / UnitsPerYear) + SameTime;
        var age = (int)Math.Min(start.Age + years, Table.LastAge);
        var year = Table.HasYears ? (int)Math.Min(start.Year + years, Table.LastYear!.Value) : 0;
        var birthday = age < Table.LastAge ? age + 1 - start.Age : double.PositiveInfinity;
        var newYear = Table.HasYears && year < Table.LastYear ? year + 1 - start.Year : double.PositiveInfinity;
        return (Multiple * Table.Rate(start.Sex, year, age) / UnitsPerYear, Math.Min(birthday, newYear) * UnitsPerYear);
    }

    /// <summary>A subject's expected survival at each of some ascending times.</summary>
    internal double[] Survival(LifeStart start, double[] times)
    {
        var survival = new double[times.Length];
        var (from, cumulative) = (0.0, 0.0);
        var (hazard, until) = From(start, 0);
        for (var k = 0; k < times.Length; k++)
        {
            for (; until < times[k]; (hazard, until) = From(start, from))
            {
                cumulative += hazard * (until - from);
                from = until;
            }

            survival[k] = Math.Exp(-cumulative - (hazard * (times[k] - from)));
        }

        return survival;
    }
}
