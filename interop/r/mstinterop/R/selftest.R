# The command's check of its own installation.

as_selftest <- function(json) {
  cases <- as_frame(lapply(json$cases, function(case) case[names(case) != "failures"]), character())
  cases$error <- as.character(cases$error)
  of_case <- function(case) lapply(case$failures, function(value) c(list(name = case$name), value))
  failures <- as_frame(unlist(lapply(json$cases, of_case), recursive = FALSE), character())
  record <- json[c("passed", "version", "commit", "os", "architecture", "framework", "runtime", "vector_bits")]
  time <- as.POSIXct(json$time, tz = "UTC", format = "%Y-%m-%dT%H:%M:%SZ")
  parts <- list(time = time, recorded_with = unlist(json$recorded_with), cases = cases, failures = failures)
  structure(c(record, parts), class = "mst_selftest")
}

mst_selftest <- function(report = NULL) {
  file <- scratch_file(".json")
  on.exit(unlink(file))
  run_mst(c("selftest", as_arguments(list(output = file, report = as_path(report, "report")))))
  result <- as_selftest(parse_result(read_text(file)))
  if (!result$passed) {
    said <- paste(utils::capture.output(print(result)), collapse = "\n")
    stop(errorCondition(said, result = result, class = c("mst_selftest_failed", "mst_error")))
  }
  result
}

print.mst_selftest <- function(x, ...) {
  failed <- x$cases[!x$cases$passed, ]
  writeLines(c(
    if (x$passed) "Self-test passed" else paste("Self-test FAILED in", count_of(nrow(failed), "case")),
    format(x$time, "%Y-%m-%d %H:%M:%S", usetz = TRUE),
    paste0("mst ", x$version, ", commit ", x$commit %||% "not known"),
    toString(c(x$os, x$architecture, x$framework, x$runtime, paste0(x$vector_bits, "-bit vectors"))),
    paste("Answers from", toString(x$recorded_with)),
    "",
    sprintf("%s: %s", failed$name, failed$error)[!is.na(failed$error)]
  ))
  if (nrow(x$failures) > 0) print(x$failures, digits = 12, row.names = FALSE)
  print(x$cases[names(x$cases) != "error"], digits = 2, row.names = FALSE, right = FALSE)
  invisible(x)
}
