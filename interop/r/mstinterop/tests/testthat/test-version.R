# Runs `value` with a command that has another version, and exits with `status` after an analysis.
with_version <- function(version, status, value) {
  script <- tempfile()
  json <- sprintf('{"schema": 1, "version": "%s"}', version)
  writeLines(c("#!/bin/sh", sprintf('[ "$1" = --version ] && echo %s+abc && exit 0', version),
               sprintf("echo '%s'; exit %d", json, status)), script)
  Sys.chmod(script, "755")
  before <- Sys.getenv("MST_BIN")
  on.exit(Sys.setenv(MST_BIN = before))
  Sys.setenv(MST_BIN = script)
  value
}

test_that("an older or newer command is named as such, whether it answers or refuses", {
  skip_on_os("windows")
  compare <- function(version, status) with_version(version, status, mst_compare(Surv(time, status) ~ rx, colon))
  for (status in c(0, 2)) {
    expect_error(compare("0.1.0", status), "0.1.0, which is older.*Update the command", class = "mst_wrong_version")
    expect_error(compare("99.0.0", status), "99.0.0, which is newer.*Update the R package", class = "mst_wrong_version")
  }
  patched <- paste0(format(packageVersion("mstinterop")[, 1:2]), ".99")
  expect_error(compare(patched, 2), "stopped with status 2", class = "mst_bad_input")
})

test_that("a result names the command's version", {
  needs_mst()
  result <- quietly(mst_compare(Surv(time, status) ~ rx, colon, permutations = 0))
  expect_equal(result$version, format(packageVersion("mstinterop")))
})
