using MstInterop.R;

using var r = new RscriptSession();
var fit = r.Evaluate("summary(survival::coxph(survival::Surv(time, status) ~ age + sex, survival::lung))$coefficients");
var table = (RVector<double?>)fit.Value;
Console.WriteLine(table["sex", "coef"]);  // -0.5132...

var arm = RValue.Factor(["low", "high", "low"], levels: ["none", "low", "high"]);
var counts = (RVector<int?>)r.Evaluate("table(arm)", RValue.List(("arm", arm))).Value;
Console.WriteLine(counts);  // integer table 3 (arm) [none = 0, low = 2, high = 1]
