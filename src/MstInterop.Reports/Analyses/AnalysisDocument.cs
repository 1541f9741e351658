using MstInterop.Reports.Layout;
using MstInterop.Reports.Origins;
using static MstInterop.Words;

namespace MstInterop.Reports.Analyses;

/// <summary>A result in words and rounded tables, for a clinician as much as a statistician.</summary>
internal sealed class AnalysisDocument(ReportWords words)
{
    private readonly AnalysisResult result = words.Result;
    private readonly Origin origin = Origin.Of(words.Result);
    private readonly GroupSections groups = new(words);
    private readonly ModelSections models = new(words);

    private string Rows => $"{Count(result.Groups.Sum(group => group.Count))}"
        + (result.Source is not { } source ? " subjects"
            : result.Settings.Count is null ? $" of {Count(source.RowsRead, "row")}"
            : $" subjects, counted in {Count(source.RowsRead, "row")}");

    /// <summary>The answer, and the main table.</summary>
    public Document Brief()
    {
        IEnumerable<Section> sections = result switch
        {
            Comparison { Groups.Length: 2 } two =>
                [
                    .. new ContrastSections(two, words).Brief(groups.Counts()),
                    .. new DesignSections(two, words).Balance(),
                ],
            Comparison several =>
            [
                groups.Subjects(),
                .. new DesignSections(several, words).GlobalTests(isBrief: true),
                .. new ContrastSections(several, words).Brief([]),
            ],
            ModelSurvey survey => SurveySections.Of(survey, words),
            _ => [.. models.Coefficients(), .. models.Predictions(), .. models.LifeYears(), models.Survival()],
        };

        // Which values were read as events is too easily wrong to be left to the details.
        var coding = result.Source is { } source ? $" Events by {source.EventCoding}." : "";
        return new(Title(), [origin.Line(Rows) + coding], [.. sections], result.Warnings)
        {
            Answer = new Answer(words).Sentences(),
            Groups = [.. result.Groups.Select(group => group.Label)],
            TimeUnit = words.Result.Settings.TimeUnit is null ? words.Options.TimeUnit : null,
        };
    }

    public Document Whole() => Brief() with
    {
        Sections = [.. Sections()],
        Record = [new("Methods", [], MethodsParagraph.Of(words, origin), MethodsParagraph.Reference), Record()],
        Appendix =
        [
            groups.Diagnostics(),
            .. models.Hazards(),
            .. result is Comparison { Groups.Length: > 2 } all ? new DesignSections(all, words).Sensitivity() : [],
        ],
    };

    /// <summary>A filter is in the title, so that a subgroup cannot pass for the whole.</summary>
    private string Title()
    {
        var subject = result switch
        {
            Comparison { Groups: [var first, var second] } => $"{first.Label} against {second.Label}",
            Comparison => ReportWords.Series(result.Groups.Select(group => group.Label)),
            ModelSurvey => "Parametric models",
            _ => $"{ModelWords.Capitalized(words.Estimator.Title)} cure model",
        };
        var topic = words.Options.Endpoint ?? "Cure and mean survival time of the uncured (MST)";
        return $"{topic}: {subject}{(origin.Filter is null ? "" : $", where {origin.Filter}")}";
    }

    private IEnumerable<Section> Sections()
    {
        if (result is not Comparison comparison)
        {
            return
            [
                .. Brief().Sections,
                groups.Subjects(),
                .. result is CureModel ? [groups.Estimates()] : Array.Empty<Section>(),
            ];
        }

        var design = new DesignSections(comparison, words);
        return
        [
            groups.Subjects(),
            groups.Estimates(),
            .. design.GlobalTests(isBrief: false),
            .. new ContrastSections(comparison, words).Whole(),
            .. design.Balance(),
            .. comparison.Groups.Length == 2 ? design.Sensitivity() : [],
            .. models.Predictions(),
            .. models.LifeYears(),
            .. models.Coefficients(),
        ];
    }

    private Section Record() => new(
        "What was analysed",
        [
            ["Item", "Value"],
            .. origin.ToRows(),
            ["Rows used", Rows],
            .. result.Source is { } source ? [["Events", source.EventCoding]] : Array.Empty<string[]>(),
            .. (result.Source?.Rules ?? []).Select(rule => new[] { "Reading", rule.Description }),
            ["Software", $"MstInterop {Release.Name(result.Version, result.Commit)}"],
            ["Seed", $"{origin.Seed}"],
        ])
    {
        Command = words.Options.Command ?? CommandLine.Of(result, words.Options),
    };
}
