# A whole group's parametric model: whether anything is higher than our maximum, and what only such a model reports.

criteria_of <- function(log_likelihood, model, input) {
  costs <- list(aic = 2, bic = log(sum(model$weight)))
  criteria <- lapply(costs, function(cost) cost * length(input$terms) - 2 * log_likelihood)
  c(list(log_likelihood = log_likelihood), criteria)
}

parametric_extras <- function(fit, design, label, input) {
  model <- fit$model
  parts <- split_parametric(model, fit$theta)
  at_profiles <- lapply(seq_along(design$profiles), function(number) {
    m <- location_at(design$profiles[[number]], parts, input)
    values <- list(
      uncured_beyond_follow_up = finite_survival(model$law, m, parts$shapes)(max(model$time)),
      mst.is_infinite = length(input$until) == 0 && is.infinite(model$law$mean(m, parts$shapes))
    )
    tagged(values, label, paste("profile", number))
  })
  life_curve <- if (!is.null(input$lifetime$areas)) all_cause(model, fit$theta, design, input, at_nodes = FALSE)
  c(tagged(c(criteria_of(fit$log_likelihood, model, input), list(life_curve = life_curve)), label), join(at_profiles))
}

# Where nobody is cured, a fit's limit is the law without cure. NULL unless that is the boundary which ours is at: only
# its incidence has no estimate, and R gets no higher with cure. With covariates those signs can also be separation.
limit_without_cure <- function(rows, ours, height, input) {
  incidence <- seq_len(1 + length(input$incidence))
  if (input$has_cure == 0 || !identical(which(is.na(ours$coefficients)), incidence)) {
    return(NULL)
  }
  input[c("has_cure", "incidence")] <- list(0, numeric(0))
  fit <- fit_model(rows, input, ours = ours$coefficients[-incidence])
  if (length(incidence) > 1) height <- max(height, ours$log_likelihood)
  if (isTRUE(fit$log_likelihood > height - 1e-7)) fit
}

# At a boundary some coefficients are missing, so our height is our log-likelihood, and with a penalty it is unknown.
# R's search only nears a boundary, so it confirms our height where it gets there, and else only that none is higher.
boundary_group <- function(rows, ours, model, design, label, input) {
  own <- if (!model$firth) attempt(own_search(model))
  if (is.null(own)) {
    return(list())
  }
  height <- parametric_log_likelihood(model, own$theta)
  limit <- limit_without_cure(rows, ours, height, input)
  is_reached <- abs(height - ours$log_likelihood) < 1e-9 * max(abs(height), 1)
  is_proper <- is_reached && !is.null(attempt(parametric_fit(model, own$theta, design, input)))
  list(limit = limit, values = c(
    tagged(list(log_likelihood.gain = max(height - ours$log_likelihood, 0)), label),
    if (!is.null(limit) || is_reached) tagged(list(at_boundary = !is_proper), label),
    if (!is.null(limit)) parametric_extras(limit, design, label, replace(input, "incidence", list(numeric(0)))),
    if (is_reached) tagged(criteria_of(height, model, input), label)
  ))
}

# The fit or the obstacle to it, any limit at a boundary, and the values that need no variance.
parametric_group <- function(rows, label, input) {
  if (nrow(rows) * length(input$terms)^2 > 1e6) {
    return(list(obstacle = "the data are too large for R to differentiate the likelihood numerically"))
  }
  ours <- input$estimates[[match(label, input$labels)]]
  design <- design_of(rows, input)
  model <- parametric_model(rows, design, input)
  if (ours$is_at_boundary == 1) {
    return(c(list(obstacle = "our fit is at a boundary"), boundary_group(rows, ours, model, design, label, input)))
  }
  found <- attempt(challenge(model, theta_of(model, ours$coefficients, design, input)))
  fit <- if (!is.null(found$near)) attempt(parametric_fit(model, found$near, design, input))
  list(
    fit = fit, obstacle = if (is.null(fit)) "R found no proper maximum",
    values = c(
      tagged(list(log_likelihood.gain = found$gain, log_likelihood.needs_our_start = found$needs_ours), label),
      if (!is.null(fit)) parametric_extras(fit, design, label, input)
    )
  )
}
