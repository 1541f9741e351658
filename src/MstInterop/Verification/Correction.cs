namespace MstInterop;

/// <summary>A fault of earlier releases that this one does not have. docs/verify.md lists them for users.</summary>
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
    ];

    /// <summary>The corrections between a stored result and its rerun, the narrowest first.</summary>
    public static IEnumerable<Correction> Between(AnalysisResult stored, AnalysisResult current) =>
        OfMethods
            .Where(entry => Release.IsBefore(stored.Version, entry.Version) && entry.Concerns(stored))
            .Select(entry => entry.Correction)
            .Concat(NewRules(stored, current).Select(rule => new Correction(rule.Description, _ => true)));

    /// <summary>The rules that the same file was read with now, but not then. Other rows may move any value.</summary>
    private static IEnumerable<ReadingRule> NewRules(AnalysisResult stored, AnalysisResult current) =>
        (stored.Source, current.Source) is ({ } then, { } now)
        && then.Sha256 == now.Sha256
        && Release.IsBefore(stored.Version, current.Version)
            ? now.Rules.ExceptBy(then.Rules.Select(rule => rule.Code), rule => rule.Code)
            : [];
}
