test_that("a summary within a term keeps its value at a profile", {
  needs_mst()
  result <- quietly(mst_compare(
    Surv(time, status) ~ rx, colon,
    covariates = ~ I(nodes > median(nodes)), at = list(nodes = 20), variance = "information"
  ))
  expect_equal(abs(tidy(result)$estimate[1]), 19.4294130, tolerance = 1e-7)
  centred <- fit_of(Surv(time, status) ~ I(age - mean(age)) + node4, at = list(age = 30))
  expect_equal(predict(centred)$mst.estimate, 548.5799, tolerance = 1e-7)
})

test_that("a subject alone gets the value that glm fitted among all", {
  needs_mst()
  formulas <- list(
    ~ I(scale(age)^2) + cut(age, quantile(age), include.lowest = TRUE) + relevel(factor(extent), "3"),
    ~ ecdf(age)(age) + as.numeric(factor(extent * 10)) + factor(sex, labels = c("F", "M")) + (age > 60),
    ~ splines::ns(age, 2) * rx + ordered(extent) + is.na(nodes) + addNA(factor(differ))
  )
  for (formula in formulas) {
    fit <- fit_of(Surv(time, status) ~ 1, followed, incidence = formula)
    logistic <- logistic_of(formula)
    alone <- function(row) quietly(predict(fit, followed[row, ], se.fit = FALSE))$cure.estimate
    rows <- c(1, 2, which(is.na(followed$nodes))[1], which(is.na(followed$differ))[1])
    expect_equal(vapply(rows, alone, 0), 1 - unname(fitted(logistic)[rows]), tolerance = 1e-7)
    expect_named(coef(fit), paste0("incidence:", names(coef(logistic))))
  }
})

test_that("a term that depends on the other rows is refused", {
  centre <- function(x) x - mean(x)
  capped <- function(x) pmin(x, quantile(x, 0.99))
  terms <- c("rank(age)", "cut(age, 3)", "centre(age)", "capped(age)", "cumsum(sex)", "ave(age, sex)", "seq_along(age)")
  for (term in terms) expect_refusal(fit_of(reformulate(term, "Surv(time, status)")), paste0("`", term, "` depends"))
})

test_that("a constant keeps the value that it had in the fit", {
  needs_mst()
  limit <- 60
  fit <- fit_of(Surv(time, status) ~ I(age > limit))
  limit <- 20
  expect_equal(predict(fit, list(age = 50), se.fit = FALSE)$cure.estimate, plogis(-coef(fit)[[1]]))
})

test_that("an index takes its commonest value", {
  needs_mst()
  doses <- c(1, 4, 9, 11)
  expect_equal(fit_of(Surv(time, status) ~ doses[extent])$profiles$extent, 3)
})

test_that("terms of one name are both fitted", {
  needs_mst()
  rows <- transform(followed, x = factor(sex), x1 = age)
  both <- fit_of(Surv(time, status) ~ 1, rows, incidence = ~ x + x1)
  expect_equal(unname(coef(both)), unname(coef(logistic_of(~ x + x1, rows))), tolerance = 1e-7)
  expect_equal(tidy(both)$term, c("(Intercept)", "x1", "x1.1"))
  apart <- fit_of(Surv(time, status) ~ 1, rows, incidence = ~x, latency = ~x1)
  cox <- survival::coxph(Surv(time, status) ~ age, rows, subset = status == 1, ties = "breslow")
  expect_equal(unname(coef(apart)), unname(c(coef(logistic_of(~sex)), coef(cox))), tolerance = 1e-7)
})

test_that("terms with a meaning of their own in other models are refused", {
  terms <- c(
    "strata(sex)", "survival::strata(sex)", "age:strata(sex)", "cluster(id)", "pspline(age)", "ridge(age, sex)",
    "frailty(id)", "tt(age)", "offset(age)", "stats::offset(age)", "(1 | id)", "s(age)"
  )
  for (term in terms) expect_refusal(fit_of(reformulate(term, "Surv(time, status)")), "cannot be fitted")
  smooth <- survival::pspline
  expect_refusal(fit_of(Surv(time, status) ~ smooth(age)), "no penalised terms")
  expect_refusal(mst_compare(Surv(time, status) ~ rx + strata(sex), colon), "`strata = ~ s`")
  expect_refusal(mst_compare(Surv(time, status) ~ offset(sex), colon), "no offsets")
})

test_that("leaving out the intercept is said to have no effect", {
  needs_mst()
  found <- warnings_of(mst_fit(Surv(time, status) ~ age - 1, colon, variance = "information"))
  expect_match(found$option_ignored, "keeps its intercept")
})

test_that("variables are found as glm finds them", {
  needs_mst()
  expected <- unname(coef(logistic_of(~ age + sex)))
  years <- followed$age
  both <- cbind(a = followed$age, b = followed$sex)
  made_elsewhere <- local({
    hidden <- followed$age
    same <- function(x) x
    ~ same(hidden) + sex
  })
  for (formula in list(~ years + sex, ~ followed$age + followed[["sex"]], ~both, made_elsewhere)) {
    fit <- fit_of(Surv(time, status) ~ 1, followed, incidence = formula)
    expect_equal(unname(coef(fit)), expected, tolerance = 1e-7)
    expect_equal(predict(fit)$cure.estimate, plogis(-sum(expected * c(1, colMeans(both)))), tolerance = 1e-7)
  }
  result <- quietly(with(colon, mst_compare(Surv(time, status) ~ rx, covariates = ~age, variance = "information")))
  expect_equal(tidy(result)$profile, rep(1, 3))
  short <- 1:5
  expect_refusal(fit_of(Surv(time, status) ~ age + short), "short")
  expect_refusal(fit_of(Surv(time, status) ~ absent), "absent")
})

test_that("a dot stands for the columns without a role", {
  needs_mst()
  fit <- fit_of(Surv(time, status) ~ . - nodes, colon[c("time", "status", "id", "age", "nodes")], id = "id")
  expect_equal(tidy(fit)$term, c("(Intercept)", "age", "age"))
  expect_equal(nobs(fit), nrow(colon))
})
