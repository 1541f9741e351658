using System.Text.Json.Nodes;

namespace MstInterop.Analysis;

/// <summary>Splits data by a column, and analyses each part.</summary>
internal static class SubgroupAnalyses
{
    /// <summary>Ends a subgroup's description of the events, whose counts are the whole file's.</summary>
    public const string OverAll = ", over all subgroups";

    /// <summary>A column with more values is hardly one of subgroups.</summary>
    private const int MostValues = 10_000;

    public static Subgroups Of(SurvivalData data, string column, Func<SurvivalData, AnalysisResult> analyse)
    {
        var failures = new List<MstException>();
        Subgroup Analysed((string Value, SurvivalData Rows) part)
        {
            try
            {
                return new(part.Value, analyse(part.Rows), null);
            }
            catch (MstException error)
            {
                failures.Add(error);
                var seen = $"There is no result for {column} = {Words.Quote(part.Value)}. {error.Failure.Seen}";
                return new(part.Value, null, new("subgroup_failed", seen, error.Failure.Remedy?.Template));
            }
        }

        ImmutableArray<Subgroup> items = [.. Split(data, column).Select(Analysed)];
        return failures.Count < items.Length
            ? new() { Column = column, Items = items, GroupLabels = data.Groups?.Levels ?? [] }
            : throw failures[0];
    }

    public static IEnumerable<(string Value, SurvivalData Rows)> Split(SurvivalData data, string column)
    {
        var covariate = data.Column(column);
        var values = covariate.Factor ?? Categories.Of([.. covariate.Numbers.Select(Words.Exact)], column);
        Refusal.Require(
            values.Levels.Length <= MostValues,
            $"{Words.Quote(column)} has {Words.Count(values.Levels.Length)} values, over the limit of "
                + $"{Words.Count(MostValues)}.");
        var rows = Enumerable.Range(0, data.Count).ToLookup(row => values.Codes[row]);
        SurvivalData Traced(SurvivalData part, string value) =>
            part.Source is { } source ? part.WithSource(Within(source, column, value), part.Warnings) : part;
        return values.Levels.Select((value, code) => (value, Traced(data.Rows([.. rows[code]]), value)));
    }

    /// <summary>
    /// A subgroup's result has the settings that read its rows alone, so it can be verified by itself.
    /// </summary>
    private static DataSource Within(DataSource source, string column, string value)
    {
        static string Guarded(string text) => text.Any("=<>!,\"".Contains) ? Words.InQuotes(text) : text;

        var settings = JsonNode.Parse(source.Settings)!;
        settings["where"] =
            Json.Array([.. settings.Texts("where"), $"{Guarded(column)}={Guarded(value)}"], text => text);
        settings["factor"] =
            Json.Array(settings.Texts("factor").Remove(column, StringComparer.OrdinalIgnoreCase), text => text);
        return source with
        {
            Settings = Json.Text(settings, indented: false),
            EventCoding = source.EventCoding + OverAll,
        };
    }
}
