# The links on being uncured, and Firth's penalty. A link's bend is the derivative of the logarithm of its slope.

expit <- function(eta) 1 / (1 + exp(-eta))

links <- list(
  logit = list(uncured = expit, cured = function(eta) expit(-eta), slope = stats::dlogis, bend = function(eta) {
    1 - 2 * expit(eta)
  }),
  probit = list(uncured = stats::pnorm, cured = function(eta) stats::pnorm(-eta), slope = stats::dnorm, bend = `-`),
  cloglog = list(
    uncured = function(eta) -expm1(-exp(eta)), cured = function(eta) exp(-exp(eta)),
    slope = function(eta) exp(eta - exp(eta)), bend = function(eta) 1 - exp(eta)
  )
)

nobody_cured <- list(uncured = function(eta) 1 + 0 * eta, cured = function(eta) 0 * eta)

# The derivative of the log odds.
odds_slope <- function(link, eta) link$slope(eta) / pmax(link$uncured(eta) * link$cured(eta), 1e-300)

incidence_information <- function(model, gamma) {
  eta <- drop(model$x %*% gamma)
  crossprod(model$x * sqrt(model$link$slope(eta) * odds_slope(model$link, eta)))
}

penalty <- function(model, gamma) {
  if (model$firth) determinant(incidence_information(model, gamma))$modulus[1] / 2 else 0
}

penalty_score <- function(model, gamma) {
  if (!model$firth) {
    return(0 * gamma)
  }
  link <- model$link
  eta <- drop(model$x %*% gamma)
  weight <- link$slope(eta) * odds_slope(link, eta)
  leverage <- weight * rowSums((model$x %*% solve(incidence_information(model, gamma))) * model$x)
  colSums(leverage * (2 * link$bend(eta) - odds_slope(link, eta) * (1 - 2 * link$uncured(eta))) * model$x) / 2
}

# Under the penalty the subjects' scores do not sum to 0, so those of the subjects who count are centred.
centred_scores <- function(model, scores, counts) {
  if (model$firth) scores - outer(counts, colSums(scores) / sum(counts)) else scores
}
