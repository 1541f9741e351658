using MstInterop.Core;
using static System.FormattableString;
using static MstInterop.Tests.Warnings.Rows;
using static MstInterop.Tests.Warnings.Run;

namespace MstInterop.Tests.Warnings;

/// <summary>The warnings that the data contradict an assumption.</summary>
internal static class AssumptionCases
{
    private const string Relative = "--model exponential --background-hazard x";
    private const string Weighted = "--propensity x --variance sandwich";
    private const string Biased = "Its estimates may be biased, and their intervals do not allow for that.";
    private const string Visits = "4*12 8*12 12*12 16*12 80+*20";

    public static IEnumerable<WarningCase> All =>
    [
        // Eight are followed from 20 to 40 without a death, and exp(−160 b) is 0.001 at b = 0.0432.
        new(
            "background_too_high",
            "the chance of so few deaths is under 0.001",
            Fit(Relative, Usual, _ => 0.044),
            Fit(Relative, Usual, _ => 0.043),
            TooHigh("7.04 deaths after 20, but there are 0")),
        new(
            "background_too_high",
            "only the events have a hazard",
            Fit(Relative, Usual, row => row < 12 ? 0.044 : "NA"),
            Fit(Relative, Usual, row => row < 12 ? 0.043 : "NA"),
            TooHigh("7.04 deaths after 20, but there are 0")),

        new(
            "poor_fit",
            "events come in two waves",
            Fit("--model exponential", TwoWaves),
            Fit("--model exponential", Weibull(1, 80, 0, end: 200)),
            json => [$"In group 'all' the exponential law does not fit{Worst(TwoWaves)}. {Biased} {UseCox}"]),
        new(
            "poor_fit",
            "a rival's AIC is lower by over 6",
            Fit("--model lognormal", Weibull(1.5, 60, 40, end: 60)),
            Fit("--model lognormal", Weibull(1.5, 40, 40, end: 60)),
            json =>
            [
                "In group 'all' the lognormal law does not fit: the AIC of the weibull law is lower by "
                    + Invariant(
                        $"{json.At("models.0.aic") - Fitted(LatencyModel.Weibull, Weibull(1.5, 60, 40, 60)).Aic:G4}. ")
                    + $"{Biased} {UseCox}",
            ]),

        // The standard error of the difference is about 0.9, and half of the period is 2.
        new(
            "unequal_visits",
            "only one group has visits",
            Compare("", Group("A", Visits), Group("B", Weibull(1, 48, 20, end: 80, scale: 7))),
            Compare("", Group("A", Visits), Group("B", "4*20 8*12 12*10 16*6 80+*20")),
            Unequal("show no such schedule", delay: "2")),
        new(
            "unequal_visits",
            "the delay is over half the difference's standard error",
            Compare("", Group("A", Visits), Group("B", "3*10 6*10 9*10 12*10 15*8 80+*20")),
            Compare("", Group("A", Visits), Group("B", "3.3*10 6.6*10 9.9*10 13.2*10 16.5*8 80+*20")),
            Unequal("about every 3", delay: "0.5")),
        new(
            "dependent_censoring",
            "those with a high covariate drop out before the last event",
            Compare(
                Weighted, Group("A", "1..20 0.5+*12 40+*20", row => row is >= 20 and < 32 ? 1 : row % 4 / 3), Mixed),
            Compare(Weighted, Group("A", "1..20 21+*12 40+*20", row => row is >= 20 and < 32 ? 1 : row % 4 / 3), Mixed),
            "In group 'A' censoring depends on 'x' (p < 0.0001). The weights do not allow for that, so the estimates "
                + "may be biased. Use --covariates with --standardize instead, which allows for it."),

        // With three values the square saturates the model, so the test is G of a 2 × 2 table: 7.312 against 5.232.
        new(
            "nonlinear_covariate",
            "the square's p is under 0.01",
            Curved(Weighted, middle: 26),
            Curved(Weighted, middle: 25),
            Nonlinear("propensity")),
        new(
            "nonlinear_covariate",
            "the models are standardized",
            Curved("--covariates x --standardize --variance information", middle: 26),
            Curved("--covariates x --variance information", middle: 26),
            Nonlinear("covariates")),
    ];

    private static string TwoWaves => "1..40 301..340";

    private static string UseCox => "Use --model cox, which assumes no law.";

    private static string Mixed => Group("B", Usual, row => row % 2);

    /// <summary>Of 40, so many of A and the rest of B have x = 0. The others have −1 or 1.</summary>
    private static Run Curved(string flags, int middle)
    {
        static string Of(string label, int zeros) =>
            Group(label, "1..20 40+*20", row => row * 7 % 40 is var place && place < zeros ? 0 : (2 * (place % 2)) - 1);
        return Compare(flags, Of("A", middle), Of("B", 40 - middle));
    }

    private static ParametricFit Fitted(LatencyModel family, string times)
    {
        var data = MstInterop.Tables.SurvivalTable.ReadStream(
            new MemoryStream(System.Text.Encoding.UTF8.GetBytes(Of(Group("A", times)))));
        return new ParametricModel(family).Maximise(Sample.Create(data.Times.AsSpan(), data.Events.AsSpan()).Value)
            .Value;
    }

    private static string Worst(string times)
    {
        var (from, to, observed, expected) = Fitted(LatencyModel.Exponential, times).TestFit()!.Worst;
        return Invariant($" (p < 0.0001): from {from:G4} to {to:G4} it expects {expected:G4} events, and there are ")
            + Invariant($"{observed}");
    }

    private static string TooHigh(string counts) =>
        $"The background hazard 'x' alone expects {counts}. The cure fraction is then far too high. Give "
        + "--background-hazard per subject and per unit of the times: with times in months, divide a yearly rate by "
        + "12.";

    private static string Unequal(string other, string delay) =>
        $"The events of group 'A' are found at visits about every 4, but those of 'B' {other}. An event comes before "
        + $"the visit that finds it, so that alone makes the MST of 'A' later by about {delay}. Nothing was corrected. "
        + "Round both groups' event times up to the longer period, or do not rely on the difference in MST.";

    private static string Nonlinear(string setting) =>
        "The groups differ in 'x^2' beyond what the terms explain (p = 0.0068). If the outcome depends on it too, it "
        + $"still confounds the estimates. Add x^2 to --{setting}.";
}
