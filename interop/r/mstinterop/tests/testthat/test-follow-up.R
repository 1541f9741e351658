test_that("deaths from any cause are not called a cure", {
  needs_mst()
  result <- quietly(mst_compare(Surv(time, status) ~ sex, survival::lung, permutations = 0))
  expect_output(print(result), "No cure is seen")
  expect_match(result$warnings$message[1], "`horizon = \"auto\"`")
  expect_equal(nrow(tidy(result, "sensitivity")), 4)
})

test_that("at a horizon, cure is survfit's share without an event", {
  needs_mst()
  result <- quietly(mst_compare(Surv(time, status) ~ rx, colon, permutations = 0, horizon = 1000, landmark = 100))
  expected <- summary(survival::survfit(Surv(time, status) ~ rx, colon), times = 1000)
  expect_equal(result$groups$cure.estimate, expected$surv)
  expect_equal(result$groups$cure.std.error, expected$std.err)
  expect_output(print(result), "Event-free at 1000")
})

test_that("print says cured only where the follow-up supports it, and the fields keep their names", {
  needs_mst()
  printed <- function(result) paste(utils::capture.output(print(summary(result))), collapse = "\n")
  doubted <- quietly(mst_compare(Surv(time, status) ~ rx, colon, permutations = 0))
  expect_match(printed(doubted), "Plateau, difference")
  expect_false(grepl("Cured|cure_difference|cure[.]estimate|estimand", printed(doubted)))
  expect_true("cure_difference" %in% doubted$contrasts$quantity && "cure.estimate" %in% names(doubted$groups))

  ample <- data.frame(time = c(1, 2, 2, 3, 3, 4, rep(40, 4)), status = rep(1:0, c(6, 4)), rx = rep(1:2, each = 50))
  expect_match(printed(quietly(mst_compare(Surv(time, status) ~ rx, ample))), "Cured, difference")
  expect_match(printed(fit_of(Surv(time, status) ~ age, horizon = 1000)), "Event-free at 1000")
})
