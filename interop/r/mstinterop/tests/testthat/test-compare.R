test_that("the estimates are survfit's, in the order of the factor's levels", {
  needs_mst()
  result <- quietly(mst_compare(Surv(time, status) ~ rx, colon, rmst = 2000, small_sample = TRUE))
  curves <- survival::survfit(Surv(time, status) ~ rx, colon)
  means <- summary(curves, rmean = 2000)$table[, "rmean"]
  expect_equal(result$groups$label, c("Obs", "Lev+5FU"))
  expect_equal(result$groups$cure.estimate, c(min(curves[1]$surv), min(curves[2]$surv)), tolerance = 1e-12)
  expect_equal(coef(result)[["rmst_difference:asymptotic"]], means[[1]] - means[[2]], tolerance = 1e-12)
  expect_true("mst_difference:small_sample" %in% rownames(confint(result)))
})

test_that("no digit is lost either way", {
  needs_mst()
  times <- c(pi, exp(1), 1 / 3, 0.1 + 0.2, 5 + 2^-50, 1e-3 / 7) * 1000
  rows <- data.frame(time = times, status = 1, arm = rep(1:2, 3))
  result <- quietly(mst_compare(Surv(time, status) ~ arm, rows))
  expect_identical(sort(unlist(lapply(result$curves, `[[`, "time"))), sort(times))
})

test_that("labels and names stay text", {
  needs_mst()
  labels <- c("NA", "'; echo $(x) \"\u00e9,\\1 mstgroup1x")
  rows <- transform(colon, arm = factor(rx, labels = labels))
  rows[["a, b=c"]] <- rows$age
  result <- quietly(mst_compare(Surv(time, status) ~ arm, rows, covariates = ~`a, b=c`, variance = "information"))
  expect_identical(result$groups$label, labels)
  expect_true("`a, b=c`" %in% result$coefficients$term)
})

test_that("resampling follows set.seed, also inside mclapply", {
  needs_mst()
  skip_on_os("windows")
  limits <- function(seed) {
    set.seed(seed)
    confint(quietly(mst_compare(Surv(time, status) ~ rx, colon, permutations = 199, threads = 1)))
  }
  serial <- lapply(1:3, limits)
  expect_identical(parallel::mclapply(1:3, limits, mc.cores = 2), serial)
  expect_false(identical(serial[[1]], serial[[2]]))
})

test_that("warnings and errors are conditions", {
  needs_mst()
  cured_none <- data.frame(time = c(1:30, 1:30 + 0.5), status = c(rep(1, 50), rep(0, 10)), arm = rep(1:2, each = 30))
  suppressWarnings(
    expect_warning(mst_compare(Surv(time, status) ~ arm, cured_none), "'1'", class = "mst_no_plateau"),
    classes = "mst_warning"
  )
  no_events <- transform(colon, status = status * (rx == "Obs"))
  expect_error(mst_compare(Surv(time, status) ~ rx, no_events), "Lev+5FU", fixed = TRUE, class = "mst_no_estimate")
  expect_error(mst_compare(Surv(time, status) ~ rx, colon, level = 95), class = "mst_bad_input")
  expect_error(mst_compare(Surv(time, status) ~ rx, survival::colon), "Obs, Lev, Lev", class = "mst_bad_input")
  expect_error(mst_compare(time ~ rx, colon), class = "mst_bad_input")
})

test_that("a missing tool says what to do", {
  expect_error(without_mst(mst_compare(Surv(time, status) ~ rx, colon)), "MST_BIN", class = "mst_not_found")
})

test_that("the methods show a comparison", {
  needs_mst()
  result <- quietly(mst_compare(Surv(time, status) ~ rx, colon, permutations = 0, alternative = "two.sided"))
  row <- tidy(result)[1, ]
  expect_output(print(result), "Obs minus Lev+5FU", fixed = TRUE)
  expect_output(print(summary(result)), "may be too short")
  expect_equal(glance(result)$nobs, nrow(colon))
  expect_equal(unname(confint(result, 1, 0.99)[1, ]), row$estimate + qnorm(c(0.005, 0.995)) * row$std.error)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  plot(result)
  expect_gte(graphics::par("usr")[2], max(colon$time))
})
