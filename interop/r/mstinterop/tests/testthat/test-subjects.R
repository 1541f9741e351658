both_endpoints <- subset(survival::colon, rx != "Lev")

compare_arms <- function(data, ...) mst_compare(Surv(time, status) ~ rx, data, permutations = 0, ...)

test_that("repeated subjects are warned of, and refused under id", {
  needs_mst()
  expect_match(warnings_of(compare_arms(both_endpoints))$repeated_subjects, "only 619 different values of 'id'")
  expect_null(warnings_of(compare_arms(colon, id = "id"))$repeated_subjects)
  expect_error(compare_arms(both_endpoints, id = "id"), "'1' is repeated", class = "mst_bad_input")
  expect_error(compare_arms(colon, id = "who"), "`id` must be", class = "mst_bad_input")
})

test_that("start-stop rows are joined under id", {
  needs_mst()
  split <- survival::survSplit(data = colon, cut = c(200, 700), end = "time", event = "status")
  joined <- quietly(mst_compare(Surv(tstart, time, status) ~ rx, split, permutations = 0, id = "id"))
  expect_equal(joined$groups$n, quietly(compare_arms(colon))$groups$n)
  fit <- quietly(mst_fit(Surv(tstart, time, status) ~ age, split, id = "id", model = "weibull", variance = "sandwich"))
  expect_equal(fit$profiles$age, mean(colon$age))
  expect_equal(attr(logLik(fit), "nobs"), nrow(colon))
})

test_that("missing codes drop their rows", {
  needs_mst()
  coded <- transform(colon, time = replace(time, 1:2, 99999))
  expect_match(warnings_of(compare_arms(coded, missing = 99999))$rows_dropped, "^2 rows")
  expect_null(warnings_of(compare_arms(coded, missing = list(age = 99999)))$rows_dropped)
})

test_that("options without effect are named as in R", {
  needs_mst()
  found <- warnings_of(compare_arms(colon, variance = "sandwich", level = 0.05))
  expect_match(found$option_ignored, "Leave out `variance`")
  expect_match(found$low_level, "`level = 0.95`")
})
