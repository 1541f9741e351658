# Integrals, and one function at very many points.

# NA where it cannot be had to six digits.
integral <- function(f, from, to) {
  result <- attempt(stats::integrate(f, from, to, rel.tol = 1e-11, abs.tol = 0, stop.on.error = FALSE))
  if (isTRUE(result$abs.error <= 1e-6 * abs(result$value))) result$value else NA_real_
}

# The area under a falling curve, on a log scale so that it may fall at any distance from `from`.
area <- function(curve, from, to) {
  unit <- if (is.finite(to)) to - from else from
  height <- function(u) curve(from + unit * exp(u)) * exp(u)
  unit * (integral(height, -40, 0) + if (is.finite(to)) 0 else integral(height, 0, 100))
}

# A smooth positive function of a linear predictor. Where that saves work, its logarithm is interpolated by cubics
# between close knots, which leaves errors near 1e-10.
smoothly <- function(f, x, step = 1 / 256) {
  distinct <- unique(x)
  left <- floor(x / step)
  knots <- unique(c(outer(unique(left), -1:2, `+`)))
  logs <- if (length(knots) < length(distinct)) log(vapply(knots * step, f, 0))
  if (is.null(logs) || !(all(is.finite(logs)) || isTRUE(all(logs == Inf)))) {
    return(vapply(distinct, f, 0)[match(x, distinct)])
  }
  if (logs[1] == Inf) {
    return(rep(Inf, length(x)))
  }
  u <- x / step - left
  at <- function(offset) logs[match(left + offset, knots)]
  outer_pair <- u * (u - 1) * ((u + 1) * at(2) - (u - 2) * at(-1)) / 6
  inner_pair <- (u + 1) * (u - 2) * ((u - 1) * at(0) - u * at(1)) / 2
  exp(outer_pair + inner_pair)
}
