# Competing events, clusters, counts, targets and life tables.

deaths <- droplevels(subset(survival::colon, etype == 2 & rx != "Lev"))
deaths <- transform(deaths, years = time / 365.25, dx = as.Date("1985-01-01"))

assessed <- function(life_table, match = c(year = "dx", male = 1, female = 0), data = deaths, ...) {
  quietly(mst_compare(
    Surv(years, status) ~ rx, data,
    model = "weibull", variance = "information", life_table = life_table, match = match, time_unit = "years",
    life_years = 30, ...
  ))
}

test_that("competing events give multi-state survfit's incidences, from codes or from a factor", {
  needs_mst()
  rows <- transform(colon, code = status * (1 + (id %% 3 == 0)))
  rows$kind <- factor(rows$code, 0:2, c("none", "relapse", "death"))
  curves <- survival::survfit(Surv(time, kind) ~ rx, rows)
  last <- cumsum(curves$strata)
  result <- quietly(mst_compare(Surv(time, kind) ~ rx, rows, competing_value = "death", permutations = 0))
  expect_equal(result$groups$cure.estimate, curves$pstate[last, 1])
  expect_equal(result$groups$event_share.estimate, curves$pstate[last, 2])
  expect_equal(result$groups$event_share.std.error, curves$std.err[last, 2])
  expect_equal(coef(quietly(update(result, Surv(time, code) ~ rx, competing_value = 2))), coef(result))
  expect_refusal(update(result, competing_value = NULL), "competing_value")
  expect_refusal(update(result, competing_value = "dead"), "relapse, death")
  expect_output(print(result), "event_share_difference")
})

test_that("clusters give survfit's robust errors, times the factor for their number", {
  needs_mst()
  rows <- transform(colon, centre = id %% 25)
  result <- quietly(mst_compare(Surv(time, status) ~ rx, rows, cluster = ~centre))
  curve <- survival::survfit(Surv(time, status) ~ 1, subset(rows, rx == "Obs"), cluster = centre, robust = TRUE)
  expect_equal(result$groups$cure.std.error[1], summary(curve, times = 3000)$std.err * sqrt(25 / 24))
  expect_equal(unique(tidy(result)$df), 23)
  expect_refusal(update(result, permutations = 99), "cluster")
})

test_that("counts give the result of the repeated rows", {
  needs_mst()
  rows <- transform(colon, k = 1 + id %% 3)
  counted <- quietly(mst_fit(Surv(time, status) ~ age, rows, count = k, variance = "information"))
  repeated <- fit_of(Surv(time, status) ~ age, rows[rep(seq_len(nrow(rows)), rows$k), ])
  expect_equal(coef(counted), coef(repeated))
  expect_equal(vcov(counted), vcov(repeated))
  expect_equal(nobs(counted), nobs(repeated))
  expect_equal(BIC(counted), BIC(repeated))
})

test_that("the overlap's weights are the chances of the other group", {
  needs_mst()
  result <- quietly(mst_compare(Surv(time, status) ~ rx, colon, propensity = ~ age + node4, target = "overlap"))
  other <- abs(residuals(glm(rx ~ age + node4, binomial, colon, epsilon = 1e-14), "response"))
  curves <- survival::survfit(Surv(time, status) ~ rx, colon, weights = other)
  expect_equal(result$groups$cure.estimate, c(min(curves[1]$surv), min(curves[2]$surv)))
})

test_that("a ratetable gives the tabulated life-years, and survexp's expected survival", {
  needs_mst()
  result <- assessed(survival::survexp.us)
  expect_equal(result$models$life_years.estimate, c(11.21591, 13.60767), tolerance = 1e-6)
  expected <- survival::survexp(
    ~1, deaths,
    times = 30 * 365.25, rmap = list(age = age * 365.25, sex = 2 - sex, year = dx)
  )
  expect_equal(utils::tail(tidy(result, "life_curves")$expected_survival, 1), expected$surv, tolerance = 1e-4)
  expect_output(print(result), "life_years_difference")
})

test_that("a life table may be a data frame or a file, and must match the subjects", {
  needs_mst()
  table <- expand.grid(age = 18:100, sex = c("F", "M"))
  table$rate <- 2e-5 * exp(0.09 * table$age) * as.integer(table$sex)
  file <- tempfile(fileext = ".csv")
  write.csv(table, file, row.names = FALSE)
  codes <- c(male = 1, female = 0)
  expect_equal(coef(assessed(file, codes, discount = 0.03)), coef(assessed(table, codes, discount = 0.03)))
  expect_refusal(assessed(table, NULL), "the life table's sexes are")
  expect_refusal(assessed(table, codes, transform(deaths, age = age * 365.25)), "365.25")
  expect_refusal(assessed(survival::survexp.usr), "race")
})

test_that("a fit with a life table predicts, and has a report", {
  needs_mst()
  fit <- fit_of(
    Surv(years, status) ~ node4, deaths,
    model = "weibull", life_table = survival::survexp.us, match = c(year = "dx", male = 1, female = 0),
    time_unit = "years", life_years = 20
  )
  expect_equal(predict(fit, fit$profiles), predict(fit), tolerance = 1e-7)
  file <- tempfile(fileext = ".html")
  quietly(mst_report(fit, file))
  expect_match(paste(readLines(file), collapse = " "), "Mean survival to 20 years")
})
