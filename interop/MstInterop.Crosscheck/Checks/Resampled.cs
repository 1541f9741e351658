using MstInterop.Core;

namespace MstInterop.Checking;

/// <summary>Resamples as samples of their own.</summary>
internal static class Resampled
{
    /// <summary>Some of a sample's rows.</summary>
    /// <param name="sample">The sample.</param>
    /// <param name="counts">How often each row is taken.</param>
    public static Sample Rows(Sample sample, IEnumerable<int> counts)
    {
        int[] rows = [.. counts.SelectMany((count, row) => Enumerable.Repeat(row, count))];
        ImmutableArray<T> Gather<T>(ImmutableArray<T> column) =>
            column.IsEmpty ? [] : [.. rows.Select(row => column[row])];
        ImmutableArray<double>[] covariates = [.. sample.Covariates.Select(Gather)];
        var sampling =
            new Sampling { Weights = Gather(sample.Sampling.Weights), Entries = Gather(sample.Sampling.Entries) };
        return Sample.Create(Gather(sample.Times).AsSpan(), Gather(sample.Events).AsSpan(), covariates, sampling)
            .OrThrow();
    }

    /// <summary>
    /// Whether a bootstrap refit is at a boundary, where some coefficient has no estimate. One without any value may
    /// instead have failed, which must not pass for a boundary, so a fit afresh decides.
    /// </summary>
    public static bool IsAtBoundary(
        Estimates refit,
        Sample sample,
        ImmutableArray<int> counts,
        Func<Sample, Outcome<Fit>> fit)
    {
        if (refit.Coefficients.All(double.IsFinite))
        {
            return false;
        }

        return refit.Coefficients.Any(double.IsFinite)
            || fit(Rows(sample, counts)) is { Succeeded: true, Value.IsAtBoundary: true };
    }
}
