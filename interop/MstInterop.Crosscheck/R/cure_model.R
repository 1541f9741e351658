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
    deaths = tabulate(index[status == 1], length(times)), plateau = time > max(times)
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

# Returns theta, or NULL if EM has not converged.
fit_by_em <- function(model, iterations = 5000) {
  uncured <- model$status
  theta <- gamma <- NULL
  beta <- numeric(ncol(model$z))
  for (iteration in seq_len(iterations)) {
    gamma <- stats::glm.fit(model$x, uncured, start = gamma, family = stats::quasibinomial())$coefficients
    if (length(beta) > 0) {
      kept <- uncured > 0
      beta <- survival::coxph.fit(
        model$z[kept, , drop = FALSE], survival::Surv(model$time, model$status)[kept],
        strata = NULL, offset = log(uncured[kept]), init = beta, control = survival::coxph.control(),
        weights = NULL, method = "breslow", rownames = NULL, resid = FALSE
      )$coefficients
    }
    jumps <- model$deaths / risk_sums(uncured * exp(drop(model$z %*% beta)), model$index, length(model$times))
    previous <- theta
    theta <- unname(c(gamma, beta, log(jumps)))
    if (!all(is.finite(theta)) || max(abs(c(gamma, beta))) > 100) break
    if (!is.null(previous) && max(abs(theta - previous)) < 1e-11) {
      return(theta)
    }
    uncured <- subject_terms(model, theta)$uncured
  }
  NULL
}

jacobian <- function(f, theta, step = 1e-5) {
  vapply(seq_along(theta), function(j) {
    move <- replace(0 * theta, j, step)
    (f(theta + move) - f(theta - move)) / (2 * step)
  }, f(theta))
}

# The covariance of theta: the inverse of a numerical information matrix, or the sandwich around it.
model_covariance <- function(model, theta, sandwich) {
  coefficient_scores <- function(terms) {
    cbind((terms$uncured - terms$incidence) * model$x, (model$status - terms$uncured * terms$hazard) * model$z)
  }
  score <- function(theta) {
    terms <- subject_terms(model, theta)
    exposure <- risk_sums(terms$uncured * terms$risk, model$index, length(model$times))
    unname(c(colSums(coefficient_scores(terms)), model$deaths - terms$jumps * exposure))
  }
  inverse <- solve(-jacobian(score, theta))
  if (!sandwich) {
    return(inverse)
  }
  terms <- subject_terms(model, theta)
  k <- seq_along(model$times)
  jump_scores <- model$status * outer(model$index, k, "==") -
    outer(terms$uncured * terms$risk, terms$jumps) * outer(model$index, k, ">=")
  crossprod(cbind(coefficient_scores(terms), jump_scores) %*% inverse)
}

mean_time <- function(model, parts, z, landmark = NULL) {
  later <- if (is.null(landmark)) TRUE else model$times > landmark
  jumps <- parts$jumps[later]
  sum(diff(c(max(0, landmark), model$times[later])) * exp(-(cumsum(jumps) - jumps) * exp(sum(z * parts$beta))))
}

# Coefficients, the log-likelihood and the estimates at each profile, or NULL without convergence.
model_estimates <- function(rows, covariates, input) {
  standard <- scale(covariates)
  centre <- attr(standard, "scaled:center")
  spread <- attr(standard, "scaled:scale")
  model <- cure_model(
    rows$time, rows$status,
    cbind(1, standard[, input$incidence, drop = FALSE]), standard[, input$latency, drop = FALSE]
  )
  theta <- suppressWarnings(fit_by_em(model))
  if (is.null(theta)) {
    return(NULL)
  }
  analytic <- input$variance != "bootstrap" && length(theta) <= 600 && nrow(rows) <= 20000
  covariance <- if (analytic) model_covariance(model, theta, input$variance == "sandwich")
  estimate <- function(f) {
    of_theta <- function(theta) f(split_theta(model, theta))
    slope <- if (analytic) jacobian(of_theta, theta)
    c(of_theta(theta), if (analytic) slope %*% covariance %*% slope else NA)
  }
  original <- function(parts) {
    slopes <- parts$gamma[-1] / spread[input$incidence]
    unname(c(parts$gamma[1] - sum(slopes * centre[input$incidence]), slopes, parts$beta / spread[input$latency]))
  }
  at_profile <- function(profile) {
    profile <- (profile - centre) / spread
    cure <- function(parts) expit(-sum(c(1, profile[input$incidence]) * parts$gamma))
    mst <- function(parts, landmark = NULL) mean_time(model, parts, profile[input$latency], landmark)
    list(
      cure = estimate(cure), mst = estimate(mst), residual = estimate(function(parts) mst(parts, input$landmark)),
      utility = estimate(function(parts) sum(input$utility * c(cure(parts), (1 - cure(parts)) * mst(parts))))
    )
  }
  list(
    log_likelihood = sum(log(subject_terms(model, theta)$likelihood)),
    coefficients = lapply(seq_along(input$terms), function(j) estimate(function(parts) original(parts)[j])),
    profiles = lapply(input$profiles, at_profile)
  )
}
