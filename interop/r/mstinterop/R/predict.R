# The predict method: checks the user's rows, and lays out the results.

need_model <- function(x) {
  if (nrow(x$models) == 0) refuse("A comparison by Kaplan-Meier has no model. Give `covariates` or a `model`.")
}

warn_of_extrapolation <- function(x, rows) {
  for (group in x$models$group) {
    seen <- x$design$columns[x$design$outcome$group == group, seq_len(ncol(rows)), drop = FALSE]
    is_outside <- function(j) {
      margin <- 1e-9 * diff(range(seen[, j]))
      any(rows[, j] < min(seen[, j]) - margin | rows[, j] > max(seen[, j]) + margin)
    }
    outside <- colnames(rows)[Filter(is_outside, seq_len(ncol(rows)))]
    if (length(outside) > 0) {
      warn("extrapolation", "`newdata` is outside the range of ", ticked(outside), " in group '", group, "'.")
    }
  }
}

check_times <- function(x, times) {
  if (!is.numeric(times) || anyNA(times) || length(times) == 0) refuse("`times` must be numbers, and none missing.")
  if (any(times > (x$horizon %||% Inf))) refuse("`times` go beyond the horizon, which is ", x$horizon, ".")
  end <- min(tapply(x$design$outcome$time, x$design$outcome$group, max))
  if (is_parametric(x) && any(times > end)) {
    warn("extrapolation", "Follow-up ends at ", format(end), ". Beyond it the curve is the fitted law's alone.")
  }
}

warn_of_undetermined <- function(table) {
  columns <- names(Filter(anyNA, table[grep("^survival$|[.]estimate$", names(table))]))
  if (anyNA(table$cure.std.error) && !all(is.na(table$cure.std.error))) columns <- c(columns, "cure.std.error")
  if (length(columns) > 0) warn("undetermined", "The fit leaves ", ticked(columns), " undetermined where it is NA.")
}

read_newdata <- function(x, newdata) {
  newdata <- as_rows(newdata, "newdata")
  check_names(x$design, newdata)
  profiles <- complete_rows(x$design, newdata, nrow(newdata))
  rows <- encode(x$design, profiles, "newdata", own_row_names(newdata))
  is_known <- !has_gap(rows)
  if (!all(is_known)) {
    where <- name_rows(which(!is_known), own_row_names(newdata))
    warn("missing_values", "`newdata` has a missing value in ", where, ", where the predictions are NA.")
  }
  warn_of_extrapolation(x, rows[is_known, , drop = FALSE])
  list(profiles = profiles, rows = rows[is_known, , drop = FALSE], is_known = is_known)
}

own_profiles <- function(x) {
  list(profiles = x$profiles, rows = encode(x$design, x$profiles, "at"), is_known = rep(TRUE, nrow(x$profiles)))
}

stored_predictions <- function(x, level, se_fit) {
  stored <- (if (level == x$level) x else at_level(x, level))$predictions
  if (isFALSE(se_fit)) stored[error_columns(stored)] <- NULL
  new_frame(c(stored, take_rows(x$profiles, stored$profile)))
}

# The results of the known rows among those of all rows, with their keys.
with_keys <- function(known, groups, new, times) {
  each <- if (is.null(times)) 1 else length(times)
  profile <- rep(rep(seq_along(new$is_known), each = each), length(groups))
  keys <- list(group = rep(groups, each = length(new$is_known) * each), profile = profile)
  is_known <- new$is_known[profile]
  values <- take_rows(known, replace(cumsum(is_known), !is_known, NA))
  if (is.null(times)) {
    return(new_frame(c(keys, values, take_rows(new$profiles, profile))))
  }
  new_frame(c(keys, list(time = rep_len(times, length(profile))), values))
}

predict.mst_result <- function(object, newdata = NULL, times = NULL, level = object$level,
                               se.fit = NULL, variance = NULL, ...) { # nolint: object_name_linter.
  need_model(object)
  refuse_unused(...)
  check_level(level, "level")
  check_shapes(list(se.fit = se.fit))
  if (is.null(newdata) && is.null(c(times, variance))) {
    return(stored_predictions(object, level, se.fit))
  }
  new <- if (is.null(newdata)) own_profiles(object) else read_newdata(object, newdata)
  if (!is.null(times)) check_times(object, times)
  known <- predicted_table(object, new$rows, times, level, se.fit, variance)
  warn_of_undetermined(known)
  signal_said(grep("^warning: few_nearby", attr(known, "said"), value = TRUE))
  with_keys(known, object$models$group, new, times)
}
