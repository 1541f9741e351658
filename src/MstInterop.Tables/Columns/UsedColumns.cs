using System.Runtime.CompilerServices;
using MstInterop.Tables.Cells;
using MstInterop.Tables.Files;
using MstInterop.Tables.Rows;

namespace MstInterop.Tables.Columns;

/// <summary>Collects the cells of the rows that are kept, and makes survival data of them.</summary>
internal sealed class UsedColumns(Roles roles, TableOptions options, Findings findings, int expected)
{
    private readonly NumberColumn times = new(roles.Times[0].Name, findings, expected);
    private readonly DateColumns? dates = roles.Times is [var start, var end]
        ? new(start.Name, end.Name, findings)
        : null;
    private readonly LabelColumn groups = new(options.Group ?? "", findings);
    private readonly LabelColumn endpoints = new(Roles.EndpointName, findings);
    private readonly Identifiers[] identifiers = roles.Identifiers();

    private readonly CovariateColumn[] covariates =
    [
        .. from name in options.Covariates
           let isFactor = options.Factors.Contains(name, StringComparer.OrdinalIgnoreCase)
           select new CovariateColumn(
               name, isFactor, findings, expected, mayBeDates: name == options.Entry || name == options.Year),
    ];

    public LabelColumn Events { get; } = new(roles.Event.Name, findings);

    /// <summary>Every label and name that was used.</summary>
    public IEnumerable<string> Texts => covariates
        .Select(covariate => covariate.Labels)
        .Concat([groups, Events])
        .SelectMany(column => column.Texts)
        .Concat(roles.Needed.Select(column => column.Name));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(RowReader rows, Place place, int eventCode)
    {
        Events.Codes.Add(eventCode);
        var time = rows.Cell(roles.Times[0].Index);
        if (dates is not null)
        {
            dates.Add(time, rows.Cell(roles.Times[1].Index), place);
        }
        else if (!times.TryAdd(time, place, isTime: true))
        {
            throw time.At(place, roles.Times[0].Name).Refuse(
                "is not a finite number.",
                "Correct it, or declare it with {missing}; for dates, use {start} and {end}.");
        }

        if (roles.Group is { } group)
        {
            groups.Add(rows.Cell(group.Index), place);
        }

        if (roles.Endpoint is { } endpoint && endpoint.Index != roles.Group?.Index)
        {
            endpoints.Code(rows.Cell(endpoint.Index), place);
        }

        for (var j = 0; j < covariates.Length; j++)
        {
            var column = roles.Covariates[j];
            var cell = rows.Cell(column.Index);
            var isUnusedHazard = column == roles.BackgroundHazard && column.Missing.Include(cell);
            covariates[j].Add(isUnusedHazard ? new("0") : cell, place);
        }

        foreach (var identifier in identifiers)
        {
            identifier.Add(rows.Cell(identifier.Column.Index));
        }
    }

    /// <summary>
    /// Checks that the rows are one endpoint's, one for each subject, in groups that can be told apart.
    /// </summary>
    public void Check(Selection selection)
    {
        var isOneEndpoint = endpoints.Texts.Distinct(StringComparer.OrdinalIgnoreCase).Count() == 1;
        if (endpoints.Labels.Count > 1 && !(isOneEndpoint && selection.Names(roles.Endpoint!)))
        {
            var seen =
                $"The table holds several endpoints ({Words.QuotedList(endpoints.Texts)}), which must not be pooled.";
            throw Refusal.OfData(seen, $"Choose one with {{where}} {Roles.EndpointName}=VALUE.");
        }

        var namedExactly = groups.Texts.All(options.NamedGroups.Contains);
        if (!namedExactly && groups.Lookalikes() is { } lookalikes)
        {
            throw Refusal.OfData(lookalikes, "Spell them alike; if they are the two groups, name both with {groups}.");
        }

        if (!namedExactly)
        {
            SimilarLabels.Warn(groups, findings);
        }

        foreach (var identifier in identifiers)
        {
            if (identifier.Report(findings))
            {
                break;
            }
        }
    }

    public (SurvivalData Data, EventCoding Coding) Finish(bool pointIsUsual)
    {
        var proven = covariates
            .Select(covariate => covariate.Numbers)
            .Prepend(times)
            .Select(column => column.Proven)
            .FirstOrDefault(mark => mark is not null);
        ImmutableArray<double> Numbers(NumberColumn column) => column.Finish(options.DecimalMark, proven, pointIsUsual);

        var coding = new EventCoding(Events, options, findings);
        var entry = covariates.ElementAtOrDefault(Array.IndexOf(roles.Covariates, roles.Entry));
        var entryDates = entry is null ? null : EntryDates(entry);
        var (days, entries) = dates?.Finish(options.DateOrder, entryDates) ?? (Numbers(times), []);
        Covariate Finished(CovariateColumn column) =>
            column == entry && entryDates is not null ? new(entryDates.Name, entries)
            : IsYear(column) ? new(column.Labels.Name, DateColumns.Years(column.Labels, options.DateOrder, findings))
            : column.Finish(Numbers);
        var data = SurvivalData.FromColumns(
            days,
            coding.Flags(),
            roles.Group is null ? null : groups.ToCategories(),
            [.. covariates.Select(Finished)]);
        return (data.WithCodedCauses(coding.Causes()), coding);
    }

    private bool IsYear(CovariateColumn column) => column.Labels.Name == options.Year
        && column is { Numbers.Count: 0, Labels.Labels: [var first, ..] }
        && DateColumns.IsDate(first);

    /// <summary>The entries as dates, or null if they are not dates.</summary>
    private LabelColumn? EntryDates(CovariateColumn entry)
    {
        if (entry.Numbers.Count > 0)
        {
            return entry.Labels.Codes.Count == 0 ? dates?.AsDates(entry.Numbers.Values, entry.Labels.Name) : null;
        }

        var first = entry.Labels.Labels[0];
        if (dates is null && DateColumns.IsDate(first))
        {
            throw first.Refuse(
                "is a date, but the times are numbers.",
                "Give the entry as a time from the same origin, or the times as dates with {start} and {end}.");
        }

        return dates is null ? null : entry.Labels;
    }
}
