# The likelihood of a parametric mixture, and what is read from its maximum.

# An event at time 0 is placed at half the first time above 0.
positive_times <- function(rows) ifelse(rows$time == 0 & rows$status == 1, min(rows$time[rows$time > 0]) / 2, rows$time)

# theta is c(gamma, the latency's intercept and slopes, shapes).
split_parametric <- function(model, theta) {
  p <- ncol(model$x)
  q <- ncol(model$z)
  list(gamma = theta[seq_len(p)], beta = theta[p + seq_len(q)], shapes = theta[-seq_len(p + q)])
}

parametric_terms <- function(model, theta) {
  parts <- split_parametric(model, theta)
  eta <- drop(model$x %*% parts$gamma)
  m <- drop(model$z %*% parts$beta)
  uncured <- model$link$uncured(eta)
  left <- left_at(model, eta, m, parts$shapes, model$time)
  entered <- if (length(model$entry) > 0) log(left_at(model, eta, m, parts$shapes, model$entry)) else 0
  density <- uncured * model$law$density(model$time, m, parts$shapes)
  model$weight * (log(ifelse(model$status == 1, model$background * left + density, left)) - entered)
}

parametric_objective <- function(model, theta) {
  sum(parametric_terms(model, theta)) + penalty(model, theta[seq_len(ncol(model$x))])
}

# The share without an event at a time, or for ever.
left_at <- function(model, eta, m, shapes, time) {
  uncured <- if (length(time) == 0) lasting_of(model$law, m, shapes) else model$law$survival(time, m, shapes)
  model$link$cured(eta) + model$link$uncured(eta) * uncured
}

# The cure probability, the MST and the mean residual time, in the model's own unit of time.
parametric_prediction <- function(model, eta, m, shapes, landmark, until) {
  cure <- left_at(model, eta, m, shapes, until)
  if (length(until) == 0) {
    return(c(cure, model$law$mean(m, shapes), mean_residual(model$law, m, shapes, landmark)))
  }
  excess <- function(t) model$law$survival(t, m, shapes) - model$law$survival(until, m, shapes)
  mean_from <- function(from) area(excess, from, until) / excess(from)
  c(cure, mean_from(0), mean_from(landmark))
}

# Those three among the share who outlast the landmark, if the analysis is of them alone.
among_outlasting <- function(values, share, input) {
  if (is.null(input$outlasting)) values else c(values[1] / share, input$outlasting + values[3], values[3])
}

backgrounds <- function(rows, input) input$covariates[[length(input$covariates)]][rows$row]

# Time is in units of the mean event time while fitting.
parametric_model <- function(rows, design, input) {
  time <- positive_times(rows)
  unit <- mean(time[rows$status == 1])
  c(design[c("x", "link", "firth", "weight")], list(
    entry = pmax(rows$entry, 0) / unit,
    z = cbind(1, design$z), time = time / unit, unit = unit, status = rows$status,
    law = laws[[input$model]], is_rate = input$model == "gompertz",
    background = if (input$background == 1) backgrounds(rows, input) * unit else 0
  ))
}

parametric_log_likelihood <- function(model, theta) {
  sum(parametric_terms(model, theta)) - sum(model$weight * model$status) * log(model$unit)
}

# theta in the data's own units.
reported_coefficients <- function(model, theta, design, input) {
  parts <- split_parametric(model, theta)
  latency <- design$unscaled(parts$beta, input$latency)
  latency[1] <- latency[1] + if (model$is_rate) -log(model$unit) else log(model$unit)
  shapes <- if (model$is_rate) parts$shapes / model$unit else parts$shapes
  unname(c(if (input$has_cure == 1) design$unscaled(parts$gamma, input$incidence), latency, shapes))
}

# The inverse of reported_coefficients, which is affine.
theta_of <- function(model, coefficients, design, input) {
  reported <- function(theta) reported_coefficients(model, theta, design, input)
  origin <- 0 * coefficients
  solve(jacobian(reported, origin, 1), coefficients - reported(origin), tol = 0)
}

# The latency's linear predictor.
location_at <- function(profile, parts, input) sum(c(1, profile[input$latency]) * parts$beta)

# As cox_subjects. With a horizon, only the uncured who have their event by then count.
parametric_subjects <- function(model, theta, subjects, input) {
  parts <- split_parametric(model, theta)
  landmark <- max(0, input$landmark) / model$unit
  until <- input$until / model$unit
  t(apply(subjects, 1, function(profile) {
    eta <- sum(c(1, profile[input$incidence]) * parts$gamma)
    m <- location_at(profile, parts, input)
    times <- parametric_prediction(model, eta, m, parts$shapes, landmark, until)[-1] * model$unit
    survival <- function(time) model$law$survival(time, m, parts$shapes)
    last <- if (length(until) == 0) lasting_of(model$law, m, parts$shapes) else survival(until)
    shares <- model$link$uncured(eta) * (c(1, survival(landmark)) - last)
    c(rbind(shares, shares * times))
  }))
}

# As fit_cox, from a point near the maximum.
parametric_fit <- function(model, near, design, input) {
  found <- polish(objective_of(model), near, limits_of(model, near))
  if (is.null(found)) {
    return(NULL)
  }
  values_of <- function(theta) {
    parts <- split_parametric(model, theta)
    predictions <- vapply(design$profiles, function(profile) {
      eta <- sum(c(1, profile[input$incidence]) * parts$gamma)
      m <- location_at(profile, parts, input)
      landmark <- max(0, input$landmark) / model$unit
      until <- input$until / model$unit
      values <- parametric_prediction(model, eta, m, parts$shapes, landmark, until) * c(1, model$unit, model$unit)
      among_outlasting(values, left_at(model, eta, m, parts$shapes, landmark), input)
    }, numeric(3))
    life_years <- life_years_of(model, theta, design, input)
    unname(c(reported_coefficients(model, theta, design, input), predictions, life_years))
  }
  curve_at <- function(profile) {
    parts <- split_parametric(model, found$theta)
    time <- max(model$time) * (1:200 / 200)^2
    m <- location_at(profile, parts, input)
    left <- function(time) left_at(model, sum(c(1, profile[input$incidence]) * parts$gamma), m, parts$shapes, time)
    uncured <- finite_survival(model$law, m, parts$shapes)
    start <- max(0, input$outlasting) / model$unit
    list(time = time * model$unit, uncured = pmin(uncured(time) / uncured(start), 1), cure = left(NULL) / left(start))
  }
  subject_terms <- function(theta) parametric_terms(model, theta)
  list(
    model = model, theta = found$theta, values = values_of(found$theta), values_of = values_of,
    log_likelihood = parametric_log_likelihood(model, found$theta),
    curve_of = function(number) curve_at(design$profiles[[number]]),
    of_subjects = function(theta, columns) parametric_subjects(model, theta, design$standardized(columns), input),
    inverse = function() solve(found$information()),
    scores = function() centred_scores(model, fine_jacobian(subject_terms, found$theta), rep(1, length(model$time)))
  )
}

fit_parametric <- function(rows, design, input, ours) {
  model <- parametric_model(rows, design, input)
  has_ours <- !is.null(ours) && !anyNA(ours)
  near <- if (has_ours) challenge(model, theta_of(model, ours, design, input))$near else own_search(model)$theta
  parametric_fit(model, near, design, input)
}
