using MstInterop;
using MstInterop.Core;
using MstInterop.Tables;

var groups = Mst.Prepare(SurvivalTable.Read("examples/colon.csv")).Samples;

// A permuted group without events has no median, and NaN drops that permutation.
double Median(Sample group) => KaplanMeier.Fit(group).Map(fit => fit.Curve().UncuredMedian).Or(double.NaN);

Console.WriteLine(Permutation.Test(groups, (first, second) => Median(first) - Median(second), 9999, Seed.Of(1)));
