using static MstInterop.Tests.Warnings.Rows;
using static MstInterop.Tests.Warnings.Run;

namespace MstInterop.Tests.Warnings;

/// <summary>The warnings of rows that were left out, or may not each be a subject.</summary>
internal static class RowCases
{
    private const string Quick = "fit - --variance information";
    private const string ByChance = "Check that they are missing by chance.";

    public static IEnumerable<WarningCase> All =>
    [
        new(
            "rows_dropped",
            "a row lacks its time",
            Compare("", UsualA, Group("B", $"{Usual} *1")),
            Compare("", UsualA, Group("B", Usual, _ => "")),
            $"1 row with a missing value in 'time' was left out: row 41 (line 42). {ByChance}"),
        new(
            "rows_dropped",
            "over 12 rows are left out",
            Compare("", UsualA, Group("B", $"{Usual} *13")),
            Compare("", UsualA, Group("B", $"{Usual} *12")),
            $"13 rows with a missing value in 'time' were left out: {Twelve} and more. {ByChance}")
        {
            Instead = [$"12 rows with a missing value in 'time' were left out: {Twelve}. {ByChance}"],
        },
        Undecided("x>=0"),
        Undecided("x!=1"),
        new(
            "dropped_not_by_chance",
            "three rows without a time are all censored",
            Compare("", Group("A", "1..10 40+*30"), Group("B", "1..10 40+*30 +*3")),
            Compare("", Group("A", "1..10 40+*30"), Group("B", "1..10 40+*30 +*2")),
            Timeless("3 dropped rows", "are")),
        new(
            "dropped_not_by_chance",
            "the only censored row has no time",
            Compare("", Group("A", "1..12"), Group("B", "1..12 +")),
            Compare("", Group("A", "1..12"), Group("B", "1..12 40+ +")),
            Timeless("1 dropped row", "is")),

        // Of the 40 that are kept, 24 are events. Then z is 2.09 for seven events and 1.92 for six.
        new(
            "dropped_not_by_chance",
            "all are events, by over 2 standard errors",
            Unlabelled("5*7"),
            Unlabelled("5*6"),
            Unlike("All 7", "events", "high")),

        // z is 3.09 for 2 events of 15, and 2.95 for 2 of 14.
        new(
            "dropped_not_by_chance",
            "most are censored, by over 3 standard errors",
            Unlabelled("5*2 9+*13"),
            Unlabelled("5*2 9+*12"),
            Unlike("13 of 15", "censored", "low")),
        new(
            "dropped_not_by_chance",
            "there are three such rows",
            Compare("", Group("A", "1..19 40+"), Group("B", "1..19 40+"), Group("", "9+*3")),
            Compare("", Group("A", "1..19 40+"), Group("B", "1..19 40+"), Group("", "9+*2")),
            Unlike("All 3", "censored", "low")),
        new(
            "repeated_subjects",
            "a subject's identifier is repeated",
            Identified("patient", row => Math.Max(row, 1)),
            Identified("patient", row => row),
            Repeated("patient", subjects: 19, example: "1")),
        new(
            "repeated_subjects",
            "another identifier has at most five rows each",
            Identified("sample_id", row => row % 4),
            Identified("sample_id", row => row % 3),
            Repeated("sample_id", subjects: 4, example: "0")),
        new(
            "layout",
            "an unused column is named like a count",
            Identified("freq", _ => 1),
            Identified("frequent", _ => 1),
            "Each row was read as one subject, but the column 'freq' may count subjects. If it does, name it with "
                + "--count."),
        new(
            "layout",
            "some rows start with # and hold data",
            new(Quick, "x,time,status\n#1,1,1\n2,2,1\n3,9,0\n"),
            new(Quick, "x,time,status\n#1,1,1\n#2,2,1\n#3,9,0\n"),
            "1 of 3 rows start with # but hold data, and were read. If they are meant as comments, delete them."),
        new(
            "similar_labels",
            "a label that is left out has at most 2% of the rows",
            Compare("--groups A,B", Group("A", "1..12 40+*66"), UsualB, Group("Bb", "5 6")),
            Compare("--groups A,B", Group("A", "1..12 40+*65"), UsualB, Group("Bb", "5 6")),
            "These rare group labels were left out: 'Bb' (2 rows). If one is a misspelling of a group that is "
                + "compared, correct it."),
        new(
            "similar_labels",
            "two levels differ only in case",
            Fit("--incidence x --factor x", Usual, row => row % 2 == 0 ? "low" : "Low"),
            Fit("--incidence x --factor x", Usual, row => row % 2 == 0 ? "low" : "Lower"),
            "The labels 'low' in row 1 (line 2) and 'Low' in row 2 (line 3), column 'x', differ only in case or "
                + "format. They are two levels. If they mean the same, spell them alike."),
        new(
            "similar_labels",
            "two strata differ only in punctuation",
            Stratified("III."),
            Stratified("II"),
            "The label 'III.' in row 1 (line 2), column 'x', is much like 'III'. They are two levels, of 1 and 39 "
                + "rows. If they mean the same, spell them alike."),
        new(
            "similar_labels",
            "a label of at most two rows is one letter from a common one",
            Fit("--incidence x", $"3 40+ {Usual}", row => row < 2 ? "Lodnon" : "London"),
            Fit("--incidence x", $"3 40+ {Usual}", row => row < 3 ? "Lodnon" : "London"),
            "The label 'Lodnon' in row 1 (line 2), column 'x', is much like 'London'. They are two levels, of 2 and 20 "
                + "rows. If they mean the same, spell them alike."),
        new(
            "value_not_found",
            "no row has a value that is left out",
            Fit("--where x!=Wset", Usual, row => row < 18 ? "East" : "West"),
            Fit("--where x!=west", Usual, row => row < 18 ? "East" : "West"),
            "No row has 'Wset' in the column 'x'. Did you mean 'West'? It holds 'East', 'West'. Check the spelling in "
                + "--where: it left no row out."),
    ];

    private static string Twelve =>
        string.Join(", ", Enumerable.Range(41, 12).Select(row => $"row {row} (line {row + 1})"));

    private static Run Stratified(string first) => Compare(
        "--strata x --permutations 99",
        Group("A", Usual, row => row == 0 ? first : "III"),
        Group("B", Usual, _ => "III"));

    private static Run Unlabelled(string times) => Compare("", UsualA, UsualB, Group("", times));

    private static Run Identified(string column, Func<int, object> cell) =>
        new(Quick, $"time,status,group,{column}\n{Group("A", Usual, cell)}");

    private static WarningCase Undecided(string condition) => new(
        "rows_dropped",
        $"{condition} meets a missing value",
        Fit($"--where {condition}", Usual, row => row < 2 ? "" : row / 19),
        Fit("--where x=0", Usual, row => row < 2 ? "" : row / 19),
        $"'{condition}' left out 2 rows with a missing value. {ByChance}");

    private static string Timeless(string rows, string verb) =>
        $"All {rows} without a time {verb} censored, as with a column of days to death. The cure fraction is then too "
        + "low. Give censored subjects their time of last follow-up.";

    private static string Unlike(string count, string kind, string bias) =>
        $"{count} dropped rows are {kind}, far more than among the others. The cure fraction is then too {bias}. Find "
        + "out why the values are missing, and fill them in.";

    private static string Repeated(string column, int subjects, string example) =>
        $"The 20 rows have only {subjects} different values of '{column}'; '{example}' is repeated. A subject who is "
        + "counted twice makes standard errors too small. Keep one row for each subject, for example with --where. If "
        + "another column identifies subjects, name it with --id. If the rows belong together, as two eyes do, name "
        + "this one with --cluster.";
}
