# A model's analytic variances, from a dense information matrix that is found by numerical differentiation.

jacobian <- function(f, theta, step = 1e-5) {
  vapply(seq_along(theta), function(j) {
    move <- replace(0 * theta, j, step)
    (f(theta + move) - f(theta - move)) / (2 * step)
  }, f(theta))
}

coefficient_scores <- function(model, terms) {
  by_incidence <- (terms$uncured - terms$incidence) * terms$slope
  model$weight * cbind(by_incidence * model$x, (model$status - terms$uncured * terms$hazard) * model$z)
}

# Of the Cox model. NULL where the matrix would be too large.
inverse_information <- function(model, theta) {
  score <- function(theta) {
    terms <- subject_terms(model, theta)
    exposure <- risk_sums(model$weight * terms$uncured * terms$risk, model$index, length(model$times))
    of_penalty <- c(penalty_score(model, split_theta(model, theta)$gamma), numeric(ncol(model$z)))
    unname(c(colSums(coefficient_scores(model, terms)) + of_penalty, model$deaths - terms$jumps * exposure))
  }
  if (length(theta) <= 600 && length(model$time) <= 20000) solve(-jacobian(score, theta))
}

subject_scores <- function(model, theta) {
  terms <- subject_terms(model, theta)
  k <- seq_along(model$times)
  jump_scores <- model$status * outer(model$index, k, "==") -
    outer(terms$uncured * terms$risk, terms$jumps) * outer(model$index, k, ">=")
  centred_scores(model, cbind(coefficient_scores(model, terms), model$weight * jump_scores), model$index > 0)
}

# Each subject's influence on a fit's values.
model_influence <- function(fit, inverse) fit$scores() %*% (inverse %*% t(jacobian(fit$values_of, fit$theta)))

# The covariance of a fit's values, by the inverse of the information or by the sandwich around it.
analytic_covariance <- function(fit, inverse, sandwich) {
  if (sandwich) {
    return(crossprod(model_influence(fit, inverse)))
  }
  slopes <- jacobian(fit$values_of, fit$theta)
  slopes %*% inverse %*% t(slopes)
}
