# A model's analytic variances, from a dense information matrix that is found by numerical differentiation.

jacobian <- function(f, theta, step = 1e-5) {
  vapply(seq_along(theta), function(j) {
    move <- replace(0 * theta, j, step)
    (f(theta + move) - f(theta - move)) / (2 * step)
  }, f(theta))
}

coefficient_scores <- function(model, terms) {
  cbind((terms$uncured - terms$incidence) * model$x, (model$status - terms$uncured * terms$hazard) * model$z)
}

# NULL where the matrix would be too large.
inverse_information <- function(fit) {
  model <- fit$model
  score <- function(theta) {
    terms <- subject_terms(model, theta)
    exposure <- risk_sums(terms$uncured * terms$risk, model$index, length(model$times))
    unname(c(colSums(coefficient_scores(model, terms)), model$deaths - terms$jumps * exposure))
  }
  if (length(fit$theta) <= 600 && length(model$time) <= 20000) solve(-jacobian(score, fit$theta))
}

# The covariance of a fit's values, by the inverse of the information or by the sandwich around it.
analytic_covariance <- function(fit, inverse, sandwich) {
  slopes <- jacobian(fit$values_of, fit$theta)
  if (!sandwich) {
    return(slopes %*% inverse %*% t(slopes))
  }
  model <- fit$model
  terms <- subject_terms(model, fit$theta)
  k <- seq_along(model$times)
  jump_scores <- model$status * outer(model$index, k, "==") -
    outer(terms$uncured * terms$risk, terms$jumps) * outer(model$index, k, ">=")
  crossprod(cbind(coefficient_scores(model, terms), jump_scores) %*% (inverse %*% t(slopes)))
}
