# The command's HTML page and SVG plots.

# The call with its seed, for the page. One that holds the data themselves is cut short.
call_as_text <- function(call, seed) {
  call$seed <- seed
  text <- paste(trimws(deparse(call, width.cutoff = 500, nlines = 10)), collapse = " ")
  if (nchar(text) > 2000) paste(substr(text, 1, 2000), "...") else text
}

mst_report <- function(x, file = NULL, plots = NULL, time_unit = NULL, endpoint = NULL, time_end = NULL,
                       time_step = NULL) {
  first <- results_in(x, "x")[[1]]
  if (is.null(file) && is.null(plots)) refuse("Give the `file` for the page, or a folder for the `plots`.")
  call <- if (inherits(x, "mst_subgroups")) attr(x, "call") else x[["call"]]
  options <- list(
    report = as_path(file, "file"), plots = as_path(plots, "plots"), time_unit = time_unit %||% first$options$time_unit,
    endpoint = endpoint, time_end = time_end, time_step = time_step,
    call = if (!is.null(file) && !is.null(call)) call_as_text(call, first$options$seed)
  )
  if (inherits(x, c("mst_stored", "mst_subgroups"))) {
    show_stored(stored_json(x, time_unit), options)
  } else {
    run_on_table(x$command, named_input(x$design, x$profiles), utils::modifyList(x$options, Filter(length, options)))
  }
  invisible(c(file, plots))
}

show_stored <- function(json, options = list()) {
  file <- scratch_file(".json")
  on.exit(unlink(file))
  write_text(json, file)
  run_mst(c("report", file, as_arguments(options)))
}
