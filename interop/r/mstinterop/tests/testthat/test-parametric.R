# The expected values are flexsurvcure's, with time in years.
years <- transform(colon, time = time / 365.25)
observed <- subset(years, rx == "Obs")

test_that("a parametric model compares groups without covariates", {
  needs_mst()
  result <- quietly(mst_compare(Surv(time, status) ~ rx, years, model = "weibull", variance = "information"))
  expect_equal(tidy(result)$estimate[1], 1.61037618 - 1.6608869, tolerance = 1e-4)
  expect_output(print(result), "uncured_beyond_follow_up")
})

test_that("its curve is smooth, and an infinite MST is Inf", {
  needs_mst()
  fit <- function(model) quietly(mst_fit(Surv(time, status) ~ 1, observed, model = model, variance = "information"))
  expected <- 0.421747404 + (1 - 0.421747404) * pweibull(c(1, 8), 1.11542853, 1.67646715, lower.tail = FALSE)
  expect_equal(predict(fit("weibull"), times = c(1, 8))$survival, expected, tolerance = 1e-5)
  expect_warning(predict(fit("weibull"), times = 30), "Follow-up ends", class = "mst_extrapolation")

  # A log-logistic law with a shape below 1 has no mean.
  heavy <- data.frame(time = c(exp(qlogis(ppoints(60)) * 2), rep(1e6, 40)), status = rep(1:0, c(60, 40)), x = 0:1)
  unbounded <- fit_of(Surv(time, status) ~ x, heavy, model = "loglogistic")
  expect_equal(c(predict(unbounded)$mst.estimate, predict(unbounded, list(x = 1))$mst.estimate), c(Inf, Inf))
})

test_that("a link, the penalty and a background hazard reach the fit", {
  needs_mst()
  fit <- function(...) quietly(mst_fit(Surv(time, status) ~ 1, transform(observed, b = 0), variance = "sandwich", ...))
  probit <- fit(model = "weibull", link = "probit", background_hazard = "b")
  expect_equal(unname(coef(probit)[1]), qnorm(1 - 0.421747404), tolerance = 1e-5)
  expect_lt(coef(fit(firth = TRUE))[1], coef(fit())[1])
  expect_error(fit(background_hazard = "b"), "`model`", class = "mst_bad_input")
})

test_that("only an event needs a background hazard", {
  needs_mst()
  fit <- function(b) {
    data <- transform(observed, b = b)
    quietly(mst_fit(Surv(time, status) ~ 1, data, model = "weibull", background_hazard = "b", variance = "sandwich"))
  }
  of_events <- ifelse(observed$status == 1, 0.01, NA)
  expect_equal(coef(fit(of_events)), coef(fit(0.01)))
  expect_equal(as.vector(fit(replace(of_events, which.max(observed$status), NA))$na.action), which.max(observed$status))
})

test_that("mst_models ranks every family in each group", {
  needs_mst()
  survey <- quietly(mst_models(Surv(time, status) ~ rx, years))
  expect_equal(nrow(tidy(survey)), 28)
  expect_equal(min(subset(tidy(survey), group == "Obs")$aic), 901.233926, tolerance = 1e-8)
  expect_output(print(survey), "lognormal")
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(survey, "gamma"), survey)
  expect_equal(nrow(tidy(quietly(mst_models(Surv(time, status) ~ 1, observed)))), 14)
})
