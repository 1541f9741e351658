library(mstinterop)
colon <- read.csv("examples/colon.csv")

set.seed(1)
mst_compare(Surv(time, status) ~ group, colon, small_sample = TRUE)

adjusted <- mst_compare(
  Surv(time, status) ~ group, colon,
  covariates = ~ age + sex, at = data.frame(age = c(50, 70), sex = 1)
)
tidy(adjusted)
plot(adjusted)

fit <- mst_fit(Surv(time, status) ~ group * sex + log(age), colon)
predict(fit, data.frame(group = "Obs", sex = 0, age = 60), times = c(365, 1825))
anova(update(fit, . ~ . - group:sex), fit)

tidy(mst_compare(Surv(time, status) ~ group, colon, subset = age < 75, by = ~node4))
mst_report(adjusted, "report.html", time_unit = "days")
