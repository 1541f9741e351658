profiles <- data.frame(age = c(35, 60, 80), node4 = c(1, 0, 1), rx = c("Obs", "Lev+5FU", "Obs"))

# The command's own values at the profiles are what the stored fit must give.
expect_command_values <- function(fit, tolerance) {
  for (has_errors in c(TRUE, FALSE)) {
    predicted <- quietly(predict(fit, fit$profiles, se.fit = has_errors))
    testthat::expect_equal(predicted, predict(fit, se.fit = has_errors), tolerance = tolerance)
  }
}

test_that("Cox's model gives the command's values and curves", {
  needs_mst()
  formula <- Surv(time, status) ~ age
  fits <- list(
    fit_of(formula, incidence = ~rx, latency = ~ node4 + rx, at = profiles, landmark = 365, level = 0.9),
    fit_of(formula, at = profiles[1], link = "cloglog", firth = TRUE, horizon = 1500),
    quietly(mst_compare(Surv(time, status) ~ rx, colon, ~ node4 + age, at = profiles[1:2], variance = "sandwich"))
  )
  for (fit in fits) {
    expect_command_values(fit, 1e-7)
    curve <- fit$predicted_curves[[3]]
    predicted <- predict(fit, fit$profiles[3, , drop = FALSE], curve$time)
    expect_equal(predicted$survival[seq_along(curve$time)], curve$survival)
  }
})

test_that("parametric families give the command's values and curves", {
  needs_mst()
  formula <- Surv(time, status) ~ age + node4
  for (model in c("weibull", "gompertz", "gengamma")) {
    fit <- fit_of(formula, at = profiles[1:2], model = model, landmark = 365, link = "probit")
    expect_command_values(fit, 1e-6)
    curve <- fit$predicted_curves[[1]]
    expect_equal(predict(fit, profiles[1, 1:2], curve$time[-200])$survival, curve$survival[-200])
    within <- fit_of(formula, at = profiles[1:2], model = model, landmark = 365, horizon = 2000)
    expect_command_values(within, 1e-6)
  }
  rising <- transform(followed, time = sqrt(time))
  expect_command_values(fit_of(formula, rising, at = profiles[1:2], model = "gompertz", landmark = 9), 1e-6)
})

test_that("a fit at a boundary, or stored at a far profile only, gives the command's values", {
  needs_mst()
  rows <- transform(colon, safe = as.numeric(status == 0 & id %% 5 == 0))
  fit <- fit_of(Surv(time, status) ~ age, rows, incidence = ~safe, at = data.frame(age = 50, safe = 0:1))
  expect_true(glance(fit)$at.boundary)
  expect_command_values(fit, 1e-10)
  expect_equal(quietly(predict(fit, list(age = 50, safe = 1), times = 500))$survival, 1)
  far <- fit_of(Surv(time, status) ~ node4, at = list(node4 = 60))
  near <- fit_of(Surv(time, status) ~ node4, at = list(node4 = 1))
  expect_equal(predict(far, list(node4 = 1)), predict(near))
})

test_that("100,000 rows agree with the profiles", {
  needs_mst()
  many <- data.frame(age = c(profiles$age, seq(20, 83, length.out = 99997)))
  for (options in list(list(model = "cox"), list(model = "gamma", horizon = 2000))) {
    fit <- do.call(fit_of, c(list(Surv(time, status) ~ age, at = profiles[1]), options))
    predicted <- quietly(predict(fit, many))
    expect_equal(nrow(predicted), 1e5)
    columns <- c("cure.estimate", "mst.estimate")
    expect_equal(predicted[1:3, columns], predict(fit)[columns], tolerance = 1e-7)
    expect_false(anyNA(predicted[columns]))
  }
  expect_match(warnings_of(predict(fit_of(Surv(time, status) ~ age), many))$no_standard_errors, "`se.fit = TRUE`")
})

test_that("thousands of rows, rows with a missing value and no rows all work", {
  needs_mst()
  fit <- fit_of(Surv(time, status) ~ age + splines::ns(nodes, 2))
  rows <- transform(survival::rotterdam, age = replace(age + pid / 1e4, 2, NA))
  found <- warnings_of(predicted <- predict(fit, rows))
  expect_match(found$missing_values, "row 2\\b")
  expect_match(found$extrapolation, "`age`")
  expect_equal(which(is.na(predicted$mst.std.error)), 2)
  last <- predict(fit_of(formula(fit), at = rows[2982, c("age", "nodes")]))
  expect_equal(predicted[2982, -2], last[-2], tolerance = 1e-7, ignore_attr = TRUE)
  expect_equal(predict(fit, rows[0, ]), predict(fit)[0, ])
  expect_equal(nrow(predict(fit, rows[0, ], times = 1)), 0)
  expect_equal(quietly(predict(fit, list(age = 50, nodes = NA), times = 1))$survival, NA_real_)
})

test_that("new rows get the errors of the fit's own variance, also for survival", {
  needs_mst()
  fit <- quietly(mst_fit(Surv(time, status) ~ age, colon, at = profiles[1], model = "weibull", bootstrap = 50))
  expect_equal(predict(fit, profiles[1]), predict(fit))
  analytic <- predict(fit_of(Surv(time, status) ~ age, at = profiles[1], model = "weibull"))
  expect_equal(predict(fit, profiles[1], variance = "information"), analytic)
  late <- quietly(predict(fit, profiles[1], times = c(0, Inf)))[c(2, 4, 6), c("std.error", "conf.low", "conf.high")]
  expect_equal(late, predict(fit)[paste0("cure.", names(late))], ignore_attr = TRUE)
})

test_that("the models without proportional hazards predict, and take a bandwidth", {
  needs_mst()
  rows <- transform(colon, stage = ordered(pmax(extent, 2)))
  at <- data.frame(age = c(50, 65), stage = "3")
  aft <- quietly(mst_fit(Surv(time, status) ~ age + stage, rows, at = at, model = "aft", bootstrap = 5))
  expect_command_values(aft, 1e-6)
  local <- quietly(mst_fit(Surv(time, status) ~ age + stage, rows, at = at, model = "local", bandwidth = c(age = 1e7)))
  expect_command_values(local, 1e-9)
  curve <- survival::survfit(Surv(time, status) ~ 1, rows, subset = stage == "3")
  expect_equal(predict(local)$cure.estimate, rep(min(curve$surv), 2))
  narrow <- quietly(update(local, bandwidth = c(age = 10)))
  expect_warning(predict(narrow, list(age = 50, stage = "4")), class = "mst_few_nearby")
  expect_output(print(local), "Beran")
  expect_refusal(logLik(local), "no likelihood")
})

test_that("a variable of another type, level or spelling is refused", {
  needs_mst()
  fit <- fit_of(Surv(time, status) ~ I(age > 50) + node4 + rx + factor(sex) + log(extent))
  cure <- function(...) predict(fit, data.frame(...), se.fit = FALSE)$cure.estimate
  expect_refusal(cure(node4 = factor(1:0)), "`node4` was fitted as numeric")
  expect_refusal(cure(node4 = c("1", "0")), "`node4` was fitted as numeric")
  expect_refusal(cure(age = "9"), "`age` was fitted as numeric")
  expect_refusal(cure(rx = 2), "`rx` was fitted as a factor")
  expect_refusal(cure(rx = "Lev"), "'Lev', not one of Obs, Lev+5FU")
  expect_refusal(cure(sex = 1:2), "`factor(sex)` has no finite value, or a new level, in row 2")
  expect_refusal(cure(extent = 0), "`log(extent)` has no finite value")
  for (name in c("Node4", "node_4", "nod4", "ndoe4")) {
    expect_refusal(predict(fit, setNames(data.frame(60, 1), c("age", name))), "the model's variable is `node4`")
  }
  expect_refusal(cure(height = 2), "none of the model's variables")
  expect_refusal(fit_of(formula(fit), at = list(node4 = "1")), "in `at` it is a factor or text")
  expect_equal(cure(age = 60), cure(age = 60, node4 = mean(colon$node4)))
  expect_equal(cure(sex = "1", node4 = TRUE, rx = factor("Obs", c("a", "Obs"))), cure(sex = 1, node4 = 1, rx = "Obs"))
  expect_warning(cure(age = 60, nodes = 9), "lacks .*`node4`", class = "mst_typical_value")
  expect_refusal(predict(fit, type = "link"), "no argument `type`")
  expect_refusal(predict(fit, new_data = list(age = 30), conf.level = 0.9), "`new_data`, `conf.level`")
})
