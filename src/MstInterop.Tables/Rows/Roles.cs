using MstInterop.Tables.Cells;

namespace MstInterop.Tables.Rows;

/// <summary>Which of a table's columns is used for what.</summary>
internal sealed class Roles
{
    /// <summary>The column that tells a CDISC table's endpoints apart.</summary>
    public const string EndpointName = "PARAMCD";

    private readonly Header header;
    private readonly TableOptions options;

    public Roles(Header header, TableOptions options)
    {
        this.header = header;
        this.options = options;
        AbsentColumns.Check(header, options);
        Times =
        [
            .. options.TimeColumns.Select(name => Find([name], options.Start is null ? "{time}" : "{start} and {end}")),
        ];
        Event = Find(options.EventColumns, "{event}, or with {censor} if 0 marks an event");
        Group =
            options.Group is { } group && (header.Has(group) || !options.GroupIsOptional)
                ? Find([group], "{group}")
                : null;
        Covariates =
            [.. options.Covariates.Select(name =>
                Find([name], options.Matched.Contains(name) ? "{match}" : "{covariates}"))];
        TableColumn? Covariate(string? name) => Covariates.ElementAtOrDefault(options.Covariates.IndexOf(name!));
        Entry = Covariate(options.Entry);
        Weights = Covariate(options.Weights);
        BackgroundHazard = Covariate(options.BackgroundHazard);
        Endpoint = header.Has(EndpointName) ? Find([EndpointName], "{where}") : null;
        Needed = [.. Times, Event, .. Group is null ? Array.Empty<TableColumn>() : [Group], .. Covariates];
        var single = Needed.Except(options.Matched.Select(Covariate).OfType<TableColumn>());
        if (single.GroupBy(column => column.Index).FirstOrDefault(uses => uses.Count() > 1) is { } twice)
        {
            throw Refusal.OfOption(
                $"The column {Words.Quote(twice.First().Name)} has two roles. Time, event, group and each covariate "
                    + "need a column of their own.");
        }
    }

    /// <summary>The time, or the start and the end.</summary>
    public TableColumn[] Times { get; }

    public TableColumn Event { get; }

    public TableColumn? Group { get; }

    public TableColumn[] Covariates { get; }

    /// <summary>One of the covariates, as the weights and the background hazard are.</summary>
    public TableColumn? Entry { get; }

    public TableColumn? Weights { get; }

    public TableColumn? BackgroundHazard { get; }

    public TableColumn? Endpoint { get; }

    /// <summary>The columns in which a missing value drops the row, the times first.</summary>
    public TableColumn[] Needed { get; }

    public IEnumerable<string> UnusedNames =>
        header.Names.Where((_, index) => !Needed.Any(column => column.Index == index));

    /// <summary>With entry times, the user's identifiers join a subject's rows.</summary>
    public SubjectRows? Subjects() => options.Id is { } id && Entry is not null ? new(Find([id], "{id}"), this) : null;

    /// <summary>The columns in which a repeated value is a repeated subject.</summary>
    public Identifiers[] Identifiers() =>
        options.Id is { } id
            ? Entry is null ? [new(Find([id], "{id}"), isDeclared: true)] : []
            :
            [
                .. Rows
                    .Identifiers.Candidates(UnusedNames)
                    .Select(name => new Identifiers(At(Array.IndexOf(header.Names, name)), false)),
            ];

    public TableColumn Find(string[] choices, string option) => At(header.IndexOf(choices, option));

    private TableColumn At(int index)
    {
        var isGroup = options.Group is { } group && ColumnNames.Find(header.Names, group).Contains(index);
        string[] named = isGroup ? options.NamedGroups : [];
        string[] codes = [.. options.Missing.SelectMany(text => Codes(text, index))];
        return new(header, index, new MissingValues(codes, named));
    }

    /// <summary>
    /// What one of the user's entries declares missing in a column. COLUMN=CODE holds for that column alone.
    /// </summary>
    private IEnumerable<string> Codes(string text, int index)
    {
        if (QuotedText.Assignment(text) is var (name, list))
        {
            text = header.IndexOf([name], "{missing}") == index ? list : "";
        }

        return QuotedText
            .Split(text, ',')
            .Append(text)
            .Select(QuotedText.Unquote)
            .Distinct()
            .Where(code => code.Length > 0);
    }
}
