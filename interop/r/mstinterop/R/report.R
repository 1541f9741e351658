# The command's HTML page and SVG plots. They are laid out for their text, so here the user's labels travel, in quotes.

in_quotes <- function(texts) paste0("\"", gsub("\"", "\"\"", texts, fixed = TRUE), "\"")

# The command trims names and ignores their case.
distinct_names <- function(names, reserved = character()) {
  names <- trimws(gsub("\\s+", " ", names))
  names[!nzchar(names)] <- "(blank)"
  keys <- c(reserved, tolower(names))
  suffixes <- substring(make.unique(keys), nchar(keys) + 1)
  paste0(names, suffixes[length(reserved) + seq_along(names)])
}

# Each row stands at its place in the user's table, which is how the page numbers the dropped ones.
at_own_places <- function(input) {
  if (anyDuplicated(input$rows) == 0) {
    places <- match(seq_len(max(input$rows)), input$rows)
    input$rows <- seq_along(places)
    input$columns <- lapply(input$columns, `[`, places)
    if (anyNA(places)) {
      input$columns$selected <- as.numeric(!is.na(places))
      input$options$where <- "selected=1"
    }
  }
  input
}

report_input <- function(design, profiles) {
  reserved <- c(names(design$outcome), tolower(names(design$identifiers)), "event", "selected")
  codes <- list(
    groups = if (!is.null(design$labels)) in_quotes(distinct_names(design$labels)),
    terms = if (ncol(design$columns) > 0) in_quotes(distinct_names(colnames(design$columns), reserved))
  )
  input <- as_input(design, encode_profiles(design, profiles), codes)
  for (name in intersect(c("strata", "cluster", names(design$identifiers)), names(input$columns))) {
    values <- input$columns[[name]]
    input$columns[[name]] <- ifelse(is.na(values), NA, in_quotes(restore(values, input$meanings)))
  }
  at_own_places(input)
}

# The call with its seed, for the page. One that holds the data themselves is cut short.
call_as_text <- function(call, seed) {
  call$seed <- seed
  text <- paste(trimws(deparse(call, width.cutoff = 500, nlines = 10)), collapse = " ")
  if (nchar(text) > 2000) paste(substr(text, 1, 2000), "...") else text
}

mst_report <- function(x, file = NULL, plots = NULL, time_unit = NULL, endpoint = NULL, time_end = NULL,
                       time_step = NULL) {
  if (!inherits(x, c("mst_result", "mst_survey"))) {
    refuse("`x` must be one result of `mst_compare()`, `mst_fit()` or `mst_models()`.")
  }
  if (is.null(file) && is.null(plots)) refuse("Give the `file` for the page, or a folder for the `plots`.")
  outputs <- list(
    report = as_path(file, "file"), plots = as_path(plots, "plots"), time_unit = time_unit, endpoint = endpoint,
    time_end = time_end, time_step = time_step, call = if (!is.null(file)) call_as_text(x$call, x$options$seed)
  )
  run_on_table(x$command, report_input(x$design, x$profiles), utils::modifyList(x$options, Filter(length, outputs)))
  invisible(c(file, plots))
}
