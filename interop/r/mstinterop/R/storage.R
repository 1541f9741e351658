# Results as the JSON that every front end writes and reads.

# The analyses that have a result.
results_in <- function(x, argument) {
  if (!inherits(x, c("mst_result", "mst_survey", "mst_subgroups"))) {
    refuse("`", argument, "` must be a result of `mst_compare()`, `mst_fit()` or `mst_models()`.")
  }
  if (inherits(x, "mst_subgroups")) Filter(Negate(is_failure), x) else list(x)
}

# A result's own JSON holds placeholders, so the analysis runs again under the user's names, with its seed.
stored_json <- function(x, time_unit = NULL) {
  if (inherits(x, "mst_stored")) {
    return(x$json)
  }
  if (inherits(x, "mst_subgroups")) {
    return(attr(x, "json") %||% subgroups_json(x, time_unit))
  }
  options <- c(utils::modifyList(x$options, Filter(length, list(time_unit = time_unit))), curves = TRUE, words = TRUE)
  attr(run_on_table(x$command, named_input(x$design, x$profiles), options), "text")
}

subgroups_json <- function(x, time_unit) {
  item <- function(value, result) {
    if (!is_failure(result)) {
      return(list(value = value, result = structure(stored_json(result, time_unit), class = "json"), warnings = list()))
    }
    message <- paste0(attr(x, "by"), " = ", value, ": ", conditionMessage(result))
    list(value = value, result = NULL, warnings = list(list(code = "subgroup_failed", message = message)))
  }
  first <- results_in(x)[[1]]
  root <- list(
    schema = 1, version = first$version, commit = first$commit, command = "subgroups", by = attr(x, "by"),
    group_labels = list(), subgroups = unname(Map(item, names(x), x))
  )
  jsonlite::toJSON(root, auto_unbox = TRUE, null = "null", json_verbatim = TRUE)
}

# The table that the command was given, with any column that tells the subgroups apart.
stored_columns <- function(x) {
  inputs <- lapply(results_in(x, "data"), function(result) {
    need_data(result)
    new_frame(named_input(result$design, result$profiles)$columns)
  })
  if (!inherits(x, "mst_subgroups")) {
    return(inputs[[1]])
  }
  stack_tables(stats::setNames(list(in_quotes(names(inputs))), in_quotes(attr(x, "by"))), inputs)
}

# A failed write leaves an older file as it was.
replace_file <- function(file, write) {
  draft <- tempfile(".mst", dirname(file))
  on.exit(unlink(draft))
  or_refuse(suppressWarnings(write(draft)), paste0("'", file, "' cannot be written"))
  if (!suppressWarnings(file.rename(draft, file))) refuse("'", file, "' cannot be replaced.")
}

mst_write <- function(result, file, data_file = NULL) {
  results_in(result, "result")
  json <- stored_json(result)
  columns <- if (!is.null(data_file)) stored_columns(result)
  replace_file(as_path(file, "file"), function(draft) write_text(json, draft))
  if (!is.null(data_file)) replace_file(as_path(data_file, "data_file"), function(draft) write_columns(columns, draft))
  invisible(file)
}

as_stored <- function(json, text) {
  settings <- json$settings
  labels <- if (json$command != "fit") vapply(json$groups, `[[`, "", "label")
  fields <- list(
    warnings = as_warnings(json, NULL, NULL), level = settings$level, horizon = settings[["horizon"]],
    command = json$command, json = text, options = settings,
    design = list(labels = labels, is_comparison = json$command == "compare")
  )
  structure(c(as_tables(json, character()), fields), class = c("mst_stored", result_classes[[json$command]]))
}

mst_read <- function(file) {
  arguments <- c("report", as_path(file, "file"), "--format=json", "--words", "--curves")
  json <- parse_result(run_mst(arguments))
  if (json$command != "subgroups") {
    return(as_stored(json, read_text(as_path(file, "file"))))
  }
  read_one <- function(item) {
    if (is.null(item$result)) {
      return(errorCondition(item$warnings[[1]]$message, class = c("mst_no_estimate", "mst_error")))
    }
    as_stored(item$result, jsonlite::toJSON(item$result, auto_unbox = TRUE, digits = I(17), null = "null"))
  }
  results <- stats::setNames(lapply(json$subgroups, read_one), vapply(json$subgroups, `[[`, "", "value"))
  structure(results, by = json$by, json = read_text(as_path(file, "file")), class = "mst_subgroups")
}

mst_run <- function(arguments) {
  if (!is.character(arguments) || !isTRUE(arguments[1] %in% names(result_classes))) {
    refuse("`arguments` must be the words of a command line that starts with compare, fit or models.")
  }
  file <- scratch_file(".json")
  on.exit(unlink(file))
  run_mst(c(arguments, as_arguments(list(output = file, curves = TRUE))))
  result <- mst_read(file)
  for (each in results_in(result)) signal_warnings(each$warnings)
  result
}

need_data <- function(object) {
  if (inherits(object, "mst_stored")) refuse("That needs the data, which a result of `mst_read()` does not hold.")
}

print.mst_stored <- function(x, ...) {
  cat(show_stored(x$json, list(details = attr(x, "details"))))
  invisible(x)
}

summary.mst_stored <- function(object, ...) structure(object, details = TRUE)

nobs.mst_stored <- function(object, ...) sum(object$groups$n)

predict.mst_stored <- function(object, newdata = NULL, times = NULL, level = NULL, data = NULL, ...) {
  refuse_unused(...)
  rows <- if (!is.null(newdata)) as_cells(as_rows(newdata, "newdata"))
  table <- run_predict(object$json, rows, list(times = times, level = level), as_data(data))
  signal_said(attr(table, "said"))
  names(table)[1] <- "profile"
  new_frame(c(list(group = rep(object$models$group, each = nrow(table) / nrow(object$models))), table))
}

# A file's name, or columns to write.
as_data <- function(data) {
  if (is.null(data) || is.character(data)) {
    return(as_path(data, "data"))
  }
  if (!is.data.frame(data)) {
    return(stored_columns(data))
  }
  as_cells(Filter(function(column) is.atomic(column) && is.null(dim(column)), data))
}
