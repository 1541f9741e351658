# All that is reported of one group's model.

value_names <- function(label, input) {
  at <- rep(seq_along(input$profiles), each = 3)
  c(
    sprintf("coefficient[%s, %s]", label, input$terms),
    paste0(c("cure", "mst", "mean_residual"), "[", label, ", profile ", at, "]"),
    if (!is.null(input$lifetime)) paste0("life_years[", label, "]")
  )
}

# As parametric_group.
plain_group <- function(rows, label, input) {
  fit <- fit_model(rows, input)
  if (is.null(fit)) {
    return(list(obstacle = "EM in R did not converge, or the data are too large for it"))
  }
  aic <- 2 * length(input$terms) - 2 * fit$log_likelihood
  of_profiles <- lapply(if (!is.null(fit$of_profile)) seq_along(input$profiles), function(number) {
    tagged(fit$of_profile(number), label, paste("profile", number))
  })
  list(fit = fit, values = c(tagged(list(log_likelihood = fit$log_likelihood, aic = aic), label), join(of_profiles)))
}

# A fit's values and their covariance; with clusters, also how they move with those. A limit at a boundary lacks the
# first coefficients.
with_covariance <- function(fit, inverse, bootstrap, rows, input) {
  count <- value_count(input)
  known <- count - length(fit$values) + seq_along(fit$values)
  covariance <- matrix(NA_real_, count, count)
  moves <- NULL
  if (length(bootstrap$resampled) > 0) {
    moves <- handed_resamples(bootstrap)
    covariance <- factor_of(rows) * bootstrap_covariance(moves)
  } else if (is.null(bootstrap) && !is.null(inverse) && !is.null(rows$cluster)) {
    moves <- matrix(NA_real_, max(input$clusters), count)
    moves[, known] <- by_cluster(model_influence(fit, inverse), rows, nrow(moves))
    covariance <- factor_of(rows) * crossprod(moves)
  } else if (is.null(bootstrap) && !is.null(inverse)) {
    covariance[known, known] <- analytic_covariance(fit, inverse, input$variance == "sandwich")
  }
  values <- replace(rep(NA_real_, count), known, as.numeric(fit$values))
  if (!is.null(fit)) covariance[is.na(values), ] <- NA
  list(values = values, covariance = covariance, moves = moves, factor = factor_of(rows), freedom = freedom_of(rows))
}

# The curves at the first profiles, up to 500,000 points in all.
predicted_curves <- function(fit, label, input) {
  affordable <- min(length(input$profiles), 5e5 %/% max(length(fit$curve_of(1)$time), 1))
  join(lapply(seq_len(affordable), function(number) {
    curve <- fit$curve_of(number)
    values <- list(
      predicted = curve$cure + (1 - curve$cure) * curve$uncured,
      predicted.uncured = curve$uncured, predicted.time = curve$time
    )
    tagged(values, label, paste("profile", number))
  }))
}

# If all events are at one time, their scores can all be 0. The sandwich is then made of rounding errors.
variance_obstacle <- function(fit, inverse, input) {
  is_sandwich <- is_law(input$model) && input$variance == "sandwich"
  if (is.null(inverse)) {
    "the data are too large for R's dense information matrix"
  } else if (is_sandwich && min(colSums((fit$scores() %*% inverse)^2)) < 1e-16) {
    "a sandwich error is 0 but for rounding"
  }
}

# One group's values and their covariance, which are NA where there is an obstacle to computing them.
model_estimates <- function(rows, bootstrap, label, input) {
  is_cox <- input$model == "cox"
  group <- if (is_law(input$model)) parametric_group(rows, label, input) else plain_group(rows, label, input)
  fit <- group$fit
  limit <- group$limit
  inverse <- if (!is.null(fit)) fit$inverse()
  no_fit <- group$obstacle
  no_inverse <- c(no_fit, variance_obstacle(fit, inverse, input))[1]
  if (!is.null(no_inverse)) inverse <- NULL
  is_costly <- length(fit$theta) * nrow(rows) * length(input$latency) > 4e7
  no_test <- c(no_inverse, if (is_costly) "the model is too large for R to differentiate for every term")[1]

  c(with_covariance(fit, inverse, bootstrap, rows, input), list(
    fit = fit, inverse = inverse,
    limit = if (!is.null(limit)) with_covariance(limit, limit$inverse(), bootstrap, rows, input),
    obstacles = tagged(list(fit = no_fit, information = no_inverse, hazards = no_test), label),
    others = c(
      if (!is.null(fit)) c(tagged(list(at_boundary = 0), label), predicted_curves(fit, label, input)),
      if (!is.null(limit)) predicted_curves(limit, label, input),
      if (!is.null(fit) && is.null(rows$weight)) smcure_values(rows, label, input),
      if (is_cox && is.null(no_test)) hazards_values(fit, inverse, design_of(rows, input)$spread, label, input),
      group$values,
      survreg_values(rows, label, input),
      if (!is.null(bootstrap)) bootstrap_values(rows, bootstrap, label, input)
    )
  ))
}

# Two-sided intervals: a coefficient's is Wald's, and a cure probability's is from the logit scale. A mean's is Wald's
# cut at 0, or under a parametric model from the log scale.
model_intervals <- function(estimates, label, input) {
  quantities <- value_names(label, input)
  errors <- sqrt(diag(estimates$covariance))
  join(lapply(which(is.finite(estimates$values + errors) & errors > 0), function(j) {
    value <- estimates$values[j]
    margins <- c(-1, 1) * stats::qt((1 + input$level) / 2, estimates$freedom) * errors[j]
    limits <- switch(sub("[[].*", "", quantities[j]),
      coefficient = value + margins,
      life_years = pmax(value + margins, 0),
      cure = if (!value %in% 0:1) stats::plogis(stats::qlogis(value) + margins / (value * (1 - value))),
      if (is_law(input$model)) value * exp(margins / value) else pmax(value + margins, 0)
    )
    z <- value / errors[j]
    test <- if (j <= length(input$terms)) list(statistic = z, p_value = 2 * stats::pt(-abs(z), estimates$freedom))
    fields_of(quantities[j], c(list(conf_low = limits[1], conf_high = limits[2]), test))
  }))
}

model_values <- function(estimates, label, input) {
  own <- if (is.null(estimates$limit)) estimates else estimates$limit
  quantities <- value_names(label, input)
  coefficients <- seq_along(input$terms)
  c(
    stats::setNames(as.list(own$values), quantities),
    stats::setNames(as.list(sqrt(diag(own$covariance))), paste0(quantities, ".std_error")),
    tagged(list(covariance = own$covariance[coefficients, coefficients]), label),
    model_intervals(own, label, input),
    estimates$others
  )
}
