# Estimates at rows of the design matrix. The command is asked only for what the stored fit lacks.

# By default the command is asked for standard errors at no more different rows than this.
most_rows_asked <- 10000

# The fit's own variance, unless that would resample.
variance_without_resampling <- function(x) {
  is_plain <- is.null(x$weights) && !is_clustered(x)
  if (is_bootstrapped(x)) (if (is_plain) "information" else "sandwich") else x$options$variance
}

is_bootstrapped <- function(x) (x$options$variance %||% "bootstrap") == "bootstrap"

# The command's predictions, with a group's rows together. Profiles travel as arguments, so they go in batches.
ask_command <- function(x, rows, variance, level = x$level, curves = FALSE) {
  input <- as_input(x$design)
  profiles <- as_profiles(rows, codes_of(x$design)$terms) %||% character(nrow(rows))
  distinct <- unique(profiles)
  kept <- c("model", "link", "firth", "horizon", "landmark", "bootstrap", "bootstrap_scheme", "seed", "threads")
  kept <- c(kept, "smr", if (!is.null(x$design$life_table)) "time_unit")
  options <- c(x$options[intersect(kept, names(x$options))], variance = variance, level = level, curves = curves)
  batches <- split(distinct, cumsum(nchar(distinct) + 8) %/% if (is_windows()) 6000 else 100000)
  ask <- function(batch) {
    without_estimands(run_on_table(x$command, input, c(options, list(at = batch[nzchar(batch)])))$predictions)
  }
  answers <- unlist(lapply(unname(batches), ask), recursive = FALSE)
  groups <- restore(vapply(answers, `[[`, "", "group"), input$meanings)
  of_group <- function(group) {
    own <- answers[groups == group]
    places <- match(profiles, distinct)
    list(table = take_rows(as_frame(own, input$meanings), places), curves = as_curves(own), places = places)
  }
  lapply(stats::setNames(nm = x$models$group), of_group)
}

# For a fit at a boundary. A parametric curve is interpolated between its 200 points, and ends with the follow-up.
survival_from_curve <- function(curve, cure, times, is_smooth) {
  if (nrow(curve) == 0) {
    return(rep(NA_real_, length(times)))
  }
  within <- if (is_smooth) {
    stats::splinefun(c(0, curve$time), c(1, curve$survival), "monoH.FC")(pmax(times, 0))
  } else {
    c(1, curve$survival)[findInterval(times, curve$time) + 1]
  }
  ifelse(times > max(curve$time), if (is_smooth) NA else cure, within)
}

# One group's survival, for the rows numbered `which` at the `times` beside them.
group_survival <- function(x, group, rows, which, times) {
  fit <- stored_fit(x, group)
  if (!is.null(fit)) {
    at <- predictors(fit, rows)
    at[1:2] <- lapply(at[1:2], `[`, which)
    return(survival_at(fit, at, times))
  }
  asked <- ask_command(x, rows, variance_without_resampling(x), curves = TRUE)[[group]]
  survival <- numeric(length(which))
  for (places in split(seq_along(which), asked$places[which])) {
    row <- which[places[1]]
    curve <- asked$curves[[asked$places[row]]]
    survival[places] <- survival_from_curve(curve, asked$table$cure.estimate[row], times[places], is_parametric(x))
  }
  survival
}

# One group's columns. The errors of Cox's mean times are left for the command, as they need the baseline's covariance.
evaluate_fit <- function(fit, rows, level, has_errors) {
  at <- predictors(fit, rows)
  is_cox <- fit$family == "cox"
  columns_of <- function(quantity, name) {
    estimate <- quantity(fit, at)
    if (!has_errors) {
      return(list(estimate = estimate))
    }
    error <- if (is_cox && name != "cure") rep(NA_real_, nrow(rows)) else standard_errors(fit, quantity, rows)
    scale <- if (name == "cure") "logit" else if (is_cox) "plain" else "log"
    c(list(estimate = estimate, std.error = error), limits_of(estimate, error, level, scale))
  }
  quantities <- quantities_of(fit)
  columns <- unlist(Map(columns_of, quantities, names(quantities)), recursive = FALSE)
  beyond <- if (!is_cox) list(uncured_beyond_follow_up = uncured_survival(fit, at, fit$last_time))
  new_frame(c(beyond, columns))
}

error_columns <- function(table) grep("[.](std[.]error|conf[.]low|conf[.]high)$", names(table), value = TRUE)

# Cox's mean times depend on the latency's columns alone.
with_mean_errors <- function(tables, x, rows, level, is_demanded) {
  rows[, setdiff(seq_len(ncol(rows)), x$design$parts$latency)] <- 0
  is_too_long <- !is_demanded && length(unique(tables[[1]]$mst.estimate)) > most_rows_asked
  if (is_too_long || !mst_available()) {
    cause <- if (is_too_long) "at this many rows they need `se.fit = TRUE`" else "the mst command was not found"
    warn("no_standard_errors", "The MST's errors and limits are NA, as ", cause, ". `se.fit = FALSE` leaves them out.")
    return(tables)
  }
  asked <- ask_command(x, rows, note_variance(x, "The MST's standard errors"), level)
  for (group in names(tables)) {
    columns <- grep("^cure", error_columns(tables[[group]]), value = TRUE, invert = TRUE)
    tables[[group]][columns] <- asked[[group]]$table[columns]
  }
  tables
}

note_variance <- function(x, what) {
  variance <- variance_without_resampling(x)
  if (is_bootstrapped(x)) {
    message(what, " at new rows are from the ", variance, ". `variance = \"bootstrap\"` resamples again for them.")
  }
  variance
}

# A table for each group.
predicted_tables <- function(x, rows, level = x$level, se_fit = FALSE, variance = NULL) {
  has_errors <- !isFALSE(se_fit)
  fits <- lapply(stats::setNames(nm = x$models$group), stored_fit, x = x)
  if (is.null(variance) && !(has_errors && is_clustered(x)) && !any(vapply(fits, is.null, NA))) {
    tables <- lapply(fits, evaluate_fit, rows, level, has_errors)
    return(if (has_errors && !is_parametric(x)) with_mean_errors(tables, x, rows, level, isTRUE(se_fit)) else tables)
  }
  variance <- variance %||% if (has_errors) note_variance(x, "Standard errors") else variance_without_resampling(x)
  lapply(ask_command(x, rows, variance, level), function(asked) value_columns(asked$table, se_fit))
}

value_columns <- function(table, se_fit) {
  table[setdiff(names(table), c("group", "profile", "standardized", if (isFALSE(se_fit)) error_columns(table)))]
}
