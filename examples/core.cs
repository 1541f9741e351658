using MstInterop;
using MstInterop.Core;

// One group: times, events, and a column for each covariate.
double[] times = [1, 2, 3, 4, 5, 6, 7, 9, 9, 9, 9, 9];
bool[] events = [true, true, true, true, false, true, true, false, false, false, false, false];
var sample = Sample.Create(times, events, [[61, 45, 70, 52, 48, 66, 58, 41, 63, 50, 44, 55]]).Value;

var curve = KaplanMeier.Fit(sample).Value;
Console.WriteLine($"{curve.Cure}; {curve.Mst}; {curve.RestrictedMean(8)}");

// A model is fitted once, and then read at any profile.
var model = LogisticCox.Fit(sample, ModelTerms.Both("age")).Value;
Console.WriteLine(model.At(60));
Console.WriteLine(model.Estimate(new() { Profiles = [[50], [60]] }, VariancePlan.Sandwich).Value.Coefficient(1));

// Any estimator gives the same contrasts.
var other = Sample.Create([1, 1, 2, 3, 9], [true, true, true, true, false], [[50, 62, 47, 71, 56]]).Value;
var plan = new ContrastPlan { Quantities = [Quantity.MstDifference], Permutations = 999 };
Console.WriteLine(TwoSamples.Of(sample, other).Bind(both => Contrasts.Compare(both, KaplanMeier.Estimator, plan)));

// Bad input is a value too.
Console.WriteLine(sample.After(100).Failure);
