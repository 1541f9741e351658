using MstInterop.Reports;
using MstInterop.Tables;

namespace MstInterop.Tests.Approved;

/// <summary>What a program prints for each kind of result, and the help that the settings' declarations make.</summary>
public class PrintedTests
{
    public static readonly string[] Files = ["printed.txt", "verified.txt", "help.txt"];

    [Fact]
    public void Results_print_as_approved()
    {
        var data = Case.Read("trial.csv", "group", "age", "sex", "site", "rate", "marker");
        var plain = new CompareOptions { Permutations = 0 };
        var cox = plain with { Latency = ["age"], Variance = VarianceMethod.Sandwich };
        var weibull = new FitOptions { Model = LatencyModel.Weibull, Variance = VarianceMethod.Information };
        var deaths =
            SurvivalTable.Read(Path.Combine(Case.Folder, "Data", "deaths.csv"), new() { Conditions = ["group=B"] });
        var survey = Mst.SurveyModels(deaths);
        var moved = new MovedValue("path", "1", "2");
        object[] results =
        [
            data,
            Mst.Compare(
                data, plain with { Permutations = 99, Sensitivity = true, Utility = new(40, 1), RmstHorizon = 30 }),
            Mst.Compare(data, cox with { Landmark = 6, Standardize = true }),
            Mst.Compare(data, cox with { Sensitivity = true, Utility = new(40, 1), Latency = ["age", "sex"] }),
            Mst.Compare(data, cox with { Sensitivity = true, Standardize = true }),
            Mst.Compare(
                Case.Read("trial.csv", "dose"), plain with { Control = "None", Horizon = 18, Utility = new(9, 1) }),
            string.Join('\n', Mst.Compare(Case.Read("trial.csv", "dose"), plain with { Sensitivity = true })
                .Sensitivity[..2]),
            Mst.Fit(data, weibull with { BackgroundHazard = "rate", Incidence = ["sex"] }),
            Mst.Fit(Case.Read("heavy-tail.csv"), weibull with { Model = LatencyModel.Loglogistic }),
            survey with { Models = survey.Models[..2] },
            Mst.By(data, "marker", part => Mst.Compare(part, plain with { Landmark = 12 })),
            new SelfTestCase { Name = "A case" },
            new SelfTestCase { Name = "A case", Error = "It did not run." },
            new SelfTestCase { Name = "A case",
                Failures = [new() { Name = "a", Ours = 1 }, new() { Name = "b", R = 2 }] },
            new HazardsCheck { Term = "age" },
            new HazardsCheck { Term = "age", PValue = 0.01, AdjustedPValue = 0.02 },
            new HazardsCheck { Term = "age", PValue = 0.03, AdjustedPValue = 0.06 },
            new Prediction { Estimand = new() { Survival = SurvivalKind.Relative, IsCure = false } },
            new Verification { Compared = 3 },
            new Verification { Compared = 3, StoredSha256 = "a", CurrentSha256 = "b" },
            new Verification { Compared = 3, Moved = [moved, moved with { Correction = "c" }], Corrections = ["c"] },
        ];
        Approval.Check("printed.txt", string.Join("\n\n", results).Split('\n'));
    }

    [Fact]
    public void Verifications_are_reported_as_approved()
    {
        var passed = new Verification
        {
            Compared = 40,
            Tolerance = 1e-9,
            FitTolerance = 1e-6,
            StoredVersion = "1.0.0",
            Version = "2.0.0",
            Commit = "abc1234",
        };
        var moved = new MovedValue("groups[A].mst.estimate", "1.5", "2.5");
        var corrected = new MovedValue("contrasts[a].p_value", "0.5", "null") { Correction = "It was wrong." };
        MovedValue[] fields = [new("groups[A].extra", "null", "1"), new("groups[B].extra", "null", "2")];
        Verification[] cases =
        [
            passed with { StoredSha256 = "aa", CurrentSha256 = "aa", BoundaryTolerance = 1e-4, Changes = [.. fields] },
            passed with { StoredSha256 = "aa", Changes = [new("warnings[few_events]", "null", "{}")] },
            passed with { StoredSha256 = "aa", CurrentSha256 = "bb", FitTolerance = 1e-9, Moved = [moved] },
            passed with { Moved = [corrected], Corrections = ["It was wrong."] },
            passed with { Moved = [moved, corrected], Corrections = ["It was wrong."] },

            // Version 0.1.0 did not store which values a correction moved.
            passed with { Moved = [moved], Corrections = ["It was wrong."] },
        ];
        var texts = cases.Select(Presentation.Of)
            .Select(each => $"{each.ToText()}\n{each.ToCsv()}".ReplaceLineEndings("\n"));
        Approval.Check("verified.txt", string.Join("====\n", texts).Split('\n'));
    }

    [Fact]
    public void The_help_is_the_approved_one()
    {
        string[] commands = ["compare", "fit", "models", "simulate", "power"];
        var lines =
            commands.SelectMany(command => Ran.Mst(command, "--help").Output.ReplaceLineEndings("\n").Split('\n'));

        // An option that an earlier command has is listed by its name alone.
        var seen = new HashSet<string>();
        Approval.Check(
            "help.txt",
            from line in lines
            let words = string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            let isNew = seen.Add(words)
            where isNew || words.StartsWith('-')
            select isNew ? words : words.Split(' ')[0]);
    }
}
