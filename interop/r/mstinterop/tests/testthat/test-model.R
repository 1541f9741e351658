test_that("factors, interactions and transforms give the fit of their columns", {
  needs_mst()
  fit <- function(formula, rows) quietly(mst_fit(formula, rows, variance = "information"))
  by_hand <- transform(colon, a = log(age), b = as.numeric(rx != "Obs"), c = log(age) * (rx != "Obs"))
  by_formula <- fit(Surv(time, status) ~ log(age) * rx, colon)
  expect_equal(unname(coef(by_formula)), unname(coef(fit(Surv(time, status) ~ a + b + c, by_hand))))
  expect_true("latency:log(age):rxLev+5FU" %in% names(coef(by_formula)))
})

test_that("predictions do not depend on the basis", {
  needs_mst()
  at <- data.frame(age = c(40, 70))
  fit <- function(formula) quietly(mst_fit(formula, colon, variance = "sandwich"))
  orthogonal <- quietly(predict(fit(Surv(time, status) ~ poly(age, 2) + factor(sex)), at))
  raw <- quietly(predict(fit(Surv(time, status) ~ age + I(age^2) + factor(sex)), at))
  expect_equal(orthogonal, raw, tolerance = 1e-6)
  expect_equal(raw$age, at$age)
})

test_that("the cure probability is one less the logistic of the incidence, and the curve ends there", {
  needs_mst()
  fit <- quietly(mst_fit(Surv(time, status) ~ 1, colon, incidence = ~age, at = list(age = 50), bootstrap = 20))
  cure <- 1 - plogis(sum(coef(fit) * c(1, 50)))
  expect_equal(predict(fit)$cure.estimate, cure)
  expect_equal(predict(fit, times = c(0, 1e4))$survival, c(1, cure))
  expect_equal(glance(fit)$events, sum(colon$status))
  expect_output(print(fit), "log odds of being uncured")
})

test_that("a model without covariates has one prediction", {
  needs_mst()
  fit <- quietly(mst_fit(Surv(time, status) ~ 1, colon, variance = "information"))
  expect_equal(predict(fit)$cure.estimate, 1 - plogis(coef(fit)[[1]]))
})

test_that("a comparison has a row for each profile, and names the rows that it drops", {
  needs_mst()
  compare <- function(...) mst_compare(Surv(time, status) ~ rx, colon, variance = "information", ...)
  result <- quietly(compare(covariates = ~ age + sex, at = data.frame(age = c(70, 50), sex = 1)))
  rows <- subset(tidy(result), quantity == "mst_difference")
  means <- split(predict(result)$mst.estimate, predict(result)$group)
  expect_equal(rows$profile, 1:2)
  expect_equal(rows$estimate, means$Obs - means$`Lev+5FU`)
  dropped <- paste(sum(is.na(colon$nodes)), "rows")
  quietly(expect_warning(compare(covariates = ~nodes), dropped, class = "mst_rows_dropped"))
  expect_error(compare(covariates = ~age, at = list(height = 2)), "height", class = "mst_bad_input")
  expect_error(compare(covariates = ~ age + I(2 * age)), "I(2 * age)", fixed = TRUE, class = "mst_bad_input")
})

test_that("without early censoring the incidence has the covariance of a logistic regression", {
  needs_mst()
  fit <- fit_of(Surv(time, status) ~ 1, followed, incidence = ~ age + sex)
  logistic <- logistic_of(~ age + sex)
  expect_equal(unname(vcov(fit)), unname(vcov(logistic)), tolerance = 1e-7)
  expect_equal(rownames(vcov(fit)), names(coef(fit)))
  expect_equal(nrow(glance(fit)), 1)
})

test_that("messages name R's arguments, and a label that looks like a flag stays as it is", {
  needs_mst()
  rows <- data.frame(time = c(1:4, 1:4), status = 1, arm = rep(c("--rmst", "b"), each = 4))
  messages <- quietly(mst_compare(Surv(time, status) ~ arm, rows))$warnings$message
  expect_match(messages, "^Group '--rmst' .*restricted means \\(`rmst`\\)", all = FALSE)
  expect_match(messages, "`small_sample = TRUE`", fixed = TRUE, all = FALSE)
  expect_error(mst_compare(Surv(time, status) ~ arm, rows, two_sided = "both"), "`two_sided` is 'both'")
})
