staged <- transform(colon, stage = factor(c("low", "low", "middle", "high")[extent], c("middle", "low", "high")))

written <- function(result, ...) mst_write(result, tempfile(fileext = ".json"), ...)

test_that("a written result verifies against the user's own table, as a frame and as a file", {
  needs_mst()
  rows <- stats::setNames(staged, sub("^time$", "days, all", names(staged)))
  file <- tempfile(fileext = ".csv")
  write.csv(rows, file, row.names = FALSE)
  results <- quietly(list(
    mst_compare(Surv(`days, all`, status) ~ rx, rows, permutations = 99, strata = ~sex, control = "Obs"),
    mst_fit(Surv(`days, all`, status) ~ stage + nodes + factor(sex), rows, bootstrap = 9, at = list(stage = "low")),
    mst_fit(Surv(`days, all`, status) ~ age, rows, variance = "sandwich", weights = extent, cluster = ~age)
  ))
  for (result in results) {
    json <- written(result)
    expect_mst_verified(json, rows)
    expect_mst_verified(json, file)
    stored <- mst_read(json)
    expect_equal(unname(coef(stored)), unname(coef(result)), tolerance = 1e-7)
    expect_equal(unname(confint(stored)), unname(confint(result)), tolerance = 1e-7)
    expect_equal(nobs(stored), nobs(result))
  }
  expect_warning(failed <- mst_verify(json, rows[-1, ]), "FAILED", class = "mst_check_failed")
  expect_false(failed$passed)
  expect_gt(nrow(tidy(failed)), 0)
  expect_failure(expect_mst_verified(json, rows[-1, ]), "moved")
})

test_that("terms and subsets that only R can make verify against the result, or the table written with it", {
  needs_mst()
  table <- tempfile(fileext = ".csv")
  fit <- fit_of(Surv(time, status == 1) ~ splines::ns(age, 2) + ordered(extent), subset = age > 30)
  json <- written(fit, data_file = table)
  expect_mst_verified(json, fit)
  expect_mst_verified(json, table)
  expect_refusal(mst_verify(json, colon), "no column")
})

test_that("subgroups are written, read, verified, plotted and reported", {
  needs_mst()
  result <- quietly(mst_compare(Surv(time, status) ~ rx, colon, permutations = 9, by = ~sex))
  json <- written(result)
  expect_mst_verified(json, colon)
  expect_mst_verified(json, result)
  expect_equal(tidy(mst_read(json)), tidy(result))
  expect_match(readLines(mst_report(result, tempfile(fileext = ".html"))), "sex = 1", all = FALSE)
  pdf(NULL)
  on.exit(dev.off())
  expect_identical(plot(result), result)
  expect_equal(par("mfrow"), c(1, 1))
})

test_that("a result that was read prints, plots and predicts, and refuses what needs its data", {
  needs_mst()
  fit <- fit_of(Surv(time, status) ~ age + stage, staged)
  stored <- mst_read(written(fit))
  new <- data.frame(age = c(40, 70), stage = c("high", "low"))
  columns <- c("profile", "cure.estimate", "mst.estimate", "mst.conf.low")
  expect_equal(predict(stored, new, data = staged)[columns], predict(fit, new)[columns], tolerance = 1e-6)
  expect_equal(predict(stored, new, 365)$survival, predict(fit, new, 365)$survival, tolerance = 1e-6)
  expect_warning(predict(stored, list(age = 99, stage = "low")), class = "mst_extrapolation")
  expect_output(print(stored), "stage = middle")
  expect_equal(AIC(stored), AIC(fit))
  pdf(NULL)
  on.exit(dev.off())
  expect_identical(plot(stored, "predicted"), stored)
  for (method in list(fitted, residuals, augment, update, anova, model.frame, formula, mst_crosscheck)) {
    expect_refusal(method(stored), "needs the data")
  }
  expect_refusal(mst_read(tempfile()), "")
  expect_refusal(mst_write(fit, file.path(tempfile(), "absent.json")), "cannot be written")
})

test_that("mst_run has the command read a file", {
  needs_mst()
  file <- tempfile(fileext = ".csv")
  write.csv2(colon, file)
  expect_true("short_follow_up" %in% names(warnings_of(result <- mst_run(c("compare", file, "--group=rx")))))
  expect_equal(result$groups$n, c(304, 315))
  expect_refusal(mst_run("merge"), "compare, fit or models")
})

test_that("the cross-check passes, and has R's own plateau", {
  needs_mst()
  check <- expect_mst_crosschecked(quietly(mst_compare(Surv(time, status) ~ rx, colon, permutations = 9)))
  curve <- survival::survfit(Surv(time, status) ~ 1, colon, subset = rx == "Obs")
  expect_equal(subset(tidy(check), quantity == "cure[Obs]")$ours, min(curve$surv))
  expect_output(print(check), "Cross-check passed")
  expect_mst_crosschecked(fit_of(Surv(time, status) ~ log(age) + stage, staged, by = ~sex))
})
