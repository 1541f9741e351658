# The score test of proportional hazards. Every derivative that involves the trend is taken numerically from the
# log-likelihood of the extended model.

# Each subject's log-likelihood when the hazard at event time k is h_k exp(beta'z + slope z_j g_k), where g is the
# centred mid-rank. In the cumulative hazard, exp(slope z_j g_k) is 1 + slope z_j g_k, which saves a sum per subject.
# That keeps the first derivative at a slope of 0, and the mixed second ones, which are all that a score test uses.
# The link is linear in the complex step likewise.
extended_log_likelihoods <- function(model, theta, slope, term, trend) {
  parts <- split_theta(model, theta)
  eta <- drop(model$x %*% parts$gamma)
  log_risk <- drop(model$z %*% parts$beta)
  change <- slope * model$z[, term]
  k <- model$index + 1
  hazard <- exp(log_risk) * (c(0, cumsum(parts$jumps))[k] + change * c(0, cumsum(parts$jumps * trend))[k])
  moved <- model$link$slope(Re(eta)) * (eta - Re(eta))
  waiting <- (model$link$uncured(Re(eta)) + moved) * exp(-hazard)
  rate <- c(1, parts$jumps)[k] * exp(log_risk + change * c(0, trend)[k])
  cured <- model$link$cured(Re(eta)) - moved
  model$weight * log(model$status * waiting * rate + (1 - model$status) * (cured + waiting * !model$plateau))
}

# The derivative of f at 0 by a complex step, which subtracts nothing and so loses no digits.
derivative <- function(f) Im(f(1e-20i)) / 1e-20

# The statistic and its p-value, or nothing if the data allow no test.
hazards_test <- function(fit, inverse, term) {
  model <- fit$model
  events <- sum(model$status)
  trend <- (cumsum(model$deaths) - model$deaths / 2) / sum(model$deaths) - 0.5
  scores <- function(theta) derivative(function(step) extended_log_likelihoods(model, theta, step, term, trend))

  # The efficient scores are the derivatives along the path on which the other parameters stay at their maximum.
  path <- drop(inverse %*% jacobian(function(theta) sum(scores(theta)), fit$theta))
  efficient <- derivative(function(step) extended_log_likelihoods(model, fit$theta + step * path, step, term, trend))
  explained <- centred_scores(model, cbind(efficient - scores(fit$theta)), model$index > 0)
  freedom <- events - ncol(model$x) - ncol(model$z) - 1
  variance <- sum((scores(fit$theta) + explained)^2) * events / freedom
  if (length(model$times) >= 2 && freedom >= 1 && variance > 1e-8 * events) {
    statistic <- sum(scores(fit$theta))^2 / variance
    list(statistic = statistic, p_value = stats::pchisq(statistic, 1, lower.tail = FALSE))
  }
}

# At each event time, the coefficient plus Schoenfeld's residual times the number of events and the coefficient's
# variance. Each subject at risk is weighted by the probability of being uncured. The term is standardized.
scaled_residuals <- function(fit, inverse, term) {
  model <- fit$model
  subjects <- subject_terms(model, fit$theta)
  z <- model$z[, term]
  at_risk <- function(values) {
    risk_sums(values * model$weight * subjects$uncured * subjects$risk, model$index, length(model$times))
  }
  observed <- c(rowsum((model$weight * z)[model$status == 1], model$index[model$status == 1])) / model$deaths
  place <- ncol(model$x) + term
  fit$theta[place] + sum(model$deaths) * inverse[place, place] * (observed - at_risk(z) / at_risk(1))
}

hazards_values <- function(fit, inverse, spreads, label, input) {
  join(lapply(seq_along(input$latency), function(term) {
    name <- paste0("proportional_hazards[", label, ", ", input$latency_names[term], "]")
    residuals <- scaled_residuals(fit, inverse, term) / spreads[input$latency[term]]
    fields_of(name, c(hazards_test(fit, inverse, term), list(residuals = residuals)))
  }))
}
