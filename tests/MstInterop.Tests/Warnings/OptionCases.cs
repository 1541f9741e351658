using static MstInterop.Tests.Warnings.Rows;
using static MstInterop.Tests.Warnings.Run;

namespace MstInterop.Tests.Warnings;

/// <summary>The warnings of options that have no effect, or are likely to be a slip.</summary>
internal static class OptionCases
{
    private const string Sandwich = "--model cox --variance sandwich";
    private const string PermutedModel = "--model cox --bootstrap 5 --permutations 1";
    private const string Formula = "Without a model the standard errors come from a formula.";
    private const string NoBootstrap = "The variance is not the bootstrap's.";
    private const string NoPermutations = "There is no permutation test.";
    private const string NoName = "Only text, --report and --plots show that name.";
    private const string NoAxis = "Only --report and --plots have a time axis.";

    public static IEnumerable<WarningCase> All =>
    [
        Ignored("--variance sandwich", Formula, with: "", near: "--propensity x"),
        Ignored("--variance bootstrap", Formula, with: "", near: "--model cox --bootstrap 5"),
        Ignored("--bootstrap 5", Formula, with: "", near: "--model cox"),
        Ignored("--bootstrap-scheme plain", Formula, with: "", near: "--model cox --bootstrap 5"),
        Ignored("--inner-bootstrap 5", Formula, with: "--permutations 1", near: PermutedModel),
        Ignored("--link logit", "Kaplan-Meier has no incidence model.", with: "", near: Sandwich),
        Ignored("--bootstrap 6", NoBootstrap, with: Sandwich, near: "--model cox"),
        Ignored("--bootstrap-scheme by-status", NoBootstrap, with: Sandwich, near: "--model cox --bootstrap 5"),
        Ignored("--inner-bootstrap 6", NoBootstrap, with: $"{Sandwich} --permutations 1", near: PermutedModel),
        Ignored("--inner-bootstrap 7", NoPermutations, with: "--model cox --bootstrap 5", near: PermutedModel),
        Ignored("--two-sided absolute", NoPermutations, with: "", near: "--permutations 1"),
        Ignored(
            "--two-sided tails",
            "The test is one-sided.",
            with: "--permutations 1 --alternative less",
            near: "--permutations 1"),
        Ignored(
            "--variance bootstrap",
            "A local estimate always has robust standard errors.",
            with: "--model local",
            near: "--model cox --bootstrap 5"),
        Ignored("--date-order dmy", "No dates are read.", with: "", near: "--where x>=0"),
        Ignored("--curves", "Only JSON output holds curves.", with: "--format text", near: ""),
        Ignored("--details", "Only an analysis's text has more details to show.", with: "", near: "--format text"),
        Ignored("--time-unit days", NoName, with: "", near: "--format text"),
        Ignored("--endpoint Relapse", NoName, with: "", near: "--plots ~/plots"),
        Ignored("--time-end 30", NoAxis, with: "--format text", near: "--report ~/page.html"),
        Ignored("--time-step 5", NoAxis, with: "", near: "--plots ~/plots"),
        Ignored("--call f()", "Only --report and --details show it.", with: "", near: "--report ~/page.html"),
        new(
            "low_level",
            "the level is under 50%",
            Compare("--level 0.49", UsualA, UsualB),
            Compare("--level 0.5", UsualA, UsualB),
            "The intervals are 49% intervals, which miss the truth more often than not. For tests at 49%, use --level "
                + "0.51."),
    ];

    public static string LeaveOut(string flag, string reason) => $"{reason} Leave out {flag}, which has no effect.";

    /// <summary>An option that has no effect with some flags, and has one with the near flags.</summary>
    private static WarningCase Ignored(string option, string reason, string with, string near)
    {
        Run Beside(string flags) =>
            Compare($"{option} {flags}", Group("A", Usual, row => row % 2), Group("B", Usual, row => row % 3));
        return new(
            "option_ignored",
            $"{option} {with}".TrimEnd(),
            Beside(with),
            Beside(near),
            LeaveOut(option.Split(' ')[0], reason));
    }
}
