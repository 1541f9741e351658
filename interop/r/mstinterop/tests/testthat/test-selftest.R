test_that("the self-test passes, and gives a dated record and a page", {
  needs_mst()
  page <- tempfile(fileext = ".html")
  on.exit(unlink(page))
  result <- mst_selftest(report = page)
  expect_true(result$passed)
  expect_true(all(result$cases$passed & result$cases$values > 0 & result$cases$largest_difference <= 1e-6))
  expect_equal(nrow(result$failures), 0)
  expect_equal(as.numeric(result$time), as.numeric(Sys.time()), tolerance = 1e-6)
  expect_output(print(result), "Self-test passed.*UTC.*-bit vectors.*survival.*Generalized gamma")
  expect_match(readLines(page), "Self-test passed", all = FALSE)
})

test_that("a failed self-test is an error that holds the record", {
  needs_mst()
  skip_on_os("windows")
  json <- jsonlite::parse_json(run_mst(c("selftest", "--format=json")))
  json$passed <- json$cases[[1]]$passed <- json$cases[[2]]$passed <- FALSE
  json$cases[[1]]$failures <- list(list(quantity = "groups[a].n", ours = 89, r = 90, difference = 0.01, tolerance = 0))
  json$cases[[2]]$error <- "It threw."

  # This stands in for a command whose estimators are wrong.
  files <- c(record = tempfile(), command = tempfile())
  before <- Sys.getenv("MST_BIN")
  on.exit({
    Sys.setenv(MST_BIN = before)
    unlink(files)
  })
  jsonlite::write_json(json, files[["record"]], auto_unbox = TRUE, null = "null")
  copy <- paste("cp", shQuote(files[["record"]]), "\"${2#--output=}\"")
  writeLines(c("#!/bin/sh", copy, "exit 1"), files[["command"]])
  Sys.chmod(files[["command"]], "755")
  Sys.setenv(MST_BIN = files[["command"]])

  error <- expect_error(mst_selftest(), "FAILED in 2 cases.*It threw.*groups\\[a\\].n", class = "mst_selftest_failed")
  expect_equal(error$result$failures$ours, 89)
  expect_equal(error$result$failures$name, json$cases[[1]]$name)
})
