# The parametric laws of the uncured's times, with the command's parameters. Each is given its shapes' coefficients.

# Far in the tail u underflows, while its k-th power does not.
log_gamma_survival <- function(w, q) {
  if (abs(q) < 1e-6) {
    return(stats::pnorm(-w))
  }
  k <- 1 / q^2
  log_u <- log(k) + q * w
  below <- exp(k * log_u - lgamma(k + 1))
  ifelse(log_u < -600, if (q > 0) 1 - below else below, stats::pgamma(exp(log_u), k, lower.tail = q < 0))
}

# E exp(sigma W).
log_gamma_mean <- function(sigma, q) {
  if (abs(q) < 1e-3) {
    return(exp(sigma^2 / 2 - q * sigma * (1 / 2 + sigma^2 / 6) + q^2 * sigma^2 * (1 / 4 + sigma^2 / 12)))
  }
  k <- 1 / q^2
  if (k + sigma / q <= 0) Inf else exp(lgamma(k + sigma / q) - lgamma(k) - sigma / q * log(k))
}

# A law in which covariates scale time, from its survival in log time and its mean at location 0.
log_time_law <- function(survival, mean) {
  list(
    survival = function(time, location) survival(log(time) - location),
    mean = function(location) exp(location) * mean
  )
}

# Under a falling hazard some never have the event. They count as cured, and `survival` is that of the others.
gompertz_law <- function(shape) {
  lasting <- function(location) if (shape < 0) exp(exp(location) / shape) else 0
  survival <- function(time, location) {
    whole <- exp(-exp(location) * (if (shape == 0) time else expm1(shape * time) / shape))
    pmax(whole - lasting(location), 0) / (1 - lasting(location))
  }
  mean <- function(location) {
    median <- if (shape > 0) log1p(shape * exp(-location) * log(2)) / shape else 1 / (exp(location) - shape)
    median * integral(function(u) survival(u * median, location), 0, Inf)
  }
  list(survival = survival, mean = function(location) smoothly(mean, location), lasting = lasting)
}

parametric_law <- function(family, shapes) {
  a <- exp(shapes[1])
  switch(family,
    exponential = log_time_law(function(w) exp(-exp(w)), 1),
    weibull = log_time_law(function(w) exp(-exp(a * w)), gamma(1 + 1 / a)),
    gamma = log_time_law(function(w) stats::pgamma(exp(w), a, lower.tail = FALSE), a),
    lognormal = log_time_law(function(w) stats::pnorm(-w / a), exp(a^2 / 2)),
    loglogistic = log_time_law(function(w) stats::plogis(-a * w), if (a > 1) pi / a / sin(pi / a) else Inf),
    gengamma = log_time_law(function(w) log_gamma_survival(w / a, shapes[2]), log_gamma_mean(a, shapes[2])),
    gompertz = gompertz_law(shapes[1])
  )
}

# E[T - from | from < T <= to], where `to` may be infinite.
mean_between <- function(law, location, from, to) {
  if (from == 0 && is.infinite(to)) {
    return(law$mean(location))
  }
  at_one <- function(location) {
    survival <- function(time) law$survival(time, location)
    later <- if (is.finite(to)) survival(to) else 0
    share <- survival(from) - later
    if (is.infinite(to) && (share > 1e-3 || is.infinite(law$mean(location)))) {
      return((law$mean(location) - area(survival, 0, from)) / share)
    }
    area(function(time) (survival(time) - later) / share, from, to)
  }
  smoothly(at_one, location)
}
