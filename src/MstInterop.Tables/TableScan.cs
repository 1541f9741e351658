using System.Runtime.CompilerServices;
using MstInterop.Tables.Cells;
using MstInterop.Tables.Columns;
using MstInterop.Tables.Files;
using MstInterop.Tables.Rows;

namespace MstInterop.Tables;

/// <summary>
/// One pass over a table's rows: filters them, drops the incomplete ones, and collects the used columns.
/// </summary>
internal sealed class TableScan : IDisposable
{
    private readonly Header header;
    private readonly TableOptions options;
    private readonly Findings findings;
    private readonly Roles roles;
    private readonly Selection selection;
    private readonly ValueFilter? groupFilter;
    private readonly UsedColumns columns;
    private readonly DroppedRows dropped = new();
    private readonly SubjectRows? subjects;
    private readonly RowReader rows;

    /// <summary>The event codes of the rows that are kept without a background hazard.</summary>
    private readonly HashSet<int> codesWithoutHazard = [];

    private int read;
    private int hashedRows;

    public TableScan(Header header, TableOptions options, Findings findings)
    {
        this.header = header;
        this.options = options;
        this.findings = findings;
        roles = new(header, options);
        selection = new(header, options, roles.Find);
        groupFilter = roles.Group is { } group && options.NamedGroups is [_, ..] named
            ? new(group, named, isNegated: false, byAlias: false)
            : null;
        subjects = roles.Subjects();
        rows = header.OpenBelow();
        columns = new(roles, options, findings, selection.IsEmpty ? rows.GuessCount() - header.Position - 1 : 0);
    }

    /// <summary>For each event code, whether it is an event. That is known only from an earlier pass.</summary>
    private bool?[]? Meanings { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SurvivalData Read(string? name, Func<string> sha256, CancellationToken cancellation)
    {
        for (var position = 0; rows.MoveNext(); position++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!rows.IsBlankFrom(0) && !(rows.StartsWithHash() && IsComment()))
            {
                Add(new(++read, rows.Line));
            }

            // Blank rows count for half, so that a file of nothing else is refused too.
            RowReader.CheckRows(Math.Max(read, position / 2));
        }

        if (codesWithoutHazard.Count > 0)
        {
            var meanings = new EventCoding(columns.Events, options, new()).Meanings;
            if (codesWithoutHazard.Any(code => meanings[code] == true))
            {
                using var again = new TableScan(header, options, findings) { Meanings = meanings };
                return again.Read(name, sha256, cancellation);
            }

            findings.Apply(ReadingRules.UnusedHazards);
        }

        rows.Report(findings);
        CheckRows();
        columns.Check(selection);
        var (data, coding) = columns.Finish(pointIsUsual: rows.Separator is null or ',');
        dropped.ReportBias(coding.Meanings, data.Events, findings);
        data = AsSubjects(data);
        findings.CheckEncoding([.. columns.Texts, .. selection.Seen]);
        var source = new DataSource
        {
            File = name,
            RowsRead = read,
            Sha256 = sha256(),
            Sheet = findings.Sheet,
            EventCoding = coding.Description,
            Rules = findings.Rules,
            Settings = StoredTableOptions.Write(options, roles.Event.Name, findings.Sheet),
        };
        return data.WithSource(source, findings.Warnings);
    }

    public void Dispose() => rows.Dispose();

    /// <summary>Joins each subject's rows, or warns if the rows do not seem to be subjects.</summary>
    private SurvivalData AsSubjects(SurvivalData data)
    {
        Covariate? Numeric(TableColumn? role) =>
            role is not null && data.Covariates[Array.IndexOf(roles.Covariates, role)] is { Factor: null } column
                ? column
                : null;
        if ((options.Id ?? options.Count) is null && Numeric(roles.Weights) is { } weights)
        {
            CountTables.WarnOfWeights(data, weights, findings);
        }

        if (Numeric(roles.Entry) is not { Numbers: var entries })
        {
            return data;
        }

        if (subjects is null)
        {
            SplitRows.Warn(data, entries, findings);
        }

        return subjects?.Join(data, entries, findings) ?? data;
    }

    /// <summary>
    /// A row that starts with # is data if it has a time elsewhere, as when subjects are numbered #1, #2.
    /// </summary>
    private bool IsComment()
    {
        if (rows.Separator is null || rows.IsQuoted(0))
        {
            return false;
        }

        var time = rows.Cell(roles.Times[0].Index);
        var hasTime = roles.Times[0].Missing.Include(time)
            ? rows.Count == header.Names.Length
            : NumberText.TryParse(time.Text, out _)
                || (roles.Times.Length == 2 && time.Text.ContainsAnyInRange('0', '9'));
        var isData =
            hasTime && roles.Times[0].Index > 0 && roles.Event.Index > 0 && rows.IsBlankFrom(header.Names.Length);
        hashedRows += isData ? 1 : 0;
        if (!isData)
        {
            findings.Apply(ReadingRules.Comments);
        }

        return !isData;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Place place)
    {
        CheckWidth(place);
        if (!selection.IsEmpty && !selection.Keeps(rows, place))
        {
            return;
        }

        var status = rows.Cell(roles.Event.Index);
        var eventCode = roles.Event.Missing.Include(status) ? -1 : columns.Events.Code(status, place);
        var isWanted = groupFilter?.Judge(rows.Cell(groupFilter.Column.Index), place) != Verdict.Drop;
        if (isWanted && IsComplete(place, eventCode))
        {
            columns.Add(rows, place, eventCode);
            subjects?.Add(rows, place);
            if (roles.BackgroundHazard is { } hazard && hazard.Missing.Include(rows.Cell(hazard.Index)))
            {
                codesWithoutHazard.Add(eventCode);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CheckWidth(Place place)
    {
        // Between aligned spaces a missing cell leaves no trace, and the others would move to the left.
        var width = header.Names.Length;
        if (rows.Count > width ? !rows.IsBlankFrom(width) : rows.Count < width && rows.Separator == ' ')
        {
            throw Refusal.OfData(
                $"There are {rows.Count} cells in {place}, but {width} in the header.",
                "Look for a separator or a decimal comma inside a cell without quotes.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsComplete(Place place, int eventCode)
    {
        foreach (var column in roles.Needed)
        {
            var cell = rows.Cell(column.Index);
            if (cell.Value is Unreadable unreadable)
            {
                throw unreadable.Refuse(place, column.Name);
            }

            if (column.Missing.Include(cell) && (column != roles.BackgroundHazard || Meanings?[eventCode] == true))
            {
                subjects?.Drop(rows, place);
                dropped.Add(place, column, eventCode, lacksTime: roles.Times.Contains(column));
                if (MissingValues.IsMark(cell.Text) && !MissingValues.IsClassicMark(cell.Text))
                {
                    findings.Apply(ReadingRules.MissingMarks);
                }

                return false;
            }
        }

        return true;
    }

    private void CheckRows()
    {
        if (read == 0)
        {
            throw Refusal.OfData("The table has a header but no rows.");
        }

        selection.Check(findings);
        groupFilter?.Check(selection.IsEmpty ? "" : " that meets the conditions", findings);
        if (columns.Events.Codes.Count == 0)
        {
            var layout = Layouts.Recognise(header);
            throw Refusal.OfData(
                $"No rows are left: each has {dropped.Cause}. {layout}".TrimEnd(),
                layout is null ? null : Layouts.Needed);
        }

        dropped.Report(findings);
        CountTables.WarnOfUnused(options.Count is null ? roles.UnusedNames : [], findings);
        SplitRows.WarnOfUnusedStart(roles, findings);
        if (groupFilter?.RareValues() is [_, ..] rare)
        {
            findings.Warn(
                "similar_labels",
                $"These rare group labels were left out: {Words.List(rare)}.",
                "If one is a misspelling of a group that is compared, correct it.");
        }

        if (hashedRows > 0 && hashedRows < read)
        {
            findings.Warn(
                "layout",
                $"{Words.Count(hashedRows)} of {Words.Count(read, "row")} start with # but hold data, and were read.",
                "If they are meant as comments, delete them.");
        }
    }
}
