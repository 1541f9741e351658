test_that("subset takes conditions and repeated numbers, as in glm", {
  needs_mst()
  formula <- ~ poly(age, 2) + factor(extent)
  fit <- quietly(mst_fit(Surv(time, status) ~ 1, followed, formula, variance = "information", subset = extent > 1))
  logistic <- glm(status ~ poly(age, 2) + factor(extent), binomial, followed, subset = extent > 1, epsilon = 1e-14)
  expect_equal(unname(coef(fit)), unname(coef(logistic)), tolerance = 1e-7)
  rows <- c(1:300, 1:100)
  expect_equal(nobs(quietly(update(fit, subset = rows, incidence = ~age))), 400)
  arms <- quietly(mst_compare(Surv(time, status) ~ rx, survival::colon, subset = etype == 1 & rx != "Lev"))
  expect_equal(arms$groups$n, as.vector(table(colon$rx)))
  wrapped <- function(formula, rows) mst_fit(formula, colon, variance = "information", subset = rows)
  expect_equal(nobs(quietly(wrapped(Surv(time, status) ~ age, 1:200))), 200)
  expect_refusal(update(fit, subset = age > 200), "no rows")
  expect_refusal(update(fit, subset = c(TRUE, FALSE)), "`subset` must be")
})

test_that("na.action pads, stops or is refused", {
  needs_mst()
  fit <- fit_of(Surv(time, status) ~ nodes, na.action = na.exclude)
  expect_equal(unname(is.na(residuals(fit))), is.na(colon$nodes))
  expect_equal(names(fitted(fit)), rownames(colon))
  expect_equal(is.na(augment(fit, colon)$.cure), is.na(colon$nodes))
  expect_equal(na.action(fit), na.action(glm(status ~ nodes, binomial, colon, na.action = na.exclude)))
  expect_refusal(fit_of(Surv(time, status) ~ nodes, na.action = na.fail), "`na.action` stops")
  expect_refusal(fit_of(Surv(time, status) ~ nodes, na.action = "na.pass"), "must leave them out")
})

test_that("messages give the user's rows and R's names", {
  needs_mst()
  huge <- transform(colon, age = replace(age, 600, 1e200))
  expect_refusal(fit_of(Surv(time, status) ~ nodes + age, huge), "in row 600, column 'age'")
  zero <- which(colon$nodes == 0)
  expect_refusal(fit_of(Surv(time, status) ~ log(nodes)), paste0("`log(nodes)` is infinite in row ", zero, " (named"))
  rows <- data.frame(time = c(NA, 1, -2, 3), status = 1, arm = 1:2)
  expect_refusal(mst_compare(Surv(time, status) ~ arm, rows), "The time is negative or infinite in row 3.")
  expect_refusal(fit_of(Surv(time, status) ~ rx, subset(colon, rx == "Obs")), "`rx` has one level")
})

test_that("dropped rows are listed, and said to bias the cure fraction if they are all alike", {
  needs_mst()
  compare <- function(rows, ...) warnings_of(mst_compare(Surv(time, status) ~ rx, rows, permutations = 0, ...))
  censored <- which(colon$status == 0)[1:7]
  found <- compare(data.frame(transform(colon, time = replace(time, censored, NA)), row.names = NULL))
  expect_equal(found$rows_dropped, paste0("7 rows with a missing value were left out: rows ", toString(censored), "."))
  expect_match(found$dropped_not_by_chance, "All 7 .* too low")
  events <- transform(colon, age = replace(age, which(status == 1)[1:20], NA))
  expect_match(compare(events, covariates = ~age, variance = "information")$dropped_not_by_chance, "are events")
  expect_null(compare(colon, covariates = ~nodes, variance = "information")$dropped_not_by_chance)
})

test_that("SPSS's missing codes drop their rows, in any role", {
  needs_mst()
  rows <- colon
  rows$nodes <- haven::labelled_spss(replace(colon$nodes, is.na(colon$nodes), 99), c(Unknown = 99), na_values = 99)
  fit <- fit_of(Surv(time, status) ~ nodes, rows)
  expect_equal(nobs(fit), 607)
  expect_equal(coef(fit), coef(fit_of(Surv(time, status) ~ nodes)))
  predicted <- quietly(predict(fit, rows, se.fit = FALSE))
  expect_equal(is.na(predicted$cure.estimate), is.na(colon$nodes))
  rows$time <- haven::labelled_spss(replace(colon$time, 1:2, -9), na_range = c(-Inf, -1))
  rows$sex <- haven::labelled_spss(replace(colon$sex, 3, 9), na_values = 9)
  expect_equal(nobs(quietly(mst_compare(Surv(time, status) ~ sex, rows, permutations = 0))), nrow(colon) - 3)
})

test_that("value labels show as labels, and codes still name them", {
  needs_mst()
  rows <- colon
  rows$arm <- haven::labelled(as.numeric(colon$rx), c(Observed = 1, Treated = 2))
  rows$sex <- haven::labelled(colon$sex, c(Female = 0, Male = 1))
  result <- quietly(mst_compare(
    Surv(time, status) ~ arm, rows,
    groups = 2:1, covariates = ~ haven::as_factor(sex), at = list(sex = 1), variance = "information"
  ))
  expect_output(print(result), "Male.*Treated minus Observed")
  expect_true("haven::as_factor(sex)Male" %in% result$coefficients$term)
  rows$alive <- haven::labelled(1 - colon$status, c(Dead = 0, Alive = 1))
  expect_match(warnings_of(mst_compare(Surv(time, alive) ~ arm, rows))$event_coding, "its label is 'Alive'")
  expect_null(warnings_of(mst_compare(Surv(time, alive == 0) ~ arm, rows))$event_coding)
  rows$extent <- haven::labelled(colon$extent, c(Low = 1, Low = 2, High = 3))
  expect_refusal(mst_compare(Surv(time, status) ~ extent, rows), "Low (1), Low (2), High, 4")
})

test_that("by gives one table, in which a subgroup that fails is a row", {
  needs_mst()
  rows <- transform(colon, site = ifelse(id <= 20 & rx == "Obs", "tiny", ifelse(sex == 1, "men", "women")))
  found <- warnings_of(results <- mst_compare(Surv(time, status) ~ rx, rows, permutations = 0, by = "site"))
  expect_match(found$subgroup_failed, "Where site is 'tiny'.*'Lev\\+5FU' has no rows")
  table <- tidy(results)
  expect_equal(table$subgroup, rep(c("men", "tiny", "women"), c(3, 1, 3)))
  expect_equal(is.na(table$error), table$subgroup != "tiny")
  curves <- survival::survfit(Surv(time, status) ~ rx, subset(rows, site == "women"))
  expected <- min(curves[1]$surv) - min(curves[2]$surv)
  expect_equal(subset(table, subgroup == "women" & quantity == "cure_difference")$estimate, expected)
  expect_equal(glance(results)$nobs[1], sum(rows$site == "men"))
  expect_equal(nobs(quietly(update(results$men, level = 0.9))), sum(rows$site == "men"))
  expect_refusal(coef(results), "several analyses")
  expect_output(print(results), "site: tiny\nNo result")
})
