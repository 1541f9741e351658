# The estimators without covariates, from survival's survfit. An estimate is c(value, variance).

# survival's timefix also merges times that are close in absolute terms. At a mean time of 1 or more that rule is idle.
merge_times <- function(time) {
  unit <- 2^floor(log2(max(mean(unique(time)), .Machine$double.xmin)))
  survival::aeqSurv(survival::Surv(time / unit, rep(1, length(time))))[, 1] * unit
}

curve_of <- function(rows, level = 0.95, clusters = NULL) {
  response <- if (is.null(rows$entry)) {
    survival::Surv(rows$time, rows$status)
  } else {
    survival::Surv(rows$entry, rows$time, rows$status)
  }
  arguments <- list(response ~ 1, conf.type = "log-log", conf.int = level, timefix = FALSE)
  robust <- list(weights = weights_of(rows), id = seq_along(rows$time), robust = TRUE)
  robust$cluster <- clusters
  do.call(survival::survfit, c(arguments, if (is_robust(rows)) robust))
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

# The product-limit formula at the event times, with the fields of survfit.
plain_curve <- function(rows) {
  times <- sort(unique(rows$time[rows$status == 1]))
  index <- findInterval(rows$time, times)
  later <- function(values, index) risk_sums(values, index, length(times))
  entered <- function(values) {
    later(values, index) - if (is.null(rows$entry)) 0 else later(values, findInterval(rows$entry, times))
  }
  weight <- weights_of(rows)
  deaths <- c(rowsum(weight[rows$status == 1], index[rows$status == 1]))
  are_all <- tabulate(index[rows$status == 1], length(times)) == entered(1 + 0 * weight)
  at_risk <- ifelse(are_all, deaths, entered(weight))
  list(
    time = times, n.risk = at_risk, n.event = deaths, surv = cumprod(1 - deaths / at_risk),
    std.err = sqrt(cumsum(deaths / (at_risk * (at_risk - deaths)))), rows = rows
  )
}

plain_restricted_mean <- function(curve, horizon) {
  widths <- diff(pmin(c(curve$time, Inf), horizon))
  c(min(curve$time, horizon) + sum(widths * curve$surv), curve_variance(curve, widths))
}

# survfit takes the observed groups. It is too slow for hundreds of permuted ones.
by_survfit <- list(
  curve = curve_of, area = restricted_mean, influence = survfit_influence, incidence = survfit_incidence
)
by_formula <- list(
  curve = plain_curve, area = plain_restricted_mean, influence = plain_influence, incidence = plain_incidence
)

# The chosen subjects, with time counted from an origin.
since <- function(rows, chosen, origin = 0) {
  entry <- if (!is.null(rows$entry)) rows$entry[chosen] - origin
  list(
    time = rows$time[chosen] - origin, status = rows$status[chosen], weight = rows$weight[chosen], entry = entry,
    cluster = rows$cluster[chosen], competing = rows$competing[chosen]
  )
}

# survfit's areas count from the first entry, so it is not asked for those under delayed entry.
for_areas <- function(rows, method) if (is.null(rows$entry)) method else by_formula

# The restricted mean with its variance, and under weights each subject's influence.
restricted_estimates <- function(rows, horizon, method = by_survfit) {
  method <- for_areas(rows, method)
  curve <- method$curve(rows)
  estimate <- method$area(curve, horizon)
  influence <- if (is_robust(rows)) method$influence(curve, horizon)$area
  if (!is.null(influence)) estimate[2] <- robust_covariance(influence, rows)
  list(restricted = estimate, influence = influence)
}

after_landmark <- function(rows, landmark) if (is.null(landmark)) rows else since(rows, rows$time > landmark, landmark)

# The weights of the MST are those of the paper's double integral.
uncured_estimates <- function(rows, utility = c(0, 0), method = by_survfit) {
  if (has_competing(rows)) {
    return(competing_estimates(rows, method))
  }

  # Counting time from the first event keeps a large common offset from cancelling.
  origin <- min(rows$time[rows$status == 1])
  is_late <- rows$time >= origin
  method <- for_areas(rows, method)
  curve <- method$curve(since(rows, is_late, origin))
  times <- curve$time[curve$n.event > 0]
  last <- max(times)
  cure <- min(curve$surv)
  mst <- (method$area(curve, last)[1] - cure * last) / (1 - cure)
  if (is_robust(rows)) {
    influence <- lapply(method$influence(curve, last), function(late) replace(0 * is_late, is_late, late))
    return(robust_estimates(influence, rows, cure, mst + origin, last - mst, utility))
  }
  by_mst <- c(diff(times), mst - last) / (1 - cure)
  by_cure <- c(0 * diff(times), 1)
  mst <- mst + origin
  by_utility <- (utility[1] - utility[2] * mst) * by_cure + utility[2] * (1 - cure) * by_mst
  list(
    cure = c(cure, curve_variance(curve, by_cure)),
    mst = c(mst, curve_variance(curve, by_mst)),
    share = c(1 - cure, curve_variance(curve, by_cure)),
    covariance = (curve_variance(curve, mst * by_cure + by_mst) - curve_variance(curve, mst * by_cure - by_mst)) /
      (4 * max(mst, 1e-300)),
    utility = c(utility[1] * cure + utility[2] * (1 - cure) * mst, curve_variance(curve, by_utility))
  )
}
