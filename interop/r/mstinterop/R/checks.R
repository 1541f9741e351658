# The cross-check against R's own code, and the verification of a stored result.

signal_outcome <- function(check) {
  if (!check$passed) warn("check_failed", paste(utils::capture.output(print(check)), collapse = "\n"))
  check
}

mst_crosscheck <- function(result, report = NULL, script = NULL, timeout = NULL) {
  results <- results_in(result, "result")
  options <- list(report = as_path(report, "report"), script = as_path(script, "script"), timeout = timeout)
  is_split <- inherits(result, "mst_subgroups")
  if (is_split && length(c(report, script)) > 0) refuse("For a `report` or a `script`, take one subgroup with [[ ]].")
  check_one <- function(x) {
    need_data(x)
    run_on_table(c("crosscheck", x$command), named_input(x$design, x$profiles), c(x$options, options))
  }
  runs <- lapply(results, check_one)
  keys <- if (is_split) list(subgroup = names(runs))
  signal_outcome(structure(
    list(
      passed = all(vapply(runs, `[[`, NA, "passed")), versions = unlist(runs[[1]]$versions),
      checks = stack_tables(keys, lapply(runs, function(json) as_frame(json$checks, character()))),
      warnings = stack_tables(keys, lapply(runs, as_warnings, NULL, NULL)), version = runs[[1]]$version
    ),
    class = "mst_crosscheck"
  ))
}

print.mst_crosscheck <- function(x, ...) {
  failed <- x$checks[x$checks$passed %in% FALSE, ]
  verdict <- if (x$passed) "passed" else paste("FAILED in", count_of(nrow(failed), "value"))
  against <- toString(paste(names(x$versions), x$versions))
  cat(sprintf("Cross-check %s: %d values of mst %s against %s\n", verdict, nrow(x$checks), x$version, against))
  print(table(x$checks$verdict, dnn = NULL))
  columns <- c("subgroup", "quantity", "ours", "r", "difference", "tolerance", "note")
  show_table("Differences", failed, columns, digits = 12)
  invisible(x)
}

tidy.mst_crosscheck <- function(x, ...) x$checks

mst_verify <- function(file, data, tolerance = NULL, threads = NULL) {
  data <- as_data(data)
  if (is.null(data)) refuse("`data` must be a file's name, a data frame, or the result that was written.")
  table <- scratch_file(".csv")
  on.exit(unlink(table))
  if (is.list(data)) write_columns(data, table)
  options <- list(tolerance = tolerance, threads = threads, in_memory = is.list(data), format = "json")
  files <- c(as_path(file, "file"), if (is.list(data)) table else data)
  json <- parse_result(run_mst(c("verify", files, as_arguments(options))))
  tables <- lapply(json[c("moved", "changes", "corrections")], as_frame, character())
  fields <- json[c("passed", "input_changed", "compared", "stored_version", "version")]
  signal_outcome(structure(c(fields, tables), class = "mst_verification"))
}

print.mst_verification <- function(x, ...) {
  cat(
    "Verification ", if (x$passed) "passed" else "FAILED", ": ", count_of(x$compared, "value"), " of mst ",
    x$stored_version, " against mst ", x$version, "\n", if (x$input_changed) "The data file has changed.\n",
    sep = ""
  )
  show_table("Corrections since then", x$corrections)
  show_table(paste(count_of(nrow(x$moved), "value"), "moved"), utils::head(x$moved, 20), digits = 12)
  show_table("Other changes", utils::head(x$changes, 20))
  invisible(x)
}

tidy.mst_verification <- function(x, ...) x$moved

expect_passed <- function(check) {
  check <- suppressWarnings(check, classes = "mst_check_failed")
  testthat::expect(check$passed, paste(utils::capture.output(print(check)), collapse = "\n"))
  invisible(check)
}

expect_mst_verified <- function(file, data, ...) expect_passed(mst_verify(file, data, ...))

expect_mst_crosschecked <- function(result, ...) expect_passed(mst_crosscheck(result, ...))
