using MstInterop.R;

namespace MstInterop.Checking;

/// <summary>One analysis of a cross-check: the only one, or a subgroup's.</summary>
internal sealed class CheckedPart
{
    /// <summary>What its quantities' names start with, such as "sex = 1: ".</summary>
    private readonly string prefix;
    private readonly Subgroup subgroup;

    /// <summary>Null for a subgroup without a result.</summary>
    private readonly IAnalysisChecks? checks;

    private CheckedPart(string prefix, Subgroup subgroup, SurvivalData data, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        this.prefix = prefix;
        this.subgroup = subgroup;
        checks = subgroup.Result switch
        {
            null => null,
            { Settings.Estimator: { } own } =>
                throw Refusal.OfOption($"R has no code for the {own.Title} estimator.", "Leave out {estimator}."),
            Comparison comparison => new ComparisonChecks(data, comparison, cancellation),
            var result => new FitChecks(data, result, cancellation),
        };
    }

    public RList? Input =>
        checks is null ? null : RValue.List(("prefix", RValue.Texts(prefix)), ("input", checks.Input));

    public AnalysisWarning? Withheld => checks?.Withheld;

    /// <summary>The analysis's own warnings, or why there is no result.</summary>
    public IEnumerable<AnalysisWarning> Warnings => subgroup.Result is { } result
        ? result.Warnings.Select(warning => prefix == ""
            ? warning
            : warning with { Seen = prefix + warning.Seen, Message = prefix + warning.Message })
        : new[] { subgroup.Failure }.OfType<AnalysisWarning>();

    public static CheckedPart Whole(SurvivalData data, AnalysisResult result, CancellationToken cancellation) =>
        new("", new("", result, null), data, cancellation);

    public static ImmutableArray<CheckedPart> Each(
        SurvivalData data,
        Subgroups subgroups,
        CancellationToken cancellation)
    {
        Refusal.Require(subgroups.Items.Any(item => item.Result is not null), "No subgroup has a result to check.");

        // This splits the data as the analysis did, and analyses nothing.
        var rows = new List<SurvivalData>();
        AnalysisResult Keep(SurvivalData part)
        {
            rows.Add(part);
            return new Comparison();
        }

        string[] values = [.. Mst.By(data, subgroups.Column, Keep).Items.Select(item => item.Value)];
        string[] stored = [.. subgroups.Items.Select(item => item.Value)];
        if (!values.SequenceEqual(stored))
        {
            throw Refusal.OfData(
                $"The result has the subgroups {Words.QuotedList(stored)} of {Words.Quote(subgroups.Column)}, but the "
                    + $"data have {Words.QuotedList(values)}.",
                "Give the data that it was of.");
        }

        CheckedPart Of(Subgroup item, SurvivalData part) =>
            new($"{subgroups.Column} = {item.Value}: ", item, part, cancellation);
        return [.. subgroups.Items.Zip(rows, Of)];
    }

    public Findings Run(RAnswer answer)
    {
        var findings = checks?.Run(answer.Within(prefix))
            ?? new([new() { Quantity = "result", Note = "the subgroup has no result, and a warning says why" }], []);
        return prefix == "" ? findings : findings.Within(prefix, subgroup.Value);
    }
}
