using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MstInterop.Core;

/// <summary>The checks that the columns of a sample must pass, for those who hold columns under names.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Columns
{
    /// <summary>Refuses too few or too many subjects, unequal lengths, and a negative, NaN or infinite time.</summary>
    /// <param name="times">The times.</param>
    /// <param name="events">The event flags.</param>
    public static Failure? CheckTimes(ReadOnlySpan<double> times, ReadOnlySpan<bool> events) =>
        CheckCount(times.Length)
        ?? CheckLength("events", events.Length, times.Length)
        ?? CheckRange("times", times, 0, "a finite time of 0 or more");

    /// <summary>Refuses a covariate of the wrong length, or with a value that is NaN or infinite.</summary>
    /// <param name="name">The column's name in the message.</param>
    /// <param name="values">The column.</param>
    /// <param name="subjects">The number of subjects.</param>
    public static Failure? CheckCovariate(string name, ReadOnlySpan<double> values, int subjects) =>
        CheckRange(name, values, -Limits.Magnitude, "a finite number") ?? CheckLength(name, values.Length, subjects);

    /// <summary>Refuses a column of the wrong length.</summary>
    /// <param name="name">The column's name in the message.</param>
    /// <param name="length">Its length.</param>
    /// <param name="subjects">The number of subjects.</param>
    public static Failure? CheckLength(string name, int length, int subjects) =>
        length == subjects
            ? null
            : Bad(
                $"{Words.Quote(name)} has {Words.Count(length, "value")}, but there are "
                    + $"{Words.Count(subjects, "time")}."
            );

    internal static Failure? Check(
        ReadOnlySpan<double> times,
        ReadOnlySpan<bool> events,
        IReadOnlyList<ImmutableArray<double>> covariates,
        Sampling sampling)
    {
        var failure = CheckTimes(times, events) ?? sampling.Check(times);
        for (var j = 0; j < covariates.Count; j++)
        {
            failure ??= CheckCovariate($"covariate {j + 1}", covariates[j].AsSpan(), times.Length);
        }

        return failure;
    }

    internal static ImmutableArray<ImmutableArray<double>> Gather(
        IReadOnlyList<ImmutableArray<double>> columns,
        ReadOnlySpan<int> rows)
    {
        var gathered = new ImmutableArray<double>[columns.Count];
        for (var j = 0; j < gathered.Length; j++)
        {
            gathered[j] = ImmutableCollectionsMarshal.AsImmutableArray(Gather(columns[j].AsSpan(), rows));
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(gathered);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static T[] Gather<T>(ReadOnlySpan<T> values, ReadOnlySpan<int> rows)
    {
        var gathered = new T[rows.Length];
        for (var i = 0; i < gathered.Length; i++)
        {
            gathered[i] = values[rows[i]];
        }

        return gathered;
    }

    private static Failure? CheckCount(int rows) => rows > 0 && rows <= Limits.Rows
        ? null
        : Bad($"There are {Words.Count(rows)} rows; there must be from 1 to {Words.Count(Limits.Rows)}.");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Failure? CheckRange(string name, ReadOnlySpan<double> values, double least, string expected)
    {
        var most = Limits.Magnitude;
        for (var i = 0; i < values.Length; i++)
        {
            if (!(values[i] >= least && values[i] <= most))
            {
                return Bad(
                    $"Row {i + 1} of {Words.Quote(name)} is {Words.Exact(values[i])}, not {expected} (up to 1e100).");
            }
        }

        return null;
    }

    private static Failure Bad(string seen) => new(FailureKind.InvalidData, seen);
}
