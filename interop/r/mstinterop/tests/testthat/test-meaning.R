# What a user would take a number for is what it is.

test_that("print leads with the answer, and says what is subtracted", {
  needs_mst()
  result <- quietly(mst_compare(Surv(time, status) ~ rx, colon, permutations = 0))
  printed <- paste(capture.output(result), collapse = " ")
  expect_match(printed, "^40.7% in Obs and 59.9% in Lev\\+5FU .*Differences are Obs minus Lev\\+5FU[.]")
})

test_that("a profile is named by the user's variables", {
  needs_mst()
  rows <- transform(colon, stage = ordered(c("I", "I", "II", "III")[extent]))
  fit <- fit_of(Surv(time, status) ~ splines::ns(age, 3) + stage, rows, at = list(age = 24, stage = "II"))
  expect_match(fit$answer, "At age = 24, stage = II,", fixed = TRUE)
  page <- paste(readLines(mst_report(fit, tempfile(fileext = ".html"))), collapse = " ")
  expect_match(page, "At age = 24, stage = II,", fixed = TRUE)
  expect_no_match(page, "stage.L = ", fixed = TRUE)
})

test_that("mice pools a ratio on the log scale", {
  needs_mst()
  skip_if_not_installed("mice")
  result <- quietly(mst_compare(Surv(time, status) ~ rx, colon, permutations = 0))
  pooled <- subset(summary(mice::pool(mice::as.mira(list(result, result)), dfcom = 1e9)), term == "log_mst_ratio")
  ratio <- subset(tidy(result), term == "mst_ratio")
  expect_equal(c(exp(pooled$estimate), pooled$p.value), c(ratio$estimate, ratio$p.value), tolerance = 1e-5)
})

test_that("likelihoods on different scales are not compared", {
  needs_mst()
  cox <- fit_of(Surv(time, status) ~ age)
  weibull <- quietly(update(cox, model = "weibull"))
  for (compare in list(anova, AIC, BIC)) expect_refusal(compare(cox, weibull), "not on one scale")
  expect_refusal(AIC(cox, quietly(update(cox, horizon = 900))), "same horizon")
  gamma <- quietly(update(cox, model = "gamma"))
  expected <- data.frame(df = 5, AIC = c(weibull = weibull$models$aic, gamma = gamma$models$aic))
  expect_equal(AIC(weibull, gamma), expected)
})

test_that("one fit's terms have the tests of a logistic regression, where the incidence is one", {
  needs_mst()
  terms <- ~ factor(extent) + nodes * sex
  fit <- fit_of(Surv(time, status) ~ 1, followed, incidence = terms)
  expected <- drop1(logistic_of(terms), test = "LRT")
  expect_equal(drop1(fit)[c("Df", "LRT")], expected[c("Df", "LRT")], tolerance = 1e-6, ignore_attr = "heading")
  expect_equal(anova(fit)$Chisq, anova(logistic_of(terms))$Deviance, tolerance = 1e-6)
  expect_equal(row.names(drop1(fit, ~nodes)), c("<none>", "nodes"))
  both <- quietly(mst_compare(Surv(time, status) ~ rx, colon, ~age, variance = "information"))
  expect_equal(drop1(both)$LRT, anova(quietly(update(both, covariates = NULL, model = "cox")), both)$Chisq)
})

test_that("augment refuses rows in another order", {
  needs_mst()
  fit <- fit_of(Surv(time, status) ~ age)
  expect_refusal(augment(fit, colon[order(colon$node4), ]), "fitted order")
  expect_equal(augment(fit, cbind(colon, note = "a"))$.cure, unname(fitted(fit)))
})

test_that("update works on the result's own data, after a loop or a pipe", {
  needs_mst()
  fits <- list()
  for (own in 0:1) {
    part <- colon[colon$node4 == own, ]
    fits[[own + 1]] <- quietly(mst_fit(Surv(time, status) ~ I(age + own), part, subset = sex == own, bootstrap = 2))
  }
  expect_equal(coef(quietly(update(fits[[1]], level = 0.9))), coef(fits[[1]]))
  piped <- (function(.) quietly(mst_fit(Surv(time, status) ~ age, ., variance = "information")))(colon)
  expect_equal(coef(quietly(update(piped, . ~ . + sex))), coef(fit_of(Surv(time, status) ~ age + sex)))
  part$older <- part$age + 1
  expect_equal(nobs(quietly(update(fits[[2]], . ~ older))), nobs(fits[[2]]))
  expect_refusal(update(piped, modle = "gamma"), "no argument `modle`")
})

test_that("a fit keeps the functions of its terms", {
  needs_mst()
  attach(list(basis = splines::ns), name = "bases")
  fit <- fit_of(Surv(time, status) ~ basis(age, knots = 60, Boundary.knots = c(18, 85)))
  detach("bases")
  expect_equal(predict(unserialize(serialize(fit, NULL)), fit$profiles), predict(fit))
})

test_that("a reference is the first level", {
  needs_mst()
  expected <- fit_of(Surv(time, status) ~ relevel(factor(extent), "3"))
  expect_equal(unname(coef(fit_of(Surv(time, status) ~ extent, reference = c(extent = 3)))), unname(coef(expected)))
  expect_refusal(fit_of(Surv(time, status) ~ rx, reference = c(rx = "Lev")), "must be one of Obs, Lev+5FU")
})
