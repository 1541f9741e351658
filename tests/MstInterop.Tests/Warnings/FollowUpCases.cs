using static MstInterop.Tests.Warnings.Rows;
using static MstInterop.Tests.Warnings.Run;

namespace MstInterop.Tests.Warnings;

/// <summary>The warnings that a plateau may be no cure.</summary>
internal static class FollowUpCases
{
    private const string Brief = "1..9 10+*10";
    private const string Remaining = "groups.0.diagnostics.remaining_uncured";
    private const string UseHorizon = "Compare up to a horizon that the follow-up covers (--horizon auto).";

    private const string NoCure =
        "The data show no cure. Check the event coding, or compare restricted means (--rmst).";

    private const string TooLittle =
        $"Group 'all' has too little of a plateau, or too few events, to tell whether anyone is cured. {UseHorizon}";

    public static IEnumerable<WarningCase> All =>
    [
        new(
            "short_follow_up",
            "5% or more of those left are uncured",
            Fit("", Weibull(2, 200, 200, end: 19)),
            Fit("", Weibull(2, 200, 200, end: 19.5)),
            json =>
            [
                $"Group 'all' may be followed too briefly: by parametric models, about {json.Percent(Remaining)} of "
                    + "those without an event at 19 would still have one. Its cure fraction is then too high, and its "
                    + $"MST too low. {UseHorizon}",
            ])
        {
            Across = (json => json.At(Remaining), 0.05),
        },
        new(
            "short_follow_up",
            "a law without cure fits best",
            Compare("", UsualA, Group("B", Weibull(2, 100, 0, end: 22))),
            Compare("", UsualA, Group("B", Weibull(2, 200, 6, end: 40))),
            "Group 'B' shows no cure: a weibull model in which everyone has the event fits best. Its plateau is the "
                + $"share without an event by 22, and its MST is the mean time of the events so far. {UseHorizon}"),
        new(
            "short_follow_up",
            "2.5% or fewer are cured",
            Fit("", Weibull(2, 200, 5, end: 40)),
            Fit("", Weibull(2, 200, 6, end: 40)),
            TooLittle),
        new(
            "short_follow_up",
            "the horizon is beyond the follow-up",
            Fit("--model weibull --horizon 40.01", Weibull(2, 200, 5, end: 40)),
            Fit("--model weibull --horizon 40", Weibull(2, 200, 5, end: 40)),
            TooLittle),
        new(
            "short_follow_up",
            "the plateau has under five subjects",
            Fit("", "1..12 40+*4"),
            Fit("", "1..12 40+*5"),
            TooLittle),
        new(
            "short_follow_up",
            "two late events lower the curve by over 2%",
            Fit("", $"{Weibull(2, 100, 0, end: 200)} 110 170 200+*97"),
            Fit("", $"{Weibull(2, 100, 0, end: 200)} 110 170 200+*99"),
            "Group 'all' still has 2 events in the second half of its follow-up. A steady trickle of events that never "
                + $"ends fits better than a cure does. {UseHorizon}"),
        new(
            "short_follow_up",
            "a long plateau refutes the best law without cure",
            new Run($"fit {Faults.Path("bathtub")} --where group=A --variance information"),
            new Run($"fit {Faults.Path("bathtub")} --where group=A --variance information --horizon 7"),
            "Group 'all' has a plateau that none of the parametric models fits, so they cannot tell whether its "
                + $"follow-up is long enough. {UseHorizon}"),
        new(
            "unequal_follow_up",
            "a parametric model is fitted beyond the horizon",
            Compare("--horizon 10 --model weibull --variance information", Group("A", "1..9 11*3 40+*10"),
                Group("B", Brief)),
            Compare(
                "--horizon 10 --model cox --variance information", Group("A", "1..9 11*3 40+*10"), Group("B", Brief)),
            Unequal("'A' were followed to 40", "B", "its MST falls from 6.5 to 5")
                + "A parametric model is fitted beyond any horizon. Leave out --model for Kaplan-Meier, which assumes "
                + "no law."),
        new(
            "no_plateau",
            "there is no background hazard",
            Fit("--model weibull", "1..12", _ => 0.001),
            Fit("--model weibull --background-hazard x", "1..12", _ => 0.001),
            "Group 'all' has nobody followed beyond its last event. Its curve ends at 0, so its cure fraction is 0, "
                + "with no interval. The data show no cure. Check the event coding."),
        new(
            "no_plateau",
            "the curve ends at 0",
            Compare("", UsualA, Group("B", "1..12")),
            Compare("", UsualA, Group("B", "1..12 12.1+")),
            "Group 'B' has nobody followed beyond its last event. Its curve ends at 0, so its cure fraction is 0, "
                + $"with no interval. {NoCure}"),
        new(
            "no_plateau",
            "the last are censored at the last event",
            Models(Group("A", "1..12 12+*8")),
            Models(Group("A", "1..12 12.1+*8")),
            "Group 'A' has nobody followed beyond its last event. The data show no cure. Check the event coding."),

        // The MST is (45 + 33) / 12, and 45 / 9 without the events at 11.
        new(
            "unequal_follow_up",
            "one group is followed over 1.2 times as long",
            Compare("", Group("A", "1..9 11*3 12.1+*10"), Group("B", Brief)),
            Compare("", Group("A", "1..9 11*3 12+*10"), Group("B", Brief)),
            Unequal("'A' were followed to 12.1", "B", "its MST falls from 6.5 to 5") + UseHorizon),

        // An event at 5 + d moves the MST by d / 10, and the variance is (60 + 0.9 d²) / 100 + 60 / 81. So d > 6.577.
        new(
            "unequal_follow_up",
            "the MST moves by over half a standard error",
            Compare("", Group("A", Brief), Group("B", "1..9 11.6 40+*10")),
            Compare("", Group("A", Brief), Group("B", "1..9 11.5 40+*10")),
            Unequal("'B' were followed to 40", "A", "its MST falls from 5.66 to 5") + UseHorizon),
        new(
            "unequal_follow_up",
            "the mean time left after a landmark moves",
            Compare("--landmark 1", Group("A", "1..9 11*3 40+*10"), Group("B", Brief)),
            Compare("--landmark 1", Group("A", "1..9 10*3 40+*10"), Group("B", Brief)),
            Unequal("'A' were followed to 40", "B", "its mean time left falls from 6 to 4.5") + UseHorizon),
        new(
            "unequal_follow_up",
            "all events of the longer group are later",
            Compare("", Group("A", "11..20 40+*10"), Group("B", Brief)),
            Compare("", Group("A", "11..20 40+*10"), Group("B", "1..9 34+*10")),
            Unequal("'A' were followed to 40", "B", "it has no event left") + "Do not rely on the differences."),
        new(
            "unequal_follow_up",
            "the horizon is too late to make them equal",
            Compare("--horizon 12.1", Group("A", "1..9 11*3 40+*10"), Group("B", $"{Brief} 40+")),
            Compare("--horizon 11.9", Group("A", "1..9 11*3 40+*10"), Group("B", $"{Brief} 40+")),
            Unequal("'A' were followed to 12.1", "B", "its MST falls from 6.5 to 5") + "Choose an earlier --horizon."),
    ];

    private static string Unequal(string longer, string shorter, string effect) =>
        $"A quarter of group {longer}, but a quarter of '{shorter}' only to 10. If {longer[..3]} is cut off at that "
        + $"time, {effect}. The groups may differ only in how long they were followed. ";
}
