# What the fit says of each of its own subjects.

# Columns of predictions for each subject, by its own group's model.
subject_estimates <- function(x, columns, own_times = NULL) {
  need_data(x)
  need_model(x)
  table <- ask_command(x, x$design$columns[, seq_along(x$design$encoder$kept), drop = FALSE], own_times = own_times)
  lines <- (match(x$design$outcome$group, x$models$group) - 1) * nobs(x) + seq_len(nobs(x))
  values <- lapply(table[columns], function(column) stats::setNames(column[lines], row.names(x$design$frame)))
  if (anyNA(values, recursive = TRUE)) warn("undetermined", "The fit leaves the values that are NA undetermined.")
  values
}

has_population_hazard <- function(x) !is.null(x$design$outcome$background_hazard) || !is.null(x$design$life_table)

subject_residuals <- function(x, type) {
  outcome <- x$design$outcome
  if (has_population_hazard(x)) refuse("A model of relative survival has no residuals: it leaves out other deaths.")
  horizon <- x$horizon %||% Inf
  hazard_until <- function(times) -log(subject_estimates(x, "survival", times)[[1]])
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
  refuse_unused(...)
  stats::napredict(object$na.action, subject_estimates(object, paste0(match.arg(type), ".estimate"))[[1]])
}

residuals.mst_result <- function(object, type = c("martingale", "deviance", "coxsnell"), ...) {
  refuse_unused(...)
  stats::naresid(object$na.action, subject_residuals(object, match.arg(type)))
}

check_same_rows <- function(x, data) {
  if (NROW(data) != x$design$row_count) refuse("`data` must be the fitted table, with ", x$design$row_count, " rows.")
  fitted <- x$given$data %||% as.list(environment(x$given$formula))
  used <- Reduce(intersect, list(c(all.vars(formula(x)), names(x$design$data)), names(data), names(fitted)))
  is_same <- function(name) isTRUE(all.equal(data[[name]], fitted[[name]], check.attributes = FALSE))
  if (length(used) == 0 || !all(vapply(used, is_same, NA))) {
    refuse("`data` must hold the fitted rows in their fitted order. Give other rows as `newdata`.")
  }
}

augment.mst_result <- function(x, data = NULL, newdata = NULL, ...) {
  need_data(x)
  refuse_unused(...)
  if (!is.null(newdata)) {
    predicted <- predict(x, newdata, se.fit = FALSE)
    added <- list(.cure = predicted[["cure.estimate"]], .mst = predicted[["mst.estimate"]])
    if (x$design$is_comparison) added <- c(list(.group = predicted[[1]]), added)
    return(with_columns(take_rows(as_rows(newdata, "newdata"), predicted[[2]]), added))
  }
  added <- stats::setNames(subject_estimates(x, c("cure.estimate", "mst.estimate")), c(".cure", ".mst"))
  if (!has_population_hazard(x)) added$.resid <- subject_residuals(x, "martingale")
  if (is.null(data)) {
    return(with_columns(x$design$frame, added))
  }
  check_same_rows(x, data)
  rows <- if (inherits(x$na.action, "exclude")) sort(c(x$design$rows, x$design$incomplete_rows)) else x$design$rows
  with_columns(as.data.frame(data)[rows, , drop = FALSE], lapply(added, `[`, match(rows, x$design$rows)))
}
