# What the fit says of each of its own subjects.

# Calls `f(group, rows, places)` for each group's subjects, and returns the values in the order of the data.
by_subject <- function(x, f) {
  need_model(x)
  values <- numeric(nrow(x$design$outcome))
  for (group in x$models$group) {
    places <- which(x$design$outcome$group == group)
    values[places] <- f(group, x$design$columns[places, seq_along(x$design$encoder$kept), drop = FALSE], places)
  }
  if (anyNA(values)) warn("undetermined", "The fit leaves the values that are NA undetermined.")
  stats::setNames(values, row.names(x$design$frame))
}

subject_estimates <- function(x, column) {
  by_subject(x, function(group, rows, places) predicted_tables(x, rows)[[group]][[column]])
}

subject_residuals <- function(x, type) {
  outcome <- x$design$outcome
  if (!is.null(outcome$background_hazard)) refuse("Residuals need the background hazard at all times, not at exit.")
  horizon <- x$horizon %||% Inf
  hazard_until <- function(times) {
    of_group <- function(group, rows, places) group_survival(x, group, rows, seq_along(places), times[places])
    -log(by_subject(x, of_group))
  }
  expected <- hazard_until(pmin(outcome$time, horizon))
  if (!is.null(outcome$entry)) expected <- expected - hazard_until(pmin(outcome$entry, horizon))
  is_event <- outcome$status == 1 & outcome$time <= horizon
  martingale <- is_event - expected
  switch(type,
    martingale = martingale,
    coxsnell = expected,
    deviance = sign(martingale) * sqrt(-2 * (martingale + ifelse(is_event, log(expected), 0)))
  )
}

fitted.mst_result <- function(object, type = c("cure", "mst"), ...) {
  warn_of_unused(...)
  stats::napredict(object$na.action, subject_estimates(object, paste0(match.arg(type), ".estimate")))
}

residuals.mst_result <- function(object, type = c("martingale", "deviance", "coxsnell"), ...) {
  warn_of_unused(...)
  stats::naresid(object$na.action, subject_residuals(object, match.arg(type)))
}

augment.mst_result <- function(x, data = NULL, newdata = NULL, ...) {
  warn_of_unused(...)
  if (!is.null(newdata)) {
    predicted <- predict(x, newdata, se.fit = FALSE)
    added <- list(.cure = predicted[["cure.estimate"]], .mst = predicted[["mst.estimate"]])
    if (x$design$is_comparison) added <- c(list(.group = predicted[[1]]), added)
    return(with_columns(take_rows(as_rows(newdata, "newdata"), predicted[[2]]), added))
  }
  added <- list(.cure = subject_estimates(x, "cure.estimate"), .mst = subject_estimates(x, "mst.estimate"))
  if (is.null(x$design$outcome$background_hazard)) added$.resid <- subject_residuals(x, "martingale")
  if (is.null(data)) {
    return(with_columns(x$design$frame, added))
  }
  if (NROW(data) != x$design$row_count) refuse("`data` must be the fitted table, with ", x$design$row_count, " rows.")
  rows <- if (inherits(x$na.action, "exclude")) sort(c(x$design$rows, x$design$incomplete_rows)) else x$design$rows
  with_columns(as.data.frame(data)[rows, , drop = FALSE], lapply(added, `[`, match(rows, x$design$rows)))
}
