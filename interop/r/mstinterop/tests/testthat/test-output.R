test_that("plots have survfit's bands and numbers at risk", {
  needs_mst()
  result <- quietly(mst_compare(Surv(time, status) ~ rx, colon, permutations = 0))
  curves <- survival::survfit(Surv(time, status) ~ rx, colon, conf.type = "log-log")
  layers <- ggplot2::ggplot_build(ggplot2::autoplot(result))$data
  expect_equal(sort(unique(layers[[1]]$ymin)), sort(unique(c(1, curves$lower))))
  numbers <- layers[[4]][order(layers[[4]]$group), ]
  expect_equal(numbers$label, summary(curves, times = unique(numbers$x))$n.risk)

  file <- tempfile()
  grDevices::pdf(file, compress = FALSE)
  plot(result, main = "Colon", xlim = c(0, 2000))
  grDevices::dev.off()
  page <- readLines(file, warn = FALSE)
  for (count in summary(curves, times = 1500)$n.risk) {
    expect_true(any(grepl(paste0("(", count, ") Tj"), page, fixed = TRUE, useBytes = TRUE)))
  }
})

test_that("the report has the user's labels, terms and rows, as text", {
  needs_mst()
  rows <- transform(colon, arm = factor(rx, labels = c("NA", "<b>\"A\", $(x)")), Time = age)
  rows[["a, b=c"]] <- replace(colon$sex, 5, NA)
  result <- quietly(mst_compare(
    Surv(time, status) ~ arm, rows,
    covariates = ~ `a, b=c` + Time, variance = "information", subset = -(1:2)
  ))
  file <- tempfile(fileext = ".html")
  plots <- tempfile()
  mst_report(result, file, plots, time_unit = "days", endpoint = "Relapse", time_end = 1460, time_step = 730)
  page <- paste(readLines(file, encoding = "UTF-8"), collapse = "\n")
  for (text in c("&lt;b&gt;", "a, b=c", "days", "row 5", "Relapse", ">1460<", "-(1:2)")) {
    expect_match(page, text, fixed = TRUE)
  }
  expect_no_match(page, "<b>\"A|mst(group|term)[0-9]|[.]csv")
  expect_gt(length(list.files(plots, "[.]svg$")), 0)
  expect_refusal(mst_report(result), "`file`")
})

test_that("the log-rank test is survdiff's, and the primary method is marked", {
  needs_mst()
  result <- quietly(mst_compare(Surv(time, status) ~ rx, colon, permutations = 9))
  expect_equal(tidy(result, "log_rank")$statistic, survival::survdiff(Surv(time, status) ~ rx, colon)$chisq)
  expect_output(print(result), "permutation*", fixed = TRUE)
})
