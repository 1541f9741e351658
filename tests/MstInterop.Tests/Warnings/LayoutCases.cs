using static MstInterop.Tests.Warnings.Rows;
using static MstInterop.Tests.Warnings.Run;

namespace MstInterop.Tests.Warnings;

/// <summary>The warnings that rows are intervals or counts, and not subjects.</summary>
internal static class LayoutCases
{
    private const string Join =
        "If a subject has several rows, name the subjects with --id, so that their rows are joined.";

    public static IEnumerable<WarningCase> All =>
    [
        new(
            "layout",
            "more rows than chance gives start where the one above is censored",
            Split(subjects: 4),
            Split(subjects: 3),
            "Each row was read as one subject, but 4 of 48 rows start just where another is censored, as start-stop "
                + $"rows do. Counts, follow-up and resampling are then wrong. {Join}"),
        new(
            "layout",
            "the starts of intervals are not used",
            Named("tstart", "", _ => 0),
            Named("tstart", "--entry tstart", _ => 0),
            "Each row was read as one subject from time 0, but the column 'tstart' may say when it starts. If it does, "
                + $"name it with --entry. {Join}"),
        new(
            "layout",
            "whole weights are named like a count",
            Named("count", "--weights count", _ => 2),
            Named("count", "--weights count", _ => 2.5),
            Counts("count", rows: 40, total: 80)),
        new(
            "layout",
            "whole weights leave no two rows alike, though times are coarse",
            Compare("--weights x", Group("A", "1..9 1..9+", _ => 3), Group("B", "1..9 1..9+", _ => 3)),
            Compare("--weights x", Group("A", "1..9 1..9+ 9+", _ => 3), Group("B", "1..9 1..9+", _ => 3)),
            Counts("x", rows: 36, total: 108)),
    ];

    private static Run Split(int subjects) => Compare(
        "--entry x",
        UsualA,
        Group("B", Usual),
        string.Concat(Enumerable.Range(1, subjects).Select(cut => $"{cut}.5,0,B,0\n40,0,B,{cut}.5\n")));

    private static Run Named(string column, string flags, Func<int, object> cell) => new(
        $"compare - --permutations 0 {flags}",
        $"time,status,group,{column}\n{Group("A", Usual, cell)}{Group("B", Usual, cell)}");

    private static string Counts(string column, int rows, int total) =>
        $"The weights '{column}' look like counts of subjects, but weights are taken as sampling weights. Intervals "
        + $"and tests are then those of {rows} subjects, not of {total}. If they are counts, name them with --count "
        + "in place of --weights.";
}
