# Estimates at rows of the design matrix, by `mst predict`.

# By default, standard errors are found for no more different estimates than this.
most_errors <- 10000

# Quoting changes a label that a spreadsheet would run, so the groups are told by their order.
read_predictions <- function(text) {
  names <- strsplit(sub("\r?\n.*", "", substr(text, 1, 1000)), ",", fixed = TRUE)[[1]]
  kinds <- c(list(NULL), rep(list(0), length(names) - 1))
  columns <- scan(text = text, what = kinds, sep = ",", quote = "\"", skip = 1, quiet = TRUE)
  names <- sub("^(cure|mst|mean_residual)$", "\\1.estimate", names)
  names <- sub("^survival[.]", "", sub("_(std|conf)_", ".\\1.", names))
  new_frame(stats::setNames(columns, names)[-1])
}

# `rows` and `data` are lists of columns. The data are written only if the command is to have them.
run_predict <- function(json, rows, options, data = NULL, meanings = character()) {
  files <- c(scratch_file(".json"), scratch_file(".csv"), scratch_file(".csv"))
  on.exit(unlink(files))
  write_text(json, files[1])
  if (length(rows) > 0) write_columns(rows, files[2])
  if (is.list(data)) write_columns(data, files[3])
  options <- c(options, list(data = if (is.list(data)) files[3] else data, format = "csv"))
  printed <- run_mst(c("predict", files[1], if (length(rows) > 0) files[2], as_arguments(options)), meanings)
  structure(read_predictions(printed), said = attr(printed, "said"))
}

# A line for each group, row and time. Without errors the stored fit is usually enough.
ask_command <- function(x, rows, options = list(), has_errors = FALSE, own_times = NULL) {
  columns <- as_columns(rows, codes_of(x$design)$terms[seq_len(ncol(rows))])
  columns$own_time <- own_times
  options <- c(options, list(time_column = if (!is.null(own_times)) "own_time", threads = x$options$threads))
  ask <- function(data = NULL, ...) run_predict(x$json, columns, c(options, ...), data, x$meanings)
  table <- if (has_errors) {
    ask(as_input(x$design)$columns)
  } else {
    tryCatch(ask(), mst_bad_input = function(error) ask(as_input(x$design)$columns, no_errors = TRUE))
  }
  said <- attr(table, "said")

  # A model without covariates predicts once for all rows.
  if (length(columns) == 0) {
    lines <- matrix(seq_len(nrow(table)), ncol = nrow(x$models))
    table <- take_rows(table, c(lines[rep(seq_len(nrow(lines)), nrow(rows)), ]))
  }
  structure(table[setdiff(names(table), c("row", "time"))], said = said)
}

# Times travel as an argument, whose length is limited.
survival_at <- function(x, rows, times, options, has_errors) {
  times <- pmin(pmax(times, 0), 1e100)
  batches <- split(seq_along(times), (seq_along(times) - 1) %/% if (is_windows()) 250 else 4000)
  ask <- function(batch) ask_command(x, rows, c(options, list(times = times[batch])), has_errors)
  tables <- lapply(batches, ask)
  curves <- seq_len(nrow(rows) * nrow(x$models))
  places <- order(unlist(lapply(batches, function(batch) rep(curves, each = length(batch)))))
  structure(take_rows(stack_tables(list(), tables), places), said = attr(tables[[1]], "said"))
}

error_endings <- c("std.error", "conf.low", "conf.high")

error_columns <- function(table) grep("(std[.]error|conf[.]low|conf[.]high)$", names(table), value = TRUE)

value_columns <- function(x, se_fit) {
  columns <- setdiff(names(x$predictions), c("group", "profile", "standardized"))
  setdiff(columns, if (isFALSE(se_fit)) error_columns(x$predictions))
}

are_errors_affordable <- function(rows, times) {
  most <- most_errors / max(length(times), 1)
  is_few <- nrow(rows) <= most || length(unique(drop(rows %*% sqrt(seq_len(ncol(rows)) + 1)))) <= most
  if (!is_few) {
    warn("no_standard_errors", "For this many estimates, errors and limits are NA unless `se.fit = TRUE`.")
  }
  is_few
}

# One group's lines after another's.
predicted_table <- function(x, rows, times, level, se_fit, variance) {
  names <- if (is.null(times)) value_columns(x, se_fit) else c("survival", if (!isFALSE(se_fit)) error_endings)
  table <- if (nrow(rows) == 0) {
    new_frame(list())
  } else {
    has_errors <- se_fit %||% are_errors_affordable(rows, times)
    options <- if (has_errors) list(level = level, variance = variance)
    if (is.null(times)) ask_command(x, rows, options, has_errors) else survival_at(x, rows, times, options, has_errors)
  }
  columns <- lapply(stats::setNames(nm = names), function(name) table[[name]] %||% rep(NA_real_, nrow(table)))
  structure(new_frame(columns), said = attr(table, "said"))
}
