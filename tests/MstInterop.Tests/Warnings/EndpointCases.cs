using System.Text.Json.Nodes;
using static MstInterop.Tests.Warnings.Rows;
using static MstInterop.Tests.Warnings.Run;

namespace MstInterop.Tests.Warnings;

/// <summary>The warnings of clusters, competing events and life-years.</summary>
internal static class EndpointCases
{
    private const string Few =
        "Intervals may then be too narrow, and tests reject too often. Read them with care; only more clusters would "
        + "help, and not more subjects.";

    public static IEnumerable<WarningCase> All =>
    [
        new(
            "few_clusters",
            "there are under 20",
            Clustered(row => row % 19, row => row % 19),
            Clustered(row => row, row => row % 19),
            $"There are only 19 clusters. {Few}"),

        // With one cluster of m and 20 − m of one, 20² / (m² + 20 − m) is 4.348 at m = 9, and 5.263 at m = 8.
        new(
            "few_clusters",
            "a group has under 5 in effect",
            Clustered(row => row, row => Math.Max(row, 8)),
            Clustered(row => row, row => Math.Max(row, 7)),
            $"Group 'B' has clusters that are worth only 4.348 of equal size. {Few}"),
        new(
            "value_not_found",
            "no row has the competing value",
            Coded("--competing-value deaht"),
            Coded("--competing-value death"),
            "The competing value is 'deaht', but the column 'status' holds 'alive' (16 rows), 'death' (2 rows), "
                + "'relapse' (22 rows). Did you mean 'death'? Check --competing-value."),
        new(
            "value_not_found",
            "no subject of a program's data has the competing value",
            InProgram("deaht"),
            InProgram("death"),
            "No subject has the competing event 'deaht'. Did you mean 'death'? Check CompetingValues."),
        new(
            "event_coding",
            "the competing event reads like a censoring",
            Coded("--competing-value alive"),
            Coded("--competing-value death"),
            "The competing event is 'alive' (16 rows), which reads like a censoring. Check --competing-value."),
        new(
            "no_life_table",
            "life-years run beyond the follow-up",
            Fit("--model weibull --life-years 41", Usual),
            Fit("--model weibull --life-years 40", Usual),
            "The life-years run to 41, beyond the follow-up, and take the cured never to die. They are then too high. "
                + "Give the general population's mortality with --life-table."),
        new(
            "time_unit",
            "life-years in months end within half of the follow-up",
            Fit("--model weibull --time-unit months --life-years 19", Usual),
            Fit("--model weibull --time-unit months --life-years 20", Usual),
            "The life-years run to 19 months only, well within the follow-up. For 19 years, give --life-years 228."),
    ];

    private static Run Clustered(Func<int, object> first, Func<int, object> second) =>
        Compare("--cluster x", Group("A", Usual, first), Group("B", Usual, second));

    private static Run Coded(string flags)
    {
        var run = Compare($"--event-value relapse {flags}", UsualA, UsualB);
        var table = run.Table.Replace("\n5,1,", "\n5,death,").Replace(",1,", ",relapse,").Replace(",0,", ",alive,");
        return run with { Table = table };
    }

    private static Run InProgram(string value) => new("")
    {
        By = _ =>
        {
            var data = Trial.Of("1 2 3 9+", "1 2 9+").Data.WithCauses(["", "death", "", "", "", "", ""]);
            var warnings = Mst.Compare(data, new() { CompetingValues = [value] }).Warnings;
            return new([.. warnings.Select(each => (each.Code, each.Message))], new JsonObject());
        },
    };
}
