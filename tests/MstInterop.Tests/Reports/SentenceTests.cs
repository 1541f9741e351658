using MstInterop.Reports;
using MstInterop.Tables;
using MstInterop.Tests.Approved;

namespace MstInterop.Tests.Reports;

/// <summary>The branches of sentences that no approved case takes, mostly on results that are edited to do so.</summary>
public class SentenceTests
{
    private static SurvivalData Read(string file, string? group = "group", params string[] covariates) => SurvivalTable
        .Read(Path.Combine(Case.Folder, "Data", file), new() { Group = group, Covariates = [.. covariates] });

    private static string Text(AnalysisResult result, bool details = false) =>
        Prose.Flat(Presentation.Of(result, new() { Details = details }).ToText());
}
