// The examples of the API reference. Each region stands on the page of one entry point.
using MstInterop;
using MstInterop.R;
using MstInterop.Reports;
using MstInterop.Studies;
using MstInterop.Tables;

#region SurvivalData
var small = SurvivalData
    .Create([3, 5, 8, 20, 2, 4, 4, 20], [true, true, true, false, true, true, true, false])
    .WithGroups(["new", "new", "new", "new", "old", "old", "old", "old"]);
Console.WriteLine(Mst.Compare(small));
#endregion

#region SurvivalTable
var data = SurvivalTable.Read("examples/colon.csv", new() { Time = "time", Event = "status", Covariates = ["age"] });
#endregion

#region Mst
// Compare the groups by Kaplan-Meier.
var comparison = Mst.Compare(data, new() { Permutations = 999 });
Console.WriteLine(comparison.GetPrimary(Quantity.MstDifference));

// Fit one model to all subjects, and predict from it.
var model = Mst.Fit(data, new() { Covariates = ["age"], Bootstrap = 50 });
Console.WriteLine(Mst.Predict(model, data: data));

// Put the parametric families side by side.
Console.WriteLine(Mst.SurveyModels(data));

// Store a result, and verify it under a later release.
var stored = AnalysisResult.FromJson(comparison.ToJson());
Console.WriteLine(Mst.Verify(stored, data).Passed);
#endregion

#region Presentation
var shown = Presentation.Of(comparison, new() { TimeUnit = "days" });
Console.WriteLine(shown.ToText());
File.WriteAllText("report.html", shown.ToHtml());
#endregion

#region Study
var study = Study.Of(Scenarios.BuiltIn("I.2"), new() { Sizes = (100, 100), Repetitions = 100 });
Console.WriteLine(study.Power().GetAnswer(Quantity.MstDifference));
#endregion

#region RscriptSession
using var r = new RscriptSession();
Console.WriteLine(r.Evaluate("nchar(word)", RValue.List(("word", RValue.Texts("cured")))).Value);
#endregion

#region Crosscheck
Console.WriteLine(Crosscheck.Prepare(data, comparison).Run(r).Passed);
#endregion
