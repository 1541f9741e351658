using MstInterop;
using MstInterop.Tables;

var options = new CompareOptions { Covariates = ["age", "sex"], Bootstrap = 50 };
var data = SurvivalTable.Read("examples/colon.csv", new TableOptions().For(options));
File.WriteAllText(args[0], Mst.Compare(data, options).ToJson());
