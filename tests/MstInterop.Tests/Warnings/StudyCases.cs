using System.Text;
using static MstInterop.Tests.Warnings.Rows;

namespace MstInterop.Tests.Warnings;

/// <summary>The warnings of simulations and power. The uncured are exponential with rate 1.</summary>
internal static class StudyCases
{
    private const string Advice = "Follow the subjects longer, or study a horizon (--horizon auto).";

    public static IEnumerable<WarningCase> All =>
    [
        // e^−3.6 is 2.7%, and e^−3.8 is 2.2%.
        new(
            "short_follow_up",
            "over 2.5% of a scenario's uncured outlast it",
            Study("simulate", firstEnd: 4, secondEnd: 3.6),
            Study("simulate", firstEnd: 4, secondEnd: 3.8),
            "In group 2, 2.7% of the uncured have their event after the follow-up ends, at 3.6. Its estimates are "
                + $"biased. {Advice}"),
        new(
            "short_follow_up",
            "a scenario has no horizon",
            Study("power", firstEnd: 2, secondEnd: 4),
            Study("power --horizon 2", firstEnd: 2, secondEnd: 4),
            "In group 1, 13.5% of the uncured have their event after the follow-up ends, at 2. Its estimates are "
                + $"biased. {Advice}"),
        new(
            "unequal_follow_up",
            "a scenario follows one group over 1.2 times as long",
            Study("simulate", firstEnd: 4, secondEnd: 4.9),
            Study("simulate", firstEnd: 4, secondEnd: 4.7),
            Unequal("4", "4.9")),

        // e^−4.5 is 1.1%, and e^−4.7 is 0.9%.
        new(
            "unequal_follow_up",
            "the shorter follow-up of a scenario misses over 1%",
            Study("simulate", firstEnd: 9, secondEnd: 4.5),
            Study("simulate", firstEnd: 9, secondEnd: 4.7),
            Unequal("9", "4.5")),
        new(
            "replicates_failed",
            "small groups give no test",
            Study("simulate --sizes 3,3", repetitions: 20),
            Study("simulate --sizes 30,30", repetitions: 20),
            json =>
            [
                $"Up to {Math.Max(json.At("results.0.failed"), json.At("results.1.failed"))} of 20 replicates gave no "
                    + "test (a group without events, no fit, a standard error of 0, or for Klein's test a curve that "
                    + "ends at 0). Each row is over the rest. If many failed, the groups are too small for the method.",
            ]),
        new(
            "unbounded_interval",
            "a study has under 39 permutations",
            Study("simulate", permutations: 38),
            Study("simulate", permutations: 39),
            "Some intervals were unbounded. They count as covering, and not in the length. Use more permutations."),

        // The groups have one law, and so the power stays near 5%.
        new(
            "power_not_reached",
            "no size gives the power",
            Study("power --power 0.6 --max-size 40", repetitions: 20),
            Pilot("--power 0.6 --max-size 40", Group("B", "21..38 90+*2")),
            "No size up to 40 in the first group gives that power for: mst_difference, cure_difference. The true "
                + "difference is 0, on the other side of a one-sided test, or too small. In the last case, raise "
                + "--max-size."),
        new(
            "corrected_since",
            "shards hold the first small-sample interval",
            Released("2e484c4"),
            Released("32394ca"),
            "These shards studied the small-sample interval as it was before it was corrected. Run the study again "
                + "with this release."),
        new(
            "pilot",
            "the truth is taken from data",
            Pilot("", UsualB),
            Study("power"),
            "The pilot's differences are taken as true, although they are uncertain. Check the plan against a scenario "
                + "with the smallest difference that matters."),
        new(
            "encoding_guessed",
            "a scenario is not UTF-8",
            Study("simulate", name: "Grün"),
            Study("simulate", name: "Gruen"),
            "The scenario is not UTF-8, so 'Gr\uFFFDn' has lost letters. Save it as UTF-8."),
        new(
            "option_ignored",
            "--max-size without --power",
            Study("power --max-size 40"),
            Study("power --max-size 40 --power 0.6"),
            OptionCases.LeaveOut("--max-size", "No size is searched for.")),
        new(
            "option_ignored",
            "--event without a pilot",
            Study("power --event status"),
            Pilot("--event status", UsualB),
            OptionCases.LeaveOut("--event", "No pilot data are read.")),
        new(
            "option_ignored",
            "--format for a shard",
            Study("simulate --shard 1/2 --output ~/shard.json --format json"),
            Study("simulate --shard 1/2 --output ~/shard.json"),
            OptionCases.LeaveOut("--format", "A shard is always JSON, for mst merge.")),
        new(
            "option_ignored",
            "--repetitions with --write-data",
            new("simulate --setting I.1 --write-data ~/data.csv --repetitions 2"),
            new("simulate --setting I.1 --write-data ~/data.csv --seed 2"),
            OptionCases.LeaveOut("--repetitions", "--write-data runs no study.")),
    ];

    private static Run Study(
        string command,
        double firstEnd = 9,
        double secondEnd = 9,
        int repetitions = 2,
        int permutations = 0,
        string name = "Plain")
    {
        static string Arm(double end) => FormattableString.Invariant($$"""
            { "cure": 0.4, "latency": { "distribution": "exponential", "rate": 1 },
              "truncation": 0.999999, "follow_up": {{end}} }
            """);
        var scenario = $$"""
            { "schema": 1, "name": "{{name}}", "sizes": [30, 30], "groups": [{{Arm(firstEnd)}}, {{Arm(secondEnd)}}] }
            """;
        return new($"{command} --scenario ~/input --repetitions {repetitions} --permutations {permutations}")
        {
            Write = path => File.WriteAllText(path, scenario, Encoding.Latin1),
        };
    }

    private static Run Released(string commit) => new("merge ~/input1 ~/input2")
    {
        Write = path =>
        {
            var folder = Path.Combine(Needs.Root, "tests", "MstInterop.Tests", "Fixtures", "released", commit);
            File.Copy(Path.Combine(folder, "shard-small-sample-1.json"), $"{path}1");
            File.Copy(Path.Combine(folder, "shard-small-sample-2.json"), $"{path}2");
        },
    };

    private static Run Pilot(string flags, string second) =>
        new($"power - --repetitions 20 --permutations 0 {flags}", Of(Group("A", "1..8 90+*12"), second));

    private static string Unequal(string first, string second) =>
        $"A quarter of group 1 are followed to {first}, and of group 2 to {second}. The tests may reject for that "
        + $"alone. {Advice}";
}
