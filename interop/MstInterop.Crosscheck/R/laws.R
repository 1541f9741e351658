# The laws of the uncured's times on R's own density functions, in flexsurv's parameters. A law takes the latency's
# linear predictor m and its shapes s, as they are reported.

gamma_variate <- function(t, m, s) exp(s[2] * (log(t) - m) / exp(s[1])) / s[2]^2

# lgamma(k + r) - lgamma(k), without the cancellation at the large k of a Q near 0.
log_gamma_ratio <- function(k, r) if (r > 0) lgamma(r) - lbeta(k, r) else lbeta(k + r, -r) - lgamma(-r)

laws <- list(
  exponential = list(
    density = function(t, m, s) stats::dexp(t, exp(-m)),
    survival = function(t, m, s) stats::pexp(t, exp(-m), lower.tail = FALSE),
    mean = function(m, s) exp(m), starts = list(NULL)
  ),
  weibull = list(
    density = function(t, m, s) stats::dweibull(t, exp(s), exp(m)),
    survival = function(t, m, s) stats::pweibull(t, exp(s), exp(m), lower.tail = FALSE),
    mean = function(m, s) exp(m) * gamma(1 + exp(-s)), starts = list(0.2)
  ),
  gamma = list(
    density = function(t, m, s) stats::dgamma(t, exp(s), exp(-m)),
    survival = function(t, m, s) stats::pgamma(t, exp(s), exp(-m), lower.tail = FALSE),
    mean = function(m, s) exp(m + s), starts = list(0.2)
  ),
  lognormal = list(
    density = function(t, m, s) stats::dlnorm(t, m, exp(s)),
    survival = function(t, m, s) stats::plnorm(t, m, exp(s), lower.tail = FALSE),
    mean = function(m, s) exp(m + exp(2 * s) / 2), starts = list(0)
  ),
  loglogistic = list(
    density = function(t, m, s) stats::dlogis(log(t), m, exp(-s)) / t,
    survival = function(t, m, s) stats::plogis(log(t), m, exp(-s), lower.tail = FALSE),
    mean = function(m, s) if (s > 0) exp(m - s) * pi / sinpi(exp(-s)) else Inf, starts = list(0.5)
  ),
  gompertz = list(
    density = function(t, m, s) exp(m + s * t - exp(m) * expm1(s * t) / s),
    survival = function(t, m, s) exp(-exp(m) * expm1(s * t) / s),
    lasting = function(m, s) if (s < 0) exp(exp(m) / s) else 0,
    mean = function(m, s) area(finite_survival(laws$gompertz, m, s), 0, Inf),
    starts = list(0.3, -0.3)
  ),
  gengamma = list(
    density = function(t, m, s) {
      x <- gamma_variate(t, m, s)
      stats::dgamma(x, 1 / s[2]^2) * abs(s[2]) * x / (exp(s[1]) * t)
    },
    survival = function(t, m, s) stats::pgamma(gamma_variate(t, m, s), 1 / s[2]^2, lower.tail = s[2] < 0),
    mean = function(m, s) {
      k <- 1 / s[2]^2
      ratio <- exp(s[1]) / s[2]
      if (k + ratio > 0) exp(m - ratio * log(k) + log_gamma_ratio(k, ratio)) else Inf
    },
    starts = list(c(0, 0.7), c(0, -0.7)), limits = c(Inf, 8)
  )
)

area <- function(curve, from, to) stats::integrate(curve, from, to, rel.tol = 1e-11, subdivisions = 1000)$value

# The height of a law's own plateau, which counts as cured, and the survival of the others.
lasting_of <- function(law, m, shapes) if (is.null(law$lasting)) 0 else law$lasting(m, shapes)

finite_survival <- function(law, m, shapes) {
  lasting <- lasting_of(law, m, shapes)
  function(t) pmax(law$survival(t, m, shapes) - lasting, 0) / (1 - lasting)
}

# The area beyond the landmark is the MST less that before it, unless too few digits would be left.
mean_residual <- function(law, m, shapes, landmark) {
  survival <- finite_survival(law, m, shapes)
  mst <- law$mean(m, shapes)
  if (landmark == 0 || is.infinite(mst)) {
    return(mst)
  }
  beyond <- mst - area(survival, 0, landmark)
  left <- survival(landmark)
  if (beyond > 0.01 * mst) beyond / left else area(function(t) survival(t) / left, landmark, Inf)
}
