# Makes each term mean at a new row what it meant in the fit, or refuses it.

# A factor keeps the levels that it had, whichever of them the new rows hold.
with_levels <- function(expression, value, rows, env) {
  if (head_of(expression) %in% c("factor", "ordered")) {
    matched <- match.call(factor, expression)
    if (is.null(matched$levels)) matched$levels <- levels(factor(eval(matched$x, rows, env), exclude = matched$exclude))
    if (!is.null(matched$labels)) expression <- matched
  }
  as.call(list(quote(base::factor), expression, levels = levels(value), exclude = NULL, ordered = is.ordered(value)))
}

# A summary such as median(age) becomes its value, and poly(), scale() and splines keep their bases at any depth.
freeze <- function(expression, rows, env) {
  is_evaluated <- is.call(expression) && !head_of(expression) %in% c("function", "~", "quote")
  value <- if (is_evaluated && any(all.names(expression) %in% names(rows))) attempt(eval(expression, rows, env))
  if (is.null(value)) {
    return(expression)
  }
  if (NROW(value) != nrow(rows)) {
    return(value)
  }
  for (i in which(vapply(as.list(expression), is.call, NA))) expression[[i]] <- freeze(expression[[i]], rows, env)
  if (identical(expression[[1]], quote(base::scale))) expression[[1]] <- quote(scale)
  if (is.factor(value)) with_levels(expression, value, rows, env) else stats::makepredictcall(value, expression)
}

# Rows that are spread over the table, and those at which any variable is least or greatest.
probe_rows <- function(columns) {
  extremes <- lapply(Filter(function(column) is.null(dim(column)), columns), function(column) {
    ranks <- xtfrm(without_labels(column))
    c(which.min(ranks), which.max(ranks))
  })
  unique(c(unlist(extremes), round(seq(1, NROW(columns[[1]]), length.out = 16))))
}

# Whether a row gets the same value without the other rows. It is doubled, as poly(a, b) takes one b for a degree.
is_row_wise <- function(expression, value, rows, env) {
  comparable <- function(values) if (is.factor(values)) as.character(values) else as.vector(unclass(values))
  rows <- rows[intersect(names(rows), all.names(expression))]
  agrees <- function(row) {
    alone <- attempt(eval(expression, take_rows(rows, c(row, row)), env))
    isTRUE(all.equal(comparable(alone), comparable(take(value, c(row, row))), tolerance = 1e-9))
  }
  all(vapply(probe_rows(c(list(value), rows)), agrees, NA))
}

for_new_rows <- function(terms, frame, rows) {
  env <- environment(terms)
  names <- vapply(variables_in(terms), deparse1, "")
  expressions <- lapply(as.list(attr(terms, "predvars"))[-1], freeze, rows, env)
  for (i in seq_along(expressions)) {
    if (!is.name(expressions[[i]]) && !is_row_wise(expressions[[i]], frame[[names[i]]], rows, env)) {
      refuse(
        "`", names[i], "` depends on the other rows, so it has no value at a profile or a new row. ",
        "Make it a column of `data`."
      )
    }
  }
  classes <- vapply(unclass(frame)[names], stats::.MFclass, "")
  structure(terms, predvars = as.call(c(quote(list), expressions)), dataClasses = classes)
}
