using MstInterop.Tables.Columns;
using MstInterop.Tables.Previews;

namespace MstInterop.Tables.Rows;

/// <summary>Refuses a table that lacks several of the needed columns, and proposes those that it has.</summary>
internal static class AbsentColumns
{
    private const int RowsSeen = 1000;

    public static void Check(Header header, TableOptions options)
    {
        string[] group = options is { Group: { } named, GroupIsOptional: false } ? [named] : [];
        IEnumerable<(string? Setting, string[] Names)> needed =
        [
            .. options.TimeColumns.Select(name => (options.Start is null ? "time" : null, new[] { name })),
            (options.Censor is null ? "event" : "censor", options.EventColumns),
            .. group.Select(name => ((string?)"group", new[] { name })),
            .. options.Covariates.Select(name => ((string?)null, new[] { name })),
        ];
        var absent = needed.Where(role => !role.Names.Any(header.Has)).ToList();
        if (absent.Count < 2 || Layouts.Recognise(header) is not null)
        {
            return;
        }

        var guess = GuessFor(header);
        string? Nearest(string[] names) => Spelling.Nearest(names[0], header.Names);
        string Named((string? Setting, string[] Names) role) =>
            $"no column {string.Join(" or ", role.Names.Select(Words.Quote))}"
            + (role.Setting is null && Nearest(role.Names) is { } near ? $" (did you mean {Words.Quote(near)}?)" : "");
        string? Proposed(string setting, string[] names) =>
            Nearest(names) ?? (setting == "time" ? guess?.Time : setting == "group" ? guess?.Group : guess?.Event);
        var proposals = (
            from role in absent
            where role.Setting is not null
            let column = Proposed(role.Setting!, role.Names)
            let isCensor = role.Setting == "event" && EventWords.NamesCensoring(column ?? "")
            select $"{{{(isCensor ? "censor" : role.Setting)}={(column?.Contains('}') == false ? column : "COLUMN")}}}")
            .ToList();
        var layout = header.Matches < 2 && guess?.Time is null ? $"{Layouts.Needed} " : "";
        throw Refusal.OfOption(
            $"There is {Words.List(absent[..^1].Select(Named))} and {Named(absent[^1])}. "
                + $"The columns are {header.Listed}.",
            proposals.Count == 0 ? null : $"{layout}Name the right ones, perhaps with {string.Join(", ", proposals)}.");
    }

    private static TableOptions? GuessFor(Header header)
    {
        try
        {
            return PreviewScan.Read(header, new(), RowsSeen).Guess;
        }
        catch (MstException)
        {
            // The missing columns are the first thing to mend.
            return null;
        }
    }
}
