# The estimators without covariates, from survival's survfit. An estimate is c(value, variance).

# survival's timefix also merges times that are close in absolute terms. At a mean time of 1 or more that rule is idle.
merge_times <- function(time) {
  unit <- 2^floor(log2(max(mean(unique(time)), .Machine$double.xmin)))
  survival::aeqSurv(survival::Surv(time / unit, rep(1, length(time))))[, 1] * unit
}

curve_of <- function(rows, level = 0.95) {
  survival::survfit(
    survival::Surv(time, status) ~ 1,
    data = rows, conf.type = "log-log", conf.int = level, timefix = FALSE
  )
}

restricted_mean <- function(curve, horizon) {
  if (horizon <= min(curve$time)) {
    return(c(horizon, 0))
  }
  table <- summary(curve, rmean = horizon)$table
  c(table[["rmean"]], table[["se(rmean)"]]^2)
}

# Var of sum(weights * S) over the event times, from Cov(S(u), S(t)) = S(u) S(t) v(min(u, t)).
curve_variance <- function(curve, weights) {
  at_event <- curve$n.event > 0
  later <- rev(cumsum(rev(weights * curve$surv[at_event])))
  sum((diff(c(0, curve$std.err[at_event]^2)) * later^2)[curve$surv[at_event] > 0])
}

# The weights of the MST are those of the paper's double integral.
uncured_estimates <- function(rows, utility = c(0, 0)) {
  # Counting time from the first event keeps a large common offset from cancelling.
  origin <- min(rows$time[rows$status == 1])
  rows <- rows[rows$time >= origin, ]
  rows$time <- rows$time - origin
  curve <- curve_of(rows)
  times <- curve$time[curve$n.event > 0]
  last <- max(times)
  cure <- min(curve$surv)
  mst <- (restricted_mean(curve, last)[1] - cure * last) / (1 - cure)
  by_mst <- c(diff(times), mst - last) / (1 - cure)
  by_cure <- c(0 * diff(times), 1)
  mst <- mst + origin
  by_utility <- (utility[1] - utility[2] * mst) * by_cure + utility[2] * (1 - cure) * by_mst
  list(
    cure = c(cure, curve_variance(curve, by_cure)),
    mst = c(mst, curve_variance(curve, by_mst)),
    utility = c(utility[1] * cure + utility[2] * (1 - cure) * mst, curve_variance(curve, by_utility))
  )
}

# The limits of the cure fraction's log-log interval; a curve that ends at 0 has only its value.
cure_limits <- function(rows, level) {
  curve <- curve_of(rows, level)
  if (min(curve$surv) == 0) c(0, 0) else c(utils::tail(curve$lower, 1), utils::tail(curve$upper, 1))
}

group_summary <- function(rows, level) {
  curve <- curve_of(rows)
  estimates <- uncured_estimates(rows)
  last <- max(rows$time[rows$status == 1])
  window <- rows$status == 1 & rows$time > 2 * last - max(rows$time) * (1 - 1e-12)
  trimmed <- rows
  trimmed$status[which(rows$status == 1 & rows$time == last)[1]] <- 0
  without <- if (any(trimmed$status == 1)) uncured_estimates(trimmed)
  limits <- cure_limits(rows, level)
  list(
    n = curve$n, events = sum(curve$n.event), last_event = last, plateau = sum(rows$time > last),
    curve = curve$surv, curve.std_error = ifelse(curve$surv > 0, curve$surv * curve$std.err, 0),
    cure = estimates$cure[1], cure.std_error = sqrt(estimates$cure[2]),
    cure.conf_low = limits[1], cure.conf_high = limits[2],
    mst = estimates$mst[1], mst.std_error = sqrt(estimates$mst[2]),
    maller_zhou = (1 - mean(window))^nrow(rows),
    cure_without_last_event = without$cure[1], mst_without_last_event = without$mst[1]
  )
}
