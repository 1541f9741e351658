using MathNet.Numerics;

namespace MstInterop.Tables.Rows;

/// <summary>
/// Tells start-stop rows from delayed entry. In them, a row starts just where another is censored. Coarse times meet
/// by chance too, so each sign is held against what chance would give.
/// </summary>
internal static class SplitRows
{
    private const string Remedy = "name the subjects with {id}, so that their rows are joined.";

    // A sign is seen so many times, is so many times what chance gives, and has a Poisson tail so small.
    private const int Fewest = 3;
    private const double LeastExcess = 1.5;
    private const double Chance = 1e-4;

    // Entries that all meet a censoring are so many, at so many times, and such a share of the censorings then.
    private const int FewestEntries = 50;
    private const int FewestTimes = 6;
    private const double LeastShare = 0.85;

    public static void Warn(SurvivalData data, ImmutableArray<double> entries, Findings findings)
    {
        var rows = Enumerable.Range(0, data.Count);
        int Group(int row) => data.Groups?.Codes[row] ?? 0;
        var starts = rows.Where(row => entries[row] > 0).CountBy(row => (Group(row), entries[row])).ToDictionary();

        // A row that ends as it starts must not meet itself.
        bool MayGoOn(int row) => !data.Events[row] && entries[row] < data.Times[row];
        var stops = rows.Where(MayGoOn).CountBy(row => (Group(row), data.Times[row])).ToDictionary();
        var sizes = rows.CountBy(Group).ToDictionary();

        // In a file that is sorted by subject, a row goes on from the one above it.
        var pairs = rows.Skip(1).Where(row => entries[row] > 0);
        var adjacent = pairs.Count(row => MayGoOn(row - 1) && data.Times[row - 1] == entries[row]);
        var byChance =
            pairs.Sum(row => (double)stops.GetValueOrDefault((Group(row - 1), entries[row])) / sizes[Group(row - 1)]);

        List<Meeting> meetings =
            [.. starts.Select(start => new Meeting(start.Value, stops.GetValueOrDefault(start.Key)))];
        if (IsBeyondChance(adjacent, byChance) || Balance(meetings))
        {
            var met = Math.Max(adjacent, meetings.Sum(meeting => Math.Min(meeting.Starts, meeting.Stops)));
            findings.Warn(
                "layout",
                $"Each row was read as one subject, but {Words.Count(met)} of {Words.Count(data.Count, "row")} start "
                    + "just where another is censored, as start-stop rows do. Counts, follow-up and resampling are "
                    + "then wrong.",
                $"If a subject has several rows, {Remedy}");
        }
    }

    /// <summary>Warns of the first column of R's start-stop tables, if it is not used.</summary>
    public static void WarnOfUnusedStart(Roles roles, Findings findings)
    {
        bool IsStart(string name) =>
            Labels.Alike(name, "tstart") || (Labels.Alike(name, "start") && Labels.Alike(roles.Times[0].Name, "stop"));
        if (roles is { Entry: null, Times.Length: 1 } && roles.UnusedNames.FirstOrDefault(IsStart) is { } start)
        {
            findings.Warn(
                "layout",
                $"Each row was read as one subject from time 0, but the column {Words.Quote(start)} may say when it "
                    + "starts.",
                $"If it does, name it with {{entry}}. If a subject has several rows, {Remedy}");
        }
    }

    /// <summary>In any order of the rows, about as many start at each time as stop.</summary>
    private static bool Balance(List<Meeting> meetings)
    {
        // Whatever its mean, a Poisson count is k with a chance of at most 1 / √(2πk).
        var equalByChance = meetings.Sum(meeting => 1 / Math.Sqrt(2 * Math.PI * meeting.Starts));
        var starts = meetings.Sum(meeting => meeting.Starts);
        var allMeet = meetings.Count >= FewestTimes
            && meetings.TrueForAll(meeting => meeting.Starts <= meeting.Stops)
            && starts >= Math.Max(FewestEntries, LeastShare * meetings.Sum(meeting => meeting.Stops));
        return allMeet || IsBeyondChance(meetings.Count(meeting => meeting.Starts == meeting.Stops), equalByChance);
    }

    private static bool IsBeyondChance(int seen, double expected) =>
        seen >= Math.Max(Fewest, LeastExcess * expected)
        && SpecialFunctions.GammaLowerRegularized(seen, expected) < Chance;

    /// <summary>The rows of one group that start at one time, and those that are censored then.</summary>
    private readonly record struct Meeting(int Starts, int Stops);
}
