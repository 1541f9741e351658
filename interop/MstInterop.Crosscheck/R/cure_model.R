# The logistic-Cox model by EM on the fitting routines of glm and coxph, with Breslow's ties and the zero tail.
# x has a column of ones first; z may have no columns.

expit <- function(eta) 1 / (1 + exp(-eta))

# For each event time, the sum of a value over the subjects at risk.
risk_sums <- function(values, index, count) {
  sums <- numeric(count + 1)
  by_index <- rowsum(values, index)
  sums[as.integer(rownames(by_index)) + 1] <- by_index
  rev(cumsum(rev(sums)))[-1]
}

cure_model <- function(time, status, x, z) {
  times <- sort(unique(time[status == 1]))
  index <- findInterval(time, times)
  list(
    time = time, status = status, x = x, z = z, times = times, index = index,
    deaths = tabulate(index[status == 1], length(times)), plateau = time > max(times),
    response = cbind(time, status), family = stats::quasibinomial(), control = survival::coxph.control()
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
  waiting <- ifelse(model$plateau, 0, expit(eta) * exp(-hazard))
  list(
    incidence = expit(eta), risk = risk, hazard = hazard, jumps = parts$jumps,
    uncured = ifelse(model$status == 1, 1, waiting / (expit(-eta) + waiting)),
    likelihood = ifelse(model$status == 1, waiting * risk * c(1, parts$jumps)[model$index + 1], expit(-eta) + waiting)
  )
}

log_likelihood <- function(model, theta) sum(log(subject_terms(model, theta)$likelihood))

# The M step, from each subject's probability of being uncured.
maximise <- function(model, uncured, gamma, beta) {
  gamma <- stats::glm.fit(model$x, uncured, start = gamma, family = model$family)$coefficients
  if (length(beta) > 0) {
    kept <- uncured > 0
    beta <- survival::coxph.fit(
      model$z[kept, , drop = FALSE], model$response[kept, , drop = FALSE],
      strata = NULL, offset = log(uncured[kept]), init = beta, control = model$control,
      weights = NULL, method = "breslow", rownames = NULL, resid = FALSE
    )$coefficients
  }
  jumps <- model$deaths / risk_sums(uncured * exp(drop(model$z %*% beta)), model$index, length(model$times))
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
  incidence <- subject_terms(model, theta)$incidence
  information <- crossprod(model$x * sqrt(incidence * (1 - incidence)))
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
    is_better <- isTRUE(log_likelihood(model, leap) >= log_likelihood(model, twice) - 1e-9)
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

# The model of some rows, or NULL without convergence. Its values are the coefficients, and then at each profile the
# cure probability, the MST and the mean residual time, which without a landmark is the MST again.
fit_model <- function(rows, input, cycles = 300) {
  standard <- scale(covariates_of(rows, input))
  centre <- attr(standard, "scaled:center")
  spread <- attr(standard, "scaled:scale")
  if (!any(rows$status == 1) || !all(is.finite(standard))) {
    return(NULL)
  }
  model <- cure_model(
    rows$time, rows$status,
    cbind(1, standard[, input$incidence, drop = FALSE]), standard[, input$latency, drop = FALSE]
  )
  # The fitting routines stop with an error where a covariate is redundant or a coefficient has overflowed.
  theta <- tryCatch(suppressWarnings(fit_by_em(model, cycles)), error = function(error) NULL)
  if (is.null(theta)) {
    return(NULL)
  }
  profiles <- lapply(input$profiles, function(profile) (profile - centre) / spread)
  values_of <- function(theta) {
    parts <- split_theta(model, theta)
    slopes <- parts$gamma[-1] / spread[input$incidence]
    predictions <- vapply(profiles, function(profile) {
      z <- profile[input$latency]
      cure <- expit(-sum(c(1, profile[input$incidence]) * parts$gamma))
      c(cure, mean_time(model, parts, z), mean_time(model, parts, z, input$landmark))
    }, numeric(3))
    intercept <- parts$gamma[1] - sum(slopes * centre[input$incidence])
    unname(c(intercept, slopes, parts$beta / spread[input$latency], predictions))
  }
  list(model = model, theta = theta, values = values_of(theta), values_of = values_of)
}

covariates_of <- function(rows, input) do.call(cbind, lapply(unname(input$covariates), `[`, rows$row))

value_count <- function(input) length(input$terms) + 3 * length(input$profiles)

# The estimates at one profile, from a model's values and their covariance. The utility has the delta method.
at_profile <- function(estimates, number, input) {
  places <- length(input$terms) + 3 * (number - 1) + 1:3
  values <- estimates$values[places]
  covariance <- estimates$covariance[places, places]
  weights <- input$utility
  slope <- c(weights[1] - weights[2] * values[2], weights[2] * (1 - values[1]))
  list(
    cure = c(values[1], covariance[1, 1]),
    mst = c(values[2], covariance[2, 2]),
    residual = c(values[3], covariance[3, 3]),
    utility = c(weights[1] * values[1] + slope[2] * values[2], max(slope %*% covariance[1:2, 1:2] %*% slope, 0))
  )
}
