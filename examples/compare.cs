using MstInterop;
using MstInterop.Reports;
using MstInterop.Tables;

// From arrays or spans.
var small = SurvivalData
    .Create([3, 5, 8, 20, 2, 4, 4, 20], [true, true, true, false, true, true, true, false])
    .WithGroups(["new", "new", "new", "new", "old", "old", "old", "old"]);
Console.WriteLine(Mst.Compare(small, new() { SmallSample = true }));

// From a file, with covariates.
var colon = SurvivalTable.Read("examples/colon.csv", new() { Covariates = ["age", "sex"] });
var adjusted = Mst.Compare(colon, new()
{
    Covariates = ["age", "sex"],
    At = [Profile.Typical.With("age", 50), Profile.Typical.With("age", 70)],
});
Console.WriteLine(adjusted.GetContrast(Quantity.MstDifference, profile: 1));
File.WriteAllText("report.html", adjusted.ToHtml(timeUnit: "days"));

// One model, and a prediction from it.
var model = Mst.Fit(colon, new() { Covariates = ["age"], Variance = VarianceMethod.Information });
Console.WriteLine(model.Predict([Profile.Typical.With("age", 60)]).Fit.Predictions[0]);
