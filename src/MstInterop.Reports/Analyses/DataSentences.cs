using MstInterop.Reports.Origins;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>What the methods paragraph says of the rows, and of how they were read.</summary>
internal static class DataSentences
{
    public static IEnumerable<string> Of(AnalysisResult result, Origin origin)
    {
        var settings = origin.Settings;
        var subjects = Count(result.Groups.Sum(group => group.Count), "subject");
        var chosen = origin.Filter is null ? "" : $", those with {origin.Filter}";
        var complete =
            result.Warnings.Any(warning => warning.Code == "rows_dropped") ? ", after leaving out unusable rows" : "";
        yield return $"We analysed {subjects}{chosen}{complete}.";
        if (settings.OptionalText("start") is { } start)
        {
            yield return $"Time ran in days from {start} to {settings["end"]}.";
        }

        var (kind, other) = ("An event", "other");
        if (result.Settings is CompareOptions { CompetingValues: [_, ..] competing })
        {
            (kind, other) = ("The event of interest", "further");
            yield return $"The competing events were those coded as {ReportWords.Series(competing)}.";
        }

        if (settings.OptionalText("event_value") is { } values)
        {
            yield return $"{kind} was {settings["event"]} = {values}, and any {other} value a censoring.";
        }

        if (settings.OptionalText("censor") is { } censor)
        {
            yield return $"An event was {censor} = 0, and any {other} value a censoring.";
        }

        if (settings.Texts("missing") is [_, ..] codes)
        {
            yield return $"These codes marked a missing value: {string.Join("; ", codes)}.";
        }

        if (settings.Texts("factor") is [_, ..] factors)
        {
            yield return $"We took {ReportWords.Series(factors)} as categorical.";
        }

        if (settings.OptionalText("id") is { } id)
        {
            yield return $"We checked by {id} that no subject had two rows.";
        }
    }
}
