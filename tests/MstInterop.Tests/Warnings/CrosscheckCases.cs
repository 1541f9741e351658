using System.Text.Json.Nodes;
using MstInterop.R;
using static MstInterop.Tests.Warnings.Rows;

namespace MstInterop.Tests.Warnings;

/// <summary>The warnings of a cross-check, which no data bring about in a sound product.</summary>
internal static class CrosscheckCases
{
    public static IEnumerable<WarningCase> All =>
    [
        new(
            "crosscheck_failed",
            "an estimate is not R's",
            Checked(shift: 0.001),
            Checked(shift: 0),
            "R disagrees on mst_difference. Do not use the result until that is explained.")
        {
            NeedsR = true,
        },
        new(
            "r_warning",
            "R warns",
            Checked(first: "warning('Look out.'); warning('Look out.')"),
            Checked(first: "message('Look out.')"),
            "R warned: Look out.")
        {
            NeedsR = true,
        },

        // Each permutation gives R three values.
        new(
            "too_many_resamples",
            "there are over three million resampled values",
            new("crosscheck - --permutations 1000001", Of(UsualA, UsualB)),
            new("crosscheck - --permutations 1000000", Of(UsualA, UsualB)),
            "R is handed at most 3,000,000 resampled values, so some results were not recomputed. To check them all, "
                + "lower --permutations.")
        {
            NeedsR = true,
        },
    ];

    /// <param name="shift">Is added to the first estimate before it is checked.</param>
    /// <param name="first">What R runs before the checks.</param>
    private static Run Checked(double shift = 0, string first = "NULL") => new("crosscheck")
    {
        By = _ =>
        {
            var data = Trial.Of("1 2 4 9+ 9+", "2 3 7 9+").Data;
            var result = Mst.Compare(data, new() { Permutations = 0 });
            var moved = result.Contrasts[0] with { Estimate = result.Contrasts[0].Estimate + shift };
            result = result with { Contrasts = result.Contrasts.SetItem(0, moved) };
            using var session = new Prefixed(first);
            var warnings = Crosscheck.Prepare(data, result).Run(session).Warnings;
            return new([.. warnings.Select(warning => (warning.Code, warning.Message))], new JsonObject());
        },
    };

    private sealed class Prefixed(string first) : IRSession
    {
        private readonly RscriptSession session = new();

        public RResult Evaluate(
            string code,
            RList? inputs = null,
            TimeSpan? timeout = null,
            CancellationToken cancellationToken = default) =>
            session.Evaluate($"{first}\n{code}", inputs, timeout, cancellationToken);

        public void Dispose() => session.Dispose();
    }
}
