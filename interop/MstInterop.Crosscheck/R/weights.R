# Weights and delayed entry. Rows have the columns weight and entry only where those apply, and an entry of -1 stands
# for being at risk from the start, time 0 included.

from_start <- function(entry) if (!is.null(entry)) ifelse(entry == 0, -1, entry)

weights_of <- function(rows) if (is.null(rows$weight)) rep(1, length(rows$time)) else rows$weight

# Whether variances are from the subjects' influences, and not Greenwood's.
is_robust <- function(rows) !is.null(rows$weight) || !is.null(rows$cluster)

# Scaled to sum to Kish's effective size.
effective_weights <- function(rows) {
  weight <- weights_of(rows) / max(weights_of(rows))
  weight * sum(weight) / sum(weight^2)
}

# For each event time, the weight of those whose index is at least its own.
risk_sums <- function(values, index, count) {
  sums <- numeric(count + 1)
  by_index <- rowsum(values, index)
  sums[as.integer(rownames(by_index)) + 1] <- by_index
  rev(cumsum(rev(sums)))[-1]
}

# Each subject's weighted influence on the curve's height at a time, and on the area up to it.
survfit_influence <- function(curve, time) {
  of <- function(type) c(stats::residuals(curve, times = time, type = type, weighted = TRUE))
  list(height = of("pstate"), area = of("auc"))
}

# The same from the derivative of the product-limit formula by each weight.
plain_influence <- function(curve, time) {
  rows <- curve$rows
  along <- function(slope) {
    slope <- ifelse(curve$surv > 0, slope, 0)
    survivors <- ifelse(curve$surv > 0, curve$n.risk - curve$n.event, 1)
    so_far <- c(0, cumsum(slope * curve$n.event / (curve$n.risk * survivors)))
    exit <- findInterval(rows$time, curve$time) + 1
    entry <- if (is.null(rows$entry)) 1 else findInterval(rows$entry, curve$time) + 1
    weights_of(rows) * (so_far[exit] - so_far[entry] - rows$status * c(0, slope / survivors)[exit])
  }
  areas <- diff(pmin(c(curve$time, Inf), time)) * curve$surv
  height <- min(1, curve$surv[curve$time <= time])
  list(height = along(height * (curve$time <= time)), area = along(rev(cumsum(rev(areas)))))
}

# As uncured_estimates, with robust variances and the influences behind them.
robust_estimates <- function(influence, rows, cure, mst, gap, utility) {
  by_cure <- influence$height
  influence <- cbind(by_cure, (influence$area - gap * by_cure) / (1 - cure), -by_cure)
  covariance <- robust_covariance(influence[, 1:2], rows)
  slope <- c(utility[1] - utility[2] * mst, utility[2] * (1 - cure))
  list(
    cure = c(cure, covariance[1, 1]), mst = c(mst, covariance[2, 2]), share = c(1 - cure, covariance[1, 1]),
    utility = c(utility[1] * cure + slope[2] * mst, max(slope %*% covariance %*% slope, 0)),
    covariance = covariance[1, 2], influence = influence
  )
}
