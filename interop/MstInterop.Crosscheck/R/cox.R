# The logistic-Cox model by EM on the fitting routines of glm and coxph, with Breslow's ties and the zero tail.
# x has a column of ones first; z may have no columns.

cure_model <- function(time, status, design, link_name) {
  times <- sort(unique(time[status == 1]))
  index <- findInterval(time, times)
  list(
    time = time, status = status, x = design$x, z = design$z, link = design$link, firth = design$firth,
    times = times, index = index, weight = design$weight,
    deaths = c(rowsum(design$weight[status == 1], index[status == 1])), plateau = time > max(times),
    response = cbind(time, status), family = do.call(stats::quasibinomial, list(link_name)),
    control = survival::coxph.control()
  )
}

# theta is c(gamma, beta, log jumps).
split_theta <- function(model, theta) {
  p <- ncol(model$x)
  q <- ncol(model$z)
  list(gamma = theta[seq_len(p)], beta = theta[p + seq_len(q)], jumps = exp(theta[-seq_len(p + q)]))
}

subject_terms <- function(model, theta) {
  parts <- split_theta(model, theta)
  eta <- drop(model$x %*% parts$gamma)
  risk <- exp(drop(model$z %*% parts$beta))
  hazard <- c(0, cumsum(parts$jumps))[model$index + 1] * risk
  cured <- model$link$cured(eta)
  waiting <- ifelse(model$plateau, 0, model$link$uncured(eta) * exp(-hazard))
  list(
    incidence = model$link$uncured(eta), slope = odds_slope(model$link, eta),
    risk = risk, hazard = hazard, jumps = parts$jumps,
    uncured = ifelse(model$status == 1, 1, waiting / (cured + waiting)),
    likelihood = ifelse(model$status == 1, waiting * risk * c(1, parts$jumps)[model$index + 1], cured + waiting)
  )
}

log_likelihood <- function(model, theta) sum(model$weight * log(subject_terms(model, theta)$likelihood))

penalised <- function(model, theta) log_likelihood(model, theta) + penalty(model, split_theta(model, theta)$gamma)

# glm has no penalty, so with one the M step is half a step of Fisher scoring.
maximise_incidence <- function(model, uncured, gamma) {
  if (!model$firth) {
    return(stats::glm.fit(model$x, uncured, model$weight, start = gamma, family = model$family)$coefficients)
  }
  if (is.null(gamma)) gamma <- numeric(ncol(model$x))
  eta <- drop(model$x %*% gamma)
  score <- colSums((uncured - model$link$uncured(eta)) * odds_slope(model$link, eta) * model$x)
  gamma + solve(incidence_information(model, gamma), score + penalty_score(model, gamma)) / 2
}

# The M step, from each subject's probability of being uncured.
maximise <- function(model, uncured, gamma, beta) {
  gamma <- maximise_incidence(model, uncured, gamma)
  if (length(beta) > 0) {
    kept <- uncured > 0
    beta <- survival::coxph.fit(
      model$z[kept, , drop = FALSE], model$response[kept, , drop = FALSE],
      strata = NULL, offset = log(uncured[kept]), init = beta, control = model$control,
      weights = model$weight[kept], method = "breslow", rownames = NULL, resid = FALSE
    )$coefficients
  }
  exposure <- model$weight * uncured * exp(drop(model$z %*% beta))
  jumps <- model$deaths / risk_sums(exposure, model$index, length(model$times))
  unname(c(gamma, beta, log(jumps)))
}

em_step <- function(model, theta) {
  parts <- split_theta(model, theta)
  maximise(model, subject_terms(model, theta)$uncured, parts$gamma, parts$beta)
}

# The coefficients are those of standardized covariates. On the way to a boundary they grow without limit, and the
# logistic regression loses all information on some combination of them.
runs_away <- function(model, theta) {
  if (!all(is.finite(theta)) || max(abs(theta[seq_len(ncol(model$x) + ncol(model$z))])) > 100) {
    return(TRUE)
  }
  information <- incidence_information(model, split_theta(model, theta)$gamma)
  min(eigen(information, symmetric = TRUE, only.values = TRUE)$values) < 1e-7
}

# Returns a theta that an EM step leaves in place, or NULL. Every two steps are extrapolated (SQUAREM), and the
# extrapolation is kept unless it lowers the likelihood.
fit_by_em <- function(model, cycles) {
  theta <- maximise(model, ifelse(model$plateau, 0, pmax(model$status, 0.5)), NULL, numeric(ncol(model$z)))
  longest <- 1
  for (cycle in seq_len(cycles)) {
    if (runs_away(model, theta)) break
    once <- em_step(model, theta)
    move <- once - theta
    if (max(abs(move)) < 1e-11) {
      return(once)
    }
    twice <- em_step(model, once)
    bend <- twice - once - move
    stride <- min(max(sqrt(sum(move^2) / sum(bend^2)), 1), longest)
    leap <- tryCatch(em_step(model, theta + 2 * stride * move + stride^2 * bend), error = function(error) NA * theta)
    is_better <- isTRUE(penalised(model, leap) >= penalised(model, twice) - 1e-9)
    theta <- if (is_better) leap else twice
    if (stride == longest) longest <- if (is_better) 4 * longest else max(longest / 4, 1)
  }
  NULL
}

mean_time <- function(model, parts, z, landmark = NULL) {
  later <- if (is.null(landmark)) TRUE else model$times > landmark
  if (!any(later)) {
    return(NA_real_)
  }
  jumps <- parts$jumps[later]
  sum(diff(c(max(0, landmark), model$times[later])) * exp(-(cumsum(jumps) - jumps) * exp(sum(z * parts$beta))))
}

# For each subject: the probability of being uncured and that times the MST, and the same from the landmark on.
cox_subjects <- function(model, theta, subjects, input) {
  parts <- split_theta(model, theta)
  uncured <- model$link$uncured(drop(cbind(1, subjects[, input$incidence, drop = FALSE]) %*% parts$gamma))
  risk <- exp(drop(subjects[, input$latency, drop = FALSE] %*% parts$beta))
  survival <- exp(-outer(risk, cumsum(parts$jumps) - parts$jumps))
  landmark <- max(0, input$landmark)
  left <- exp(-risk * sum(parts$jumps[model$times <= landmark]))
  uncured * cbind(1, survival %*% diff(c(0, model$times)), left, survival %*% diff(pmax(c(0, model$times), landmark)))
}

cox_curve <- function(model, theta, profile, input) {
  parts <- split_theta(model, theta)
  list(
    time = model$times, uncured = exp(-cumsum(parts$jumps) * exp(sum(profile[input$latency] * parts$beta))),
    cure = model$link$cured(sum(c(1, profile[input$incidence]) * parts$gamma))
  )
}

fit_cox <- function(rows, design, input, cycles) {
  model <- cure_model(rows$time, rows$status, design, input$link)
  theta <- fit_by_em(model, cycles)
  if (is.null(theta)) {
    return(NULL)
  }
  values_of <- function(theta) {
    parts <- split_theta(model, theta)
    predictions <- vapply(design$profiles, function(profile) {
      z <- profile[input$latency]
      cure <- model$link$cured(sum(c(1, profile[input$incidence]) * parts$gamma))
      c(cure, mean_time(model, parts, z), mean_time(model, parts, z, input$landmark))
    }, numeric(3))
    latency <- design$unscaled(c(0, parts$beta), input$latency)[-1]
    unname(c(design$unscaled(parts$gamma, input$incidence), latency, predictions))
  }
  list(
    model = model, theta = theta, values = values_of(theta), values_of = values_of,
    log_likelihood = log_likelihood(model, theta),
    curve_of = function(number) cox_curve(model, theta, design$profiles[[number]], input),
    of_subjects = function(theta, columns) cox_subjects(model, theta, design$standardized(columns), input),
    inverse = function() inverse_information(model, theta), scores = function() subject_scores(model, theta)
  )
}
