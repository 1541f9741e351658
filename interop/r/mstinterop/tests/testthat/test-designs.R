# Weights, propensities, standardizing, delayed entry, strata and several groups.

plateaus <- function(curves) c(min(curves[1]$surv), min(curves[2]$surv))

last_errors <- function(curves) summary(curves, times = 3000)$std.err

test_that("weights give survfit's robust estimates", {
  needs_mst()
  rows <- transform(colon, w = replace(age / 60, 1, 0))
  result <- quietly(mst_compare(Surv(time, status) ~ rx, rows, weights = w))
  curves <- survival::survfit(Surv(time, status) ~ rx, rows[-1, ], weights = w, robust = TRUE)
  expect_equal(result$groups$cure.estimate, plateaus(curves))
  expect_equal(result$groups$cure.std.error, last_errors(curves))
  expect_equal(weights(result), rows$w[-1])
  expect_equal(coef(quietly(update(result, weights = "w"))), coef(result))
  expect_refusal(update(result, weights = -age), "`weights` is negative or infinite in rows 1")
})

test_that("weights in a model are glm's", {
  needs_mst()
  fit <- quietly(mst_fit(Surv(time, status) ~ 1, followed, incidence = ~age, weights = extent, variance = "sandwich"))
  logistic <- glm(status ~ age, binomial, followed, weights = extent, epsilon = 1e-14)
  expect_equal(unname(coef(fit)), unname(coef(logistic)), tolerance = 1e-7)
  expect_equal(predict(fit, fit$profiles), predict(fit), tolerance = 1e-7)
})

test_that("a propensity gives the inverse weights of glm's probabilities", {
  needs_mst()
  result <- quietly(mst_compare(Surv(time, status) ~ rx, colon, propensity = ~ log(age) + factor(extent)))
  treated <- fitted(glm(rx ~ log(age) + factor(extent), binomial, colon, epsilon = 1e-14))
  inverse <- 1 / ifelse(colon$rx == "Obs", 1 - treated, treated)
  cure <- plateaus(survival::survfit(Surv(time, status) ~ rx, colon, weights = inverse))
  expect_equal(coef(result)[["cure_difference:asymptotic"]], cure[1] - cure[2], tolerance = 1e-7)
  expect_equal(tidy(result, "balance")$term, c("log(age)", paste0("factor(extent)", 2:4)))
  expect_output(print(result), "Balance")
})

test_that("standardized contrasts average over everyone", {
  needs_mst()
  result <- quietly(mst_compare(
    Surv(time, status) ~ rx, followed,
    covariates = ~ age + node4, standardize = TRUE, variance = "sandwich"
  ))
  logistic <- logistic_of(~ rx * (age + node4))
  uncured <- function(arm) mean(predict(logistic, transform(followed, rx = arm), "response"))
  expected <- uncured("Lev+5FU") - uncured("Obs")
  expect_equal(coef(result)[["cure_difference:asymptotic:standardized"]], expected, tolerance = 1e-7)
  expect_equal(anyDuplicated(tidy(result)[c("term", "component", "contrast")]), 0)
  expect_output(print(result), "standardized")
})

test_that("delayed entry gives survfit's estimates", {
  needs_mst()
  rows <- subset(transform(colon, entry = 50 * (id %% 4)), time > entry)
  result <- quietly(mst_compare(Surv(entry, time, status) ~ rx, rows, permutations = 0))
  curves <- survival::survfit(Surv(entry, time, status) ~ rx, rows)
  expect_equal(result$groups$cure.estimate, plateaus(curves))
  expect_equal(result$groups$cure.std.error, last_errors(curves))
})

test_that("strata limit the assignments that are enumerated", {
  needs_mst()
  pairs <- data.frame(time = c(1, 3, 4, 9, 12, 14, 20, 27, 35, 36), status = 1, arm = 1:2, pair = rep(1:5, each = 2))
  result <- quietly(mst_compare(Surv(time, status) ~ arm, pairs, strata = ~pair))
  expect_equal(subset(tidy(result), quantity == "mst_difference" & method == "permutation")$resamples, 2^5)
})

test_that("three groups have global tests, and pairs with Holm's adjustment", {
  needs_mst()
  arms <- subset(survival::colon, etype == 1)
  result <- quietly(mst_compare(Surv(time, status) ~ rx, arms, groups = levels(arms$rx), permutations = 0))
  tests <- tidy(result, "global_tests")
  expect_equal(sort(tests$statistic), c(1.1619249, 24.6913825), tolerance = 1e-7)
  pairs <- subset(tidy(result), quantity == "cure_difference")
  expect_equal(pairs$contrast, c("Obs - Lev", "Obs - Lev+5FU", "Lev - Lev+5FU"))
  expect_equal(pairs$p_adjusted, p.adjust(pairs$p.value, "holm"))
  expect_equal(anyDuplicated(names(coef(result))), 0)
  expect_output(print(result), "Lev minus Lev+5FU", fixed = TRUE)
  controlled <- tidy(quietly(mst_compare(Surv(time, status) ~ rx, arms, control = "Obs", permutations = 0)))
  expect_true(all(controlled$group1 == "Obs" | controlled$group2 == "Obs"))
  expect_length(unique(controlled$contrast), 2)
  expect_refusal(mst_compare(Surv(time, status) ~ rx, arms, control = "None"), "`control` must be one of")
})
