using MstInterop;
using MstInterop.Reports;
using MstInterop.Tables;

// From arrays or spans.
var small = SurvivalData
    .Create([3, 5, 8, 20, 2, 4, 4, 20], [true, true, true, false, true, true, true, false])
    .WithGroups(["new", "new", "new", "new", "old", "old", "old", "old"]);
Console.WriteLine(Mst.Compare(small, new() { SmallSample = true }));

// From a file, which is read for the covariates that the options name.
var options = new CompareOptions
{
    Covariates = ["age", "sex"],
    At = [Profile.Typical.With("age", 50), Profile.Typical.With("age", 70)],
};
var colon = SurvivalTable.Read("examples/colon.csv", new TableOptions().For(options));
var adjusted = Mst.Compare(colon, options);
File.WriteAllText("report.html", adjusted.ToHtml(timeUnit: "days"));

// The row that the report leads with, and what it means.
var atSeventy = adjusted.GetPrimary(Quantity.MstDifference, profile: 1);
Console.WriteLine($"{atSeventy}; adjusted: {atSeventy.Estimand.IsAdjusted}");

// The same analysis after taking a warning's advice.
var advice = adjusted.Warnings.First(warning => warning.Code == "short_follow_up").Changes;
Console.WriteLine(Mst.Compare(colon, options.With(advice)).ToJsonObject()["settings"]?["horizon"]);

// One model, and a prediction from it.
var model = Mst.Fit(colon, new() { Covariates = ["age"], Variance = VarianceMethod.Information });
Console.WriteLine(model.Predict([Profile.Typical.With("age", 60)]).Fit.Predictions[0]);
