# Runs `value` with a shell script in place of the command.
with_script <- function(lines, value) {
  script <- tempfile()
  writeLines(c("#!/bin/sh", lines), script)
  Sys.chmod(script, "755")
  with_variables(c(MST_BIN = script), value)
}

test_that("every option of the command has an argument", {
  needs_mst()
  of_formula <- c("time", "start", "end", "event", "event_value", "censor", "group", "entry", "factor", "where")
  of_files <- c("sheet", "decimal", "date_order", "encoding", "at_file", "in_memory", "format", "output", "write_data")
  of_report <- c(names(formals(mst_report)), "report", "call", "details", "curves", "words", "help")
  for (command in c("compare", "fit", "models", "simulate", "power")) {
    help <- system2(mstinterop:::mst_path(), c(command, "--help"), stdout = TRUE)
    options <- chartr("-", "_", sub("^  --([a-z-]+).*", "\\1", grep("^  --", help, value = TRUE)))
    arguments <- c(names(formals(get(paste0("mst_", command)))), if (command == "fit") "covariates")
    expect_true("seed" %in% options)
    expect_equal(setdiff(options, c(arguments, of_formula, of_files, of_report)), character(), label = command)
  }
})

test_that("Ctrl-C is an interrupt, which try does not catch", {
  skip_on_os("windows")
  for (ending in c("echo 'mst: Cancelled.' >&2; exit 130", "exit 2")) {
    attempt <- function() with_script(ending, try(mst_compare(Surv(time, status) ~ rx, colon)))
    expect_equal(tryCatch(attempt(), interrupt = function(condition) "interrupted"), "interrupted")
  }
})

test_that("mst_install takes an archive, and keeps the old command if the new one does not run", {
  skip_on_os("windows")
  archive_of <- function(line) {
    folder <- tempfile()
    dir.create(folder)
    writeLines(c("#!/bin/sh", line), file.path(folder, "mst"))
    archive <- tempfile(fileext = ".tar.gz")
    system2("tar", shQuote(c("-czf", archive, "-C", folder, "mst")))
    archive
  }
  with_variables(c(MST_BIN = "", R_USER_DATA_DIR = tempfile()), {
    path <- suppressMessages(mst_install(archive_of(paste("echo", packageVersion("mstinterop")))))
    expect_true(startsWith(path, Sys.getenv("R_USER_DATA_DIR")))
    expect_error(mst_install(archive_of("exit 1")), "does not run", class = "mst_install_failed")
    expect_error(mst_install(archive_of("echo 99.0.0")), class = "mst_wrong_version")
    expect_equal(system2(path, stdout = TRUE), format(packageVersion("mstinterop")))
    expect_refusal(mst_install(tempfile(fileext = ".zip")), "There is no file")
  })
  expect_error(without_mst(mst_selftest()), "`mst_install()`", fixed = TRUE, class = "mst_not_found")
})

# Runs `value` with a command that has another version, and exits with `status` after an analysis.
with_version <- function(version, status, value) {
  json <- sprintf('{"schema": 1, "version": "%s"}', version)
  stamp <- sprintf('[ "$1" = --version ] && echo %s+abc && exit 0', version)
  with_script(c(stamp, sprintf("echo '%s'; exit %d", json, status)), value)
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
