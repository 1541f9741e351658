namespace MstInterop;

/// <summary>A fault of earlier releases that this one does not have. docs/upgrading.md lists them for users.</summary>
/// <param name="Sentence">What is now done rightly.</param>
/// <param name="Moves">Whether it can move a field.</param>
internal sealed record Correction(string Sentence, Func<Field, bool> Moves)
{
    /// <summary>Each correction of a method, with its version and the stored results that it concerns.</summary>
    private static readonly (string Version, Func<AnalysisResult, bool> Concerns, Correction Correction)[] OfMethods =
    [
        (
            "0.2.0",

            // Both intervals were released as 0.1.0. The corrected one came with an interval for each group.
            stored => stored is Comparison { Options.SmallSample: true, Groups: [{ SmallSampleMst: null }, ..] },
            new(
                "The small-sample interval's late event is no later than the plateau's median, and the interval holds "
                    + "the permutation interval.",
                field => $"{field.Row?["method"]}" == "small_sample"
                    && field.Name is "p_value" or "p_value_mc_error" or "conf_low" or "conf_high")),
        (
            "0.2.0",
            stored => stored is Comparison { Options.Strata: [_, ..] },
            new(
                "Within unbalanced strata, a permutation interval allows for the part of the difference that every "
                    + "permuted sample keeps.",
                field => $"{field.Row?["method"]}" == "permutation" && IsInference(field))),
        (
            "0.2.0",
            stored => stored.Groups.Any(group => group.Diagnostics.FollowUp is not null),
            new(
                "Follow-up is not supported by a plateau of under five subjects or by a steady trickle of late events, "
                    + "and is doubtful where a long plateau refutes the best law without cure.",
                field => field is { Table: "groups", Name: "follow_up" })),
        (
            "0.2.0",
            stored => stored.Models.Any(HasOwnPlateau),
            new(
                "Those on the plateau of a Gompertz law with a falling hazard count as cured, and the MST is the mean "
                    + "of the finite times.",
                field => IsReadOffFit(field) && $"{field.Row?["model"] ?? "gompertz"}" == "gompertz")),
        (
            "0.2.0",
            stored => stored.Models.Any(model => model.Model == "gompertz")
                && stored.Settings is { Variance: VarianceMethod.Bootstrap } or CompareOptions { Permutations: > 0 },
            new(
                "In a resample with a falling Gompertz hazard, those on the law's own plateau count as cured, and the "
                    + "resample is no longer dropped for an infinite MST.",
                field => $"{field.Row?["model"] ?? "gompertz"}" == "gompertz"
                    && (field.Table == "sensitivity" || field.Name == "dropped" || IsTailCheck(field)
                        || (IsReadOffFit(field) && IsInference(field))))),
        (
            "0.2.0",
            stored => stored.Models.Any(model => model.IsAtBoundary),
            new(
                "An estimate that rests on a fit's boundary, such as a cure probability of 0, has no error, interval "
                    + "or test.",
                field =>
                    field.Table == "sensitivity" || IsTailCheck(field) || (IsReadOffFit(field) && IsInference(field)))),
        (
            "0.2.0",
            stored => Estimands.OutlastingOf(stored.Settings) is not null,
            new(
                "Under delayed entry, every estimate is among those who outlast the landmark.",
                field => IsReadOffFit(field) || field.Table is "groups" or "curves")),
    ];

    /// <summary>The corrections between a stored result and its rerun, the narrowest first.</summary>
    public static IEnumerable<Correction> Between(AnalysisResult stored, AnalysisResult current) =>
        OfMethods
            .Where(entry => Release.IsBefore(stored.Version, entry.Version) && entry.Concerns(stored))
            .Select(entry => entry.Correction)
            .Concat(NewRules(stored, current).Select(rule => new Correction(rule.Description, _ => true)));

    private static bool HasOwnPlateau(ModelFit model) =>
        model.Model == "gompertz" && model.Coefficients is [.., { Term: "shape", Estimate.Value: not >= 0 }];

    private static bool IsReadOffFit(Field field) =>
        field.Table is "contrasts" or "global_tests" or "predictions" or "sensitivity" or "break_even"
        || field is { Table: "models", Name: not ("log_likelihood" or "aic" or "bic" or "aic_above_best") }
        || IsTailCheck(field);

    private static bool IsTailCheck(Field field) =>
        field.Table == "groups" && field.Name.StartsWith("tail_", StringComparison.Ordinal);

    private static bool IsInference(Field field) =>
        field.Name is "std_error" or "statistic" or "p_value" or "p_adjusted" or "p_value_mc_error" or "conf_low"
            or "conf_high";

    /// <summary>The rules that the same file was read with now, but not then. Other rows may move any value.</summary>
    private static IEnumerable<ReadingRule> NewRules(AnalysisResult stored, AnalysisResult current) =>
        (stored.Source, current.Source) is ({ } then, { } now)
        && then.Sha256 == now.Sha256
        && Release.IsBefore(stored.Version, current.Version)
            ? now.Rules.ExceptBy(then.Rules.Select(rule => rule.Code), rule => rule.Code)
            : [];
}
