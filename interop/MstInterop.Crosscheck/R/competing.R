# Competing events. A status of 1 is an event of any kind, and the column competing marks those that compete.

of_interest <- function(rows) rows$status == 1 & (if (is.null(rows$competing)) TRUE else rows$competing == 0)

has_competing <- function(rows) any(rows$status == 1 & !of_interest(rows))

# The final share without an event, the final incidence of interest, and the area under that incidence up to the last
# time; with each subject's influence on the three. These are from survival's multi-state survfit.
survfit_incidence <- function(rows) {
  state <- factor(rows$status + (rows$status == 1 & !of_interest(rows)), 0:2, c("censored", "interest", "competing"))
  response <- survival::Surv(rows$time, state)
  arguments <- list(response ~ 1, weights = weights_of(rows), id = seq_along(state), timefix = FALSE, se.fit = FALSE)
  curve <- do.call(survival::survfit, arguments)
  of <- function(type) stats::residuals(curve, times = max(rows$time), type = type, weighted = TRUE)
  heights <- matrix(of("pstate"), ncol = 3)
  incidence <- curve$pstate[, 2]
  list(
    values = c(utils::tail(curve$pstate, 1)[1:2], sum(diff(curve$time) * utils::head(incidence, -1))),
    influence = cbind(heights[, 1:2], matrix(of("auc"), ncol = 3)[, 2])
  )
}

# The rise in the incidence of interest at each event time of a plain curve.
incidence_rises <- function(curve) {
  rows <- curve$rows
  events <- c(rowsum((weights_of(rows) * of_interest(rows))[rows$status == 1], rows$time[rows$status == 1]))
  utils::head(c(1, curve$surv), -1) * events / curve$n.risk
}

# The same as survfit_incidence, from the derivative of Aalen and Johansen's sum by each weight.
plain_incidence <- function(rows) {
  curve <- plain_curve(rows)
  rises <- incidence_rises(curve)
  exit <- findInterval(rows$time, curve$time) + 1
  entry <- if (is.null(rows$entry)) 1 else findInterval(rows$entry, curve$time) + 1
  along <- function(worth) {
    later <- rev(cumsum(rev(worth * rises))) - worth * rises
    per_event <- ifelse(curve$surv > 0, later / (curve$n.risk - curve$n.event), 0)
    so_far <- c(0, cumsum((per_event * curve$n.event - worth * rises) / curve$n.risk))
    own <- of_interest(rows) * c(0, worth * utils::head(c(1, curve$surv), -1) / curve$n.risk)[exit]
    weights_of(rows) * (own - rows$status * c(0, per_event)[exit] + so_far[exit] - so_far[entry])
  }
  widths <- max(rows$time) - curve$time
  list(
    values = c(min(curve$surv), sum(rises), sum(widths * rises)),
    influence = cbind(plain_influence(curve, max(rows$time))$height, along(1), along(widths))
  )
}

# As uncured_estimates. The MST is the last time less the area over the incidence.
competing_estimates <- function(rows, method) {
  origin <- min(rows$time[rows$status == 1])
  is_late <- rows$time >= origin
  start <- origin - if (max(rows$time) > origin) max(rows$time) - origin else 1
  found <- for_areas(rows, method)$incidence(since(rows, is_late, start))
  share <- found$values[2]
  before_end <- found$values[3] / share
  influence <- matrix(0, length(is_late), 3)
  influence[is_late, ] <- found$influence %*% cbind(c(1, 0, 0), c(0, before_end, -1) / share, c(0, 1, 0))
  covariance <- robust_covariance(influence, rows)
  list(
    cure = c(found$values[1], covariance[1, 1]), mst = c(max(rows$time) - before_end, covariance[2, 2]),
    share = c(share, covariance[3, 3]), covariance = covariance[1, 2], influence = influence
  )
}

# Of those with an event of interest, the share who have it after each of some times.
interest_after <- function(rows, times) {
  curve <- plain_curve(rows)
  rises <- incidence_rises(curve)
  1 - c(0, cumsum(rises))[findInterval(times, curve$time) + 1] / sum(rises)
}
