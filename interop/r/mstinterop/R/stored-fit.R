# Evaluates one group's stored coefficients, covariance and baseline at rows of the design matrix.

# The cumulative hazard of the uncured, from the stored curve that keeps the most digits of it.
stored_baseline <- function(x, group) {
  places <- which(x$predictions$group == group & !is.na(x$predictions$profile))
  hazards <- lapply(x$predicted_curves[places], function(curve) -log(as.numeric(curve$uncured_survival)))
  distance <- abs(log(vapply(hazards, function(hazard) max(hazard, 0), 0)))
  best <- which.min(distance)
  if (isTRUE(distance[best] < log(500))) {
    profile <- take_rows(x$profiles, x$predictions$profile[places[best]])
    time <- x$predicted_curves[[places[best]]]$time
    list(time = time, hazard = hazards[[best]], row = encode(x$design, profile, "at"))
  }
}

# NULL if only the command can evaluate it: at a boundary, predictions are limits that the coefficients do not give, and
# under delayed entry they are among those who outlast any landmark.
stored_fit <- function(x, group) {
  place <- match(group, x$models$group)
  own <- x$coefficients$group == group
  terms <- x$coefficients[own, ]
  columns <- x$coefficient_columns[own]
  is_shape <- terms$part == "latency" & is.na(columns) & terms$term != "(Intercept)"
  fit <- list(
    family = x$models$model[place], link = c(x$options$link, "logit")[1], coefficients = terms$estimate,
    covariance = x$covariances[[place]], columns = columns, shapes = which(is_shape),
    incidence = which(terms$part == "incidence"), location = which(terms$part == "latency" & !is_shape),
    horizon = c(x$horizon, Inf)[1], landmark = x$options$landmark, last_time = last_time(x, group)
  )
  if (fit$family == "cox") fit$baseline <- stored_baseline(x, group)
  is_complete <- !anyNA(fit$coefficients) && (fit$family != "cox" || !is.null(fit$baseline))
  is_conditional <- !is.null(fit$landmark) && !is.null(x$design$outcome$entry)
  if (is_complete && !is_conditional && !x$models$at_boundary[place]) fit
}

last_time <- function(x, group) max(x$design$outcome$time[x$design$outcome$group == group])

# What multiplies each coefficient. For intercepts and shapes that is 1.
multipliers <- function(fit, rows) {
  values <- rows[, fit$columns, drop = FALSE]
  values[, is.na(fit$columns)] <- 1
  values
}

# The incidence's and the latency's linear predictors, and then the shapes.
predictors <- function(fit, rows) {
  linear <- function(rows, places) drop(multipliers(fit, rows)[, places, drop = FALSE] %*% fit$coefficients[places])
  origin <- if (fit$family == "cox") linear(fit$baseline$row, fit$location) else 0
  c(list(linear(rows, fit$incidence), linear(rows, fit$location) - origin), as.list(fit$coefficients[fit$shapes]))
}

law_at <- function(fit, at) parametric_law(fit$family, unlist(at[-(1:2)]) %||% 0)

never_share <- function(fit, at) {
  eta <- at[[1]]
  cured <- switch(fit$link, logit = stats::plogis(-eta), probit = stats::pnorm(-eta), cloglog = exp(-exp(eta)))
  if (fit$family == "gompertz") cured + (1 - cured) * law_at(fit, at)$lasting(at[[2]]) else cured
}

# Under Cox's model only the cured are left after the last event.
uncured_survival <- function(fit, at, times) {
  if (fit$family != "cox") {
    return(law_at(fit, at)$survival(pmax(times, 0), at[[2]]))
  }
  hazard <- c(0, fit$baseline$hazard)[findInterval(times, fit$baseline$time) + 1]
  exp(-hazard * exp(pmin(at[[2]], 300))) * (times <= max(fit$baseline$time))
}

# Each row at its own time, or all at one.
survival_at <- function(fit, at, times) {
  never <- never_share(fit, at)
  never + (1 - never) * uncured_survival(fit, at, times)
}

cure_at <- function(fit, at) {
  if (is.finite(fit$horizon) && fit$family != "cox") survival_at(fit, at, fit$horizon) else never_share(fit, at)
}

# For Cox's model, the sum of (t_k - t_{k-1}) exp(-r H_{k-1}), with time and H counted from `from`.
mean_time_at <- function(fit, at, from = 0, is_landmark = FALSE) {
  if (fit$family != "cox") {
    return(mean_between(law_at(fit, at), at[[2]], from, fit$horizon))
  }
  later <- which(fit$baseline$time > from | !is_landmark)
  widths <- diff(c(from, fit$baseline$time[later]))
  before <- c(0, fit$baseline$hazard)[later]
  before <- before - before[1]
  at_one <- function(location) if (length(later) > 0) sum(widths * exp(-before * exp(min(location, 300)))) else NA_real_
  smoothly(at_one, at[[2]])
}

quantities_of <- function(fit) {
  residual <- function(fit, at) mean_time_at(fit, at, fit$landmark, is_landmark = TRUE)
  c(list(cure = cure_at, mst = mean_time_at), if (!is.null(fit$landmark)) list(mean_residual = residual))
}

# The delta method, with central differences in each predictor. Gompertz's shape is a rate, and has a rate's step.
standard_errors <- function(fit, quantity, rows) {
  at <- predictors(fit, rows)
  owners <- c(list(fit$incidence, fit$location), as.list(fit$shapes))
  gradient <- multipliers(fit, rows)
  for (i in seq_along(at)) {
    step <- if (i > 2 && fit$family == "gompertz") 1e-5 / fit$last_time else 1e-4
    moved <- function(by) quantity(fit, replace(at, i, list(at[[i]] + by)))
    gradient[, owners[[i]]] <- gradient[, owners[[i]]] * (moved(step) - moved(-step)) / (2 * step)
  }
  errors <- sqrt(rowSums((gradient %*% fit$covariance) * gradient))
  replace(errors, !is.finite(errors), NA)
}

# As the command's: a probability's from the logit scale, a parametric mean's from the log scale, and Cox's cut at 0.
limits_of <- function(estimate, error, level, scale) {
  margin <- stats::qnorm((1 + level) / 2) * error
  limit <- function(margin) {
    switch(scale,
      logit = stats::plogis(stats::qlogis(estimate) + margin / (estimate * (1 - estimate))),
      log = estimate * exp(margin / estimate),
      plain = pmax(estimate + margin, 0)
    )
  }
  lapply(list(conf.low = limit(-margin), conf.high = limit(margin)), function(value) replace(value, is.nan(value), NA))
}
