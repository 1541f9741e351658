test_that("nested fits of the incidence are tested as glm tests them", {
  needs_mst()
  smaller <- quietly(mst_fit(Surv(time, status) ~ 1, followed, incidence = ~age, variance = "information"))
  larger <- quietly(update(smaller, incidence = ~ . + factor(extent)))
  logistics <- list(logistic_of(~age), logistic_of(~ age + factor(extent)))
  expected <- anova(logistics[[1]], logistics[[2]], test = "Chisq")
  expect_equal(anova(smaller, larger)$Chisq, expected$Deviance, tolerance = 1e-7)
  expect_equal(anova(larger, smaller)[["Pr(>|Chi|)"]], expected[["Pr(>Chi)"]], tolerance = 1e-7)
  expect_equal(AIC(larger) - AIC(smaller), AIC(logistics[[2]]) - AIC(logistics[[1]]), tolerance = 1e-7)
  expect_equal(fitted(larger), 1 - fitted(logistics[[2]]), tolerance = 1e-7)
  expect_equal(model.matrix(larger), model.matrix(logistics[[2]]), ignore_attr = c("assign", "contrasts"))
  expect_refusal(anova(larger, quietly(update(smaller, incidence = ~sex))), "neither is a smaller case")
  expect_refusal(anova(smaller, quietly(update(larger, model = "weibull"))), "not on one scale")
  expect_refusal(anova(smaller, quietly(update(smaller, . ~ . + nodes))), "the same rows")
  expect_refusal(anova(smaller, quietly(update(larger, firth = TRUE))), "`firth`")
})

test_that("an exponential mixture has the likelihood and residuals of its formula", {
  needs_mst()
  rows <- transform(followed, time = ifelse(status == 1, time, 1e6))
  fit <- fit_of(Surv(time, status) ~ 1, rows, model = "exponential")
  times <- rows$time[rows$status == 1]
  uncured <- mean(rows$status)
  expected <- sum(dbinom(rows$status, 1, uncured, log = TRUE)) + sum(dexp(times, 1 / mean(times), log = TRUE))
  expect_equal(logLik(fit), structure(expected, df = 2, nobs = nrow(rows), class = "logLik"))
  expect_equal(glance(fit)$BIC, 2 * log(nrow(rows)) - 2 * expected)
  expect_equal(deviance(fit), -2 * expected)
  hazard <- -log(1 - uncured * pexp(rows$time, 1 / mean(times)))
  expect_equal(unname(residuals(fit)), rows$status - hazard, tolerance = 1e-7)
  expect_equal(unname(residuals(fit, "deviance")^2), 2 * (hazard - rows$status * (1 + log(hazard))), tolerance = 1e-7)
  expect_equal(augment(fit)$.mst, rep(mean(times), nrow(rows)), tolerance = 1e-7)
  expect_equal(anova(fit, fit_of(Surv(time, status) ~ 1, rows, model = "weibull"))$Df, c(NA, 1))
})

test_that("a comparison's subjects are evaluated in their own group's model", {
  needs_mst()
  result <- quietly(mst_compare(Surv(time, status) ~ rx, followed, incidence = ~age, variance = "information"))
  logistic <- logistic_of(~ 0 + rx + rx:age)
  expect_equal(fitted(result), 1 - fitted(logistic), tolerance = 1e-7)
  order <- c(1, 3, 2, 4)
  expect_equal(unname(vcov(result, "coefficients")), unname(vcov(logistic)[order, order]), tolerance = 1e-6)
  augmented <- augment(result, newdata = data.frame(age = 50))
  expect_equal(augmented$.cure, 1 - unname(predict(logistic, data.frame(age = 50, rx = augmented$.group), "response")))
  expect_refusal(vcov(result), "no joint covariance")
})

test_that("the model frame is coxph's, and what needs a model says so", {
  needs_mst()
  formula <- Surv(time, status) ~ log(age) + nodes + rx
  fit <- fit_of(formula)
  expect_equal(model.frame(fit), model.frame(formula, colon), ignore_attr = "terms")
  expect_equal(formula(fit), formula)
  plain <- quietly(mst_compare(Surv(time, status) ~ rx, colon, permutations = 0))
  for (method in c(residuals, fitted, logLik, AIC, augment, predict)) expect_refusal(method(plain), "has no model")
})

test_that("tidy exponentiates, and takes another level", {
  needs_mst()
  fit <- fit_of(Surv(time, status) ~ 1, followed, incidence = ~ age + sex)
  table <- without_mst(tidy(fit, exponentiate = TRUE, conf.level = 0.9))
  logistic <- logistic_of(~ age + sex)
  expect_equal(table$estimate, unname(exp(coef(logistic))), tolerance = 1e-7)
  limits <- unname(exp(confint.default(logistic, level = 0.9)))
  expect_equal(cbind(table$conf.low, table$conf.high), limits, tolerance = 1e-7)
  result <- quietly(mst_compare(Surv(time, status) ~ rx, colon, permutations = 0))
  row <- tidy(result, conf.level = 0.8)[1, ]
  expect_equal(row$conf.high, row$estimate + qnorm(0.9) * row$std.error)
  curves <- survival::survfit(Surv(time, status) ~ rx, colon, conf.type = "log-log", conf.int = 0.8)
  tidied <- tidy(result, "curves", conf.level = 0.8)
  expected <- with(curves, data.frame(time, n.risk, estimate = surv, conf.low = lower))
  expect_equal(tidied[names(expected)], expected)
  expect_warning(tidy(result, exponentiate = TRUE), "`exponentiate`", class = "mst_option_ignored")
  expect_refusal(tidy(fit, conf.level = 90), "`conf.level`")
})

test_that("mice pools each estimate by itself", {
  needs_mst()
  imputed <- mice::mice(colon[c("time", "status", "rx", "age", "nodes")], m = 2, maxit = 1, printFlag = FALSE, seed = 1)
  fits <- quietly(with(imputed, mst_fit(Surv(time, status) ~ age + nodes, variance = "information")))
  comparisons <- quietly(with(imputed, mst_compare(
    Surv(time, status) ~ rx,
    covariates = ~nodes, at = list(nodes = c(1, 5)), variance = "sandwich", permutations = 39
  )))
  for (analyses in list(fits, comparisons)) {
    pooled <- mice::pool(analyses)$pooled
    tables <- lapply(analyses$analyses, tidy, effects = "fixed", parametric = TRUE)
    estimates <- sapply(tables, `[[`, "estimate")
    total <- rowMeans(sapply(tables, `[[`, "std.error")^2) + 1.5 * apply(estimates, 1, var)
    key <- function(table) paste(table$term, table$component, table$contrast)
    expect_equal(pooled$m, rep(2, nrow(estimates)))
    expect_equal(pooled$estimate[match(key(tables[[1]]), key(pooled))], rowMeans(estimates))
    expect_equal(pooled$t[match(key(tables[[1]]), key(pooled))], total)
  }
})

test_that("print shows the options that change what the numbers mean", {
  needs_mst()
  result <- quietly(mst_compare(
    Surv(time, status) ~ rx, colon,
    landmark = 365, null = 30, alternative = "less", rmst = 1825, utility = c(3650, 1), permutations = 0
  ))
  for (text in c("landmark at 365", "difference is 30", "'less'", "runs to 1825", "3650 p + 1 (1 - p)")) {
    expect_output(print(result), text, fixed = TRUE)
    expect_output(print(summary(result)), text, fixed = TRUE)
  }
  fit <- fit_of(Surv(time, status) ~ age, landmark = 365, link = "probit")
  expect_output(print(fit), "probit.*mean_residual.estimate")
})
