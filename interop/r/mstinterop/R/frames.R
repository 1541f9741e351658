# Small tools for data frames, whose own methods check and deparse for longer than a small analysis takes.

`%||%` <- function(value, default) if (length(value) == 0) default else value

new_frame <- function(columns, rows = if (length(columns) > 0) NROW(columns[[1]]) else 0L) {
  structure(columns, names = as.character(names(columns)), class = "data.frame", row.names = .set_row_names(rows))
}

take <- function(values, rows) if (is.null(dim(values))) values[rows] else values[rows, , drop = FALSE]

take_rows <- function(frame, rows) new_frame(lapply(frame, take, rows), length(rows))

with_columns <- function(table, columns) {
  table[names(columns)] <- lapply(columns, unname)
  table
}

has_gap <- function(values) {
  gaps <- is.na(values)
  if (is.null(dim(gaps))) gaps else rowSums(gaps) > 0
}

has_any_gap <- function(frame) Reduce(`|`, lapply(frame, has_gap), logical(nrow(frame)))

# Tables below one another, each after its row of `keys`. A column that one lacks is NA there.
stack_tables <- function(keys, tables) {
  names <- unique(unlist(lapply(tables, names)))
  piece_of <- function(table, name) table[[name]] %||% rep(NA, nrow(table))
  column_of <- function(name) do.call(c, lapply(unname(tables), piece_of, name))
  places <- rep(seq_along(tables), vapply(tables, nrow, 0L))
  new_frame(c(take_rows(keys, places), lapply(stats::setNames(nm = names), column_of)), length(places))
}
