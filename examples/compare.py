import mstinterop
import pandas

colon = pandas.read_csv("examples/colon.csv")

result = mstinterop.compare(colon, time="time", event="status", group="group", time_unit="days")
print(result)
print(result.summary[["quantity", "estimate", "conf_low", "conf_high", "p_value"]])
result.report("report.html")

model = mstinterop.fit(colon, covariates=["group", "log(age)"])
new = pandas.DataFrame({"group": "Obs", "age": [50, 70]})
print(mstinterop.predict(model, new, times=[365, 1825], errors=True))

result.write("result.json")
assert mstinterop.verify("result.json", colon)
