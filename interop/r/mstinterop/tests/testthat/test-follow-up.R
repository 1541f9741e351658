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
  expect_output(print(result), "event-free at 1000")
})
