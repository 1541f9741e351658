# A whole group's parametric model: whether anything is higher than our maximum, and what only such a model reports.

# At a boundary some coefficients are missing, so our height is our log-likelihood, and with a penalty it is unknown.
challenge_group <- function(model, ours, design, input) {
  if (ours$is_at_boundary == 0) {
    challenge(model, theta_of(model, ours$coefficients, design, input))
  } else if (!model$firth) {
    list(gain = max(parametric_log_likelihood(model, own_search(model)$theta) - ours$log_likelihood, 0))
  }
}

parametric_extras <- function(fit, design, label, input) {
  model <- fit$model
  parts <- split_parametric(model, fit$theta)
  size <- length(fit$theta)
  criteria <- list(aic = 2, bic = log(sum(model$weight)))
  at_profiles <- lapply(seq_along(design$profiles), function(number) {
    m <- location_at(design$profiles[[number]], parts, input)
    values <- list(
      uncured_beyond_follow_up = model$law$survival(max(model$time), m, parts$shapes),
      mst.is_infinite = length(input$until) == 0 && is.infinite(model$law$mean(m, parts$shapes))
    )
    tagged(values, label, paste("profile", number))
  })
  c(tagged(lapply(criteria, function(cost) cost * size - 2 * fit$log_likelihood), label), join(at_profiles))
}

# The fit or the obstacle to it, and the values that need no variance.
parametric_group <- function(rows, label, input) {
  if (nrow(rows) * length(input$terms)^2 > 1e6) {
    return(list(obstacle = "the data are too large for R to differentiate the likelihood numerically"))
  }
  ours <- input$estimates[[match(label, input$labels)]]
  design <- design_of(rows, input)
  model <- parametric_model(rows, design, input)
  found <- attempt(challenge_group(model, ours, design, input))
  fit <- if (!is.null(found$near)) attempt(parametric_fit(model, found$near, design, input))
  list(
    fit = fit,
    obstacle = if (ours$is_at_boundary == 1) {
      "our fit is at a boundary"
    } else if (is.null(fit)) {
      "R found no proper maximum"
    },
    values = c(
      tagged(list(log_likelihood.gain = found$gain, log_likelihood.needs_our_start = found$needs_ours), label),
      if (!is.null(fit)) parametric_extras(fit, design, label, input)
    )
  )
}

# Two-sided intervals: a coefficient's is Wald's, a cure probability's from the logit scale, a mean's from the log.
parametric_intervals <- function(estimates, label, input) {
  quantities <- value_names(label, input)
  errors <- sqrt(diag(estimates$covariance))
  join(lapply(which(is.finite(estimates$values + errors) & errors > 0), function(j) {
    value <- estimates$values[j]
    margins <- c(-1, 1) * stats::qnorm((1 + input$level) / 2) * errors[j]
    limits <- switch(sub("[[].*", "", quantities[j]),
      coefficient = value + margins,
      cure = stats::plogis(stats::qlogis(value) + margins / (value * (1 - value))),
      value * exp(margins / value)
    )
    p <- if (j <= length(input$terms)) list(p_value = 2 * stats::pnorm(-abs(value) / errors[j]))
    fields_of(quantities[j], c(list(conf_low = limits[1], conf_high = limits[2]), p))
  }))
}
