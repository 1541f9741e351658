# One analysis for each value of `by`.

analyse_subgroups <- function(subjects, by, analyse_rows, call) {
  columns <- named_columns(by, environment(subjects$formula), subjects$source, "by")
  subgroup <- as_one_category(columns)[subjects$selected]
  if (all(is.na(subgroup))) refuse("`by` is missing in every row.")
  if (anyNA(subgroup)) {
    where <- name_rows(subjects$selected[is.na(subgroup)], subjects$source$names)
    warn("rows_dropped", "No subgroup has ", where, ", where `by` is missing.")
  }
  analyse_one <- function(rows) {
    result <- tryCatch(analyse_rows(rows), mst_bad_input = identity, mst_no_estimate = identity)
    if (is_failure(result)) result else with_own_rows(result, rows)
  }
  rows <- split(subjects$selected, subgroup, drop = TRUE)
  results <- lapply(rows, analyse_one)
  if (all(vapply(results, is_failure, NA))) stop(results[[1]])
  name <- toString(names(columns))
  for (i in seq_along(results)) signal_subgroup(results[[i]], paste0("Where ", name, " is '", names(results)[i], "'"))
  structure(results, by = name, call = call, class = "mst_subgroups")
}

is_failure <- function(result) inherits(result, "error")

# So that `update` of one subgroup stays with its rows.
with_own_rows <- function(result, rows) {
  if (!is.null(result$given[["count"]])) rows <- unique(rows)
  result$call$by <- NULL
  result$call$subset <- rows
  result$given[c("by", "subset")] <- list(NULL, rows)
  result
}

signal_subgroup <- function(result, where) {
  if (is_failure(result)) {
    warn("subgroup_failed", where, " there is no result. ", conditionMessage(result))
  } else if (nrow(result$warnings) > 0) {
    signal_warnings(with_columns(result$warnings, list(message = paste0(where, ": ", result$warnings$message))))
  }
}

# A subgroup that failed has one row, with the reason in `error`.
stack_subgroups <- function(x, table_of, ...) {
  tables <- lapply(x, function(result) if (is_failure(result)) new_frame(list(), 1L) else table_of(result, ...))
  errors <- vapply(x, function(result) if (is_failure(result)) conditionMessage(result) else NA_character_, "")
  table <- stack_tables(list(subgroup = names(x)), tables)
  with_columns(table, list(error = rep(errors, vapply(tables, nrow, 0L))))
}

tidy.mst_subgroups <- function(x, ...) stack_subgroups(x, tidy, ...)

glance.mst_subgroups <- function(x, ...) stack_subgroups(x, glance, ...)

print.mst_subgroups <- function(x, ...) {
  for (i in seq_along(x)) {
    cat(if (i > 1) "\n", "== ", attr(x, "by"), ": ", names(x)[i], "\n", sep = "")
    if (is_failure(x[[i]])) cat("No result. ", conditionMessage(x[[i]]), "\n", sep = "") else print(x[[i]], ...)
  }
  invisible(x)
}

plot.mst_subgroups <- function(x, main = NULL, ...) {
  shown <- Filter(Negate(is_failure), x)
  if (length(shown) > 1 && all(graphics::par("mfrow") == 1)) {
    before <- graphics::par(mfrow = rev(grDevices::n2mfrow(min(length(shown), 4))))
    on.exit(graphics::par(before))
  }
  titles <- rep_len(main %||% paste(attr(x, "by"), "=", names(shown)), length(shown))
  for (i in seq_along(shown)) plot(shown[[i]], main = titles[i], ...)
  invisible(x)
}
