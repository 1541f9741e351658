using MstInterop.Tables.Cells;
using MstInterop.Tables.Files;

namespace MstInterop.Tables.Rows;

/// <summary>Joins the start-stop rows of each subject into one, from the first entry to the last time.</summary>
internal sealed class SubjectRows(TableColumn id, Roles roles)
{
    /// <summary>A row that starts within this share of the last one's end adjoins it.</summary>
    private const double SameTime = 1e-9;

    /// <summary>The rows that are kept, each with the hash of its identifier if it has one.</summary>
    private readonly List<(ulong? Subject, Place Place)> kept = [];

    private readonly Dictionary<ulong, Place> dropped = [];

    public void Add(RowReader rows, Place place) => kept.Add((Subject(rows), place));

    public void Drop(RowReader rows, Place place)
    {
        if (Subject(rows) is { } subject)
        {
            dropped.TryAdd(subject, place);
        }
    }

    /// <summary>The data with one row for each subject. Rows that cannot be joined are refused.</summary>
    public SurvivalData Join(SurvivalData data, ImmutableArray<double> entries, Findings findings)
    {
        var identified = Enumerable.Range(0, data.Count).Where(row => kept[row].Subject is not null).ToList();
        var subjects = identified.GroupBy(row => kept[row].Subject).ToList();
        if (subjects.Count == identified.Count)
        {
            return data;
        }

        if (identified.Count < data.Count)
        {
            throw Refusal.OfData(
                $"Subjects have several rows, but {kept.Find(row => row.Subject is null).Place} has no "
                    + $"{Words.Quote(id.Name)} to join it by.",
                "Fill it in.");
        }

        var firsts = new List<int>();
        var lasts = new List<int>();
        foreach (var subject in subjects)
        {
            int[] rows = [.. subject.OrderBy(row => (entries[row], data.Times[row], data.Events[row]))];
            Check(rows, data, entries);
            firsts.Add(rows[0]);
            lasts.Add(rows[^1]);
        }

        findings.Apply(ReadingRules.JoinedRows);
        Covariate Joined(Covariate column, TableColumn role) => column.Factor is { } factor
            ? new(column.Name, At(factor, lasts))
            : new(column.Name, At(column.Numbers, role == roles.Entry ? firsts : lasts));
        return SurvivalData.FromColumns(
            At(data.Times, lasts),
            At(data.Events, lasts),
            data.Groups is { } groups ? At(groups, lasts) : null,
            data.Covariates.Zip(roles.Covariates, Joined))
            .WithCodedCauses(data.Causes is { } causes ? At(causes, lasts) : null);
    }

    private static ImmutableArray<T> At<T>(ImmutableArray<T> values, List<int> rows) =>
        [.. rows.Select(row => values[row])];

    private static Categories At(Categories labels, List<int> rows) =>
        Categories.FromCodes(labels.Levels, At(labels.Codes, rows).AsSpan());

    private ulong? Subject(RowReader rows)
    {
        var cell = rows.Cell(id.Index);
        return cell.Value is Unreadable || id.Missing.Include(cell) ? null : Identifiers.Hash(cell.Text);
    }

    private void Check(int[] rows, SurvivalData data, ImmutableArray<double> entries)
    {
        var subject = kept[rows[0]].Subject!.Value;
        var obstacle = dropped.TryGetValue(subject, out var place)
            ? new($"{place} has a missing value", "Fill it in, or leave the subject out with {where}.")
            : rows.Zip(rows.Skip(1), (row, next) => Between(row, next, data, entries)).OfType<Obstacle>()
                .FirstOrDefault();
        if (obstacle is not null)
        {
            var name = id.Cells().First(cell => Identifiers.Hash(cell.Text) == subject).Text;
            throw Refusal.OfData(
                $"{Words.Quote(name)} is repeated in {Words.Quote(id.Name)}, and its rows cannot be joined into one "
                    + $"subject: {obstacle.Cause}.",
                obstacle.Remedy);
        }
    }

    private Obstacle? Between(int row, int next, SurvivalData data, ImmutableArray<double> entries)
    {
        var (earlier, later) = (kept[row].Place, kept[next].Place);
        var (end, start) = (data.Times[row], entries[next]);
        if (Math.Abs(start - end) > SameTime * end)
        {
            var times = $"{earlier} ends at {Words.Exact(end)}, and {later} starts at {Words.Exact(start)}";
            return start > end
                ? new($"there is a gap, as {times}", "Fill the gap, or end the subject's follow-up before it.")
                : new($"they overlap, as {times}", "Correct the times, or choose one of the rows with {where}.");
        }

        if (data.Times[next] < start * (1 - SameTime))
        {
            return new($"{later} ends before it starts", "Count the time from the same origin as {entry}.");
        }

        if (data.Events[row] || data.Causes?.Levels[data.Causes.Codes[row]] is [_, ..])
        {
            return new($"{earlier} has an event, but {later} follows it", "Keep the rows up to each first event.");
        }

        return Changing(row, next, data) is { } column
            ? new(
                $"{Words.Quote(column.Name)} changes from {earlier} to {later}",
                "Nothing may change with time in this analysis. Give all of a subject's rows the value at its start.")
            : null;
    }

    /// <summary>The background hazard may change, as only that at exit is used.</summary>
    private TableColumn? Changing(int row, int next, SurvivalData data)
    {
        bool Changes(TableColumn role, int place) => role != roles.Entry
            && role != roles.BackgroundHazard
            && (data.Covariates[place].Factor is { } factor
                ? factor.Codes[row] != factor.Codes[next]
                : data.Covariates[place].Numbers[row] != data.Covariates[place].Numbers[next]);
        return data.Groups?.Codes[row] != data.Groups?.Codes[next]
            ? roles.Group
            : roles.Covariates.Where(Changes).FirstOrDefault();
    }

    private sealed record Obstacle(string Cause, string Remedy);
}
